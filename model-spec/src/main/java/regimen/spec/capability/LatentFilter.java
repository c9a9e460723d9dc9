package regimen.spec.capability;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Internal;
import regimen.spec.State;

/**
 * Says "Here is a filter that sums out every latent series of the model". It is offered by one of
 * their priors, and stands in for all the factors that read them.
 */
@Internal
public interface LatentFilter extends Capability {
  /** False if particles estimate the terms. The product of the rows' densities is then unbiased. */
  boolean isExact();

  /**
   * Fills in each modelled row's log density given the rows before it.
   *
   * @param effort a multiple of the usual number of particles
   */
  void logPredictives(State state, int effort, UniformRandomProvider random, double[] out);

  /**
   * Tries to give the series values under which the data have a density, as a count needs that
   * cannot be below the one observed. They follow no particular law.
   */
  default void startWithinSupport(State state, UniformRandomProvider random) {}
}
