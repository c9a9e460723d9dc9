package regimen.classical;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import regimen.data.stats.SecondMoments;
import regimen.spec.ModelException;

/** A series' periodogram at its lowest Fourier frequencies, up to a constant factor. */
final class Periodogram {
  private final int length;
  private final double[] ordinates;

  /** Takes the first ⌊n^exponent⌋ frequencies, but none from π upward. */
  Periodogram(double[] series, double exponent) {
    if (!(exponent > 0 && exponent < 1)) {
      throw new ModelException(
          "The bandwidth is the power of n, between 0 and 1, but it is " + exponent + ".");
    }
    length = series.length;
    double[] all = SecondMoments.periodogram(series);
    double power = StatUtils.populationVariance(series) * length;
    ordinates =
        Arrays.stream(all).limit((long) Math.pow(length, exponent)).map(x -> x / power).toArray();
  }

  int size() {
    return ordinates.length;
  }

  /** Whether a slope can be fitted: three frequencies or more, none of them without power. */
  boolean isUsable() {
    return size() > 2 && Arrays.stream(ordinates).allMatch(ordinate -> ordinate > 1e-28);
  }

  double ordinate(int index) {
    return ordinates[index];
  }

  double logFrequency(int index) {
    return Math.log(2 * Math.PI * (index + 1) / length);
  }
}
