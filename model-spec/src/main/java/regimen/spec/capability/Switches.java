package regimen.spec.capability;

import regimen.spec.Internal;
import regimen.spec.State;

/**
 * "There are two regimes, the shocks are normal, and they are linear in the path." The arrays that
 * it returns are valid until the same method is called again.
 */
@Internal
public interface Switches extends Capability {
  /** How the shocks answer to the path, at the state's parameter values. */
  Response response(State state);

  /** Fills in the shock of each modelled row along the state's own path. */
  void shocks(State state, double[] out);

  /**
   * With s the path of zeros and ones, the shock of modelled row t is base[t] + s[t]·direct[t] + Σ
   * weights[k]·s[t−k]·gap[t−k] over k ≥ 1. Every array of rows starts with the presample, which is
   * in the regime of row 0.
   *
   * @param weights by lag, from lag 0 to the last that counts
   * @param rates constants; if no lag is left out, weights[k] ≈ Σ sizes[m]·rates[m]^(k−1)
   * @param variances those of the two regimes
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Response(
      int presample,
      double[] base,
      double[] direct,
      double[] gap,
      double[] weights,
      double[] rates,
      double[] sizes,
      double[] variances) {

    public double variance(int regime) {
      return variances[regime];
    }

    public boolean isTruncated() {
      return weights().length < base().length;
    }
  }
}
