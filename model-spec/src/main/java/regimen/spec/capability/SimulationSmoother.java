package regimen.spec.capability;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.State;

/**
 * Says "Given all other blocks, my latent series are linear and Gaussian, and here are Kalman's
 * filter and smoother for them". It is offered by their prior. Both respect the state's power.
 */
@Internal
public interface SimulationSmoother extends Capability {
  List<Block> series();

  /** The log of the integral, over the series, of all the factors that read them. */
  double logIntegral(State state);

  /** Draws the series from their full conditional. */
  void draw(State state, UniformRandomProvider random);
}
