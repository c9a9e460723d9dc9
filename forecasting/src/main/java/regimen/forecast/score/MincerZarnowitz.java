package regimen.forecast.score;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The regression of outcomes on forecasts (Mincer and Zarnowitz 1969).
 *
 * @param unbiased the Wald test of intercept 0 and slope 1, robust to heteroskedasticity and to the
 *     overlap of forecasts
 */
public record MincerZarnowitz(
    double intercept, double slope, double explained, TestResult unbiased) {
  /** Fits the regression; {@code explained} is its R². */
  public static MincerZarnowitz of(double[] outcomes, double[] forecasts, int horizon) {
    int n = outcomes.length;
    if (n <= horizon + 1 || StatUtils.min(forecasts) == StatUtils.max(forecasts)) {
      return new MincerZarnowitz(Double.NaN, Double.NaN, Double.NaN, TestResult.UNDEFINED);
    }
    double centre = StatUtils.mean(forecasts);
    double level = StatUtils.mean(outcomes);
    double spread = StatUtils.populationVariance(forecasts);
    IntToDoubleFunction cross = t -> (forecasts[t] - centre) * (outcomes[t] - level);
    double slope = IntStream.range(0, n).mapToDouble(cross).sum() / n / spread;
    double[] residuals = new double[n];
    double[] products = new double[n];
    Arrays.setAll(residuals, t -> outcomes[t] - level - slope * (forecasts[t] - centre));
    Arrays.setAll(products, t -> residuals[t] * (forecasts[t] - centre));
    double distance =
        LongRunVariance.distance(
            level - centre, (slope - 1) * spread, residuals, products, horizon);
    double explained = slope * slope * spread / StatUtils.populationVariance(outcomes);
    return new MincerZarnowitz(
        level - slope * centre, slope, explained, TestResult.chiSquared2(n * distance));
  }
}
