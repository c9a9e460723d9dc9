package regimen.report.fit;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import regimen.report.page.Vectors;

/** A Gaussian kernel density, with Silverman's (1986) rule for its bandwidth. */
final class KernelDensity {
  private static final int POINTS = 200;

  private final double[] values;
  private final double bandwidth;

  /** Values that are not finite are left out. */
  KernelDensity(double[] sample) {
    values = Arrays.stream(sample).filter(Double::isFinite).sorted().toArray();
    double sd = Math.sqrt(StatUtils.variance(values));
    double spread = (Vectors.quantile(values, 0.75) - Vectors.quantile(values, 0.25)) / 1.34;
    bandwidth = 0.9 * (spread > 0 ? Math.min(sd, spread) : sd) * Math.pow(values.length, -0.2);
  }

  /** False for a constant. */
  boolean exists() {
    return bandwidth > 0;
  }

  /** Evenly spaced points over all but this share of each tail. */
  double[] grid(double tail) {
    double low = Vectors.quantile(values, tail) - 2 * bandwidth;
    double high = Vectors.quantile(values, 1 - tail) + 2 * bandwidth;
    return Vectors.of(POINTS, k -> low + (high - low) * k / (POINTS - 1));
  }

  double[] at(double[] x) {
    return Vectors.of(
        x.length,
        k -> Arrays.stream(values).map(v -> normal(x[k], v, bandwidth)).average().orElseThrow());
  }

  /** The normal density with the sample's mean and variance. */
  double[] normalAt(double[] x) {
    double mean = StatUtils.mean(values);
    double sd = Math.sqrt(StatUtils.variance(values));
    return Vectors.of(x.length, k -> normal(x[k], mean, sd));
  }

  private static double normal(double x, double mean, double sd) {
    double z = (x - mean) / sd;
    return Math.abs(z) > 9 ? 0 : Math.exp(-z * z / 2) / (sd * Math.sqrt(2 * Math.PI));
  }
}
