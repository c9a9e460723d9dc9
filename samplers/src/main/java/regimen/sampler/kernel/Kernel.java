package regimen.sampler.kernel;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.Internal;

/** A transition of one chain's state that leaves the chain's target distribution invariant. */
public interface Kernel {
  /**
   * Moves the state.
   *
   * @param adapting whether this is warm-up. Afterwards a kernel must not change itself.
   */
  void update(UniformRandomProvider random, boolean adapting);

  /** Learns from the draws of all chains, at the end of each window of warm-up. */
  default void learn(Experience warmup) {}

  /** Makes any last decision from the final window, which {@link #learn} does not see. */
  @Internal
  default void endWarmUp(Experience lastWindow, UniformRandomProvider random) {}

  /** The share of proposals accepted since warm-up; NaN for a kernel that proposes none. */
  default double acceptance() {
    return Double.NaN;
  }

  /** The last update's {@link regimen.spec.Draws#NUTS_COLUMNS}, if it simulated a trajectory. */
  @Internal
  default double @Nullable [] nutsStatistics() {
    return null;
  }

  /** Anything that people should be told, in plain words. */
  default Optional<String> notice() {
    return Optional.empty();
  }
}
