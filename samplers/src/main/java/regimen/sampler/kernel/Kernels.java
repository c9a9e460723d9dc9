package regimen.sampler.kernel;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import regimen.sampler.kernel.breaks.BreakMoves;
import regimen.sampler.kernel.conjugate.DirichletGibbs;
import regimen.sampler.kernel.conjugate.TruncatedGibbs;
import regimen.sampler.kernel.generic.AdaptiveScan;
import regimen.sampler.kernel.generic.DiscreteLaplace;
import regimen.sampler.kernel.generic.MixtureJumps;
import regimen.sampler.kernel.generic.ModeProposal;
import regimen.sampler.kernel.generic.RandomWalk;
import regimen.sampler.kernel.generic.Slice;
import regimen.sampler.kernel.gradient.Nuts;
import regimen.sampler.kernel.latent.LaplaceMoves;
import regimen.sampler.kernel.path.LabelSwap;
import regimen.sampler.kernel.path.PathSummedOut;
import regimen.sampler.kernel.path.SegmentSweep;
import regimen.spec.Block;
import regimen.spec.Catalogue;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Sequential;

/** The built-in kernels, by the names that model files use. */
public enum Kernels implements KernelType {
  /** Joint Gibbs draws of linear coefficients, also truncated. */
  GAUSSIAN,
  /** Gibbs draws of variances, also truncated. */
  INVERSE_GAMMA,
  /** Beta and Dirichlet draws of probabilities. */
  DIRICHLET,
  SLICE,
  /** Adaptive multivariate random-walk Metropolis on the unconstrained scale. */
  RANDOM_WALK,
  /** The random walk of Goldman and others (2013), on the parameters' own scale. */
  EFFICIENT_JUMP,
  /** An independence proposal from the mode and the curvature. */
  INDEPENDENCE,
  /** Proposals from a mixture fitted to all chains in warm-up. */
  MIXTURE,
  /** The same for all parameters of a Markov model at once, where turns with the path are slow. */
  MARGINAL_MIXTURE,
  DISCRETE_LAPLACE,
  /** Local and global moves of thresholds, and of their delay. */
  THRESHOLD,
  /** Local and global moves of break dates. */
  DATES,
  /** Chib's multi-move sampler as a Gibbs step, for a path or for break dates. */
  CHIB,
  /** Chib's sampler as a Metropolis proposal, where a row depends on earlier regimes. */
  CHIB_METROPOLIS,
  LABEL_SWAP,
  /** The no-U-turn sampler, by finite differences where a factor offers no gradient. */
  NUTS,
  /** Latent series and their parameters, through a Gaussian approximation of the series. */
  LAPLACE;

  private static final int MARGINAL_STEPS = 2;
  // Where a density takes constant time, keeping a draw costs as much as several proposals.
  private static final int CHEAP_ROUNDS = 2;

  /** The names that a model file can use, those of plug-ins included. */
  public static List<String> names() {
    return Catalogue.current().words(KernelType.class);
  }

  /** The registered kernel of this name; an unknown name is an error that suggests the nearest. */
  public static KernelType named(String name) {
    Catalogue catalogue = Catalogue.current();
    Optional<KernelType> kernel = catalogue.find(KernelType.class, name);
    if (kernel.isEmpty()) {
      String hint = catalogue.suggest(KernelType.class, name);
      throw new ModelException("There is no sampler '" + name + "'. " + hint);
    }
    return kernel.get();
  }

  @Override
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Internal
  @Override
  public boolean givesWay() {
    return this == NUTS || this == LAPLACE;
  }

  @Override
  public boolean movesOnDensity() {
    return switch (this) {
      case GAUSSIAN, INVERSE_GAMMA, DIRICHLET, CHIB, CHIB_METROPOLIS, LABEL_SWAP, NUTS, LAPLACE ->
          false;
      default -> true;
    };
  }

  @Override
  public Optional<Bid> bid(Planner planner) {
    return new BuiltInBids(this, planner).bid();
  }

  @Override
  public Optional<String> objection(Conjugacy graph, List<Block> blocks) {
    return switch (this) {
      case GAUSSIAN -> unless(blocks, graph::isGaussian, "its full conditional is not Gaussian");
      case INVERSE_GAMMA ->
          unless(blocks, graph::isInverseGamma, "its full conditional is not inverse gamma");
      case DIRICHLET ->
          unless(blocks, graph::isDirichlet, "its full conditional is not beta or Dirichlet");
      case SLICE, RANDOM_WALK, EFFICIENT_JUMP, INDEPENDENCE, MIXTURE ->
          unless(blocks, Block::isContinuous, "it is not continuous");
      case NUTS ->
          unless(blocks, Block::isContinuous, "it is not continuous")
              .or(
                  () ->
                      unless(
                          blocks,
                          Predicate.not(graph.withJumps()::contains),
                          "the density jumps in it"));
      case LAPLACE ->
          LatentBids.priorOf(graph.model(), blocks).isPresent()
              ? unless(blocks, Block::isContinuous, "it is not continuous")
              : Optional.of("it needs latent series whose rows interact only with nearby rows");
      case DISCRETE_LAPLACE ->
          unless(
              blocks,
              b -> b.kind() == Block.Kind.INTEGER && b.isParameter(),
              "it is not a whole number");
      case THRESHOLD, DATES -> objectionToCuts(graph, blocks);
      case CHIB, CHIB_METROPOLIS -> objectionToChib(graph, blocks);
      case LABEL_SWAP, MARGINAL_MIXTURE -> Optional.empty();
    };
  }

  private Optional<String> objectionToCuts(Conjugacy graph, List<Block> blocks) {
    List<Block> cuts = graph.cuts(blocks.get(0)).map(law -> law.cuts()).orElse(List.of());
    if (Collections.disjoint(cuts, blocks) || cuts.get(0).isContinuous() != (this == THRESHOLD)) {
      return Optional.of(this == THRESHOLD ? "it is no threshold" : "it is no break date");
    }
    return unless(blocks, b -> graph.cuts(b).isPresent(), "it is no cut");
  }

  private Optional<String> objectionToChib(Conjugacy graph, List<Block> blocks) {
    Block one = blocks.get(0);
    Optional<BreakLaw> dates =
        graph.offers(one, BreakLaw.class).filter(law -> law.cuts().contains(one)).findFirst();
    List<Block> all =
        dates
            .map(law -> law.cuts().stream().filter(b -> !graph.model().isFixed(b)).toList())
            .orElse(List.of(one));
    if ((dates.isEmpty() && graph.markov(one).isEmpty()) || !all.equals(blocks)) {
      return Optional.of("it draws a whole Markov path, or all break dates together");
    }
    if (graph.soleReader(one, this == CHIB ? Emissions.class : Sequential.class).isPresent()) {
      return Optional.empty();
    }
    return Optional.of(
        this == CHIB
            ? "a row's density depends on earlier regimes here, so as a Gibbs step it would be"
                + " inexact; 'chib-metropolis' corrects for that"
            : "the likelihood offers no causal step");
  }

  private static Optional<String> unless(
      List<Block> blocks, Predicate<Block> suits, String objection) {
    return blocks.stream().allMatch(suits) ? Optional.empty() : Optional.of(objection);
  }

  @Override
  public Kernel create(Target target, List<Block> blocks) {
    State state = target.state();
    Model model = state.model();
    boolean path = blocks.get(0).kind() == Block.Kind.PATH;
    int size = Block.coordinates(blocks).length;
    Supplier<Coordinates> free = () -> Coordinates.unconstrained(model, blocks);
    return switch (this) {
      case GAUSSIAN -> TruncatedGibbs.gaussian(state, blocks);
      case INVERSE_GAMMA -> TruncatedGibbs.inverseGamma(state, blocks);
      case DIRICHLET -> new DirichletGibbs(target, blocks);
      case SLICE -> new Slice(target, blocks);
      case RANDOM_WALK -> new RandomWalk(target, free.get(), (size + 1) / 2);
      case EFFICIENT_JUMP -> new RandomWalk(target, Coordinates.natural(model, blocks), size);
      case INDEPENDENCE -> new ModeProposal(target, free.get());
      case MIXTURE ->
          new MixtureJumps(target, free.get(), size * (target.isCheap() ? CHEAP_ROUNDS : 1));
      case MARGINAL_MIXTURE ->
          new AdaptiveScan(state, blocks, new MixtureJumps(target, free.get(), MARGINAL_STEPS));
      case DISCRETE_LAPLACE -> new DiscreteLaplace(target, blocks);
      case THRESHOLD -> new CutMoves(target, blocks);
      case DATES -> BreakMoves.of(target, blocks).orElseGet(() -> new CutMoves(target, blocks));
      case CHIB -> path ? pathGibbs(state, blocks.get(0)) : new DateDraws(target, blocks);
      case CHIB_METROPOLIS ->
          path ? new SegmentSweep(state, blocks.get(0)) : new DateDraws(target, blocks);
      case LABEL_SWAP -> new LabelSwap(target, blocks);
      case NUTS -> new Nuts(state, blocks);
      case LAPLACE ->
          new LaplaceMoves(
              state,
              LatentBids.priorOf(model, blocks).orElseThrow(),
              blocks.stream().filter(Block::isParameter).toList());
    };
  }

  private static Kernel pathGibbs(State state, Block path) {
    Target summedOut = new PathSummedOut(state, List.of(), path);
    return Kernel.untuned(summedOut::finish);
  }
}
