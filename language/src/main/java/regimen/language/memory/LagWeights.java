package regimen.language.memory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.memory.ExponentialTail;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.memory.FractionalWeights;

/**
 * The weights −π_k(d) of {@code memory}, for a series that arrives row by row. The first lags are
 * summed directly. If the memory is not truncated, the rest act through discounted sums of the
 * series, one for each exponential of an {@link ExponentialTail}. Immutable.
 */
public final class LagWeights {
  /**
   * The largest size of an order; beyond it, {@code memory} is not defined. The weights have nine
   * digits up to a size of 2, and seven up to this one.
   */
  public static final double MAX_ORDER = 3;

  private final int head;
  private final @Nullable ExponentialTail tail;
  private final double[] rates;
  private final double[] delays;

  /** For at most so many lags, and a series of at most so many rows. */
  public LagWeights(int lags, int length) {
    tail = lags >= length - 1 ? ExponentialTail.precise(length) : null;
    head = tail == null ? lags : tail.head();
    rates = tail == null ? new double[0] : tail.rates();
    delays = Arrays.stream(rates).map(rate -> Math.pow(rate, head + 1.0)).toArray();
  }

  static boolean covers(double d) {
    return Math.abs(d) <= MAX_ORDER;
  }

  /** The number of lags that are summed directly. */
  public int head() {
    return head;
  }

  /** The number of discounted sums. */
  public int sums() {
    return rates.length;
  }

  /** The factor by which each sum decays in a row. */
  public double[] rates() {
    return rates.clone();
  }

  /** The weights of the discounted sums, then those of lags 1 to {@link #head()}. */
  public double[] at(double d) {
    double[] weights = new double[rates.length + head];
    if (!covers(d)) {
      Arrays.fill(weights, Double.NaN);
      return weights;
    }
    if (tail != null) {
      tail.weights(d, weights);
    }
    for (int m = 0; m < rates.length; m++) {
      weights[m] *= -delays[m];
    }
    double[] pi = FractionalWeights.of(d, head);
    for (int k = 1; k <= head; k++) {
      weights[rates.length + k - 1] = -pi[k];
    }
    return weights;
  }

  /** Moves the discounted sums on by a row, in which a value passes beyond the head. */
  public void discount(double[] sums, double leaving) {
    double input = leaving + FractionalFilter.TINY;
    for (int m = 0; m < rates.length; m++) {
      sums[m] = rates[m] * sums[m] + input;
    }
  }

  /**
   * Moves on by a row a state that lies at an offset: the discounted sums, then the head's lags.
   * The two arrays may be the same.
   */
  public void push(double[] state, int offset, double value, double[] next) {
    int lags = offset + rates.length;
    double input = state[lags + head - 1] + FractionalFilter.TINY;
    for (int m = 0; m < rates.length; m++) {
      next[offset + m] = rates[m] * state[offset + m] + input;
    }
    System.arraycopy(state, lags, next, lags + 1, head - 1);
    next[lags] = value;
  }

  /** The transpose of {@link #discount}, which also absorbs one row's share of a gradient. */
  double discountBack(double[] adjoints, double[] weights, double adjoint) {
    for (int m = 0; m < rates.length; m++) {
      adjoints[m] = rates[m] * adjoints[m] + adjoint * weights[m] + FractionalFilter.TINY;
    }
    double first = 0;
    double second = 0;
    double third = 0;
    int m = 0;
    for (; m + 2 < rates.length; m += 3) {
      first += adjoints[m];
      second += adjoints[m + 1];
      third += adjoints[m + 2];
    }
    for (; m < rates.length; m++) {
      first += adjoints[m];
    }
    return first + second + third;
  }

  /**
   * The memory at a row.
   *
   * @param series holds row r, counted from zero, at {@code r & mask}
   * @param available how many earlier rows exist
   */
  public double value(
      double[] weights, double[] sums, double[] series, int mask, int row, int available) {
    double even = 0;
    double odd = 0;
    int m = 0;
    for (; m + 1 < rates.length; m += 2) {
      even += weights[m] * sums[m];
      odd += weights[m + 1] * sums[m + 1];
    }
    even += m < rates.length ? weights[m] * sums[m] : 0;
    // Oldest lags first, so that a recursion waits for its newest value only at the end.
    int k = Math.min(head, available);
    for (int at = rates.length - 1; k > 1; k -= 2) {
      even += weights[at + k] * series[(row - k) & mask];
      odd += weights[at + k - 1] * series[(row - k + 1) & mask];
    }
    return even + odd + (k == 1 ? weights[rates.length] * series[(row - 1) & mask] : 0);
  }

  /** The memory at a row, from the weights and a state as {@link #push} keeps it. */
  public static double dot(double[] weights, double[] state, int offset) {
    double even = 0;
    double odd = 0;
    int k = 0;
    for (; k + 1 < weights.length; k += 2) {
      even += weights[k] * state[offset + k];
      odd += weights[k + 1] * state[offset + k + 1];
    }
    return even + odd + (k < weights.length ? weights[k] * state[offset + k] : 0);
  }
}
