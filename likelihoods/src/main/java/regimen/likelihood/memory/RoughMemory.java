package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * A {@link LagMemory} of untruncated lags for proposals: always twelve exponentials, so that its
 * loops have a constant length and unroll. The first lag is exact, and the others are within about
 * 1%. An array holds the sum for each order, then the twelve discounted sums.
 */
public final class RoughMemory {
  /** The number of exponentials. */
  public static final int TERMS = 12;

  private final double[] rates;
  private final double[][] weights;

  public RoughMemory(double[] orders, int length) {
    Decays decays = new Decays(ExponentialTail.ofSize(TERMS - 1, length));
    rates = decays.rates();
    weights = Arrays.stream(orders).mapToObj(decays::sizes).toArray(double[][]::new);
  }

  public int width() {
    return weights.length + TERMS;
  }

  /** Absorbs one input, as {@link LagMemory#push} does. */
  public void push(double[] past, double input, double[] next) {
    int at = weights.length;
    double[] first = weights[0];
    double added = input + FractionalFilter.TINY;
    double even = 0;
    double odd = 0;
    for (int m = 0; m < TERMS; m += 2) {
      double a = rates[m] * past[at + m] + added;
      double b = rates[m + 1] * past[at + m + 1] + added;
      next[at + m] = a;
      next[at + m + 1] = b;
      even += first[m] * a;
      odd += first[m + 1] * b;
    }
    next[0] = even + odd;
    for (int f = 1; f < at; f++) {
      double[] other = weights[f];
      double sum = 0;
      for (int m = 0; m < TERMS; m++) {
        sum += other[m] * next[at + m];
      }
      next[f] = sum;
    }
  }
}
