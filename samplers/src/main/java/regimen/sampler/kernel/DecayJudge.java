package regimen.sampler.kernel;

import java.util.Arrays;
import regimen.spec.capability.Switches;

/**
 * Judges stretches under untruncated lags by every later row, in a time that does not grow with
 * their number: row by row to the end of a block, and from there by {@link LaterRows}.
 */
final class DecayJudge implements StretchJudge {
  private static final int BLOCK = LaterRows.BLOCK;
  // Keeps the sums of a long stay in regime 0 from decaying into subnormal numbers.
  private static final double TINY = 1e-50;

  private final double[] rates;
  private final int presample;
  private final int blocks;
  private final LaterRows later;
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
  private double[][] pasts = {};
  // Blocks from here on are folded. In either direction, a sweep never needs one that it changed.
  private int folded;

  DecayJudge(Switches.Response response) {
    rates = response.rates();
    presample = response.presample();
    blocks = (response.base().length - presample + BLOCK - 1) / BLOCK;
    later = new LaterRows(rates, blocks);
    before = new double[rates.length];
    after = new double[rates.length];
  }

  /** Starts a sweep. The pasts are room for that of each stretch, and for one more. */
  StretchJudge use(Switches.Response response, double[][] room) {
    base = response.base();
    direct = response.direct();
    gap = response.gap();
    sizes = response.sizes();
    for (int j = 0; j < 2; j++) {
      precision[j] = 1 / response.variance(j);
      logSd[j] = 0.5 * Math.log(response.variance(j));
    }
    pasts = room;
    folded = blocks;
    return this;
  }

  @Override
  public void pass(int stretch, byte[] path, int from, int to) {
    advance(stretch, path, from, to, pasts[stretch + 1]);
  }

  @Override
  public double change(int stretch, byte[] path, byte[] proposal, int from, int first, int last) {
    int block = last / BLOCK + 1;
    while (folded > block) {
      fold(--folded, path);
    }
    int end = Math.min(path.length, block * BLOCK);
    advance(stretch, path, from, first, before);
    advance(stretch, proposal, from, first, after);
    double near = logDensity(proposal, first, end, after) - logDensity(path, first, end, before);
    return near + later.change(block, before, after);
  }

  @Override
  public void accept() {}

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

  private double logDensity(byte[] path, int from, int to, double[] past) {
    double memory = 0;
    for (double part : past) {
      memory += part;
    }
    double sum = 0;
    for (int t = from; t < to; t++) {
      double e = shock(t, path[t], memory);
      sum -= 0.5 * precision[path[t]] * e * e + logSd[path[t]];
      memory = absorb(t, path[t], past);
    }
    return sum;
  }

  /** Finds the past of a row in or just after a stretch, which starts at {@code from}. */
  private void advance(int stretch, byte[] path, int from, int to, double[] past) {
    if (from == 0) {
      Arrays.fill(past, 0);
    } else {
      System.arraycopy(pasts[stretch], 0, past, 0, past.length);
    }
    for (int t = from == 0 ? -presample : from; t < to; t++) {
      absorb(t, path[Math.max(t, 0)], past);
    }
  }

  private double shock(int row, int regime, double memory) {
    return base[presample + row] + regime * direct[presample + row] + memory;
  }

  /** Adds a row to a past, and returns that past's part in the next shock. */
  private double absorb(int row, int regime, double[] past) {
    double input = regime * gap[presample + row] + TINY;
    double memory = 0;
    for (int m = 0; m < past.length; m++) {
      past[m] = rates[m] * past[m] + sizes[m] * input;
      memory += past[m];
    }
    return memory;
  }
}
