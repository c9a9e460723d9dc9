package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.sampler.kernel.latent.ParameterMoves;
import regimen.sampler.kernel.latent.SeriesIntegratedOut;
import regimen.sampler.kernel.switching.BlockMetropolis;
import regimen.sampler.kernel.switching.ChainsSummedOut;
import regimen.sampler.kernel.switching.Histories;
import regimen.sampler.kernel.switching.SwitchMoves;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * The kernels of latent series that {@code laplace} leaves: whole numbers, and linear Gaussian
 * series whose rows interact from afar. A model file cannot name them.
 */
enum LatentKernels implements KernelType {
  /** Linear Gaussian series by a simulation smoother, and parameters with them integrated out. */
  KALMAN,
  /** Chains by the exact filter given any continuous series, and their transition parameters. */
  CHAIN_FILTER,
  /** A series of whole numbers whose histories cannot be listed. */
  BLOCK_METROPOLIS,
  /** Chains with the continuous series integrated out. */
  COLLAPSED_SWITCHES;

  // Up to this many values in a row's reach, a band is cheaper than Kalman's filter.
  private static final int WIDEST_BAND = 12;
  // Chains are filtered together up to so many histories, and beyond that one at a time.
  private static final int MOST_JOINT_HISTORIES = 64;

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  public boolean movesOnDensity() {
    return false;
  }

  @Override
  public Optional<Bid> bid(Planner planner) {
    return switch (this) {
      case KALMAN -> kalman(planner);
      case CHAIN_FILTER -> chainFilter(planner);
      case BLOCK_METROPOLIS ->
          planner.bid(
              this,
              Bid.LATENT - 2,
              planner.open(LatentKernels::isChain).stream().limit(1).toList(),
              "too many histories to list, so blocks of rows are proposed, which is slow");
      case COLLAPSED_SWITCHES -> collapsedSwitches(planner);
    };
  }

  private static boolean isChain(Block block) {
    return block.isLatent() && !block.isContinuous();
  }

  private Optional<Bid> kalman(Planner planner) {
    Model model = planner.graph().model();
    List<Block> series = SeriesIntegratedOut.seriesOf(model);
    boolean narrow =
        LatentBids.priorOf(model, series).stream()
            .mapToObj(prior -> LatentBids.seriesOf(model, prior))
            .anyMatch(law -> (law.reach() + 1) * series.size() <= WIDEST_BAND);
    return series.isEmpty() || narrow || !planner.open(Block::isLatent).containsAll(series)
        ? Optional.empty()
        : LatentBids.withParameters(planner, this, Bid.LATENT + 1, series, true);
  }

  private Optional<Bid> chainFilter(Planner planner) {
    Model model = planner.graph().model();
    List<Block> chains = new ArrayList<>();
    for (Block chain : planner.open(LatentKernels::isChain)) {
      chains.add(chain);
      if (Histories.of(model, chains)
          .filter(histories -> chains.size() == 1 || histories.count() <= MOST_JOINT_HISTORIES)
          .isEmpty()) {
        chains.remove(chain);
      }
    }
    if (chains.isEmpty()) {
      return Optional.empty();
    }
    List<Block> blocks = new ArrayList<>(LatentBids.parametersOf(planner, chains));
    if (Block.coordinates(blocks).length > LatentBids.MAX_PARAMETERS) {
      blocks.clear();
    }
    blocks.addAll(chains);
    String why = "drawn exactly given any other latent series, and summed out";
    return planner.bid(this, Bid.LATENT - 1, blocks, why);
  }

  private Optional<Bid> collapsedSwitches(Planner planner) {
    Model model = planner.graph().model();
    List<Block> series =
        planner.wonBy(Kernels.LAPLACE, KALMAN).stream().filter(Block::isLatent).toList();
    List<Block> chains = planner.wonBy(CHAIN_FILTER).stream().filter(Block::isLatent).toList();
    if (series.isEmpty()
        || chains.isEmpty()
        || Histories.of(model, chains)
            .filter(histories -> histories.count() <= MOST_JOINT_HISTORIES)
            .filter(histories -> histories.allowsWindowOf(model, series))
            .isEmpty()) {
      return Optional.empty();
    }
    return planner.bid(
        this,
        Bid.SUPPLEMENT,
        Stream.concat(chains.stream(), series.stream()).toList(),
        "blocks of regimes change with " + Block.names(series) + " integrated out");
  }

  @Override
  public Kernel create(Target target, List<Block> blocks) {
    State state = target.state();
    List<Block> parameters = blocks.stream().filter(Block::isParameter).toList();
    List<Block> chains = blocks.stream().filter(LatentKernels::isChain).toList();
    return switch (this) {
      case KALMAN -> new ParameterMoves(new SeriesIntegratedOut(state, parameters), parameters);
      case CHAIN_FILTER ->
          new ParameterMoves(new ChainsSummedOut(state, parameters, chains), parameters);
      case BLOCK_METROPOLIS -> new BlockMetropolis(state, chains.get(0));
      case COLLAPSED_SWITCHES ->
          new SwitchMoves(state, chains, blocks.stream().filter(Block::isContinuous).toList());
    };
  }
}
