package regimen.sampler.modes;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.MetropolisKernel;
import regimen.spec.State;
import regimen.spec.Unconstrained;

/**
 * Moves all parameters at once by a {@link ModeMixture}, on their marginal posterior. Its two
 * proposals are an independent draw, and the matching point of another mode (Pompe, Holmes and
 * Łatuszyński 2020). It never adapts.
 */
final class ModeJumps extends MetropolisKernel {
  // The share of sweeps that jump between several modes. More would cost more than they gain.
  private static final double FREQUENCY = 1.0 / 3;

  private final Unconstrained map;
  private final ModeMixture mixture;

  ModeJumps(SearchSpace space, ModeMixture mixture, State state) {
    super(space.target(state));
    map = space.map();
    this.mixture = mixture;
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    if (mixture.size() == 1 || random.nextDouble() < FREQUENCY) {
      super.update(random, adapting);
    }
  }

  @Override
  protected void move(UniformRandomProvider random, boolean adapting) {
    propose(true, random);
    if (mixture.size() > 1) {
      propose(false, random);
    }
  }

  private void propose(boolean fresh, UniformRandomProvider random) {
    double[] point = new double[map.dimension()];
    double logJacobian = map.read(state, point);
    double here = mixture.logDensity(point) - logJacobian;
    double[] proposal = Double.isFinite(here) ? mixture.move(point, fresh, random) : point;
    if (proposal != point) {
      decide(here + map.write(proposal, state) - mixture.logDensity(proposal), random);
    }
  }
}
