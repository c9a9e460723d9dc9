package regimen.sampler.kernel;

import java.util.Optional;
import java.util.function.Consumer;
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

  /** Lets it use so many threads, which must not change any draw. */
  default void useThreads(int count) {}

  /**
   * Passes through a checkpoint what the kernel learnt in warm-up and uses afterwards, with the
   * counts behind {@link #acceptance}. A kernel that learns nothing has an empty body. If a kernel
   * does not override this, a resumed run replays the warm-up, and gives the same draws.
   */
  default void checkpoint(Adaptation adaptation) {
    adaptation.markIncomplete();
  }

  /** A kernel that learns nothing in warm-up, such as an exact draw from a full conditional. */
  static Kernel untuned(Consumer<UniformRandomProvider> draw) {
    return new Kernel() {
      @Override
      public void update(UniformRandomProvider random, boolean adapting) {
        draw.accept(random);
      }

      @Override
      public void checkpoint(Adaptation adaptation) {}
    };
  }

  /** The statistics of two trajectories as one. */
  @Internal
  static double[] mergeNuts(double[] earlier, double[] latest) {
    return new double[] {
      latest[0],
      latest[1],
      Math.max(earlier[2], latest[2]),
      earlier[3] + latest[3],
      Math.max(earlier[4], latest[4]),
      latest[5]
    };
  }
}
