package regimen.sampler.kernel.hierarchy;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelSequence;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.Slice;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Slice steps of a hierarchy's parents in the non-centred form, with all below them moving along.
 * The rest of the plan moves them in the centred form. One form is fast where the other is slow, so
 * together they mix whether the data are weak or strong (Yu and Meng 2011).
 */
public final class Interweaving implements Target {
  private final State state;
  private final Reparameterisation descendants;
  private final double[] standardised;
  private final int[] factors;

  private Interweaving(State state, Block parent) {
    this.state = state;
    Set<Block> moved = new LinkedHashSet<>(List.of(parent));
    for (Level level : Level.of(state.model())) {
      if (level.parents().stream().anyMatch(moved::contains)) {
        moved.addAll(level.children());
      }
    }
    factors = state.model().factorsOf(moved);
    moved.remove(parent);
    descendants = new Reparameterisation(state, List.copyOf(moved));
    standardised = new double[descendants.dimension()];
  }

  /** A step for each of these parents in turn. */
  public static Kernel of(State state, List<Block> parents) {
    List<Slice> steps =
        parents.stream().map(b -> new Slice(new Interweaving(state, b), List.of(b))).toList();
    return new KernelSequence(steps);
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double begin(UniformRandomProvider random) {
    return descendants.read(standardised) + state.logDensity(factors);
  }

  @Override
  public double logDensity() {
    double density = descendants.write(standardised) + state.logDensity(factors);
    return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
  }

  @Override
  public boolean isCheap() {
    return false;
  }
}
