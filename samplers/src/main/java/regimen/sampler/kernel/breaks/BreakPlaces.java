package regimen.sampler.kernel.breaks;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;

/**
 * Where new breaks are proposed: anywhere, but mostly where the chains had one in warm-up. Places
 * that they seldom visited get more than their share.
 */
final class BreakPlaces {
  private static final double UNIFORM_SHARE = 0.15;
  private static final double EARLIER_SHARE = 0.35;
  private static final int BLUR = 3;
  // Breaks this close count as visits to the same place.
  private static final int NEIGHBOURHOOD = 10;

  // Entry p is the learnt probability of the rows before p.
  private final double[] learnt;

  BreakPlaces(int rows) {
    learnt = new double[rows + 1];
    Arrays.setAll(learnt, p -> (double) p / rows);
  }

  /** Takes in the first rows of the regimes that some draws had, apart from their first regime. */
  void learn(IntStream breaks) {
    int rows = learnt.length - 1;
    double[] visits = new double[rows + 1];
    breaks.forEach(p -> visits[p + 1]++);
    Arrays.parallelPrefix(visits, Double::sum);
    double[] weights = new double[rows + 1];
    for (int p = 0; p < rows; p++) {
      double own = around(visits, p, 0) + around(visits, p, BLUR) / (2 * BLUR + 1);
      weights[p + 1] =
          weights[p] + (own > 0 ? own / Math.sqrt(around(visits, p, NEIGHBOURHOOD)) : 0);
    }
    for (int p = 0; p <= rows && weights[rows] > 0; p++) {
      learnt[p] = EARLIER_SHARE * learnt[p] + (1 - EARLIER_SHARE) * weights[p] / weights[rows];
    }
  }

  private static double around(double[] running, int p, int reach) {
    return running[Math.min(running.length - 1, p + reach + 1)] - running[Math.max(0, p - reach)];
  }

  private double below(int p) {
    int rows = learnt.length - 1;
    int row = Math.max(0, Math.min(rows, p));
    return UNIFORM_SHARE * row / rows + (1 - UNIFORM_SHARE) * learnt[row];
  }

  /** The probability of the rows from {@code from} up to {@code to}. */
  double mass(int from, int to) {
    return below(to) - below(from);
  }

  /** A row from {@code from} up to {@code to}, which must have some {@link #mass}. */
  int draw(int from, int to, UniformRandomProvider random) {
    double level = below(from) + random.nextDouble() * mass(from, to);
    return lastAtMost(this::below, level, Math.max(0, from), Math.min(learnt.length - 1, to));
  }

  /** The last whole number in a range at which a rising function is at most a level. */
  static int lastAtMost(IntToDoubleFunction rising, double level, int from, int to) {
    int low = from;
    int high = to - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (rising.applyAsDouble(middle) <= level) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  void checkpoint(Adaptation adaptation) {
    adaptation.keep(learnt);
  }
}
