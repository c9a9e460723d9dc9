package regimen.likelihood.memory;

import java.util.Arrays;

/** Solves v_t = z_t − Σ ψ_k(d)·v_(t−k), where ψ are the coefficients of (1−L)^−d. */
public final class MovingAverageInverse {
  private static final int DIRECT_LAGS = 200;

  private MovingAverageInverse() {}

  /**
   * Fills {@code v} from row {@code start}, with zeros before it. Row t uses {@code
   * orders[path[t]]}, or the one order if there is only one.
   */
  public static void solve(
      double[] z, double[] orders, byte[] path, int lags, int start, double[] v) {
    double[] negated = Arrays.stream(orders).map(d -> -d).toArray();
    int mask = orders.length == 1 ? 0 : -1;
    Arrays.fill(v, 0, start, 0);
    if (lags > DIRECT_LAGS) {
      LagMemory memory = LagMemory.of(negated, lags, z.length);
      double[] past = new double[memory.width()];
      for (int t = start; t < z.length; t++) {
        v[t] = z[t] - past[path[t] & mask];
        memory.push(past, 0, v[t], past);
      }
      return;
    }
    double[][] psi = new double[orders.length][];
    Arrays.setAll(psi, j -> FractionalWeights.of(negated[j], lags));
    for (int t = start; t < z.length; t++) {
      v[t] = z[t] + FractionalFilter.TINY - lagged(psi[path[t] & mask], v, t, Math.min(lags, t));
    }
  }

  // Oldest lags first, so that the sum waits for the newest value only at its end.
  private static double lagged(double[] psi, double[] v, int t, int lags) {
    double even = 0;
    double odd = 0;
    int k = lags;
    for (; k > 1; k -= 2) {
      even += psi[k] * v[t - k];
      odd += psi[k - 1] * v[t - k + 1];
    }
    return even + odd + (k == 1 ? psi[1] * v[t - 1] : 0);
  }
}
