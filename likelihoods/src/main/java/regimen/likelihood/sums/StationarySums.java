package regimen.likelihood.sums;

import regimen.likelihood.Equation;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.step.StationaryInnovations;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/** Sums of squares of the exact innovations of a stationary ARFIMA process with a level. */
public final class StationarySums implements SumSource {
  private final CentredDesign centred;
  private final FractionalFilter filter;
  private final double[][] columns;

  public StationarySums(CentredDesign centred) {
    this.centred = centred;
    filter = new FractionalFilter(centred.design().length());
    columns = new double[centred.origin().length + 1][centred.design().length()];
  }

  @Override
  public void fill(State state, SumsOfSquares sums) {
    Equation equation = centred.design().equation();
    int length = centred.design().length();
    StationaryInnovations innovations = new StationaryInnovations(equation, state, filter, length);
    for (int i = 0; i < columns.length; i++) {
      System.arraycopy(centred.input(i), 0, columns[i], 0, length);
      innovations.standardise(columns[i]);
    }
    CrossProducts.over(columns, equation.presample(), length, sums.group(0));
    double logVariances = 0;
    for (int t = equation.presample(); t < length; t++) {
      logVariances += Math.log(innovations.variance(t));
    }
    sums.setLogJacobian(-0.5 * logVariances);
  }
}
