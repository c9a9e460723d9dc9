package regimen.sampler.kernel.switching;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.generic.MeanAcceptance;
import regimen.sampler.kernel.generic.StepSize;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Moves latent chains with the continuous latent series integrated out (Gerlach, Carter and Kohn
 * 2000). Given the series a regime may be all but certain, so that turns between the two stall.
 *
 * <p>A pass cuts the rows into blocks, and proposes to exchange two values of a chain within each.
 * Messages from both sides give the density of such a change at the cost of its own rows. The
 * series then follow, with their standardised shocks held. Where they are not Gaussian given the
 * regimes, all this rests on an approximation about their mean in warm-up, and one last Metropolis
 * test corrects it. The blocks are visited forwards or backwards at random, which makes that exact.
 */
public final class SwitchMoves implements Kernel {
  private static final int LONGEST_MEAN_BLOCK = 32;
  private static final double FORGETTING = 0.05;

  private final State state;
  private final State.Snapshot snapshot;
  private final Histories histories;
  private final InformationFilter filter;
  private final Window window;
  private final int[] factors;
  private final int[] path;
  // By row: the messages of the rows before it and after it, and the laws of its values.
  private final double[][] before;
  private final double[][] after;
  private final double[][] laws;
  private final double[][] shocks;
  private final double[] message;
  private final double[] values;
  // The share of the blocks that a pass tries.
  private final StepSize share = new StepSize(1, 0.6, 1);
  private final MeanAcceptance acceptance = new MeanAcceptance();
  // The messages from before hold up to one row, and those from after hold from one on.
  private int lastBefore;
  private int firstAfter;
  private int sweeps;

  public SwitchMoves(State state, List<Block> chains, List<Block> series) {
    this.state = state;
    snapshot = state.newSnapshot();
    histories = Histories.of(state.model(), chains).orElseThrow();
    filter = new InformationFilter(state, histories, series);
    window = filter.window;
    factors = state.model().factorsOf(Stream.concat(chains.stream(), series.stream()).toList());
    path = new int[window.rows];
    before = new double[window.rows][filter.length];
    after = new double[window.rows][filter.length];
    laws = new double[window.rows][series.size() * window.size];
    shocks = new double[series.size()][window.rows];
    message = new double[filter.length];
    values = new double[window.size];
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (adapting) {
      recentre();
    }
    snapshot.save();
    filter.tabulate();
    snapshot.restore();
    firstAfter = path.length - 1;
    pass(1, random, adapting);
    pass(Math.pow(LONGEST_MEAN_BLOCK, 0.2 + 0.8 * random.nextDouble()), random, adapting);
  }

  private void recentre() {
    double gain = Math.max(FORGETTING, 1.0 / ++sweeps);
    for (int b = 0; b < shocks.length; b++) {
      double squares = 0;
      for (int t = window.firstRow(b); t < path.length; t++) {
        double deviation = window.get(state, b, t);
        squares += deviation * deviation / window.series.get(b).size();
        window.centre[b][t] += gain * deviation * window.spread[b];
      }
      // One draw says nothing of the spread, and a stuck series must not shrink it to zero.
      window.spread[b] *= sweeps == 1 ? 1 : Math.max(0.1, Math.sqrt(squares));
    }
  }

  private void pass(double meanLength, UniformRandomProvider random, boolean adapting) {
    histories.read(state, path);
    lastBefore = 0;
    double logIntegral = logIntegral();
    double error = approximationError();
    if (!Double.isFinite(logIntegral + error)) {
      return;
    }
    walk(true);
    if (!visitBlocks(meanLength, logIntegral, random)) {
      return;
    }
    snapshot.save();
    histories.write(path, state);
    logIntegral = logIntegral();
    walk(false);
    double logRatio = approximationError() - error;
    double chance = Double.isFinite(logRatio + logIntegral) ? Math.min(1, Math.exp(logRatio)) : 0;
    if (!(random.nextDouble() < chance)) {
      snapshot.restore();
      firstAfter = path.length - 1;
    }
    if (adapting) {
      share.tune(chance);
    } else {
      acceptance.add(chance);
    }
  }

  /** The path's density with the series integrated out. It leaves every row's laws. */
  @CanIgnoreReturnValue
  private double logIntegral() {
    filter.backward(after(0), 0, histories.at(path, 0), message, laws[0]);
    return -0.5 * message[message.length - 1];
  }

  /** The true log density less that of the quadratics. */
  private double approximationError() {
    double sum = state.logDensity(factors);
    for (int t = 0; t < path.length; t++) {
      window.read(state, t, values);
      sum -= filter.logDensity(t, histories.at(path, t), values);
    }
    return sum;
  }

  /** Finds the standardised shocks of the series, or else the series that the shocks give. */
  private void walk(boolean toShocks) {
    for (int t = 0; t < path.length; t++) {
      window.read(state, t, values);
      for (int b = shocks.length - 1; b >= 0; b--) {
        if (t >= window.firstRow(b)) {
          int place = window.place(b, 0);
          double root = Math.sqrt(laws[t][b * values.length + place]);
          double shock = 0;
          for (int i = 0; i < values.length; i++) {
            shock += laws[t][b * values.length + i] * values[i] / root;
          }
          if (toShocks) {
            shocks[b][t] = shock;
          } else {
            values[place] += (shocks[b][t] - shock) / root;
            window.set(state, b, t, values[place]);
          }
        }
      }
    }
  }

  /** Makes a proposal in some of the blocks, and tells whether the path changed. */
  private boolean visitBlocks(double meanLength, double logIntegral, UniformRandomProvider random) {
    boolean forwards = random.nextBoolean();
    double current = logIntegral;
    boolean changed = false;
    for (int done = 0, length; done < path.length; done += length) {
      // Each row ends a block with the same chance, so the blocks look alike from either end.
      length = 1;
      while (done + length < path.length && random.nextDouble() * meanLength > 1) {
        length++;
      }
      int chain = random.nextInt(histories.chains.size());
      int count = histories.regimes.count(chain);
      if (count < 2 || random.nextDouble() > share.value()) {
        continue;
      }
      int from = forwards ? done : path.length - done - length;
      int first = random.nextInt(count);
      int second = (first + 1 + random.nextInt(count - 1)) % count;
      int last = Math.min(path.length - 1, from + length - 1 + histories.depth);
      double[] ahead = before(from);
      double[] behind = after(last);
      if (!exchange(from, from + length, chain, first, second)) {
        continue;
      }
      for (int t = from; t < last; t++) {
        filter.forward(t == from ? ahead : message, t, histories.at(path, t), message);
      }
      double proposed =
          filter.logIntegral(
              last == from ? ahead : message, last, histories.at(path, last), behind);
      // Barker's rule, since Metropolis would flip a row that the data leave open every time.
      if (random.nextDouble() * (1 + Math.exp(current - proposed)) < 1) {
        current = proposed;
        changed = true;
        lastBefore = from;
        firstAfter = last;
      } else {
        exchange(from, from + length, chain, first, second);
      }
    }
    return changed;
  }

  /** Exchanges two of a chain's values in some rows, and tells whether any row had either. */
  @CanIgnoreReturnValue
  private boolean exchange(int from, int to, int chain, int first, int second) {
    boolean found = false;
    for (int t = from; t < to; t++) {
      int place = histories.regimes.place(chain, path[t]);
      if (place == first || place == second) {
        path[t] = histories.regimes.raised(path[t], chain, first + second - 2 * place);
        found = true;
      }
    }
    return found;
  }

  private double[] before(int row) {
    for (; lastBefore < row; lastBefore++) {
      int t = lastBefore;
      filter.forward(before[t], t, histories.at(path, t), before[t + 1]);
    }
    return before[row];
  }

  private double[] after(int row) {
    for (; firstAfter > row; firstAfter--) {
      int t = firstAfter;
      filter.backward(after[t], t, histories.at(path, t), after[t - 1], laws[t]);
    }
    return after[row];
  }

  /** That of the last test of a pass, which is 1 if the series are Gaussian given the regimes. */
  @Override
  public double acceptance() {
    return acceptance.value();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    Arrays.stream(window.centre).forEach(adaptation::keep);
    adaptation.keep(window.spread);
    share.checkpoint(adaptation);
    acceptance.checkpoint(adaptation);
  }
}
