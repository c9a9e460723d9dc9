package regimen.sampler;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.conjugate.Collapsed;
import regimen.sampler.kernel.latent.SeriesIntegratedOut;
import regimen.sampler.kernel.path.NonCentredPath;
import regimen.sampler.kernel.path.PathSummedOut;
import regimen.spec.Block;
import regimen.spec.State;

/** The kernels that make up one sweep, in order. */
public record Plan(List<Step> steps) {
  public Plan {
    steps = List.copyOf(steps);
  }

  /**
   * A kernel on some blocks.
   *
   * @param why the planner's reason for it
   * @param companions blocks that the kernel may rearrange between regimes as it moves its own
   * @param integrated blocks that are integrated or summed out while it moves, and then redrawn
   * @param following variances, or a path, that keep their place in their conditional law as it
   *     moves
   */
  public record Step(
      KernelType type,
      List<Block> blocks,
      String why,
      List<Block> companions,
      List<Block> integrated,
      List<Block> following) {

    /** A kernel on the full conditional of its blocks. */
    public static Step of(KernelType type, List<Block> blocks, String why) {
      return new Step(type, List.copyOf(blocks), why, List.of(), List.of(), List.of());
    }

    /** The kernel's name. */
    public String kernel() {
      return type.word();
    }

    public String reason() {
      return why
          + (integrated.isEmpty() ? "" : "; " + families(integrated) + " integrated out")
          + (following.isEmpty() ? "" : "; " + families(following) + " following");
    }

    /** This step's kernel for a chain whose state is at a valid point. */
    public Kernel create(State state) {
      List<Block> moved = Stream.concat(blocks.stream(), companions.stream()).toList();
      return type.create(target(state, moved), moved);
    }

    private Target target(State state, List<Block> moved) {
      if (integrated.isEmpty() && following.isEmpty()) {
        return Target.conditional(state, moved);
      }
      if (integrated.stream().anyMatch(Block::isLatent)) {
        return new SeriesIntegratedOut(state, moved);
      }
      if (following.size() == 1 && following.get(0).kind() == Block.Kind.PATH) {
        return new NonCentredPath(state, moved, following.get(0));
      }
      return integrated.size() == 1 && integrated.get(0).kind() == Block.Kind.PATH
          ? new PathSummedOut(state, moved, integrated.get(0))
          : new Collapsed(state, moved, integrated, following);
    }

    private static String families(List<Block> blocks) {
      return blocks.stream().map(Block::family).distinct().collect(Collectors.joining(", "));
    }
  }
}
