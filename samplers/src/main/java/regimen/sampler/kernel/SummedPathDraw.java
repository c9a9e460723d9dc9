package regimen.sampler.kernel;

import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.SummedPath;
import regimen.spec.panel.Units;

/**
 * Draws the paths that the likelihood has summed out. It must be the last step of a sweep, so in a
 * panel it follows the moves of the shared blocks too.
 */
enum SummedPathDraw implements KernelType {
  INSTANCE;

  @Override
  public String word() {
    return Kernels.CHIB.word();
  }

  @Override
  public boolean movesOnDensity() {
    return false;
  }

  @Override
  public Optional<Bid> bid(Planner planner) {
    Model model = planner.graph().model();
    return planner.bid(
        this,
        planner.open(model::isSummedOut).isEmpty() ? Bid.SUPPLEMENT : Bid.EXACT,
        model.freeBlocks().stream().filter(model::isSummedOut).toList(),
        "summed out of every other step by the exact filter, and then drawn");
  }

  @Override
  public Kernel create(Target target, List<Block> blocks) {
    State state = target.state();
    Units panel = state.capability(Units.class).orElse(null);
    return Kernel.untuned(
        random -> {
          if (panel == null) {
            draw(state, random);
            return;
          }
          for (int u = 0; u < panel.units().size(); u++) {
            State own = panel.stateOf(u, state);
            draw(own, random);
            panel.units().get(u).write(own, state);
          }
        });
  }

  private static void draw(State state, UniformRandomProvider random) {
    state.capability(SummedPath.class).ifPresent(path -> path.drawGivenData(state, random));
  }
}
