package regimen.sampler.kernel;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Internal;

/** Some kernels that update the state in turn. */
@Internal
public record KernelSequence(List<? extends Kernel> steps) implements Kernel {
  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    steps.forEach(step -> step.update(random, adapting));
  }

  @Override
  public void learn(Experience warmup) {
    steps.forEach(step -> step.learn(warmup));
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    steps.forEach(step -> step.checkpoint(adaptation));
  }
}
