package regimen.forecast.score;

import java.util.Arrays;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The test of equal expected loss of Diebold and Mariano (1995), with the small-sample correction
 * and Student's law of Harvey, Leybourne and Newbold (1997). Two-sided.
 */
public final class DieboldMariano {
  private DieboldMariano() {}

  /** Tests one model's losses less another's: a negative statistic favours the first. */
  public static TestResult test(double[] differences, int horizon) {
    int n = differences.length;
    if (n <= horizon || StatUtils.min(differences) == StatUtils.max(differences)) {
      return TestResult.UNDEFINED;
    }
    double mean = StatUtils.mean(differences);
    double variance =
        LongRunVariance.of(Arrays.stream(differences).map(d -> d - mean).toArray(), horizon);
    double statistic =
        mean * Math.sqrt((n + 1 - 2 * horizon + horizon * (horizon - 1.0) / n) / variance);
    if (!Double.isFinite(statistic)) {
      return TestResult.UNDEFINED;
    }
    double tail = new TDistribution(null, n - 1).cumulativeProbability(-Math.abs(statistic));
    return new TestResult(statistic, 2 * tail);
  }
}
