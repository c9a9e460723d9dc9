package regimen.data.stats;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jtransforms.fft.DoubleFFT_1D;

/** A series' second moments about its mean, by lag and by frequency. */
public final class SecondMoments {
  private SecondMoments() {}

  /** The sample autocorrelations from lag 0 on; NaN for a constant series. */
  public static double[] autocorrelations(double[] series, int lags) {
    double[] z = centred(series);
    double squares = laggedProducts(z, 0);
    return IntStream.rangeClosed(0, lags)
        .mapToDouble(k -> laggedProducts(z, k) / squares)
        .toArray();
  }

  /** |Σ z_t·exp(−2πijt/n)|² / n, for j from 1 up to but not at n/2. */
  public static double[] periodogram(double[] series) {
    int n = series.length;
    if (n < 3) {
      return new double[0];
    }
    double[] z = centred(series);
    new DoubleFFT_1D(n).realForward(z);
    // For an odd length, the last imaginary part is packed into the second slot.
    return IntStream.rangeClosed(1, (n - 1) / 2)
        .mapToDouble(
            j -> (Math.pow(z[2 * j], 2) + Math.pow(z[2 * j + 1 < n ? 2 * j + 1 : 1], 2)) / n)
        .toArray();
  }

  /** Σ x_t·x_(t−lag), with no mean taken out. */
  public static double laggedProducts(double[] x, int lag) {
    double sum = 0;
    for (int t = lag; t < x.length; t++) {
      sum += x[t] * x[t - lag];
    }
    return sum;
  }

  static double[] centred(double[] series) {
    // This mean is corrected by a second pass, so a constant series comes out as zeros.
    double mean = StatUtils.mean(series);
    return Arrays.stream(series).map(value -> value - mean).toArray();
  }
}
