package regimen.language.tree;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import regimen.language.syntax.Span;

/** Numbers the variables and counters of one model, and limits the cells that they take. */
public final class Symbols {
  private static final int MAX_SERIES = 2_000;
  private static final long MAX_CELLS = 20_000_000;
  private static final long MORE_CELLS_PER_ROW = 40;

  private final int rows;
  private final List<Variable> variables = new ArrayList<>();
  private int counters;
  private int series;
  private double cells;

  /** For so many rows; zero if the data have none. */
  public Symbols(int rows) {
    this.rows = rows;
  }

  public int rows() {
    return rows;
  }

  public List<Variable> variables() {
    return Collections.unmodifiableList(variables);
  }

  public int counters() {
    return counters;
  }

  public Term.Counter counter(String name, Term from, Term to) {
    return new Term.Counter(counters++, name, from, to);
  }

  public Variable array(String name, Variable.Role role, int[] shape, Span at) {
    return add(name, role, shape, false, 0, at);
  }

  public Variable series(String name, Variable.Role role, Span at) {
    return series(name, role, 0, at);
  }

  /** One of a family of series. */
  public Variable series(String name, Variable.Role role, int member, Span at) {
    if (++series > MAX_SERIES) {
      throw at.error("A model has at most 2,000 series, and this line passes that limit.");
    }
    return add(name, role, new int[] {rows}, true, member, at);
  }

  private Variable add(
      String name, Variable.Role role, int[] shape, boolean isSeries, int member, Span at) {
    if (role != Variable.Role.INPUT && role != Variable.Role.OBSERVED) {
      cells += Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
    }
    if (cells > MAX_CELLS + MORE_CELLS_PER_ROW * rows) {
      throw at.error(
          "The model's arrays and series pass the limit of 20 million numbers, and 40 more for each"
              + " row.");
    }
    Variable variable = new Variable(variables.size(), name, role, shape, isSeries, member);
    variables.add(variable);
    return variable;
  }
}
