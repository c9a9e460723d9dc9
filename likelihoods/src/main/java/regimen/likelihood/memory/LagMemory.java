package regimen.likelihood.memory;

import java.util.Arrays;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sums Σ π_k(d)·x_(t−k) over k ≥ 1, for a few orders d at once, kept up to date one row at a
 * time in a range of the caller's array: the sums, then the latest inputs, then one discounted sum
 * for each exponential of the tail. Zeros mean no past.
 */
public final class LagMemory {
  private static final double[] NONE = {};

  private final int head;
  private final double[] rates;
  private final double[][] weights;

  private LagMemory(double[] orders, int head, @Nullable ExponentialTail tail) {
    this.head = head;
    rates = tail == null ? NONE : tail.rates();
    weights = new double[orders.length][head + rates.length];
    double[] distant = new double[rates.length];
    for (int f = 0; f < orders.length; f++) {
      System.arraycopy(FractionalWeights.of(orders[f], head), 1, weights[f], 0, head);
      if (tail != null) {
        tail.weights(orders[f], distant);
        for (int m = 0; m < rates.length; m++) {
          weights[f][head + m] = distant[m] * Math.pow(rates[m], head + 1.0);
        }
      }
    }
  }

  /** Memory of at most {@code lags} lags, for a series of {@code length} rows. */
  public static LagMemory of(double[] orders, int lags, int length) {
    return of(orders, lags, length, ExponentialTail::precise);
  }

  private static LagMemory of(
      double[] orders, int lags, int length, IntFunction<ExponentialTail> tails) {
    if (lags < length - 1) {
      return new LagMemory(orders, lags, null);
    }
    ExponentialTail tail = tails.apply(length);
    return new LagMemory(orders, tail.head(), tail);
  }

  /** Like {@link #of}, but four times smaller, with an error near 1e-3 if untruncated. */
  public static LagMemory rough(double[] orders, int lags, int length) {
    return of(orders, lags, length, ExponentialTail::rough);
  }

  public int width() {
    return weights.length + head + rates.length;
  }

  /**
   * Absorbs one input. Afterwards {@code next[at + f]} is the sum for order f at the following row.
   * The two arrays may be the same.
   */
  public void push(double[] past, int at, double input, double[] next) {
    int recent = at + weights.length;
    if (head == 0) {
      Arrays.fill(next, at, recent, 0);
      return;
    }
    double[] first = weights[0];
    double leaving = past[recent + head - 1] + FractionalFilter.TINY;
    double distant = 0;
    for (int m = 0, i = recent + head; m < rates.length; m++, i++) {
      double sum = rates[m] * past[i] + leaving;
      next[i] = sum;
      distant += first[head + m] * sum;
    }
    double even = 0;
    double odd = 0;
    int k = head - 1;
    for (; k > 1; k -= 2) {
      double older = past[recent + k - 1];
      double newer = past[recent + k - 2];
      next[recent + k] = older;
      next[recent + k - 1] = newer;
      even += first[k] * older;
      odd += first[k - 1] * newer;
    }
    if (k == 1) {
      even += first[1] * past[recent];
      next[recent + 1] = past[recent];
    }
    next[recent] = input;
    next[at] = distant + even + odd + first[0] * input;
    for (int f = 1; f < weights.length; f++) {
      double[] other = weights[f];
      double sum = 0;
      for (int i = 0; i < other.length; i++) {
        sum += other[i] * next[recent + i];
      }
      next[at + f] = sum;
    }
  }
}
