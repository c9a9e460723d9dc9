package regimen.likelihood.step;

import java.util.List;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.spec.State;

/**
 * An equation's regressors, evaluated on some observations: the level's first, then the drift's.
 */
public final class Design {
  private final Equation equation;
  private final Observations data;
  private final List<Equation.Term> terms;
  private final double[][] columns;
  private final int length;
  private final int last;

  public Design(Equation equation, Observations data) {
    this(equation, data, new double[equation.terms().size()][data.size()], data.size());
    for (int t = 0; t < data.size(); t++) {
      refresh(t);
    }
  }

  private Design(Equation equation, Observations data, double[][] columns, int length) {
    this.equation = equation;
    this.data = data;
    this.columns = columns;
    this.length = length;
    terms = equation.terms();
    last = data.size() - 1;
  }

  /** The same values, as the first or the latest rows of a series of this length. */
  Design reaching(int rows) {
    return new Design(equation, data, columns, rows);
  }

  public Equation equation() {
    return equation;
  }

  Observations data() {
    return data;
  }

  public double[] y() {
    return data.shared(Observations.Y);
  }

  public double[][] columns() {
    return columns;
  }

  /** The causal step at the state's parameter values. It sees later changes to the data. */
  public RowStep step(State state) {
    return equation.isStationary()
        ? new StationaryStep(this, state)
        : new EquationStep(this, state, false);
  }

  /** All rows, presample included. */
  public int length() {
    return length;
  }

  /** Where row {@code t} lies in the data, while it is the latest. */
  int place(int t) {
    return Math.min(t, last);
  }

  /** Evaluates one row's regressors again, after the observations changed. */
  public void refresh(int row) {
    for (int i = 0; i < columns.length; i++) {
      columns[i][row] = terms.get(i).regressor().at(data, row);
    }
  }
}
