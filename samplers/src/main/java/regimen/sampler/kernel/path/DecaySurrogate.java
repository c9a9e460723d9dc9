package regimen.sampler.kernel.path;

import java.util.Arrays;
import regimen.spec.capability.Switches;

/**
 * The likelihood of every later row under untruncated lags, in a time that does not grow with their
 * number: row by row to the end of a block, and from there by {@link BackwardInformation}.
 */
final class DecaySurrogate implements SurrogateLikelihood {
  private static final int BLOCK = BackwardInformation.BLOCK;
  // Keeps the sums of a long stay in regime 0 from decaying into subnormal numbers.
  private static final double TINY = 1e-50;

  private final double[] rates;
  private final int presample;
  private final int blocks;
  private final BackwardInformation later;
  private final double[] precision = new double[2];
  private final double[] logSd = new double[2];
  private final double[] shocks = new double[BLOCK];
  private final double[] precisions = new double[BLOCK];
  private final double[] before;
  private final double[] after;
  private double[] base = {};
  private double[] direct = {};
  private double[] gap = {};
  private double[] sizes = {};
  private double[][] filterStates = {};
  // Blocks from here on are folded. In either direction, a sweep never needs one that it changed.
  private int folded;

  DecaySurrogate(Switches.Response response) {
    rates = response.rates();
    presample = response.presample();
    blocks = (response.base().length - presample + BLOCK - 1) / BLOCK;
    later = new BackwardInformation(rates, blocks);
    before = new double[rates.length];
    after = new double[rates.length];
  }

  /** Starts a sweep. The filter states are room for that of each segment, and for one more. */
  SurrogateLikelihood use(Switches.Response response, double[][] room) {
    base = response.base();
    direct = response.direct();
    gap = response.gap();
    sizes = response.sizes();
    for (int j = 0; j < 2; j++) {
      precision[j] = 1 / response.variance(j);
      logSd[j] = 0.5 * Math.log(response.variance(j));
    }
    filterStates = room;
    folded = blocks;
    return this;
  }

  @Override
  public void pass(int segment, byte[] path, int from, int to) {
    advance(segment, path, from, to, filterStates[segment + 1]);
  }

  @Override
  public double change(int segment, byte[] path, byte[] proposal, int from, int first, int last) {
    int block = last / BLOCK + 1;
    while (folded > block) {
      fold(--folded, path);
    }
    int end = Math.min(path.length, block * BLOCK);
    advance(segment, path, from, first, before);
    advance(segment, proposal, from, first, after);
    double near = logDensity(proposal, first, end, after) - logDensity(path, first, end, before);
    return near + later.change(block, before, after);
  }

  private void fold(int block, byte[] path) {
    int rows = Math.min(BLOCK, path.length - block * BLOCK);
    Arrays.fill(before, 0);
    double memory = 0;
    for (int k = 0, t = block * BLOCK; k < rows; k++, t++) {
      shocks[k] = shock(t, path[t], memory);
      precisions[k] = precision[path[t]];
      memory = absorb(t, path[t], before);
    }
    later.fold(block, rows, shocks, precisions, before);
  }

  private double logDensity(byte[] path, int from, int to, double[] filterState) {
    double memory = 0;
    for (double part : filterState) {
      memory += part;
    }
    double sum = 0;
    for (int t = from; t < to; t++) {
      double e = shock(t, path[t], memory);
      sum -= 0.5 * precision[path[t]] * e * e + logSd[path[t]];
      memory = absorb(t, path[t], filterState);
    }
    return sum;
  }

  /** Finds the filter state of a row in or just after a segment, which starts at {@code from}. */
  private void advance(int segment, byte[] path, int from, int to, double[] filterState) {
    if (from == 0) {
      Arrays.fill(filterState, 0);
    } else {
      System.arraycopy(filterStates[segment], 0, filterState, 0, filterState.length);
    }
    for (int t = from == 0 ? -presample : from; t < to; t++) {
      absorb(t, path[Math.max(t, 0)], filterState);
    }
  }

  private double shock(int row, int regime, double memory) {
    return base[presample + row] + regime * direct[presample + row] + memory;
  }

  /** Adds a row to a filter state, and returns that filter state's part in the next shock. */
  private double absorb(int row, int regime, double[] filterState) {
    double input = regime * gap[presample + row] + TINY;
    double memory = 0;
    for (int m = 0; m < filterState.length; m++) {
      filterState[m] = rates[m] * filterState[m] + sizes[m] * input;
      memory += filterState[m];
    }
    return memory;
  }
}
