package regimen.language.regime;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Bounds;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * Terms at one row with the regimes filled in. A series that depends on them is replaced by its
 * definition, unless the caller has a term for it, so {@code mu[s[t-1]]} may become {@code mu[2]}.
 */
final class Substitution {
  private static final int MAX_SIZE = 50_000;
  private static final int MAX_DEPTH = 200;
  static final Term UNDEFINED = Terms.number(Double.NaN);

  /** What stands for a series at a lag. */
  interface Given {
    /** The term, or null if the series' definition is to be used. */
    @Nullable Term at(Variable series, int lag);
  }

  private final Dependence dependence;
  private final int row;
  private final Given given;
  private final Bounds bounds;
  private final Map<List<Object>, Term> opened = new HashMap<>();
  private int depth;
  private long steps;

  /** For a row from 1, which stands for all that have the same rules. */
  Substitution(Dependence dependence, Bounds bounds, int row, Given given) {
    this.dependence = dependence;
    this.bounds = bounds;
    this.row = row;
    this.given = given;
  }

  /** The work done so far. */
  long steps() {
    return steps;
  }

  Term of(Term term) {
    return of(term, 0);
  }

  /** A term as it was so many rows earlier. */
  Term of(Term term, int shift) {
    return of(term, shift, Map.of());
  }

  /** The log density of a rule's law at a value, so many rows earlier. */
  Term logDensity(Rule rule, Term value, int shift) {
    return rule.law().logDensity(value, rule.arguments().stream().map(a -> of(a, shift)).toList());
  }

  /** The log density of the observations that some rules give a law at this row. */
  Term observations(List<Rule> laws) {
    return Terms.sum(
        Dependence.at(laws, row).stream().map(law -> logDensity(law, law.target(), 0)).toList());
  }

  /** The probability that a rule's law gives a value, without a detour through its log. */
  Term probability(Rule rule, double value, int shift) {
    return Terms.antilog(logDensity(rule, Terms.number(value), shift));
  }

  /** A series that depends on the regimes, at a lag. */
  Term series(Variable series, int lag) {
    Term term = opened.getOrDefault(List.of(series, lag), given.at(series, lag));
    if (term == null) {
      Rule rule = dependence.ruleAt(series, row - lag).orElse(null);
      if (rule != null && ++depth > MAX_DEPTH) {
        throw new Obstacle(rule.at().quote() + " ends too long a chain of definitions");
      }
      term = rule == null ? UNDEFINED : of(rule.value(), lag);
      depth -= rule == null ? 0 : 1;
      opened.put(List.of(series, lag), term);
    }
    return term;
  }

  private Term of(Term term, int shift, Map<Term, Term> counters) {
    Term result = rewrite(term, shift, counters);
    if (++steps > 20L * MAX_SIZE || (result instanceof Term.Apply && result.size() > MAX_SIZE)) {
      throw new Obstacle("a row's density is too long to write out for each regime");
    }
    return result;
  }

  private Term rewrite(Term term, int shift, Map<Term, Term> counters) {
    if (term == Term.ROW) {
      return Terms.plus(term, -shift);
    }
    if (term instanceof Term.Lagged read) {
      return lagged(read, Terms.plus(of(read.lag(), shift, counters), shift), shift);
    }
    if (term instanceof Term.Sum sum) {
      return sum(sum, shift, counters);
    }
    List<Term> parts = new ArrayList<>();
    for (Term part : term.parts()) {
      parts.add(of(part, shift, counters));
      if (term.is(Op.SELECT) && parts.get(0) instanceof Term.Constant condition) {
        double value = condition.value();
        return Double.isNaN(value) ? UNDEFINED : of(term.part(value == 0 ? 2 : 1), shift, counters);
      }
    }
    if (term instanceof Term.Element read && isOutside(read.variable(), parts)) {
      return UNDEFINED;
    }
    return counters.getOrDefault(term, term.with(parts));
  }

  private static boolean isOutside(Variable array, List<Term> indices) {
    return IntStream.range(0, indices.size())
        .anyMatch(
            k ->
                indices.get(k) instanceof Term.Constant index
                    && Double.isNaN(Arithmetic.within(index.value(), array.extent(k))));
  }

  private Term lagged(Term.Lagged read, Term lag, int shift) {
    if (!dependence.covers(read.variable())) {
      return read.with(List.of(lag));
    }
    if (lag instanceof Term.Constant known) {
      return known.value() % 1 == 0 ? series(read.variable(), (int) known.value()) : UNDEFINED;
    }
    List<Term> options = new ArrayList<>();
    int least = (int) Math.ceil(bounds.of(read.lag()).lower()) + shift;
    for (int k = least; k <= bounds.of(read.lag()).upper() + shift; k++) {
      options.add(series(read.variable(), k));
    }
    return Terms.pick(Terms.plus(lag, 1 - least), options);
  }

  /** A sum stays a loop unless its terms or its ends differ by regime or by row. */
  private Term sum(Term.Sum sum, int shift, Map<Term, Term> counters) {
    Term.Counter counter = sum.counter();
    if (!dependence.isIn(sum)
        && Terms.isInvariant(counter.from())
        && Terms.isInvariant(counter.to())) {
      return new Term.Sum(counter, of(sum.body(), shift, counters));
    }
    Term from = of(counter.from(), shift, counters);
    Term to = of(counter.to(), shift, counters);
    List<Term> addends = new ArrayList<>();
    Map<Term, Term> inner = new HashMap<>(counters);
    for (int i = (int) bounds.of(from).lower(); i <= bounds.of(to).upper(); i++) {
      inner.put(counter, Terms.number(i));
      Term inside =
          Terms.times(Terms.atMost(from, Terms.number(i)), Terms.atMost(Terms.number(i), to));
      addends.add(Terms.select(inside, of(sum.body(), shift, inner), Terms.ZERO));
    }
    return Terms.sum(addends);
  }
}
