package regimen.sampler.kernel;

import java.util.List;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.Named;

/** A kind of kernel that a plan can assign to blocks. A {@link regimen.spec.Plugin} adds more. */
public interface KernelType extends Named {

  /** Why the kernel would be wrong or impossible for these blocks, if it would. */
  default Optional<String> objection(Conjugacy graph, List<Block> blocks) {
    return Optional.empty();
  }

  /**
   * Its offer to take a step in the default plan, usually made by {@link Planner#bid}. A bid for
   * open blocks counts only if the kernel has no {@link #objection} to them. A kernel that makes
   * none runs only where a user names it.
   */
  default Optional<Bid> bid(Planner planner) {
    return Optional.empty();
  }

  /** Whether it needs only a log density, so that other blocks can be integrated out of that. */
  default boolean movesOnDensity() {
    return true;
  }

  /** A kernel for one chain, whose state is at a valid point. */
  Kernel create(Target target, List<Block> blocks);
}
