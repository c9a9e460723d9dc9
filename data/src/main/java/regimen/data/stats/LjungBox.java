package regimen.data.stats;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The portmanteau test for autocorrelation of Ljung and Box (1978): {@code Q = n(n+2) Σ r_k² /
 * (n−k)} over the first lags.
 */
public final class LjungBox {
  private LjungBox() {}

  /** Tests an observed series; the statistic is NaN if it is constant or no longer than lags. */
  public static ChiSquaredTest of(double[] series, int lags) {
    return of(series, lags, 0);
  }

  /** Tests the residuals of a fit, losing a degree of freedom for each ARMA coefficient fitted. */
  public static ChiSquaredTest of(double[] series, int lags, int fitted) {
    if (fitted < 0 || lags <= fitted) {
      throw new IllegalArgumentException(
          "lags must exceed the " + fitted + " fitted coefficients, but is " + lags);
    }
    int n = series.length;
    if (n <= lags || Arrays.stream(series).allMatch(value -> value == series[0])) {
      return new ChiSquaredTest(Double.NaN, lags - fitted);
    }
    double[] r = SecondMoments.autocorrelations(series, lags);
    double sum = IntStream.rangeClosed(1, lags).mapToDouble(k -> r[k] * r[k] / (n - k)).sum();
    return new ChiSquaredTest(n * (n + 2.0) * sum, lags - fitted);
  }
}
