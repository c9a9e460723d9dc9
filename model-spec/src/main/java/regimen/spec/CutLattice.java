package regimen.spec;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.prior.Variates;

/**
 * Sums over, and draws from, increasing cuts among positions 0 to n when the weight of a set of
 * cuts is a product of one weight for each, and cuts keep a least distance from each other and from
 * both ends. This is the forward recursion of Chib (1998), with minimum durations. O(n·cuts).
 */
@Internal
public final class CutLattice {
  private final int gap;
  private final double[][] logWeights;
  // Entry [j][p] sums over cuts 0 to j with cut j at or before p.
  private final double[][] logSums;

  public CutLattice(int cuts, int n, int gap) {
    this.gap = gap;
    logWeights = new double[cuts][n + 1];
    logSums = new double[cuts][n + 1];
  }

  /** The log weight of cut {@code j} at each position, to be filled in before {@link #sum()}. */
  public double[] logWeights(int j) {
    return logWeights[j];
  }

  /** The log of the total weight of all admissible sets of cuts. */
  public double sum() {
    int last = logWeights[0].length - 1 - gap;
    for (int j = 0; j < logWeights.length; j++) {
      double running = Double.NEGATIVE_INFINITY;
      for (int p = 0; p <= last; p++) {
        if (p >= gap) {
          running = logAdd(running, logWeights[j][p] + (j == 0 ? 0 : logSums[j - 1][p - gap]));
        }
        logSums[j][p] = running;
      }
    }
    return last < 0 ? Double.NEGATIVE_INFINITY : logSums[logSums.length - 1][last];
  }

  /** Draws the positions in proportion to their weight, after a finite {@link #sum()}. */
  public void draw(UniformRandomProvider random, int[] positions) {
    int high = logWeights[0].length - 1;
    for (int j = logWeights.length - 1; j >= 0; j--) {
      high -= gap;
      double level = logSums[j][high] - Variates.exponential(random);
      high = countBelow(logSums[j], high, level);
      positions[j] = high;
    }
  }

  /** How many of the first {@code size} values, which never fall, lie below a level. */
  public static int countBelow(double[] sorted, int size, double level) {
    int low = 0;
    int high = size;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (sorted[middle] < level) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double logAdd(double a, double b) {
    double larger = Math.max(a, b);
    double difference = Math.min(a, b) - larger;
    return difference > -40 ? larger + Math.log(1 + Math.exp(difference)) : larger;
  }
}
