package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.MetropolisKernel;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Variates;

/**
 * Symmetric steps of geometric length for whole numbers, as in Nonejad (2013); a step out of range
 * is rejected, not drawn again. A block with a prior of its own is also proposed from that, which
 * crosses gaps in its support.
 */
public final class DiscreteLaplace extends MetropolisKernel {
  private final List<Block> blocks;
  private final List<Optional<Distribution>> laws;
  private final StepSize[] scales;

  public DiscreteLaplace(Target target, List<Block> blocks) {
    super(target);
    this.blocks = blocks;
    laws = blocks.stream().map(new Conjugacy(state)::law).toList();
    scales = new StepSize[blocks.size()];
    Arrays.setAll(scales, b -> new StepSize(10, 0.3, 1e6));
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    for (int b = 0; b < scales.length; b++) {
      Block block = blocks.get(b);
      double length =
          1 + Math.floor(Math.max(0.5, scales[b].value()) * Variates.exponential(random));
      state.set(block, state.get(block) + (random.nextBoolean() ? length : -length));
      decide(0, random);
      if (adapting) {
        scales[b].tune(chance());
      }
      if (laws.get(b).isPresent()) {
        decide(drawFromPrior(state, block, laws.get(b).get(), random), random);
      }
    }
  }

  /** Proposes a block from its own law, and returns the Hastings correction. */
  public static double drawFromPrior(
      State state, Block block, Distribution law, UniformRandomProvider random) {
    double before = law.logDensity(state.get(block));
    state.set(block, law.draw(random));
    return before - law.logDensity(state.get(block));
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    Arrays.stream(scales).forEach(scale -> scale.checkpoint(adaptation));
  }
}
