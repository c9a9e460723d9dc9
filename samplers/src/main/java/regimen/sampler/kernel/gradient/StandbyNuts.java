package regimen.sampler.kernel.gradient;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * The no-U-turn sampler, held in reserve behind fitted proposals. Where those work they give an
 * effective draw for a few densities, which no trajectory can match. It starts, in all chains at
 * once and for good, if a window of warm-up in which they ran still shows a slow coordinate.
 */
public final class StandbyNuts implements Kernel {
  // A trajectory costs about ten sweeps of the proposals.
  private static final double SLOW_CORRELATION = 0.85;
  // The first proposals are fitted to a random walk's draws, and the next are usually much better.
  private static final double FIRST_SLOW_CORRELATION = 0.96;

  private final State state;
  private final List<Block> blocks;
  // Those at whose end the proposals were fitted.
  private int windows;
  private @Nullable Nuts nuts;

  public StandbyNuts(State state, List<Block> blocks) {
    this.state = state;
    this.blocks = blocks;
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (nuts != null) {
      nuts.update(random, adapting);
    }
  }

  @Override
  public void learn(Experience warmup) {
    if (nuts != null) {
      nuts.learn(warmup);
    } else if (windows > 0
        && Arrays.stream(Block.coordinates(blocks)).anyMatch(c -> isSlow(warmup.pooled(c)))) {
      nuts = new Nuts(state, blocks);
      nuts.learn(warmup);
      if (windows == 1) {
        nuts.hurry();
      }
    }
    windows += warmup.isExploratory() ? 0 : 1;
  }

  private boolean isSlow(double[] draws) {
    double slow = windows == 1 ? FIRST_SLOW_CORRELATION : SLOW_CORRELATION;
    double squaredJumps = 0;
    for (int n = 1; n < draws.length; n++) {
      squaredJumps += Math.pow(draws[n] - draws[n - 1], 2);
    }
    return squaredJumps <= 2 * (1 - slow) * draws.length * StatUtils.variance(draws);
  }

  @Override
  public double acceptance() {
    return nuts == null ? Double.NaN : nuts.acceptance();
  }

  @Override
  public double @Nullable [] nutsStatistics() {
    return nuts == null ? null : nuts.nutsStatistics();
  }
}
