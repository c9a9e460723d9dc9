package regimen.classical;

import com.google.common.collect.ObjectArrays;
import java.util.Arrays;
import org.apache.commons.math3.analysis.polynomials.PolynomialFunction;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.regression.LinearFit;

/**
 * The augmented Dickey–Fuller test of a unit root, with MacKinnon's (1994) asymptotic p-value. Both
 * are NaN if the series is constant or too short.
 *
 * @param lags the number of lagged differences in the regression
 */
public record DickeyFuller(double statistic, double pValue, int lags) {
  /**
   * The test with a constant, and perhaps a linear trend, and ⌊(n−1)^⅓⌋ lags. Rows that read a NaN
   * are left out.
   */
  public static DickeyFuller of(double[] series, boolean trend) {
    int lags = (int) Math.cbrt(series.length - 1.0);
    int rows = Math.max(0, series.length - 1 - lags);
    int deterministic = trend ? 2 : 1;
    double mean = StatUtils.mean(GappedSeries.observed(series));
    double[][] columns = new double[1 + lags + deterministic][rows];
    double[] change = new double[rows];
    for (int row = 0; row < rows; row++) {
      int t = row + lags + 1;
      change[row] = series[t] - series[t - 1];
      columns[0][row] = series[t - 1] - mean;
      for (int k = 1; k <= lags; k++) {
        columns[k][row] = series[t - k] - series[t - k - 1];
      }
      for (int power = 0; power < deterministic; power++) {
        columns[1 + lags + power][row] = Math.pow(row, power);
      }
    }
    double[][] complete = GappedSeries.completeRows(ObjectArrays.concat(change, columns));
    double tau =
        LinearFit.of(Arrays.copyOfRange(complete, 1, complete.length), complete[0])
            .map(fit -> fit.coefficients()[0] / Math.sqrt(fit.covariance()[0][0]))
            .orElse(Double.NaN);
    return new DickeyFuller(tau, probability(tau, trend), lags);
  }

  /** MacKinnon's polynomials for the normal score of τ, held flat beyond their turning points. */
  static double probability(double tau, boolean trend) {
    if (Double.isNaN(tau)) {
      return tau;
    }
    if (tau < (trend ? -16.18 : -18.83)) {
      return 0;
    }
    if (tau > (trend ? 0.7 : 2.74)) {
      return 1;
    }
    double[] left =
        trend ? new double[] {3.2512, 1.6047, 0.049588} : new double[] {2.1659, 1.4412, 0.038269};
    double[] right =
        trend
            ? new double[] {2.5261, 0.61654, -0.37956, -0.060285}
            : new double[] {1.7339, 0.93202, -0.12745, -0.010368};
    double score = new PolynomialFunction(tau <= (trend ? -2.89 : -1.61) ? left : right).value(tau);
    return new NormalDistribution(null, 0, 1).cumulativeProbability(score);
  }
}
