package regimen.language.tree;

import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import regimen.language.syntax.Span;

/**
 * A statement about single numbers: for each value of its counters, or for each of its rows, it
 * gives one element of a variable a value or a law. Rules are equal only to themselves.
 */
public final class Rule {
  /** The last row of a rule that goes on for ever. */
  public static final int OPEN = Integer.MAX_VALUE;

  private final Term.Read target;
  private final List<Term.Counter> counters;
  private final @Nullable Law law;
  private final List<Term> arguments;
  private final int from;
  private final int to;

  private Rule(
      Term.Read target,
      List<Term.Counter> counters,
      @Nullable Law law,
      List<Term> arguments,
      int from,
      int to) {
    this.target = target;
    this.counters = List.copyOf(counters);
    this.law = law;
    this.arguments = List.copyOf(arguments);
    this.from = from;
    this.to = to;
  }

  public static Rule define(Term.Read target, List<Term.Counter> counters, Term value) {
    return new Rule(target, counters, null, List.of(value), 1, OPEN);
  }

  public static Rule draw(
      Term.Read target, List<Term.Counter> counters, Law law, List<Term> arguments) {
    return new Rule(target, counters, law, arguments, 1, OPEN);
  }

  /** This rule of a series, for other rows. Before the analysis, only starts have a last row. */
  public Rule over(int first, int last) {
    return new Rule(target, counters, law, arguments, first, last);
  }

  /** This definition with another right side. */
  public Rule withValue(Term value) {
    return new Rule(target, counters, null, List.of(value), from, to);
  }

  /** The element, or the series at lag zero, that it is about. */
  public Term.Read target() {
    return target;
  }

  public Variable variable() {
    return target.variable();
  }

  public Span at() {
    return target.at();
  }

  /** Its loops, outermost first. A rule of a series has none. */
  public List<Term.Counter> counters() {
    return counters;
  }

  public boolean isDefinition() {
    return law == null;
  }

  public boolean isByRow() {
    return variable().isSeries();
  }

  public Law law() {
    return Objects.requireNonNull(law);
  }

  /** The arguments of its law, or its one value. */
  public List<Term> arguments() {
    return arguments;
  }

  /** The right side of a definition. */
  public Term value() {
    return arguments.get(0);
  }

  public Term logDensity() {
    return law().logDensity(target, arguments);
  }

  /** Its first row, from 1. */
  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public void forEachRead(Consumer<Term.Read> visitor) {
    arguments.forEach(argument -> argument.forEachRead(visitor));
  }

  /** Its target in words: {@code mu[2]}, or the bare name if it covers more than one element. */
  public String subject() {
    return isByRow() || !target.parts().stream().allMatch(Term.Constant.class::isInstance)
        ? variable().name()
        : Variable.indexed(
            variable().name(),
            target.parts().stream().mapToInt(i -> (int) ((Term.Constant) i).value()).toArray());
  }
}
