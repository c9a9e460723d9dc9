package regimen.sampler.kernel.conjugate;

import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.Slice;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Regression;
import regimen.spec.prior.Variates;

/**
 * Draws blocks from their conjugate full conditional. Under truncation or constraints it draws
 * until they hold; if a few tries fail it takes a slice step instead. The chance of failing does
 * not depend on the blocks' current values, so this is exact however little mass is left.
 */
public final class TruncatedGibbs implements Kernel {
  private static final int TRIES = 20;

  private final State state;
  private final State.Snapshot snapshot;
  private final BooleanSupplier gather;
  private final Consumer<UniformRandomProvider> draw;
  private final int[] limits;
  private final Slice fallback;

  private TruncatedGibbs(
      State state,
      List<Block> blocks,
      BooleanSupplier gather,
      Consumer<UniformRandomProvider> draw) {
    this.state = state;
    this.gather = gather;
    this.draw = draw;
    snapshot = state.newSnapshot();
    Conjugacy graph = new Conjugacy(state);
    limits = graph.factorsExcept(blocks, graph.offering(blocks, Regression.class));
    fallback = new Slice(Target.conditional(state, blocks), blocks);
  }

  /** Draws linear coefficients jointly. */
  public static Kernel gaussian(State state, List<Block> blocks) {
    GaussianSystem system = new GaussianSystem(state, blocks);
    return new TruncatedGibbs(state, blocks, system::solve, system::draw);
  }

  /** Draws variances, which are independent but for their constraints. */
  public static Kernel inverseGamma(State state, List<Block> blocks) {
    List<VarianceConditional> laws =
        blocks.stream().map(b -> new VarianceConditional(state, b)).toList();
    return new TruncatedGibbs(
        state,
        blocks,
        () -> {
          laws.forEach(VarianceConditional::gather);
          return true;
        },
        random ->
            laws.forEach(
                law -> state.set(law.block(), law.scale() / Variates.gamma(law.shape(), random))));
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    snapshot.save();
    boolean known = gather.getAsBoolean();
    for (int i = 0; known && i < TRIES; i++) {
      draw.accept(random);
      if (state.logDensity(limits) > Double.NEGATIVE_INFINITY) {
        return;
      }
    }
    snapshot.restore();
    fallback.update(random, adapting);
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    fallback.checkpoint(adaptation);
  }
}
