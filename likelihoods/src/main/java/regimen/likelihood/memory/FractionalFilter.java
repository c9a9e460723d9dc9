package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * Applies (1−L)^d to a whole series, with zeros before its start. Load a series once, then filter
 * it at any number of orders. Holds buffers, so each thread needs its own.
 *
 * <p>The series is cut into blocks of 16 rows and stored transposed, so every pass is a vectorised
 * sum of rows. Lags within two blocks are summed directly; untruncated memory reaches the rest
 * through an {@link ExponentialTail}. O(n) untruncated, O(n·lags) truncated.
 */
public final class FractionalFilter {
  /** Added to decaying recursions, to keep them out of the slow subnormal range. */
  public static final double TINY = 1e-100;

  private static final int BLOCK = 16;

  private final int length;
  private final int blocks;
  private final ExponentialTail tail;
  private final double[][] powers;
  private final double[][] input;
  private final double[][] shifted;
  private final double[][] output;
  private final double[][] distant;
  private final double[] tailWeights;
  private final double[] weights;
  private boolean distantIsCurrent;

  public FractionalFilter(int length) {
    this.length = length;
    blocks = (length + BLOCK - 1) / BLOCK;
    tail = ExponentialTail.precise(length);
    int terms = tail.rates().length;
    powers = new double[terms][2 * BLOCK + 1];
    for (int m = 0; m < terms; m++) {
      double rate = tail.rates()[m];
      Arrays.setAll(powers[m], k -> Math.pow(rate, k));
    }
    input = new double[BLOCK][blocks];
    shifted = new double[BLOCK][blocks];
    output = new double[BLOCK][blocks];
    distant = new double[terms][blocks];
    tailWeights = new double[terms];
    weights = new double[Math.max(terms, BLOCK)];
  }

  public void load(double[] series) {
    for (int i = 0; i < BLOCK; i++) {
      double[] row = input[i];
      for (int p = 0, t = i; t < length; p++, t += BLOCK) {
        row[p] = series[t];
      }
    }
    distantIsCurrent = false;
  }

  /** Filters the loaded series, using at most {@code lags} lags. */
  public void apply(double d, int lags, double[] out) {
    boolean all = lags >= length - 1;
    int direct = all ? 2 * BLOCK - 1 : lags;
    double[] pi = FractionalWeights.of(d, direct);
    for (double[] row : output) {
      Arrays.fill(row, 0);
    }
    int reach = all ? 1 : (lags + BLOCK - 1) / BLOCK;
    for (int back = 0; back <= reach && back < blocks; back++) {
      addBlock(back, pi);
    }
    if (all) {
      addDistant(d);
    }
    for (int i = 0; i < BLOCK; i++) {
      double[] row = output[i];
      for (int p = 0, t = i; t < length; p++, t += BLOCK) {
        out[t] = row[p];
      }
    }
  }

  private void addBlock(int back, double[] pi) {
    for (int i = 0; back > 0 && i < BLOCK; i++) {
      System.arraycopy(input[i], 0, shifted[i], back, blocks - back);
    }
    for (int i = 0; i < BLOCK; i++) {
      int first = Math.max(0, back * BLOCK + i - (pi.length - 1));
      int end = back == 0 ? i + 1 : BLOCK;
      for (int j = first; j < end; j++) {
        weights[j] = pi[back * BLOCK + i - j];
      }
      RowSums.add(back == 0 ? input : shifted, weights, first, end, output[i], back, blocks);
    }
  }

  private void addDistant(double d) {
    if (!distantIsCurrent) {
      for (int m = 0; m < distant.length; m++) {
        accumulate(powers[m], distant[m]);
      }
      distantIsCurrent = true;
    }
    tail.weights(d, tailWeights);
    for (int i = 0; i < BLOCK; i++) {
      for (int m = 0; m < distant.length; m++) {
        weights[m] = tailWeights[m] * powers[m][i];
      }
      RowSums.add(distant, weights, 0, distant.length, output[i], 0, blocks);
    }
  }

  /** Makes entry p the discounted sum, seen from the start of block p, of blocks up to p − 2. */
  private void accumulate(double[] power, double[] sums) {
    for (int j = 0; j < BLOCK; j++) {
      weights[j] = power[2 * BLOCK - j];
    }
    double[] own = shifted[0];
    Arrays.fill(own, TINY);
    RowSums.add(input, weights, 0, BLOCK, own, 0, blocks);
    double decay = power[BLOCK];
    double running = 0;
    for (int p = 2; p < blocks; p++) {
      running = running * decay + own[p - 2];
      sums[p] = running;
    }
  }
}
