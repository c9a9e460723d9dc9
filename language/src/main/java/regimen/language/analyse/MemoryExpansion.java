package regimen.language.analyse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import regimen.language.syntax.Span;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Symbols;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/**
 * Rewrites the memory of a series that is Σ c_k·f_k[t], with coefficients that are the same in
 * every row and series f_k of data alone, as Σ c_k·memory(f_k). Those can be interpolated in d. A
 * level that switches adds series that say whether a regime holds.
 */
final class MemoryExpansion {
  private static final int MAX_SERIES = 12;
  private static final int MAX_REGIMES = 10;
  private static final int MAX_DEPTH = 60;
  private static final int MAX_STEPS = 2_000;

  private final Symbols symbols;
  private final Flow flow;
  private int steps;

  MemoryExpansion(Symbols symbols, Flow flow) {
    this.symbols = symbols;
    this.flow = flow;
  }

  /** The rules that replace one; itself, if it is no such memory. */
  List<Rule> rewrite(Rule rule) {
    if (!rule.isDefinition()
        || !(rule.value() instanceof Term.Memory memory)
        || memory.variable().isKnown()) {
      return List.of(rule);
    }
    Span at = memory.at();
    steps = 0;
    Map<Term, Term> expansion = expand(new Term.Lagged(memory.variable(), Terms.ZERO, at), 0);
    if (expansion == null
        || !expansion.keySet().stream().allMatch(f -> Terms.isKnown(f) || f.is(Op.EQUAL))) {
      return List.of(rule);
    }
    List<Rule> rules = new ArrayList<>();
    List<Term> addends = new ArrayList<>();
    expansion.forEach(
        (fixed, coefficient) -> {
          Term.Read series = hidden("(a part of " + memory.variable() + ")", at);
          Term.Read filtered = hidden(rule.variable().name(), at);
          Term value =
              new Term.Memory(series.variable(), memory.order(), memory.lags(), memory.first(), at);
          rules.add(Rule.define(series, List.of(), fixed).over(memory.first(), Rule.OPEN));
          rules.add(Rule.define(filtered, List.of(), value).over(rule.from(), Rule.OPEN));
          addends.add(Terms.times(coefficient, filtered));
        });
    rules.add(rule.withValue(Terms.sum(addends)));
    return rules;
  }

  private Term.Read hidden(String name, Span at) {
    return new Term.Lagged(symbols.series(name, Variable.Role.DERIVED, at), Terms.ZERO, at);
  }

  /** The coefficient of each series of data; null if the term has no such form. */
  private @Nullable Map<Term, Term> expand(Term term, int depth) {
    if (Terms.isInvariant(term)) {
      return Map.of(Terms.ONE, term);
    }
    if (Terms.isKnown(term)) {
      return Map.of(term, Terms.ONE);
    }
    if (depth > MAX_DEPTH || ++steps > MAX_STEPS) {
      return null;
    }
    if (term instanceof Term.Element level
        && level.parts().size() == 1
        && !level.variable().isSeries()
        && isRegime(level.part(0), level.variable().size())) {
      return byRegime(level);
    }
    if (!(term instanceof Term.Apply apply)) {
      Term opened = flow.open(term).orElse(null);
      return opened == null ? null : expand(opened, depth + 1);
    }
    Map<Term, Term> first = expand(term.part(0), depth + 1);
    Term last = term.part(apply.parts().size() - 1);
    Map<Term, Term> minusOne = Map.of(Terms.ONE, Terms.number(-1));
    return switch (apply.op()) {
      case ADD -> sum(first, expand(last, depth + 1));
      case SUBTRACT -> sum(first, product(minusOne, expand(last, depth + 1)));
      case NEGATE -> product(minusOne, first);
      case MULTIPLY -> product(first, expand(last, depth + 1));
      case SQUARE -> product(first, first);
      case DIVIDE ->
          Terms.isInvariant(last) || Terms.isKnown(last)
              ? product(first, expand(Terms.over(Terms.ONE, last), depth))
              : null;
      default -> null;
    };
  }

  /** Whether an index is a chain, or one plus a count of comparisons, that stays within a size. */
  private boolean isRegime(Term index, int size) {
    return index instanceof Term.Lagged read
        && size <= MAX_REGIMES
        && (read.variable().role() == Variable.Role.REGIME
            || (read.variable().role() == Variable.Role.DERIVED
                && flow.rulesOf(read.variable()).stream()
                    .allMatch(rule -> comparisons(rule.value()) < size)));
  }

  private static int comparisons(Term sum) {
    return sum.is(Op.ADD) && sum.part(1) instanceof Term.Apply test && test.op().isComparison()
        ? 1 + comparisons(sum.part(0))
        : Terms.is(sum, 1) ? 0 : MAX_REGIMES;
  }

  /** The first regime's level, plus the difference in each other regime where that holds. */
  private Map<Term, Term> byRegime(Term.Element level) {
    Interval range = flow.box(level).get(0);
    Term first = level.with(List.of(Terms.number(range.lower())));
    Map<Term, Term> levels = new LinkedHashMap<>(Map.of(Terms.ONE, first));
    for (int j = (int) range.lower() + 1; j <= Math.min(range.upper(), MAX_REGIMES); j++) {
      Term regime = Terms.number(j);
      levels.put(
          Terms.equal(level.part(0), regime), Terms.minus(level.with(List.of(regime)), first));
    }
    return levels;
  }

  private static @Nullable Map<Term, Term> sum(
      @Nullable Map<Term, Term> a, @Nullable Map<Term, Term> b) {
    if (a == null || b == null) {
      return null;
    }
    Map<Term, Term> sum = new LinkedHashMap<>(a);
    b.forEach((series, coefficient) -> sum.merge(series, coefficient, (x, y) -> Terms.plus(x, y)));
    boolean small =
        sum.entrySet().stream().allMatch(e -> e.getKey().size() + e.getValue().size() <= MAX_STEPS);
    return small && sum.size() <= MAX_SERIES ? sum : null;
  }

  private static @Nullable Map<Term, Term> product(
      @Nullable Map<Term, Term> a, @Nullable Map<Term, Term> b) {
    if (a == null || b == null) {
      return null;
    }
    Map<Term, Term> product = Map.of();
    for (Map.Entry<Term, Term> left : a.entrySet()) {
      for (Map.Entry<Term, Term> right : b.entrySet()) {
        Term mirror = Terms.times(right.getKey(), left.getKey());
        Term series =
            product != null && product.containsKey(mirror)
                ? mirror
                : Terms.times(left.getKey(), right.getKey());
        product = sum(product, Map.of(series, Terms.times(left.getValue(), right.getValue())));
      }
    }
    return product;
  }
}
