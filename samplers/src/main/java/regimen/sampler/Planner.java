package regimen.sampler;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.RegimeLabels;
import regimen.spec.capability.Cuts;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Regression;

/** Gives each block the best kernel that the graph's capabilities allow. Used once. */
final class Planner {
  // Integrating out costs the cube of this at every evaluation.
  private static final int MAX_INTEGRATED = 100;
  // A joint proposal is learned poorly in more dimensions than this.
  private static final int MAX_JOINT = 40;

  private final Model model;
  private final Conjugacy graph;
  private final Map<Block, KernelType> chosen;
  private final List<Block> unassigned;
  private final List<Plan.Step> steps = new ArrayList<>();

  Planner(Model model, Map<Block, KernelType> chosen) {
    this.model = model;
    this.chosen = chosen;
    graph = new Conjugacy(model.newState());
    unassigned = new ArrayList<>(model.freeBlocks());
  }

  Plan plan() {
    addChosen();
    List<Block> gaussian = take(graph::isGaussian);
    List<Block> variances = take(graph::isInverseGamma);
    List<Block> probabilities = take(graph::isDirichlet);
    List<Block> paths = take(block -> block.kind() == Block.Kind.PATH);
    List<Block> cuts = takeCuts();
    List<Block> whole = take(block -> !block.isContinuous());
    List<Block> smooth = take(block -> true);

    paths.forEach(this::addPath);
    if (!cuts.isEmpty()) {
      boolean dates = !cuts.get(0).isContinuous();
      add(
          dates ? Kernels.DATES : Kernels.THRESHOLD,
          cuts,
          "local steps, and jumps to any " + (dates ? "date" : "split"));
    }
    add(Kernels.DISCRETE_LAPLACE, whole, "whole numbers");
    addSmooth(smooth, cuts, whole, probabilities);
    if (paths.size() == 1 && summablePath(smooth).isEmpty()) {
      addMarginal(paths.get(0));
    }
    add(Kernels.GAUSSIAN, gaussian, "linear in a Gaussian density, with normal priors");
    add(
        Kernels.INVERSE_GAMMA,
        variances,
        "variances of a Gaussian density, with inverse gamma priors");
    add(Kernels.DIRICHLET, probabilities, "probabilities of counts, with beta or Dirichlet priors");
    addLabelSwap();
    return new Plan(steps);
  }

  private void addChosen() {
    Map<KernelType, List<Block>> groups = new LinkedHashMap<>();
    for (Block block : take(chosen::containsKey)) {
      groups.computeIfAbsent(chosen.get(block), type -> new ArrayList<>()).add(block);
    }
    groups.forEach(
        (type, blocks) -> {
          Optional<String> objection = type.objection(graph, blocks);
          if (objection.isPresent()) {
            throw new ModelException(
                "The sampler '%s' cannot update %s: %s. Use '%s', or leave it to the planner."
                    .formatted(
                        type.word(), Block.names(blocks), objection.get(), usual(blocks.get(0))));
          }
          if (type == Kernels.MIXTURE) {
            add(Kernels.RANDOM_WALK, blocks, "makes the draws that the mixture is fitted to");
          }
          add(type, blocks, "chosen by the user");
        });
  }

  private String usual(Block block) {
    return new Planner(model, Map.of())
        .plan().steps().stream()
            .filter(step -> step.blocks().contains(block))
            .findFirst()
            .orElseThrow()
            .kernel();
  }

  private List<Block> takeCuts() {
    Optional<Cuts> law =
        unassigned.stream()
            .flatMap(b -> graph.cuts(b).filter(c -> c.cuts().contains(b)).stream())
            .findFirst();
    return take(block -> law.isPresent() && graph.cuts(block).equals(law));
  }

  private void addPath(Block path) {
    List<Block> blocks = List.of(path);
    if (Kernels.CHIB.objection(graph, blocks).isEmpty()) {
      add(Kernels.CHIB, blocks, "a row depends on its own regime alone, so the draw is exact");
    } else if (Kernels.CHIB_METROPOLIS.objection(graph, blocks).isEmpty()) {
      add(
          Kernels.CHIB_METROPOLIS,
          blocks,
          "a row depends on earlier regimes, so stretches are proposed");
    } else {
      throw new ModelException(
          "No kernel can update "
              + path
              + ": it needs a Markov prior, and one likelihood with emissions or a causal step.");
    }
  }

  private void addSmooth(
      List<Block> smooth, List<Block> cuts, List<Block> whole, List<Block> probabilities) {
    int size = Block.coordinates(smooth).length;
    if (size == 0) {
      return;
    }
    String why = "no conjugate form";
    if (size > MAX_JOINT || (size == 1 && Target.conditional(model.newState(), smooth).isCheap())) {
      add(Kernels.SLICE, smooth, why);
      return;
    }
    List<Block> moved = new ArrayList<>(smooth);
    // With the path summed out, its transitions are best moved along with everything else.
    moved.addAll(summablePath(smooth).isPresent() ? probabilities : List.of());
    add(Kernels.leadingWalk(), moved, why);
    moved.addAll(whole);
    cuts.stream()
        .filter(block -> graph.cuts(block).orElseThrow().cuts().contains(block))
        .forEach(moved::add);
    add(Kernels.MIXTURE, moved, "jumps between the modes that any chain found in warm-up");
  }

  private void addMarginal(Block path) {
    List<Block> blocks = neighbours(List.of(path)).filter(Block::isContinuous).toList();
    if (blocks.isEmpty() || Block.coordinates(blocks).length > MAX_JOINT) {
      return;
    }
    boolean exact = graph.soleReader(path, Emissions.class).isPresent();
    String why = "runs only if warm-up finds that the path and the parameters hold each other back";
    steps.add(
        new Plan.Step(
            Kernels.MARGINAL_MIXTURE,
            blocks,
            why,
            List.of(),
            exact ? List.of(path) : List.of(),
            exact ? List.of() : List.of(path)));
  }

  private void addLabelSwap() {
    RegimeLabels labels = model.labels().orElse(null);
    if (labels == null || labels.path().isEmpty() || labels.exchangeable() || !chosen.isEmpty()) {
      return;
    }
    List<Block> blocks =
        new ArrayList<>(labels.keeping(family -> !family.equals(labels.ordered())).blocks());
    blocks.removeIf(model::isFixed);
    add(Kernels.LABEL_SWAP, blocks, "weighs the ways of numbering the regimes");
  }

  private void add(KernelType type, List<Block> blocks, String why) {
    if (blocks.isEmpty()) {
      return;
    }
    if (!type.movesOnDensity()) {
      steps.add(Plan.Step.of(type, blocks, why));
      return;
    }
    Optional<Block> path = summablePath(blocks);
    List<Block> integrated = path.map(List::of).orElseGet(() -> integrable(blocks));
    boolean movesCuts = blocks.stream().anyMatch(block -> graph.cuts(block).isPresent());
    List<Block> following =
        movesCuts ? neighbours(blocks).filter(graph::isInverseGamma).toList() : List.of();
    List<Block> companions = new ArrayList<>();
    if (type == Kernels.THRESHOLD || type == Kernels.DATES) {
      for (List<Block> family : model.labels().map(RegimeLabels::switching).orElse(List.of())) {
        if (family.stream()
            .noneMatch(b -> model.isFixed(b) || integrated.contains(b) || following.contains(b))) {
          companions.addAll(family);
        }
      }
    }
    steps.add(
        new Plan.Step(
            type, List.copyOf(blocks), why, List.copyOf(companions), integrated, following));
  }

  /** A path that the filter can sum out, where there are no coefficients to integrate instead. */
  private Optional<Block> summablePath(List<Block> moved) {
    return neighbours(moved)
        .filter(
            block ->
                block.kind() == Block.Kind.PATH
                    && Kernels.CHIB.objection(graph, List.of(block)).isEmpty())
        .filter(path -> graph.soleReader(path, Regression.class).isEmpty())
        .findFirst();
  }

  private List<Block> integrable(List<Block> moved) {
    List<Block> blocks = neighbours(moved).filter(graph::isIntegrable).toList();
    return Block.coordinates(blocks).length <= MAX_INTEGRATED ? blocks : List.of();
  }

  private Stream<Block> neighbours(List<Block> moved) {
    return model.freeBlocks().stream()
        .filter(block -> !moved.contains(block) && !chosen.containsKey(block))
        .filter(block -> moved.stream().anyMatch(other -> graph.areNeighbours(block, other)));
  }

  private List<Block> take(Predicate<Block> test) {
    List<Block> taken = unassigned.stream().filter(test).toList();
    unassigned.removeAll(taken);
    return taken;
  }
}
