package regimen.runs.sampling;

import java.util.List;
import java.util.function.Supplier;
import regimen.sampler.Sampling;

/** The steps that take a fit's chains forward. By default they leave no record. */
public interface Checkpointer {
  /** For a fit that stays in memory. */
  Checkpointer NONE = new Checkpointer() {};

  /** Starts the chains, and readies them to sample. */
  default Sampling start(Supplier<Sampling> chains) {
    Sampling sampling = chains.get();
    sampling.warmUp();
    return sampling;
  }

  /** The number of draws after which to judge the chains first. */
  default int target(int usual) {
    return usual;
  }

  /** Samples until each chain has so many draws. */
  default void sample(Sampling sampling, int target) {
    sampling.sample(target - sampling.kept());
  }

  /** Starts again with tempering, toward a first number of draws. */
  default void temper(Sampling sampling, int first) {
    sampling.temper(RunLength.RUNGS);
  }

  /** The time that earlier processes spent on work that is not done again. */
  default double earlierSeconds() {
    return 0;
  }

  /** The part of {@link #earlierSeconds} that went into the warm-up. */
  default double earlierWarmUpSeconds() {
    return 0;
  }

  /** What the summary should say of how the draws came about. */
  default List<String> notes() {
    return List.of();
  }
}
