package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * All the weights of (1−L)^d as geometric decays, π_k ≈ Σ size·rate^(k−1) for k ≥ 1. The last rate
 * is zero: that term reaches the first lag alone, and makes it exact. Immutable.
 */
public final class Decays {
  private final ExponentialTail tail;
  private final double[] rates;

  Decays(ExponentialTail tail) {
    this.tail = tail;
    rates = Arrays.copyOf(tail.rates(), tail.rates().length + 1);
  }

  /** Decays within 0.3% of the weights, for a series of some length. */
  public static Decays fine(int length) {
    return new Decays(ExponentialTail.fine(length));
  }

  /** The same at every order. */
  public double[] rates() {
    return rates;
  }

  public double[] sizes(double d) {
    double[] sizes = new double[rates.length];
    tail.weights(d, sizes);
    int last = sizes.length - 1;
    sizes[last] = -d;
    for (int m = 0; m < last; m++) {
      sizes[m] *= rates[m];
      sizes[last] -= sizes[m];
    }
    return sizes;
  }
}
