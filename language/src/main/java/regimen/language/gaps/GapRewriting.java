package regimen.language.gaps;

import static regimen.language.tree.Sequences.joined;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import regimen.language.law.Family;
import regimen.language.law.Truncation;
import regimen.language.syntax.Span;
import regimen.language.tree.Equations;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.Interval;

/**
 * Rewrites equations for gaps, so that the later passes find their structure as in any model. A
 * normal law stays normal. One instance serves one set of equations.
 */
public final class GapRewriting {
  // A normal law of this spread has density one at its mean.
  private static final Term UNIT_PEAK = Terms.number(1 / Math.sqrt(2 * Math.PI));

  private final Equations equations;
  private final Map<String, int[]> numbers;
  private final List<Rule> added = new ArrayList<>();
  private final Map<Variable, Gapped> gapped = new HashMap<>();
  private final Span at;

  /** Whether a row of an observed series is a gap, and a copy of its data that any law may read. */
  private record Gapped(Term isGap, Term data) {}

  /**
   * Prepares to rewrite some equations.
   *
   * @param numbers for each series with gaps, each row's gap, numbered from 1; zero if it is known
   */
  public GapRewriting(Equations equations, Map<String, int[]> numbers) {
    this.equations = equations;
    this.numbers = numbers;
    List<Rule> laws =
        equations.rulesOf(Variable.Role.OBSERVED).stream()
            .filter(rule -> rule.isByRow() && numbers.containsKey(rule.variable().name()))
            .toList();
    at = laws.get(0).at();
    for (Variable series : laws.stream().map(Rule::variable).distinct().toList()) {
      double[] marks = Arrays.stream(numbersOf(series)).mapToDouble(Integer::signum).toArray();
      gapped.put(
          series,
          new Gapped(input("is_gap", series, marks), input("data", series, series.values())));
    }
  }

  /** The equations without the densities of the gaps, which is exact if nothing reads them. */
  public Equations skipping() {
    return rewritten(rule -> gapped.containsKey(rule.variable()) ? skipping(rule) : rule);
  }

  private Rule skipping(Rule rule) {
    Gapped series = Objects.requireNonNull(gapped.get(rule.variable()));
    List<Term> arguments = rule.arguments();
    return rule.law() == Family.NORMAL
        ? withArguments(
            rule,
            List.of(
                Terms.select(series.isGap, series.data, arguments.get(0)),
                Terms.select(series.isGap, UNIT_PEAK, arguments.get(1))))
        : scoring(rule, series.data, series.isGap);
  }

  /**
   * The equations as they are, and an unknown within some bounds for each gap. Nothing reads it.
   */
  public Equations withUnknowns(Interval bounds) {
    var unused = unknowns(bounds);
    return rewritten(rule -> rule);
  }

  /** The equations of the series that those unknowns complete. */
  public Equations completing(Interval bounds) {
    Variable unknowns = unknowns(bounds);
    Map<Variable, Variable> completed = new HashMap<>();
    for (Variable series : List.copyOf(equations.symbols().variables())) {
      Gapped own = gapped.get(series);
      if (own != null) {
        double[] places =
            Arrays.stream(numbersOf(series)).mapToDouble(k -> Math.max(1, k)).toArray();
        Term value = new Term.Element(unknowns, List.of(input("gap", series, places)), at);
        Term.Read whole = now(hidden("completed", series, Variable.Role.DERIVED));
        added.add(Rule.define(whole, List.of(), Terms.select(own.isGap, value, own.data)));
        completed.put(series, whole.variable());
      }
    }
    return rewritten(rule -> completing(rule, completed));
  }

  private Rule completing(Rule given, Map<Variable, Variable> completed) {
    List<Term> arguments = given.arguments().stream().map(a -> reading(a, completed)).toList();
    if (arguments.equals(given.arguments()) && !completed.containsKey(given.variable())) {
      return given;
    }
    Rule rule =
        given.isDefinition() ? given.withValue(arguments.get(0)) : withArguments(given, arguments);
    Variable whole = completed.get(rule.variable());
    if (whole == null) {
      return rule;
    }
    Term shift = Terms.minus(now(whole), Objects.requireNonNull(gapped.get(rule.variable())).data);
    return rule.law() == Family.NORMAL
        ? withArguments(rule, List.of(Terms.minus(arguments.get(0), shift), arguments.get(1)))
        : scoring(rule, now(whole), Terms.ZERO);
  }

  /** A term that reads the completed series. Rows that are read by their numbers stay data. */
  private static Term reading(Term term, Map<Variable, Variable> completed) {
    if (!term.has(part -> part instanceof Term.Read r && completed.containsKey(r.variable()))) {
      return term;
    }
    Term inner = term.with(term.parts().stream().map(part -> reading(part, completed)).toList());
    if (inner instanceof Term.Lagged read) {
      return new Term.Lagged(
          completed.getOrDefault(read.variable(), read.variable()), read.lag(), read.at());
    }
    if (inner instanceof Term.Memory read) {
      Variable series = completed.getOrDefault(read.variable(), read.variable());
      return new Term.Memory(series, read.order(), read.lags(), read.first(), read.at());
    }
    return inner;
  }

  private Variable unknowns(Interval bounds) {
    int count = numbers.values().stream().flatMapToInt(Arrays::stream).max().orElseThrow();
    Variable all =
        equations.symbols().array(Variable.GAPS, Variable.Role.PARAMETER, new int[] {count}, at);
    Term.Counter gap = equations.symbols().counter("gap", Terms.ONE, Terms.number(count));
    added.add(
        Rule.draw(
            new Term.Element(all, List.of(gap), at),
            List.of(gap),
            new Truncation(Family.FLAT),
            List.of(Terms.number(bounds.lower()), Terms.number(bounds.upper()))));
    return all;
  }

  private Equations rewritten(UnaryOperator<Rule> change) {
    return equations.withRules(joined(equations.rules().stream().map(change).toList(), added));
  }

  private static Rule withArguments(Rule rule, List<Term> arguments) {
    return Rule.draw(rule.target(), rule.counters(), rule.law(), arguments)
        .over(rule.from(), rule.to());
  }

  private static Rule scoring(Rule rule, Term value, Term skipped) {
    List<Term> arguments = joined(rule.arguments(), List.of(value, skipped));
    return Rule.draw(rule.target(), rule.counters(), new GapLaw(rule.law()), arguments)
        .over(rule.from(), rule.to());
  }

  private int[] numbersOf(Variable series) {
    return Objects.requireNonNull(numbers.get(series.name()));
  }

  private Term input(String what, Variable series, double[] values) {
    Variable input = hidden(what, series, Variable.Role.INPUT);
    input.know(values);
    return now(input);
  }

  private Variable hidden(String what, Variable series, Variable.Role role) {
    return equations.symbols().series(what + "(" + series + ")", role, at);
  }

  private Term.Read now(Variable series) {
    return new Term.Lagged(series, Terms.ZERO, at);
  }
}
