package regimen.sampler.kernel;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * The density that a kernel moves some blocks on: their full conditional, or that with other blocks
 * integrated out. Moves go between {@link #begin} and {@link #finish}.
 */
public interface Target {
  State state();

  /** Starts a series of moves, and returns the log density at the current point. */
  default double begin(UniformRandomProvider random) {
    return logDensity();
  }

  /** The log density, up to a constant, at the moved blocks' values. It may set others. */
  double logDensity();

  /** Tells the target that the point last evaluated was accepted. */
  default void accepted() {}

  /** Tells the target that the state was put back to the last accepted point. */
  default void restored() {}

  /** Ends a series of moves, by redrawing whatever was integrated out. */
  default void finish(UniformRandomProvider random) {}

  /** Whether an evaluation takes a time that does not grow with the data. */
  boolean isCheap();

  /** The full conditional of some blocks. */
  static Target conditional(State state, List<Block> blocks) {
    int[] factors = state.model().factorsOf(blocks);
    boolean cheap = new Conjugacy(state).isCheap(blocks);
    return new Target() {
      @Override
      public State state() {
        return state;
      }

      @Override
      public double logDensity() {
        return state.logDensity(factors);
      }

      @Override
      public boolean isCheap() {
        return cheap;
      }
    };
  }
}
