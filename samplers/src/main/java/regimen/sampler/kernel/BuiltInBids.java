package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import regimen.sampler.Plan;
import regimen.sampler.kernel.generic.RandomWalk;
import regimen.spec.Block;
import regimen.spec.RegimeLabels;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Emissions;

/** What each built-in kernel bids for. */
final class BuiltInBids {
  // A joint proposal is learned poorly in more dimensions than this.
  private static final int MAX_JOINT = 40;
  private static final String NOT_CONJUGATE = "no conjugate form";

  /** The random walk that goes with a mixture. It takes one step: the mixture does the rest. */
  enum LeadingWalk implements KernelType {
    INSTANCE;

    @Override
    public String word() {
      return Kernels.RANDOM_WALK.word();
    }

    @Override
    public Optional<Bid> bid(Planner planner) {
      List<Block> blocks = new ArrayList<>(planner.open(Block::isContinuous));
      // With the path summed out, its transitions are best moved along with everything else.
      if (planner.summablePath(blocks).isPresent()) {
        blocks.addAll(planner.wonBy(Kernels.DIRICHLET));
      }
      return planner.bid(this, Bid.GENERIC, blocks, NOT_CONJUGATE);
    }

    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return new RandomWalk(target, Coordinates.unconstrained(target.state().model(), blocks), 1);
    }
  }

  private final Kernels type;
  private final Planner planner;
  private final Conjugacy graph;

  BuiltInBids(Kernels type, Planner planner) {
    this.type = type;
    this.planner = planner;
    graph = planner.graph();
  }

  Optional<Bid> bid() {
    return switch (type) {
      case GAUSSIAN -> exact(graph::isGaussian, "linear in a Gaussian density, with normal priors");
      case INVERSE_GAMMA ->
          exact(
              graph::isInverseGamma, "variances of a Gaussian density, with inverse gamma priors");
      case DIRICHLET ->
          exact(graph::isDirichlet, "probabilities of counts, with beta or Dirichlet priors");
      case CHIB -> path(Bid.EXACT, "a row depends on its own regime alone, so the draw is exact");
      case CHIB_METROPOLIS ->
          path(Bid.TAILORED, "a row depends on earlier regimes, so segments are proposed");
      case THRESHOLD -> cuts("local steps, and jumps to any split");
      case DATES ->
          cuts(
              "local steps, and jumps to any date"
                  + BreakLaw.withSampledCount(graph.model()).map(law -> " or count").orElse(""));
      case DISCRETE_LAPLACE ->
          planner.bid(
              type,
              Bid.GENERIC,
              planner.open(b -> b.kind() == Block.Kind.INTEGER),
              "whole numbers");
      case NUTS -> GradientBids.nuts(planner);
      case LAPLACE -> LatentBids.bid(planner);
      case SLICE -> slice();
      case MIXTURE -> mixture();
      case MARGINAL_MIXTURE -> marginalMixture();
      case LABEL_SWAP -> graph.model().labels().flatMap(this::labelSwap);
      case RANDOM_WALK, EFFICIENT_JUMP, INDEPENDENCE -> Optional.empty();
    };
  }

  private Optional<Bid> exact(Predicate<Block> conjugate, String why) {
    return planner.bid(type, Bid.EXACT, planner.open(conjugate), why);
  }

  private Optional<Bid> path(int strength, String why) {
    List<Block> paths = planner.open(block -> block.kind() == Block.Kind.PATH);
    return planner.bid(type, strength, paths.stream().limit(1).toList(), why);
  }

  /** One law's cuts and their selector. */
  private Optional<Bid> cuts(String why) {
    return planner
        .open(b -> graph.cuts(b).filter(law -> law.cuts().contains(b)).isPresent())
        .stream()
        .findFirst()
        .map(graph::cuts)
        .flatMap(
            law ->
                planner.bid(type, Bid.TAILORED, planner.open(b -> graph.cuts(b).equals(law)), why));
  }

  private Optional<Bid> slice() {
    List<Block> blocks = planner.open(Block::isContinuous);
    int size = Block.coordinates(blocks).length;
    return size > MAX_JOINT || (size == 1 && graph.isCheap(blocks))
        ? planner.bid(type, Bid.GENERIC, blocks, NOT_CONJUGATE)
        : Optional.empty();
  }

  private Optional<Bid> mixture() {
    List<Block> blocks = new ArrayList<>(planner.wonBy(LeadingWalk.INSTANCE));
    // A trajectory seldom leaves its mode.
    List<Block> joint = planner.wonBy(LeadingWalk.INSTANCE, Kernels.NUTS);
    if (Block.coordinates(joint).length <= MAX_JOINT) {
      blocks = new ArrayList<>(joint);
    }
    if (!blocks.isEmpty()) {
      blocks.addAll(planner.wonBy(Kernels.DISCRETE_LAPLACE));
      planner.wonBy(Kernels.THRESHOLD).stream()
          .filter(block -> graph.cuts(block).orElseThrow().cuts().contains(block))
          .forEach(blocks::add);
      // Several dates have too many modes for a mixture.
      List<Block> dates = planner.wonBy(Kernels.DATES);
      blocks.addAll(dates.size() == 1 ? dates : List.of());
    }
    return planner.bid(
        type, Bid.SUPPLEMENT, blocks, "jumps between the modes that any chain found in warm-up");
  }

  /** All parameters next to a path, unless the other kernels already sum it out. */
  private Optional<Bid> marginalMixture() {
    List<Block> path = planner.wonBy(Kernels.CHIB, Kernels.CHIB_METROPOLIS);
    List<Block> blocks =
        planner.neighbours(path).filter(b -> b.isContinuous() && b.isParameter()).toList();
    if (path.size() != 1
        || blocks.isEmpty()
        || Block.coordinates(blocks).length > MAX_JOINT
        || planner.summablePath(planner.wonBy(Kernels.SLICE, LeadingWalk.INSTANCE)).isPresent()) {
      return Optional.empty();
    }
    boolean exact = graph.soleReader(path.get(0), Emissions.class).isPresent();
    String why = "runs only if warm-up finds that the path and the parameters hold each other back";
    List<Block> none = List.of();
    Plan.Step step =
        new Plan.Step(type, blocks, why, none, exact ? path : none, exact ? none : path);
    return Optional.of(new Bid(Bid.SUPPLEMENT, step));
  }

  private Optional<Bid> labelSwap(RegimeLabels labels) {
    if (labels.path().isEmpty() || labels.exchangeable() || planner.hasChoices()) {
      return Optional.empty();
    }
    List<Block> blocks = labels.keeping(family -> !family.equals(labels.ordered())).blocks();
    blocks.removeIf(graph.model()::isFixed);
    return planner.bid(type, Bid.SUPPLEMENT, blocks, "weighs the ways of numbering the regimes");
  }
}
