package regimen.report.fit;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.DoubleFFT_1D;
import regimen.report.page.Vectors;

/** A series' second moments, by lag and by frequency. */
final class Spectra {
  private Spectra() {}

  /** The sample autocorrelations from lag 0 on; NaN for a constant series. */
  static double[] autocorrelations(double[] series, int lags) {
    double[] z = centred(series);
    double[] sums = new double[lags + 1];
    for (int lag = 0; lag <= lags; lag++) {
      for (int t = lag; t < z.length; t++) {
        sums[lag] += z[t] * z[t - lag];
      }
    }
    return Vectors.of(lags + 1, lag -> sums[lag] / sums[0]);
  }

  /** The base-10 logarithm of |Σ z_t·exp(−2πijt/n)|² / n, for j from 1 up to but not at n/2. */
  static double[] logPeriodogram(double[] series) {
    int n = series.length;
    double[] transform = Arrays.copyOf(centred(series), 2 * n);
    new DoubleFFT_1D(n).realForwardFull(transform);
    return Vectors.of(
        (n - 1) / 2,
        j ->
            2 * Math.log10(Math.hypot(transform[2 * j + 2], transform[2 * j + 3])) - Math.log10(n));
  }

  private static double[] centred(double[] series) {
    double mean = StatUtils.mean(series);
    return Vectors.of(series.length, t -> series[t] - mean);
  }
}
