package regimen.forecast.paths;

import java.util.Arrays;
import regimen.spec.ModelException;

/** Importance weights, from their logs. */
public final class ImportanceWeights {
  /** Weights are degraded once the effective draws are fewer than this share of all. */
  public static final double LEAST_SHARE = 0.1;

  private static final int BISECTIONS = 30;

  private ImportanceWeights() {}

  /** The weights raised to a power, and normalised. */
  public static double[] normalised(double[] logs, double power) {
    double peak = Arrays.stream(logs).max().orElseThrow();
    if (!Double.isFinite(peak)) {
      throw new ModelException(
          "The model gives the rows since its fit no probability. Fit it again.");
    }
    double[] weights = Arrays.stream(logs).map(w -> Math.exp(power * (w - peak))).toArray();
    double total = Arrays.stream(weights).sum();
    return Arrays.stream(weights).map(w -> w / total).toArray();
  }

  /** Kish's effective sample size over the number of weights. */
  static double effectiveShare(double[] logs, double power) {
    return 1 / Arrays.stream(normalised(logs, power)).map(w -> w * w).sum() / logs.length;
  }

  /** The exact weights or, if they are degraded, the highest power of them that is not. */
  static double[] usable(double[] logs) {
    double low = 0;
    double high = 1;
    if (effectiveShare(logs, 1) < LEAST_SHARE) {
      for (int i = 0; i < BISECTIONS; i++) {
        double middle = (low + high) / 2;
        if (effectiveShare(logs, middle) < LEAST_SHARE) {
          high = middle;
        } else {
          low = middle;
        }
      }
    }
    return normalised(logs, high);
  }
}
