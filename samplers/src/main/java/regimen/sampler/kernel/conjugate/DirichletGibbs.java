package regimen.sampler.kernel.conjugate;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.MetropolisKernel;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.Slice;
import regimen.spec.Block;

/**
 * Draws probabilities from the beta or Dirichlet law that their counts give, and corrects for any
 * other way in which they enter, such as a stationary first regime or a truncation. Where the
 * counts are all, every draw is accepted.
 */
public final class DirichletGibbs extends MetropolisKernel {
  private final List<CountConditional> laws;
  private final Optional<Slice> truncated;

  public DirichletGibbs(Target target, List<Block> blocks) {
    super(target);
    laws = blocks.stream().map(block -> new CountConditional(state, block)).toList();
    Conjugacy graph = new Conjugacy(state);
    List<Block> cut = blocks.stream().filter(graph::isTruncated).toList();
    truncated = cut.isEmpty() ? Optional.empty() : Optional.of(new Slice(target, cut));
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    super.update(random, adapting);
    // Draws alone would stall where a truncation leaves little of their mass.
    truncated.ifPresent(slice -> slice.update(random, adapting));
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    for (CountConditional law : laws) {
      if (law.gather()) {
        double before = law.logKernel();
        law.draw(random);
        decide(before - law.logKernel(), random);
      }
    }
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    truncated.ifPresent(slice -> slice.checkpoint(adaptation));
  }
}
