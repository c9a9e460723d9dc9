package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Runs a costly kernel as often as the rest of the plan needs it. In warm-up it measures how far
 * the other kernels move some coordinates in a sweep, against their spread. It then runs in no
 * sweep if successive draws would have a correlation of 0.7 or less, and in every sweep from 0.9.
 */
public final class AdaptiveScan implements Kernel {
  private static final double FAST = 0.7;
  private static final double SLOW = 0.9;
  private static final int LEAST_SWEEPS = 20;

  private final State state;
  private final Kernel kernel;
  private final int[] coordinates;
  private final double[] left;
  private final double[] squaredJumps;
  private int sweeps = -1;
  private double frequency;

  public AdaptiveScan(State state, List<Block> blocks, Kernel kernel) {
    this.state = state;
    this.kernel = kernel;
    coordinates = Block.coordinates(blocks);
    left = new double[coordinates.length];
    squaredJumps = new double[coordinates.length];
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    for (int i = 0; adapting && sweeps >= 0 && i < left.length; i++) {
      squaredJumps[i] += Math.pow(state.get(coordinates[i]) - left[i], 2);
    }
    if (random.nextDouble() < frequency) {
      kernel.update(random, adapting);
    }
    if (adapting) {
      Arrays.setAll(left, i -> state.get(coordinates[i]));
      sweeps++;
    }
  }

  @Override
  public void learn(Experience warmup) {
    double slowest = 0;
    for (int i = 0; !warmup.isExploratory() && i < left.length; i++) {
      double[] x = warmup.pooled(coordinates[i]);
      double variance = StatUtils.variance(x);
      // Without a warm-up of its own, it goes by the order of the draws that it is given.
      double jump =
          sweeps >= LEAST_SWEEPS
              ? squaredJumps[i] / sweeps
              : IntStream.range(1, x.length)
                  .mapToDouble(n -> Math.pow(x[n] - x[n - 1], 2))
                  .average()
                  .orElse(0);
      slowest = Math.max(slowest, variance > 0 ? 1 - jump / (2 * variance) : 0);
    }
    frequency = (slowest - FAST) / (SLOW - FAST);
    Arrays.fill(squaredJumps, 0);
    sweeps = -1;
    if (frequency > 0) {
      kernel.learn(warmup);
    }
  }

  @Override
  public double acceptance() {
    return kernel.acceptance();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    frequency = adaptation.keep(frequency);
    kernel.checkpoint(adaptation);
  }
}
