package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * A unit step after the filter (1−L)^d. At k rows past the step it is the running sum of the
 * weights, Π (1 − d/i) over i from 1 to k, or to the number of lags if that is less. Immutable.
 */
final class FilteredStep {
  private final double[] reciprocals;

  /** For steps that last at most {@code length} rows. */
  FilteredStep(int length, int lags) {
    reciprocals = new double[Math.min(length, lags) + 1];
    Arrays.setAll(reciprocals, i -> i == 0 ? 0 : 1.0 / i);
  }

  /** Fills the rows of {@code out} from a step at {@code rise} to {@code to}. */
  void at(double d, double[] out, int rise, int to) {
    int count = Math.min(to - rise, reciprocals.length);
    double value = 1;
    int k = 0;
    // In pairs, so that only every second product waits for the one before.
    for (; k < count - 1; k += 2) {
      double first = 1 - d * reciprocals[k];
      out[rise + k] = value * first;
      value *= first * (1 - d * reciprocals[k + 1]);
      out[rise + k + 1] = value;
    }
    if (k < count) {
      value *= 1 - d * reciprocals[k];
      out[rise + k] = value;
    }
    if (rise + count < to) {
      Arrays.fill(out, rise + count, to, value);
    }
  }
}
