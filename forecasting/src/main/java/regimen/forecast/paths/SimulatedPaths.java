package regimen.forecast.paths;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Outline;

/**
 * Equally likely futures of a model's observed series.
 *
 * @param values as [series][step][path]
 * @param laws the law that each value was drawn from
 * @param regimes how many paths are in each regime, as [step][regime]
 * @param skeletons for each path, the future of y at its parameters without shocks, as [path][step]
 * @param explosions for each path that overflowed or left the model's domain, what stopped it
 */
@SuppressWarnings("ArrayRecordComponent")
public record SimulatedPaths(
    Outline outline,
    double[][][] values,
    Distribution[][][] laws,
    int[][] regimes,
    double[][] skeletons,
    List<ModelException> explosions) {

  SimulatedPaths(Outline outline, int horizon, int paths) {
    this(
        outline,
        new double[outline.observed().size()][horizon][paths],
        new Distribution[outline.observed().size()][horizon][paths],
        new int[horizon][outline.regimes().count()],
        new double[paths][],
        new ArrayList<>());
  }

  public int horizon() {
    return regimes.length;
  }

  public int size() {
    return skeletons.length;
  }

  /** From a step on, puts a path beyond all the others, on the side to which it has moved. */
  void explode(int path, int from, ModelException cause) {
    explosions.add(cause);
    for (int k = 0; k < values.length; k++) {
      double last = values[k][from - 1][path];
      double side = last - laws[k][0][path].mean();
      Distribution beyond =
          new AtInfinity(Math.copySign(Double.POSITIVE_INFINITY, Double.isNaN(side) ? last : side));
      for (int step = from; step < horizon(); step++) {
        laws[k][step][path] = beyond;
        values[k][step][path] = beyond.mean();
      }
    }
  }

  /** Once half of the paths are lost, not even a median is left. */
  void requireMostWhole() {
    if (2 * explosions.size() >= size()) {
      throw new ModelException(
          ("%d of the %d paths explode within %d steps. Lower --horizon, or constrain the"
                  + " model. The first: %s")
              .formatted(explosions.size(), size(), horizon(), explosions.get(0).getMessage()),
          explosions.get(0));
    }
  }

  /** What people should know if any path exploded. */
  public Optional<String> warning() {
    return explosions.stream()
        .findFirst()
        .map(
            first ->
                String.format(
                    Locale.ROOT,
                    "%d of the %d paths (%.2g%%) exploded, or left the model's domain."
                        + " They count as lying beyond all the others, so read quantiles, not"
                        + " means. The first: %s",
                    explosions.size(),
                    size(),
                    100.0 * explosions.size() / size(),
                    first.getMessage()));
  }
}
