package regimen.likelihood.step;

import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.memory.FractionalWeights;
import regimen.spec.State;

/**
 * The exact innovations of a stationary Gaussian ARFIMA process, in O(n).
 *
 * <p>For fractional noise w, the Durbin–Levinson coefficients (Hosking 1981) factor so that the
 * innovation is (1−L)^d applied to g·w, over g, with g_t = Γ(t+1−d)/Γ(t+1). Running the ARMA filter
 * from zeros misses w by a linear function of the p + q values before the sample. After whitening
 * that leaves a covariance I + U·M·U′ of low rank, whose innovations recursive least squares gives.
 */
public final class StationaryInnovations {
  private final FractionalFilter filter;
  private final double d;
  private final double[] phi;
  private final double[] theta;
  private final double[] g;
  private final double[] noiseSd;
  private final double[][] loadings;
  private final double[][] gains;
  private final double[] inflation;

  public StationaryInnovations(
      Equation equation, State state, FractionalFilter filter, int length) {
    this.filter = filter;
    d = state.get(equation.memory().orElseThrow().d().in(0));
    phi = Parameter.table(equation.ar(), state, 1)[0];
    theta = Parameter.table(equation.ma(), state, 1)[0];
    ArmaCovariances covariances = new ArmaCovariances(d, phi, theta, length);
    g = new double[length];
    noiseSd = new double[length];
    double variance = covariances.noise(0);
    for (int t = 0; t < length; t++) {
      double partial = t == 0 ? 0 : d / (t - d);
      variance *= 1 - partial * partial;
      g[t] = t == 0 ? 1 : g[t - 1] * ((t - d) / t);
      noiseSd[t] = Math.sqrt(variance);
    }
    loadings = new double[2 * (phi.length + theta.length)][length];
    gains = new double[loadings.length][length];
    inflation = new double[length];
    RecursiveLeastSquares.gains(loadings, computeLoadings(covariances), 0, gains, inflation);
  }

  /** Replaces a series by its innovations over their standard deviations, for unit shocks. */
  public void standardise(double[] series) {
    for (int t = series.length - 1; t > 0; t--) {
      for (int i = 0; i < Math.min(phi.length, t); i++) {
        series[t] -= phi[i] * series[t - i - 1];
      }
    }
    invertMovingAverage(series);
    whiten(series);
    double[] estimate = new double[loadings.length];
    for (int t = 0; t < series.length; t++) {
      double innovation = series[t] - expected(estimate, 0, t);
      update(estimate, 0, t, innovation, estimate);
      series[t] = innovation / Math.sqrt(inflation[t]);
    }
  }

  /** The variance of a row's innovation, for unit shocks. */
  public double variance(int t) {
    return noiseSd[t] * noiseSd[t] * inflation[t];
  }

  double weight(int t) {
    return g[t];
  }

  double noiseSd(int t) {
    return noiseSd[t];
  }

  int rank() {
    return loadings.length;
  }

  /** The expected whitened value at a row, given the estimate kept in an array from {@code at}. */
  double expected(double[] estimate, int at, int t) {
    return RecursiveLeastSquares.expected(loadings, estimate, at, t);
  }

  void update(double[] estimate, int at, int t, double innovation, double[] next) {
    for (int i = 0; i < loadings.length; i++) {
      next[at + i] = estimate[at + i] + gains[i][t] * innovation;
    }
  }

  /** Fills U with the effects of the earlier values, then their covariances with w; returns M. */
  private double[][] computeLoadings(ArmaCovariances covariances) {
    int p = phi.length;
    int r = p + theta.length;
    double[][] m = new double[2 * r][2 * r];
    for (int a = 0; a < r; a++) {
      boolean ofSeries = a < p;
      int lag = ofSeries ? a + 1 : a - p + 1;
      double[] coefficients = ofSeries ? phi : theta;
      for (int t = 0; t < g.length; t++) {
        loadings[a][t] = t + lag <= coefficients.length ? -coefficients[t + lag - 1] : 0;
        loadings[r + a][t] = ofSeries ? covariances.cross(t + lag) : covariances.noise(t + lag);
      }
      invertMovingAverage(loadings[a]);
      whiten(loadings[a]);
      whiten(loadings[r + a]);
      for (int b = a; b < r; b++) {
        int h = lag - (b < p ? b + 1 : b - p + 1);
        m[a][b] =
            b < p ? covariances.series(h) : ofSeries ? covariances.cross(h) : covariances.noise(h);
        m[b][a] = m[a][b];
      }
      m[a][r + a] = -1;
      m[r + a][a] = -1;
    }
    return m;
  }

  private void invertMovingAverage(double[] series) {
    for (int t = 1; t < series.length; t++) {
      for (int j = 0; j < Math.min(theta.length, t); j++) {
        series[t] += FractionalFilter.TINY - theta[j] * series[t - j - 1];
      }
    }
  }

  private void whiten(double[] series) {
    for (int t = 0; t < series.length; t++) {
      series[t] *= g[t];
    }
    filter.load(series);
    filter.apply(d, FractionalWeights.ALL_LAGS, series);
    for (int t = 0; t < series.length; t++) {
      series[t] /= g[t] * noiseSd[t];
    }
  }
}
