package regimen.forecast.paths;

import regimen.spec.prior.Distribution;
import regimen.spec.series.Outline;

/**
 * Equally likely futures of a model's observed series.
 *
 * @param values as [series][step][path]
 * @param laws the law that each value was drawn from
 * @param regimes how many paths are in each regime, as [step][regime]
 * @param skeletons for each path, the future of y at its parameters without shocks, as [path][step]
 */
@SuppressWarnings("ArrayRecordComponent")
public record SimulatedPaths(
    Outline outline,
    double[][][] values,
    Distribution[][][] laws,
    int[][] regimes,
    double[][] skeletons) {

  SimulatedPaths(Outline outline, int horizon, int paths) {
    this(
        outline,
        new double[outline.observed().size()][horizon][paths],
        new Distribution[outline.observed().size()][horizon][paths],
        new int[horizon][outline.regimes().count()],
        new double[paths][]);
  }

  public int horizon() {
    return regimes.length;
  }

  public int size() {
    return skeletons.length;
  }
}
