package regimen.sampler.modes;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.conjugate.Collapsed;
import regimen.sampler.kernel.path.PathSummedOut;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.Unconstrained;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Cuts;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Gradient;
import regimen.spec.panel.Units;

/**
 * The parameters in which modes are sought. All other free blocks are removed exactly, or held.
 *
 * @param integrated Gaussian coefficients, or one Markov path, or nothing
 * @param held the parameters in which the density jumps, such as thresholds and whole numbers. The
 *     modes are then those of a conditional posterior.
 * @param hasGradient whether the factors give the gradient, so that it needs no differences
 */
record SearchSpace(
    Model model, List<Block> moved, List<Block> integrated, List<Block> held, boolean hasGradient) {
  private static final int MAX_INTEGRATED = 100;
  private static final int MAX_DIFFERENCED = 40;
  private static final int MAX_WITH_GRADIENT = 100;
  // Each mode has a copy for every renumbering of exchangeable regimes.
  private static final int MAX_RENUMBERED = 5;

  /** Empty if the model has no such space of moderate dimension. */
  static Optional<SearchSpace> of(Model model) {
    List<Block> smooth = new ArrayList<>();
    List<Block> held = new ArrayList<>();
    for (Block block : model.freeBlocks()) {
      if (!model.isSummedOut(block)) {
        (isSmooth(model, block) ? smooth : held).add(block);
      }
    }
    State probe = model.newState();
    Conjugacy graph = new Conjugacy(probe);
    int copies =
        model.labels().filter(RegimeLabels::exchangeable).map(RegimeLabels::count).orElse(1);
    if (copies > (held.isEmpty() ? MAX_RENUMBERED : 1)
        || probe.capability(Units.class).isPresent()
        || !(held.isEmpty() || isWorthHolding(graph, smooth, held))) {
      return Optional.empty();
    }
    return of(probe, smooth, removable(graph, smooth), held)
        .or(() -> of(probe, smooth, List.of(), held));
  }

  /** It takes a pilot chain, and two parameters without a conjugate form to trade off. */
  private static boolean isWorthHolding(Conjugacy graph, List<Block> smooth, List<Block> held) {
    List<Block> hard = new ArrayList<>(smooth);
    hard.removeIf(b -> graph.isGaussian(b) || graph.isInverseGamma(b) || graph.isDirichlet(b));
    return Block.coordinates(hard).length > 1
        && held.stream().allMatch(Block::isParameter)
        && BreakLaw.withSampledCount(graph.model()).isEmpty();
  }

  private static Optional<SearchSpace> of(
      State probe, List<Block> free, List<Block> integrated, List<Block> held) {
    Model model = probe.model();
    List<Block> moved = free.stream().filter(block -> !integrated.contains(block)).toList();
    int size = Block.coordinates(moved).length;
    boolean gradient = integrated.isEmpty();
    for (int f : model.factorsOf(moved)) {
      Factor factor = probe.factor(f);
      gradient &= factor instanceof Constraint || factor.capability(Gradient.class).isPresent();
    }
    SearchSpace space = new SearchSpace(model, moved, integrated, held, gradient);
    return moved.stream().allMatch(Block::isParameter)
            && size <= (gradient ? MAX_WITH_GRADIENT : MAX_DIFFERENCED)
            && space.map().dimension() > 0
        ? Optional.of(space)
        : Optional.empty();
  }

  private static boolean isSmooth(Model model, Block block) {
    for (int f : block.isContinuous() ? model.factorsOf(List.of(block)) : new int[0]) {
      Factor factor = model.factors().get(f);
      Gradient gradient = factor.capability(Gradient.class).orElse(null);
      Cuts cuts = factor.capability(Cuts.class).orElse(null);
      if ((gradient != null && !gradient.differentiable().contains(block))
          || (cuts != null && cuts.cuts().contains(block))) {
        return false;
      }
    }
    return block.kind() != Block.Kind.INTEGER;
  }

  private static List<Block> removable(Conjugacy graph, List<Block> free) {
    for (Block block : free) {
      if (block.kind() == Block.Kind.PATH) {
        boolean summable =
            graph.markov(block).isPresent() && graph.soleReader(block, Emissions.class).isPresent();
        return summable ? List.of(block) : List.of();
      }
    }
    List<Block> linear =
        free.stream()
            .filter(block -> graph.isGaussian(block) && graph.isIntegrable(block))
            .toList();
    return Block.coordinates(linear).length <= MAX_INTEGRATED ? linear : List.of();
  }

  /** The map to real space, under which bounds and orders always hold. */
  Unconstrained map() {
    return Unconstrained.ordered(model, moved);
  }

  /** The Gaussian coefficients among the blocks that are integrated out. */
  List<Block> linear() {
    return integrated.stream().filter(Block::isContinuous).toList();
  }

  /** The marginal posterior, for a state at a valid point. */
  Target target(State state) {
    if (integrated.isEmpty()) {
      return Target.conditional(state, moved);
    }
    return linear().isEmpty()
        ? new PathSummedOut(state, moved, integrated.get(0))
        : new Collapsed(state, moved, integrated, List.of());
  }
}
