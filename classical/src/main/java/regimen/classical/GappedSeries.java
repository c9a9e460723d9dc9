package regimen.classical;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.regression.LinearFit;
import regimen.data.stats.ChiSquaredTest;

/** Statistics of a series in which NaN marks a missing value. Lags count the missing rows too. */
final class GappedSeries {
  private GappedSeries() {}

  static double[] observed(double[] series) {
    return Arrays.stream(series).filter(value -> !Double.isNaN(value)).toArray();
  }

  /** The series with a straight line across each hole, and its nearest value at either end. */
  static double[] bridged(double[] series) {
    double[] whole = series.clone();
    for (int t = 0, last = -1; t <= whole.length; t++) {
      if (t == whole.length || !Double.isNaN(series[t])) {
        for (int gap = last + 1; gap < t && (last >= 0 || t < whole.length); gap++) {
          double from = series[last < 0 ? t : last];
          double to = series[t == whole.length ? last : t];
          whole[gap] = from + (to - from) * (gap - last) / (t - last);
        }
        last = t;
      }
    }
    return whole;
  }

  /**
   * The autocorrelation of a centred series, from the pairs that are observed. It is tapered as in
   * a whole series, so that the two agree where nothing is missing.
   */
  static double autocorrelation(double[] centred, int lag) {
    double taper = 1 - lag / (double) centred.length;
    return taper * StatUtils.mean(products(centred, lag)) / StatUtils.mean(products(centred, 0));
  }

  /** Ljung and Box's test, with each lag weighed by the number of its pairs. */
  static ChiSquaredTest ljungBox(double[] centred, int lags) {
    int n = centred.length;
    double sum = 0;
    for (int k = 1; k <= lags; k++) {
      double r = autocorrelation(centred, k);
      sum += n * (n + 2.0) * products(centred, k).length * r * r / ((n - k) * (double) (n - k));
    }
    return new ChiSquaredTest(n > lags ? sum : Double.NaN, lags);
  }

  /** Engle's test, on the rows whose lags are all observed. */
  static ChiSquaredTest archLm(double[] centred, int lags) {
    double[][] columns = new double[lags + 2][Math.max(0, centred.length - lags)];
    for (int k = 0; k <= lags; k++) {
      int back = k;
      Arrays.setAll(columns[k], t -> Math.pow(centred[t + lags - back], 2));
    }
    Arrays.fill(columns[lags + 1], 1);
    double[][] complete = completeRows(columns);
    double[] squares = complete[0];
    double total = squares.length * StatUtils.populationVariance(squares);
    return new ChiSquaredTest(
        LinearFit.of(Arrays.copyOfRange(complete, 1, complete.length), squares)
            .map(fit -> squares.length * (1 - fit.sumOfSquares() / total))
            .orElse(Double.NaN),
        lags);
  }

  /** The columns without the rows in which any of them is missing. */
  static double[][] completeRows(double[]... columns) {
    int[] rows =
        IntStream.range(0, columns[0].length)
            .filter(t -> Arrays.stream(columns).noneMatch(column -> Double.isNaN(column[t])))
            .toArray();
    return Arrays.stream(columns)
        .map(column -> Arrays.stream(rows).mapToDouble(t -> column[t]).toArray())
        .toArray(double[][]::new);
  }

  private static double[] products(double[] series, int lag) {
    return observed(
        IntStream.range(lag, series.length)
            .mapToDouble(t -> series[t] * series[t - lag])
            .toArray());
  }
}
