package regimen.likelihood.step;

import java.util.List;
import java.util.stream.IntStream;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.spec.State;

/**
 * An equation's regressors, evaluated on some observations: the level's first, then the drift's.
 *
 * @param length all rows of the series, presample included
 * @param last the last row that the observations hold
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Design(
    Equation equation,
    Observations data,
    List<Equation.Term> terms,
    double[][] columns,
    int length,
    int last) {

  public static Design of(Equation equation, Observations data) {
    List<Equation.Term> terms = equation.terms();
    int rows = data.size();
    Design design =
        new Design(equation, data, terms, new double[terms.size()][rows], rows, rows - 1);
    IntStream.range(0, rows).forEach(design::refresh);
    return design;
  }

  /** The same values, as the first or the latest rows of a series of this length. */
  Design reaching(int rows) {
    return new Design(equation, data, terms, columns, rows, last);
  }

  public double[] y() {
    return data.shared(Observations.Y);
  }

  /** The causal step at the state's parameter values. It sees later changes to the data. */
  public RowStep step(State state) {
    if (equation.integratesPast()) {
      return new IntegratedPastStep(this, state);
    }
    return equation.isStationary()
        ? new StationaryStep(this, state)
        : new EquationStep(this, state, false);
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
