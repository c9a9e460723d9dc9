package regimen.language.analyse;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import regimen.language.syntax.Span;
import regimen.language.tree.Rule;
import regimen.language.tree.Symbols;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * Rewrites the memory of a series that is Σ c_k·f_k[t], with coefficients that are the same in
 * every row and series f_k of data alone, as Σ c_k·memory(f_k). Those can be interpolated in d.
 */
final class MemoryExpansion {
  private static final int MAX_SERIES = 12;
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
    if (expansion == null) {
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
