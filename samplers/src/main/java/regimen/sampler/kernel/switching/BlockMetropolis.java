package regimen.sampler.kernel.switching;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.generic.MeanAcceptance;
import regimen.sampler.kernel.generic.StepSize;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.JointRegimes;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.LatentTerms;
import regimen.spec.prior.Variates;

/**
 * Moves a latent series of whole numbers with nothing but its density, however many values it has
 * and however far they are carried.
 *
 * <p>A pass changes blocks of rows that lie some way apart, all at once. Each change is kept or not
 * by Barker's rule on the terms up to the next block. One last Metropolis test weighs the true
 * density and the chance of the same choices on the way back, so nothing rests on the blocks being
 * independent. Where they are, that test always passes. Warm-up tunes how far apart they lie.
 */
public final class BlockMetropolis implements Kernel {
  private static final int LONGEST_BLOCK = 32;
  private static final int MOST_PASSES = 16;
  private static final int MOST_EXCHANGED = 16;
  private static final double LONGEST_STEP = 1e6;

  private final State state;
  private final Block series;
  private final Interval support;
  private final int[] factors;
  private final int reach;
  // The rows before the series begins.
  private final int offset;
  private final double[] original;
  private final double[] changed;
  private final double[] terms;
  // By block: the gain from its change, the same as seen on the way back, and whether it is kept.
  private final double[] gains;
  private final double[] returns;
  private final boolean[] kept;
  // The blocks in a row, before any limit that the reach sets.
  private final StepSize density = new StepSize(0.1, 0.7, 1);
  private final MeanAcceptance acceptance = new MeanAcceptance();
  private int period;
  private int shift;

  public BlockMetropolis(State state, Block series) {
    this.state = state;
    this.series = series;
    Model model = state.model();
    support = model.support(series);
    factors = model.factorsOf(List.of(series));
    reach = Histories.reach(model, List.of(series));
    terms = new double[Histories.rows(model, List.of(series))];
    offset = terms.length - series.size();
    original = new double[series.size()];
    changed = new double[series.size()];
    gains = new double[series.size() + 1];
    returns = new double[gains.length];
    kept = new boolean[gains.length];
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    int gap = (int) Math.min(Math.min(reach, series.size()), 1 / density.value());
    for (int pass = 0; pass < Math.min(MOST_PASSES, 2 * (gap + 1)); pass++) {
      int length = pass % 2 == 0 ? 1 : (int) Math.pow(LONGEST_BLOCK, random.nextDouble());
      period = length + gap;
      shift = random.nextInt(period);
      propose(length, random);
      pass(random, adapting);
    }
  }

  private int blockOf(int element) {
    return (element + shift) / period;
  }

  /** In each block, exchanges two values or adds a step. Both are as likely as their inverse. */
  private void propose(int length, UniformRandomProvider random) {
    Arrays.setAll(original, i -> state.get(series, i));
    System.arraycopy(original, 0, changed, 0, changed.length);
    double count = JointRegimes.valuesIn(support);
    for (int start = -shift; start < changed.length && count > 1; start += period) {
      DoubleUnaryOperator change =
          count <= MOST_EXCHANGED ? exchange((int) count, random) : step(random);
      int from = Math.max(0, start);
      int to = Math.max(from, Math.min(changed.length, start + length));
      boolean inside = true;
      for (int i = from; i < to; i++) {
        changed[i] = change.applyAsDouble(original[i]);
        inside &= support.contains(changed[i]);
      }
      if (!inside) {
        System.arraycopy(original, from, changed, from, to - from);
      }
    }
  }

  private DoubleUnaryOperator exchange(int count, UniformRandomProvider random) {
    int place = random.nextInt(count);
    double first = Math.ceil(support.lower()) + place;
    double second = Math.ceil(support.lower()) + (place + 1 + random.nextInt(count - 1)) % count;
    return value -> value == first ? second : value == second ? first : value;
  }

  /** Half of the steps are 1, and the rest have a long tail, so no scale is needed. */
  private static DoubleUnaryOperator step(UniformRandomProvider random) {
    double size = Math.floor(Math.min(LONGEST_STEP, 1 / (1 - random.nextDouble())));
    double step = random.nextBoolean() ? size : -size;
    return value -> value + step;
  }

  private void pass(UniformRandomProvider random, boolean adapting) {
    int blocks = blockOf(original.length - 1) + 1;
    double before = state.logDensity(factors);
    Arrays.fill(gains, 0);
    addTerms(block -> false, -1, gains);
    addTerms(block -> true, 1, gains);
    for (int b = 0; b < blocks; b++) {
      kept[b] = -Variates.exponential(random) < logChance(gains[b]);
    }
    // The way back proposes the other value of every block.
    Arrays.fill(returns, 0);
    addTerms(block -> !kept[block], 1, returns);
    addTerms(block -> kept[block], -1, returns);
    double logRatio = state.logDensity(factors) - before;
    for (int b = 0; b < blocks; b++) {
      int sign = kept[b] ? 1 : -1;
      logRatio += logChance(sign * returns[b]) - logChance(sign * gains[b]);
    }
    double chance = Double.isNaN(logRatio) ? 0 : Math.min(1, Math.exp(logRatio));
    if (!(random.nextDouble() < chance)) {
      state.set(series, original);
    }
    if (adapting) {
      density.tune(chance);
    } else {
      acceptance.add(chance);
    }
  }

  /** The log of the logistic function. */
  private static double logChance(double gain) {
    return Math.min(gain, 0) - Math.log1p(Math.exp(-Math.abs(gain)));
  }

  /** Changes some blocks, and adds a multiple of each block's terms to its sum. */
  private void addTerms(IntPredicate isChanged, double sign, double[] sums) {
    for (int i = 0; i < original.length; i++) {
      state.set(series.coordinate(i), isChanged.test(blockOf(i)) ? changed[i] : original[i]);
    }
    for (int f : factors) {
      LatentTerms factor = state.factor(f).capability(LatentTerms.class).orElse(null);
      if (factor != null) {
        factor.logDensities(state, terms);
        double weight = sign * state.weight(f);
        for (int i = 0; i < original.length; i++) {
          double term = terms[offset + i];
          sums[blockOf(i)] += Double.isFinite(term) ? weight * term : sign * term;
        }
      }
    }
  }

  /** That of the last test of a pass. */
  @Override
  public double acceptance() {
    return acceptance.value();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    density.checkpoint(adaptation);
    acceptance.checkpoint(adaptation);
  }
}
