package regimen.language.graph;

import java.util.Arrays;
import regimen.language.analyse.Analysis;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Pointwise;

/** The density of observations. Its terms are the modelled rows or, without t, the elements. */
final class Likelihood extends DensityFactor implements Pointwise {
  private final boolean byRow;

  Likelihood(Density density) {
    super(density);
    byRow = density.rules.get(0).isByRow();
  }

  @Override
  public Factor forChain() {
    return new Likelihood(density());
  }

  @Override
  public int rows() {
    Analysis analysis = density().binding.analysis();
    return byRow
        ? analysis.rows() - analysis.presample()
        : density().pieces.get().cells().stream().mapToInt(cells -> cells.length).sum();
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    Arrays.fill(logDensities, 0, rows(), 0);
    terms.add(state, density().binding.analysis().presample(), logDensities);
  }
}
