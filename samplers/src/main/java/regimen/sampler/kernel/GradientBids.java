package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import regimen.sampler.Plan;
import regimen.sampler.kernel.gradient.StandbyNuts;
import regimen.sampler.kernel.hierarchy.Interweaving;
import regimen.sampler.kernel.hierarchy.Level;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.capability.Gradient;

/** When {@code nuts} and non-centred moves join the default plan. */
final class GradientBids {
  // Up to here, a fitted independence proposal usually costs less for each effective draw.
  private static final int MAX_FITTED = 15;
  // Each costs about six densities a sweep.
  private static final int MAX_INTERWEAVED = 8;

  private GradientBids() {}

  /** The supplements, which a model file cannot name. */
  enum Supplement implements KernelType {
    STANDBY_NUTS("nuts"),
    INTERWEAVE("interweave");

    private final String word;

    Supplement(String word) {
      this.word = word;
    }

    @Override
    public String word() {
      return word;
    }

    @Override
    public boolean movesOnDensity() {
      return false;
    }

    @Override
    public Optional<Bid> bid(Planner planner) {
      return this == INTERWEAVE
          ? planner.bid(
              this, Bid.SUPPLEMENT, centredParents(planner), "non-centred moves of a hierarchy")
          : planner.bid(
              this,
              Bid.SUPPLEMENT,
              withGradients(planner.graph(), planner.wonBy(BuiltInBids.LeadingWalk.INSTANCE)),
              "runs only if warm-up finds the fitted proposals slow");
    }

    @Override
    public Kernel create(Target target, List<Block> blocks) {
      return this == INTERWEAVE
          ? Interweaving.of(target.state(), blocks)
          : new StandbyNuts(target.state(), blocks);
    }
  }

  /**
   * A bid for every differentiable block, if Gibbs draws would leave a hard remainder. Conjugate
   * blocks then come along, since they add nothing to a gradient's cost and may be correlated with
   * the rest.
   */
  static Optional<Bid> nuts(Planner planner) {
    Conjugacy graph = planner.graph();
    List<Block> blocks = withGradients(graph, planner.open(Block::isContinuous));
    if (blocks.isEmpty()) {
      return Optional.empty();
    }
    List<Block> linear = blocks.stream().filter(graph::isGaussian).toList();
    List<Block> rest =
        blocks.stream()
            .filter(b -> !linear.contains(b) && !graph.isInverseGamma(b) && !graph.isDirichlet(b))
            .toList();
    String why;
    if (rest.stream().anyMatch(Block::isLatent)) {
      why = "a latent series with no Gaussian approximation, which is slow on many rows";
    } else if (Level.of(graph.model()).stream()
        .anyMatch(
            l ->
                rest.containsAll(l.children())
                    && l.parents().stream().anyMatch(b -> isHyperparameter(graph.model(), b)))) {
      why = "a differentiable hierarchy, non-centred as far as its data allow";
    } else if (Block.coordinates(rest).length > MAX_FITTED
        || Block.coordinates(linear).length > Planner.MAX_INTEGRATED) {
      why = "many parameters in a differentiable density";
    } else {
      return Optional.empty();
    }
    return planner.bid(Kernels.NUTS, Bid.GRADIENT, blocks, why);
  }

  /** Those of the blocks in which every likelihood that reads them offers its gradient. */
  private static List<Block> withGradients(Conjugacy graph, List<Block> blocks) {
    Model model = graph.model();
    int[] offering = graph.offering(blocks, Gradient.class);
    if (Arrays.stream(offering).noneMatch(model::isLikelihood)) {
      return List.of();
    }
    Set<Block> excluded = graph.withJumps();
    for (int f : graph.factorsExcept(blocks, offering)) {
      excluded.addAll(model.isLikelihood(f) ? model.factors().get(f).blocks() : List.of());
    }
    return blocks.stream().filter(b -> b.isContinuous() && !excluded.contains(b)).toList();
  }

  /** The parents that no kernel moves together with their children; those with most come first. */
  private static List<Block> centredParents(Planner planner) {
    Map<Block, Integer> children = new LinkedHashMap<>();
    for (Level level : Level.of(planner.graph().model())) {
      for (Block parent : level.parents()) {
        List<Plan.Step> steps = planner.stepsOf(parent);
        if (parent.isContinuous()
            && isHyperparameter(planner.graph().model(), parent)
            && !steps.isEmpty()
            && steps.stream().noneMatch(step -> carries(step, level.children()))) {
          children.merge(parent, Block.coordinates(level.children()).length, Integer::sum);
        }
      }
    }
    List<Block> ranked = new ArrayList<>(children.keySet());
    ranked.sort(Comparator.comparingInt(parent -> -children.getOrDefault(parent, 0)));
    List<Block> parents = new ArrayList<>();
    for (Block parent : ranked) {
      if (Block.coordinates(parents).length + parent.size() <= MAX_INTERWEAVED) {
        parents.add(parent);
      }
    }
    return parents;
  }

  /** A parent that the data inform directly, as sigma in mu ~ normal(0, sigma), makes no funnel. */
  private static boolean isHyperparameter(Model model, Block parent) {
    return Arrays.stream(model.factorsOf(List.of(parent))).noneMatch(model::isLikelihood);
  }

  private static boolean carries(Plan.Step step, List<Block> children) {
    boolean joint = step.type() == Kernels.NUTS || step.type() == Kernels.GAUSSIAN;
    return (joint ? step.blocks() : step.integrated()).containsAll(children);
  }
}
