package regimen.diagnostics.sensitivity;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Erf;

/**
 * How fast the distribution of some draws changes as a factor of their density is raised to a power
 * α: the derivative in log₂ α, at α = 1, of the cumulative Jensen–Shannon distance (Nguyen and
 * Vreeken 2015) between the draws and the same draws weighted by the factor to the power α − 1.
 *
 * <p>The weights move the distribution function P by (α − 1)·g, where g is the running mean of the
 * centred log factor, so the squared distance tends to (α − 1)²·∫g²/P / (8 ln 2·∫P). The limit
 * needs no weights, and so no smoothing of them.
 */
final class CumulativeDistance {
  private final int[] order;
  private final double[] widths;

  CumulativeDistance(double[] draws) {
    order =
        IntStream.range(0, draws.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> draws[i]))
            .mapToInt(Integer::intValue)
            .toArray();
    widths = new double[draws.length - 1];
    Arrays.setAll(widths, i -> draws[order[i + 1]] - draws[order[i]]);
  }

  /** The derivative in α of the mean of the draws' normal scores. Tied draws share a score. */
  double pull(double[] logFactor) {
    int size = order.length;
    double mean = Arrays.stream(logFactor).sum() / size;
    double pull = 0;
    double tied = 0;
    for (int i = 0, first = 0; i < size; i++) {
      tied += (logFactor[order[i]] - mean) / size;
      if (i == widths.length || widths[i] > 0) {
        pull += tied * Math.sqrt(2) * Erf.erfInv((first + i + 1.0) / size - 1);
        tied = 0;
        first = i + 1;
      }
    }
    return pull;
  }

  /**
   * The larger of the derivatives for the draws and for their negatives; 0 if they are constant.
   */
  double slope(double[] logFactor) {
    int size = order.length;
    double mean = Arrays.stream(logFactor).sum() / size;
    double change = 0;
    double[] divergence = new double[2];
    double[] area = new double[2];
    for (int i = 0; i < widths.length; i++) {
      change += (logFactor[order[i]] - mean) / size;
      for (int side = 0; side < 2; side++) {
        double share = (side == 0 ? i + 1.0 : size - i - 1.0) / size;
        divergence[side] += widths[i] * change * change / share;
        area[side] += widths[i] * share;
      }
    }
    double most = Math.max(divergence[0] / area[0], divergence[1] / area[1]);
    return area[0] == 0 ? 0 : Math.sqrt(most * Math.log(2) / 8);
  }
}
