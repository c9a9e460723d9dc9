package regimen.spec.series;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;

/**
 * The density of some rows, from a model's filter alone. The filter must be exact: its {@code next}
 * sums out any latent state, and its {@code advance} takes every row.
 *
 * @param blocks every block that the dynamics read
 */
public record FilterLikelihood(Dynamics dynamics, List<Block> blocks, Rows data)
    implements Factor, Pointwise, Regimes {

  @Override
  public String name() {
    return "the series";
  }

  @Override
  public int rows() {
    return data.size() - dynamics.outline().presample();
  }

  @Override
  public int regimes() {
    return dynamics.outline().regimes().count();
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    boolean absent = type == Regimes.class && regimes() == 1;
    return absent ? Optional.empty() : Factor.super.capability(type);
  }

  @Override
  public double logDensity(State state) {
    double[] terms = new double[rows()];
    logDensities(state, terms);
    return Arrays.stream(terms).sum();
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    run(state, logDensities, new byte[logDensities.length]);
  }

  @Override
  public byte[] assignment(State state) {
    byte[] regimes = new byte[rows()];
    run(state, new double[regimes.length], regimes);
    return regimes;
  }

  private void run(State state, double[] logDensities, byte[] regimes) {
    int presample = data.size() - regimes.length;
    Filter filter = dynamics.start(state, data.size());
    for (int t = 0; t < presample; t++) {
      filter.advance(data.row(t));
    }
    for (int t = 0; t < regimes.length; t++) {
      double[] row = data.row(presample + t);
      try {
        logDensities[t] = filter.next(row).logDensity(row);
      } catch (ModelException outsideDomain) {
        Arrays.fill(logDensities, t, logDensities.length, Double.NEGATIVE_INFINITY);
        return;
      }
      filter.advance(row);
      regimes[t] = (byte) filter.regime();
    }
  }
}
