package regimen.sampler.kernel;

import java.util.List;
import java.util.Optional;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.SummedPath;

/** Draws a path that the likelihood has summed out. It must be the last step of a sweep. */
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
    return planner.bid(
        this,
        Bid.EXACT,
        planner.open(
            block ->
                planner.graph().model().priorOf(block).capability(SummedPath.class).isPresent()),
        "summed out of every other step by the exact filter, and then drawn");
  }

  @Override
  public Kernel create(Target target, List<Block> blocks) {
    State state = target.state();
    List<SummedPath> paths =
        blocks.stream()
            .flatMap(block -> new Conjugacy(state).offers(block, SummedPath.class))
            .toList();
    return (random, adapting) -> paths.forEach(path -> path.drawGivenData(state, random));
  }
}
