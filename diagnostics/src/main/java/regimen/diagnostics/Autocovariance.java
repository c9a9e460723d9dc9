package regimen.diagnostics;

import java.util.Arrays;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * Autocovariances about each chain's own mean, with divisor n, averaged over the chains.
 *
 * <p>Chains that mix need few lags, so each is summed when asked for, in O(n). Once many lags look
 * needed, all come from one FFT, in O(n log n).
 */
final class Autocovariance {
  /** About as many direct sums as cost one FFT. */
  private static final int MOST_DIRECT_LAGS = 256;

  /** A correlation above one half at this lag will outlast the direct sums. */
  private static final int PROBE_LAG = 48;

  private final double[][] centred;
  private final double[] means;
  private final int length;
  private final double variance;
  private double[] transformed = {};

  Autocovariance(Chains chains) {
    length = chains.length();
    centred = new double[chains.count()][];
    means = new double[chains.count()];
    for (int c = 0; c < centred.length; c++) {
      centred[c] = chains.chain(c);
      means[c] = Moments.mean(centred[c]);
      for (int i = 0; i < length; i++) {
        centred[c][i] -= means[c];
      }
    }
    variance = summed(0);
  }

  /** The mean of the chains' variances, with divisor n − 1. */
  double withinVariance() {
    return variance * length / (length - 1);
  }

  /** The estimate of the posterior variance that counts disagreement between the chains. */
  double totalVariance() {
    return means.length == 1 ? variance : variance + Moments.variance(means);
  }

  /** For a caller that does not know how many lags it will need. */
  double at(int lag) {
    if (transformed.length == 0) {
      if (lag <= MOST_DIRECT_LAGS) {
        double covariance = summed(lag);
        if (lag != PROBE_LAG || covariance <= variance / 2) {
          return covariance;
        }
      }
      transformed = byFourierTransform();
    }
    return transformed[lag];
  }

  /** By the direct sum. */
  double summed(int lag) {
    double sum = 0;
    for (double[] chain : centred) {
      sum += laggedProduct(chain, lag);
    }
    return sum / length / centred.length;
  }

  // Four sums, so that each addition need not wait for the last.
  private static double laggedProduct(double[] x, int lag) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int end = x.length - lag;
    int i = 0;
    for (; i < end - 3; i += 4) {
      s0 += x[i] * x[i + lag];
      s1 += x[i + 1] * x[i + lag + 1];
      s2 += x[i + 2] * x[i + lag + 2];
      s3 += x[i + 3] * x[i + lag + 3];
    }
    for (; i < end; i++) {
      s0 += x[i] * x[i + lag];
    }
    return (s0 + s1) + (s2 + s3);
  }

  /** The inverse transform of the chains' mean power spectrum, padded so that lags do not wrap. */
  private double[] byFourierTransform() {
    int size = Integer.highestOneBit(2 * length - 1) * 2;
    DoubleFFT_1D fft = new DoubleFFT_1D(size);
    double[] power = new double[size];
    for (double[] chain : centred) {
      double[] spectrum = Arrays.copyOf(chain, size);
      fft.realForward(spectrum);
      // The first pair holds the two real coefficients. The others are real and imaginary parts.
      for (int k = 0; k < size; k++) {
        power[k < 2 ? k : k & ~1] += spectrum[k] * spectrum[k] / length / centred.length;
      }
    }
    fft.realInverse(power, true);
    return power;
  }
}
