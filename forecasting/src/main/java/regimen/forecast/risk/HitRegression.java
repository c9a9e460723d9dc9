package regimen.forecast.risk;

import java.util.Arrays;
import java.util.BitSet;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The regression of the dynamic quantile test. Hits are rare, so its sums run over them alone,
 * which makes a simulated p-value cheap.
 */
final class HitRegression {
  private static final int LAGS = 4;
  // Variables are numbered by their lag, so that 0 is the hit to explain. The quantile is last.
  private static final int QUANTILE = LAGS + 1;
  private static final double ROUNDING = 1e-10;

  /** The fewest forecasts that leave more rows than regressors. */
  static final int FEWEST = 2 * LAGS + 3;

  private final double probability;
  private final int rows;
  private final boolean varies;
  private final double[] standardised;

  /** The sum of the squared fitted values over p(1 − p), and the regressors that count. */
  record Fit(double statistic, int rank) {}

  HitRegression(double[] quantiles, double probability) {
    this.probability = probability;
    rows = quantiles.length - LAGS;
    double mean = StatUtils.mean(quantiles, LAGS, rows);
    double sd = Math.sqrt(StatUtils.populationVariance(quantiles, mean, LAGS, rows));
    varies = sd > ROUNDING * Math.abs(mean);
    standardised = Arrays.stream(quantiles).map(q -> varies ? (q - mean) / sd : 0).toArray();
  }

  Fit on(BitSet hits) {
    double[] sums = new double[QUANTILE + 1];
    double[][] products = new double[sums.length][sums.length];
    products[QUANTILE][QUANTILE] = varies ? rows : 0;
    for (int hit = hits.nextSetBit(0); hit >= 0; hit = hits.nextSetBit(hit + 1)) {
      for (int t = Math.max(hit, LAGS); t <= hit + LAGS && t < rows + LAGS; t++) {
        int lag = t - hit;
        sums[lag]++;
        for (int other = 0; other <= LAGS; other++) {
          products[lag][other] += hits.get(t - other) ? 1 : 0;
        }
        products[lag][QUANTILE] += standardised[t];
        products[QUANTILE][lag] = products[lag][QUANTILE];
      }
    }
    for (int i = 0; i < sums.length; i++) {
      for (int j = 0; j < sums.length; j++) {
        products[i][j] -= sums[i] * sums[j] / rows;
      }
    }
    double explained = rows * Math.pow(sums[0] / rows - probability, 2);
    int rank = 1;
    for (int k = QUANTILE; k > 0; k--) {
      if (products[k][k] > ROUNDING * rows) {
        explained += products[0][k] * products[0][k] / products[k][k];
        rank++;
        eliminate(products, k);
      }
    }
    return new Fit(explained / (probability * (1 - probability)), rank);
  }

  /** Takes a variable out of those before it. */
  private static void eliminate(double[][] products, int k) {
    for (int i = 0; i < k; i++) {
      for (int j = 0; j < k; j++) {
        products[i][j] -= products[i][k] * products[k][j] / products[k][k];
      }
    }
  }
}
