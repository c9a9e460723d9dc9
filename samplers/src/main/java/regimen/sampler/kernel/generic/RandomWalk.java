package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.prior.Variates;

/**
 * Random-walk Metropolis whose covariance is that of the chain's own draws, scaled for 44%
 * acceptance in one dimension and 23% in more. Until a covariance is known it moves one coordinate
 * at a time, each with a scale of its own. It adapts in warm-up only.
 *
 * <p>On the parameters' own scale this is the "efficient jump" of Goldman and others (2013), except
 * that a proposal out of bounds is rejected: drawing again would make it asymmetric.
 */
public final class RandomWalk extends PointKernel {
  private final StepSize[] separate;
  private final int steps;
  private StepSize joint;
  private @Nullable Ellipsoid shape;
  private boolean singular;

  public RandomWalk(Target target, Coordinates coordinates, int steps) {
    super(target, coordinates);
    this.steps = steps;
    separate = new StepSize[point.length];
    Arrays.setAll(separate, i -> new StepSize(0.5, StepSize.bestRate(1)));
    joint = newJoint();
  }

  private StepSize newJoint() {
    return new StepSize(2.38 / Math.sqrt(point.length), StepSize.bestRate(point.length));
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    locate(random);
    Ellipsoid known = shape;
    for (int i = 0; i < (known == null ? point.length : steps); i++) {
      System.arraycopy(point, 0, proposal, 0, point.length);
      StepSize size = known == null ? separate[i] : joint;
      if (known == null) {
        proposal[i] += size.value() * Variates.normal(random);
      } else {
        known.addNoise(size.value(), random, proposal);
      }
      offer(0, random);
      if (adapting) {
        size.tune(chance());
      }
    }
  }

  @Override
  public void learn(Experience warmup) {
    double[][] points = warmup.own(coordinates);
    if (warmup.isExploratory() || points.length < 4 * point.length) {
      return;
    }
    Optional<Ellipsoid> moments = Ellipsoid.of(points);
    singular = moments.isEmpty();
    if (moments.isPresent()) {
      shape = moments.get();
      joint = newJoint();
    }
  }

  @Override
  public Optional<String> notice() {
    return singular
        ? Optional.of(
            "The warm-up draws of "
                + Block.names(coordinates.blocks())
                + " had a singular covariance, so the random walk kept its last good one.")
        : Optional.empty();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    checkpointAcceptance(adaptation);
    Arrays.stream(separate).forEach(size -> size.checkpoint(adaptation));
    joint.checkpoint(adaptation);
    shape = Ellipsoid.keep(shape, adaptation);
    singular = adaptation.keep(singular);
  }
}
