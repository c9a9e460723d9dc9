package regimen.sampler.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.sampler.Plan;
import regimen.sampler.kernel.latent.SeriesIntegratedOut;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Regression;

/**
 * Makes a plan by auction. Blocks that the user chose a kernel for are set aside. In each round
 * every kernel may {@link KernelType#bid bid} for the open blocks, and the strongest bid wins,
 * until nobody bids. A tie goes to a plug-in, and then to the kernel that runs first in a sweep.
 */
public final class Planner {
  // Integrating out costs the cube of this at every evaluation.
  static final int MAX_INTEGRATED = 100;

  private final Model model;
  private final Conjugacy graph;
  private final Map<Block, KernelType> chosen;
  private final List<Block> open;
  private final List<Plan.Step> won = new ArrayList<>();

  private Planner(Model model, Map<Block, KernelType> chosen) {
    this.model = model;
    this.chosen = chosen;
    graph = new Conjugacy(model.newState());
    open = new ArrayList<>(model.freeBlocks());
  }

  /** The plan for a model, given the user's own choices. */
  @Internal
  public static Plan plan(Model model, Map<Block, KernelType> chosen) {
    Planner planner = new Planner(model, chosen);
    List<Plan.Step> steps = planner.chosenSteps();
    steps.addAll(planner.auction());
    return new Plan(steps);
  }

  public Conjugacy graph() {
    return graph;
  }

  /** The blocks that have no kernel yet and pass a test, in the model's order. */
  public List<Block> open(Predicate<Block> test) {
    return open.stream().filter(test).toList();
  }

  /** A kernel's bid for some blocks; none if there are no blocks. */
  public Optional<Bid> bid(KernelType type, int strength, List<Block> blocks, String why) {
    return blocks.isEmpty()
        ? Optional.empty()
        : Optional.of(new Bid(strength, step(type, blocks, why)));
  }

  /** The blocks that these kernels have won so far. */
  List<Block> wonBy(KernelType... types) {
    return Arrays.stream(types)
        .flatMap(type -> won.stream().filter(step -> step.type() == type))
        .flatMap(step -> step.blocks().stream())
        .toList();
  }

  /** The steps won so far that move a block. */
  List<Plan.Step> stepsOf(Block block) {
    return won.stream().filter(step -> step.blocks().contains(block)).toList();
  }

  boolean hasChoices() {
    return !chosen.isEmpty();
  }

  private List<Plan.Step> auction() {
    List<KernelType> inSweepOrder = BuiltInKernels.bidders();
    List<KernelType> bidders = new ArrayList<>(inSweepOrder);
    for (Bid best = strongest(bidders); best != null; best = strongest(bidders)) {
      if (!won.contains(best.step())) {
        won.add(best.step());
      }
      // A kernel that adds moves to blocks already won does so once.
      if (!open.removeAll(best.step().blocks())) {
        bidders.remove(best.step().type());
      }
    }
    if (!open.isEmpty()) {
      String needs = "it needs a Markov prior, and one likelihood with emissions or a causal step.";
      throw new ModelException("No kernel can update " + open.get(0) + ": " + needs);
    }
    won.sort(Comparator.comparingInt(step -> inSweepOrder.indexOf(step.type())));
    return won;
  }

  private @Nullable Bid strongest(List<KernelType> bidders) {
    return bidders.stream()
        .flatMap(type -> type.bid(this).map(bid -> checked(type, bid)).stream())
        .filter(bid -> bid.strength() <= Bid.SUPPLEMENT || objection(bid.step()).isEmpty())
        .reduce((first, next) -> next.strength() > first.strength() ? next : first)
        .orElse(null);
  }

  private Bid checked(KernelType bidder, Bid bid) {
    List<Block> blocks = bid.step().blocks();
    if (bid.step().type() != bidder
        || blocks.isEmpty()
        || blocks.stream().anyMatch(block -> model.isFixed(block) || chosen.containsKey(block))) {
      throw new ModelException(
          "The sampler '%s' must bid in its own name, for blocks that are left to the plan."
              .formatted(bidder.word()));
    }
    return bid;
  }

  private Optional<String> objection(Plan.Step step) {
    return step.type().objection(graph, step.blocks());
  }

  private List<Plan.Step> chosenSteps() {
    Map<KernelType, List<Block>> groups = new LinkedHashMap<>();
    for (Block block : open(chosen::containsKey)) {
      groups.computeIfAbsent(chosen.get(block), type -> new ArrayList<>()).add(block);
    }
    open.removeAll(chosen.keySet());
    List<Plan.Step> steps = new ArrayList<>();
    for (KernelType type : groups.keySet()) {
      List<Block> blocks = groups.get(type);
      Optional<String> objection =
          type.objection(graph, blocks).or(() -> partOfCount(type, blocks));
      if (objection.isPresent()) {
        throw new ModelException(
            "The sampler '%s' cannot update %s: %s. Use '%s', or leave it to the planner."
                .formatted(
                    type.word(), Block.names(blocks), objection.get(), usual(blocks.get(0))));
      }
      if (type == Kernels.MIXTURE) {
        steps.add(
            step(Kernels.RANDOM_WALK, blocks, "makes the draws that the mixture is fitted to"));
      }
      steps.add(step(type, blocks, "chosen by the user"));
    }
    return steps;
  }

  /** Alone, neither a sampled count nor its dates could ever change the number of breaks. */
  private Optional<String> partOfCount(KernelType type, List<Block> blocks) {
    return BreakLaw.withSampledCount(model)
        .map(law -> Stream.concat(law.cuts().stream(), law.selector().stream()).toList())
        .filter(all -> !Collections.disjoint(all, blocks))
        .filter(all -> type != Kernels.DATES || !blocks.containsAll(all))
        .map(all -> "a sampled count and all its dates must move together");
  }

  private String usual(Block block) {
    Stream<Plan.Step> steps = plan(model, Map.of()).steps().stream();
    return steps.filter(step -> step.blocks().contains(block)).findFirst().orElseThrow().kernel();
  }

  /** A kernel on some blocks, with as much integrated out around it as the graph allows. */
  private Plan.Step step(KernelType type, List<Block> blocks, String why) {
    if (!type.movesOnDensity()) {
      return Plan.Step.of(type, blocks, why);
    }
    List<Block> integrated =
        summablePath(blocks)
            .map(List::of)
            .or(() -> gaussianSeries(blocks))
            .orElseGet(() -> integrable(blocks));
    boolean movesCuts = blocks.stream().anyMatch(block -> graph.cuts(block).isPresent());
    List<Block> following =
        movesCuts ? neighbours(blocks).filter(graph::isInverseGamma).toList() : List.of();
    Predicate<Block> held =
        b -> model.isFixed(b) || integrated.contains(b) || following.contains(b);
    List<Block> companions =
        model.labels().filter(labels -> type == Kernels.THRESHOLD || type == Kernels.DATES).stream()
            .flatMap(labels -> labels.switching().stream())
            .filter(family -> family.stream().noneMatch(held))
            .flatMap(List::stream)
            .toList();
    return new Plan.Step(type, List.copyOf(blocks), why, companions, integrated, following);
  }

  /** A path that the filter can sum out, where there are no coefficients to integrate instead. */
  Optional<Block> summablePath(List<Block> moved) {
    return neighbours(moved)
        .filter(path -> graph.markov(path).isPresent())
        .filter(path -> graph.soleReader(path, Emissions.class).isPresent())
        .filter(path -> graph.soleReader(path, Regression.class).isEmpty())
        .findFirst();
  }

  /** The latent series next to some blocks, if Kalman's filter can integrate them out. */
  private Optional<List<Block>> gaussianSeries(List<Block> moved) {
    return Optional.of(SeriesIntegratedOut.seriesOf(model))
        .filter(series -> !series.isEmpty() && neighbours(moved).toList().containsAll(series));
  }

  private List<Block> integrable(List<Block> moved) {
    List<Block> blocks = neighbours(moved).filter(graph::isIntegrable).toList();
    return Block.coordinates(blocks).length <= MAX_INTEGRATED ? blocks : List.of();
  }

  /** The other blocks that share a factor with these, but for those that the user chose for. */
  Stream<Block> neighbours(List<Block> moved) {
    Set<Block> near = new HashSet<>();
    Arrays.stream(model.factorsOf(moved))
        .forEach(f -> near.addAll(model.factors().get(f).blocks()));
    moved.forEach(near::remove);
    return model.freeBlocks().stream().filter(b -> near.contains(b) && !chosen.containsKey(b));
  }
}
