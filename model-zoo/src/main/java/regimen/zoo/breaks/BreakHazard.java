package regimen.zoo.breaks;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.List;
import org.apache.commons.math3.special.Beta;
import org.apache.commons.rng.UniformRandomProvider;

/**
 * When new breaks come. Once a regime has lasted its minimum duration, each row ends it with the
 * same probability. That has Jeffreys's prior, beta(½, ½), is updated by the sample's breaks and
 * its rows without one, and is integrated out.
 */
record BreakHazard(int regimes, int rows, int minDuration) {
  private double breaks() {
    return regimes - 0.5;
  }

  private double quietRows() {
    return rows - (double) regimes * minDuration + 0.5;
  }

  /** The probability of no break in so many rows after the sample. */
  double survival(int steps) {
    return Math.exp(
        Beta.logBeta(breaks(), quietRows() + steps) - Beta.logBeta(breaks(), quietRows()));
  }

  /**
   * A number of breaks that so many rows seldom exceed: four standard deviations above the mean.
   */
  int mostBreaks(int steps) {
    double mean = steps * breaks() / (breaks() + quietRows());
    double most = Math.ceil(mean + 4 * Math.sqrt(mean + mean * mean / breaks()));
    return (int) Math.max(1, Math.min(most + 1, Math.ceil((double) steps / minDuration)));
  }

  /**
   * The steps ahead, from 1, at which new regimes start, given that one does within so many.
   *
   * @param level the quantile of the first, so that scenarios can be spread evenly
   */
  int[] draw(int steps, double level, int most, UniformRandomProvider random) {
    double target = 1 - level * (1 - survival(steps));
    double breaks = breaks();
    double quiet = quietRows();
    int first = 1;
    for (double left = quiet / (breaks + quiet); left > target && first < steps; first++) {
      quiet++;
      left *= quiet / (breaks + quiet);
    }
    List<Integer> starts = new ArrayList<>(List.of(first));
    for (long step = (long) first + minDuration; step <= steps && starts.size() < most; ) {
      double seen = breaks + starts.size();
      if (random.nextDouble() < seen / (seen + quiet)) {
        starts.add((int) step);
        step += minDuration;
      } else {
        quiet++;
        step++;
      }
    }
    return Ints.toArray(starts);
  }
}
