package regimen.likelihood.memory;

/** The coefficients of (1−L)^d: π_0 = 1 and π_k = π_(k−1)·(k−1−d)/k. */
public final class FractionalWeights {
  /** A lag count that stands for no truncation. */
  public static final int ALL_LAGS = Integer.MAX_VALUE;

  private FractionalWeights() {}

  /** π_0 to π_lags. */
  public static double[] of(double d, int lags) {
    double[] weights = new double[lags + 1];
    weights[0] = 1;
    for (int k = 1; k <= lags; k++) {
      weights[k] = weights[k - 1] * ((k - 1 - d) / k);
    }
    return weights;
  }
}
