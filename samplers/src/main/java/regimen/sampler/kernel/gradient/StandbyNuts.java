package regimen.sampler.kernel.gradient;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.ranking.NaturalRanking;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.Slice;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * The no-U-turn sampler, held in reserve behind fitted proposals. Where those work they give an
 * effective draw for a few densities, which no trajectory can match.
 *
 * <p>If the first proposals hardly move the chains, it runs for one window, so that the next are
 * fitted to good draws. The last window then tries those alone. Only if they are still slow does it
 * run after warm-up. All chains decide alike, since they judge the same draws.
 */
public final class StandbyNuts implements Kernel {
  private static final double STUCK_CORRELATION = 0.99;
  // A trajectory costs as much as ten or more sweeps of the proposals.
  private static final double SLOW_CORRELATION = 0.88;
  // A constraint that is no order cuts trajectories short, so they gain much less.
  private static final double SLOW_CORRELATION_WITH_WALL = 0.97;
  private static final int TUNING_SWEEPS = 60;

  private final State state;
  private final List<Block> blocks;
  private final boolean walled;
  private final List<Slice> slices;
  private int sweeps;
  // The windows at whose end proposals were fitted, and the last of them.
  private int windows;
  private @Nullable Experience latest;
  private @Nullable Nuts nuts;

  public StandbyNuts(State state, List<Block> blocks) {
    this.state = state;
    this.blocks = blocks;
    walled =
        state.model().constraints().stream()
            .anyMatch(c -> !c.isIncreasing() && !Collections.disjoint(c.blocks(), blocks));
    slices =
        blocks.stream()
            .map(List::of)
            .map(one -> new Slice(Target.conditional(state, one), one))
            .toList();
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (nuts != null) {
      nuts.update(random, adapting);
    } else if (adapting && walled && (windows == 1 || windows == 2)) {
      // A wall shrinks the random walk's joint steps, and a mixture fitted to such draws is too
      // narrow.
      slices.get(sweeps++ % slices.size()).update(random, true);
    }
  }

  @Override
  public void learn(Experience warmup) {
    nuts = null;
    if (!warmup.isExploratory()) {
      latest = warmup;
      if (++windows == 2 && isSlower(warmup, STUCK_CORRELATION)) {
        nuts = new Nuts(state, blocks);
        nuts.learn(warmup);
        nuts.hurry();
      }
    }
  }

  @Override
  public void endWarmUp(Experience lastWindow, UniformRandomProvider random) {
    if (latest != null
        && isSlower(lastWindow, walled ? SLOW_CORRELATION_WITH_WALL : SLOW_CORRELATION)) {
      nuts = new Nuts(state, blocks);
      nuts.learn(latest);
      for (int n = 0; n < TUNING_SWEEPS; n++) {
        nuts.update(random, true);
      }
    }
    latest = null;
  }

  /** By the ranks of successive draws, which one visit to a heavy tail cannot dominate. */
  private boolean isSlower(Experience window, double correlation) {
    return Arrays.stream(Block.coordinates(blocks))
        .mapToObj(window::pooled)
        .filter(draws -> draws.length > 1)
        .map(new NaturalRanking()::rank)
        .anyMatch(
            ranks -> meanSquaredJump(ranks) <= 2 * (1 - correlation) * StatUtils.variance(ranks));
  }

  private static double meanSquaredJump(double[] draws) {
    double sum = 0;
    for (int n = 1; n < draws.length; n++) {
      sum += Math.pow(draws[n] - draws[n - 1], 2);
    }
    return sum / (draws.length - 1);
  }

  @Override
  public double acceptance() {
    return nuts == null ? Double.NaN : nuts.acceptance();
  }

  @Override
  public double @Nullable [] nutsStatistics() {
    return nuts == null ? null : nuts.nutsStatistics();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    if (adaptation.keep(nuts != null)) {
      nuts = nuts == null ? new Nuts(state, blocks) : nuts;
      nuts.checkpoint(adaptation);
    }
  }
}
