package regimen.likelihood.step;

import org.apache.commons.math3.special.Gamma;

/**
 * Covariances of a stationary ARFIMA process z, with φ(L)·z = θ(L)·w, and of the fractional noise w
 * that drives it, for unit shocks. Recursions start far enough out that their error is below 1e-14.
 */
final class ArmaCovariances {
  private static final int MAX_REACH = 1 << 20;

  private final int reach;
  private final double[] noise;
  private final double[] cross;
  private final double[] series;

  /** Covariances up to lag {@code length} plus the ARMA orders. */
  ArmaCovariances(double d, double[] phi, double[] theta, int length) {
    int orders = phi.length + theta.length;
    reach = reach(phi) + 2 * orders;
    noise = new double[length + reach + 2 * orders + 1];
    noise[0] = Math.exp(Gamma.logGamma(1 - 2 * d) - 2 * Gamma.logGamma(1 - d));
    for (int k = 1; k < noise.length; k++) {
      noise[k] = noise[k - 1] * ((k - 1 + d) / (k - d));
    }
    cross = new double[length + 2 * reach + orders + 1];
    for (int h = length + reach; h >= -reach; h--) {
      double sum = noise(h);
      for (int i = 0; i < phi.length; i++) {
        sum += phi[i] * cross(h + i + 1);
      }
      for (int j = 0; j < theta.length; j++) {
        sum += theta[j] * noise(h + j + 1);
      }
      cross[reach + h] = sum;
    }
    series = new double[reach + orders + 1];
    for (int h = orders - reach; h <= orders; h++) {
      double sum = cross(h);
      for (int i = 0; i < phi.length; i++) {
        sum += phi[i] * series[reach + h - i - 1];
      }
      for (int j = 0; j < theta.length; j++) {
        sum += theta[j] * cross(h - j - 1);
      }
      // An autoregression that has not died out by now counts as not stationary.
      series[reach + h] = reach < MAX_REACH ? sum : Double.NaN;
    }
  }

  /** Cov(w_(t+h), w_t). */
  double noise(int h) {
    return noise[Math.abs(h)];
  }

  /** Cov(w_(t+h), z_t). */
  double cross(int h) {
    return cross[reach + h];
  }

  /** Cov(z_(t+h), z_t), for lags up to the ARMA orders. */
  double series(int h) {
    return series[reach + Math.abs(h)];
  }

  /** The lag at which the autoregression's impulse response has died out. */
  private static int reach(double[] phi) {
    double[] recent = new double[phi.length];
    double response = 1;
    int quiet = 0;
    int lag = 0;
    for (; quiet < phi.length && lag < MAX_REACH; lag++) {
      EquationStep.shift(recent, 0, recent.length, response, recent);
      response = 0;
      for (int i = 0; i < phi.length; i++) {
        response += phi[i] * recent[i];
      }
      quiet = Math.abs(response) < 1e-14 ? quiet + 1 : 0;
    }
    return lag;
  }
}
