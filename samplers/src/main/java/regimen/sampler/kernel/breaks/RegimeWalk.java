package regimen.sampler.kernel.breaks;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Bid;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Coordinates;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Planner;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.generic.MixtureJumps;
import regimen.sampler.kernel.generic.RandomWalk;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * Moves the parameters that have no conjugate form, where some of them switch at break dates: a
 * random walk and jumps from a fitted mixture, on the {@link PositionCoordinates}. On their own
 * scale these parameters have a mode for each set of dates, and no one proposal suits them all.
 */
public final class RegimeWalk implements Kernel {
  // A joint proposal is learned poorly in more dimensions than this.
  private static final int MAX_JOINT = 40;
  private static final int MOST_JUMPS = 8;

  /** Its place in the default plan. */
  public enum Type implements KernelType {
    INSTANCE;

    @Override
    public String word() {
      return "regime-walk";
    }

    @Override
    public Optional<Bid> bid(Planner planner) {
      Conjugacy graph = planner.graph();
      Model model = graph.model();
      List<Block> blocks =
          planner.open(
              b ->
                  b.isContinuous()
                      && !graph.isGaussian(b)
                      && !graph.isInverseGamma(b)
                      && !graph.isDirichlet(b));
      boolean suits =
          model.blocks().stream().allMatch(Block::isParameter)
              && Segmentation.within(graph, model.freeBlocks())
                  .filter(Segmentation::isSeveralOrSampled)
                  .map(dates -> new RegimePositions(model, dates, blocks))
                  .filter(positions -> positions.dimension() > 0)
                  .filter(positions -> blocks.size() - positions.blocks().size() <= MAX_JOINT)
                  .isPresent();
      String why = "no conjugate form; each regime's are measured from what its own rows suggest";
      // Above the gradient's bid, whose one metric cannot suit every set of dates either.
      return suits ? planner.bid(this, Bid.GRADIENT + 1, blocks, why) : Optional.empty();
    }

    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return new RegimeWalk(target, blocks);
    }
  }

  private final State state;
  private final RegimePositions positions;
  private final List<Kernel> kernels = new ArrayList<>();

  private RegimeWalk(Target target, List<Block> blocks) {
    state = target.state();
    Model model = state.model();
    Segmentation dates =
        Segmentation.within(new Conjugacy(state), model.freeBlocks()).orElseThrow();
    positions = new RegimePositions(model, dates, blocks);
    Coordinates all = new PositionCoordinates(model, blocks, dates, positions);
    kernels.add(new RandomWalk(target, all, 2));
    if (all.dimension() <= MAX_JOINT) {
      kernels.add(new MixtureJumps(target, all, Math.min(MOST_JUMPS, all.dimension())));
    }
  }

  @Override
  public void update(UniformRandomProvider random, boolean adapting) {
    kernels.forEach(kernel -> kernel.update(random, adapting));
  }

  @Override
  public void learn(Experience warmup) {
    positions.learn(warmup, state.power());
    kernels.forEach(kernel -> kernel.learn(warmup));
  }

  @Override
  public double acceptance() {
    return kernels.get(kernels.size() - 1).acceptance();
  }

  @Override
  public void checkpoint(Adaptation adaptation) {
    positions.checkpoint(adaptation);
    kernels.forEach(kernel -> kernel.checkpoint(adaptation));
  }
}
