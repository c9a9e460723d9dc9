package regimen.forecast.score;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The test of equal conditional predictive ability of Giacomini and White (2006). Its instruments
 * are a constant and the latest difference in loss that was known at the origin. The covariance is
 * centred: about zero, it would cap the statistic of a model that always wins near n/(2h − 1).
 */
public final class GiacominiWhite {
  private GiacominiWhite() {}

  /** Tests one model's losses less another's, at consecutive origins. Chi-squared(2). */
  public static TestResult test(double[] differences, int horizon) {
    int n = differences.length - horizon;
    if (n <= horizon + 1) {
      return TestResult.UNDEFINED;
    }
    double[] plain = Arrays.copyOfRange(differences, horizon, differences.length);
    double[] product = new double[n];
    Arrays.setAll(product, t -> differences[t] * plain[t]);
    double distance =
        LongRunVariance.distance(
            StatUtils.mean(plain),
            StatUtils.mean(product),
            centred(plain),
            centred(product),
            horizon);
    return TestResult.chiSquared2(n * distance);
  }

  private static double[] centred(double[] x) {
    double mean = StatUtils.mean(x);
    return Arrays.stream(x).map(v -> v - mean).toArray();
  }
}
