package regimen.spec.panel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.ModelException;
import regimen.spec.Prior;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/** The graph of a panel, with its units. */
public record PanelGraph(Model graph, List<Unit> units) {
  private static final int PROBES = 3;
  private static final double ROUNDING = 1e-9;

  /**
   * A unit as it is modelled alone.
   *
   * @param rows its modelled rows
   * @param samplers the user's kernels, by block
   */
  public record Alone(String name, Model graph, int rows, Map<String, String> samplers) {}

  /**
   * Joins graphs of the same form.
   *
   * @throws ModelException if a shared block's prior is not the same in every unit
   */
  public static PanelGraph of(List<Alone> all, Predicate<Block> isShared) {
    ModelBuilder panel = new ModelBuilder();
    Map<String, Block> shared = new HashMap<>();
    for (Block block : all.get(0).graph.blocks()) {
      if (isShared.test(block)) {
        shared.put(block.name(), copy(panel, all.get(0).graph, block, ""));
      }
    }
    List<Unit> units = new ArrayList<>();
    List<PanelPrior.Part> own = new ArrayList<>();
    List<PanelPrior.Part> common = new ArrayList<>();
    for (Alone alone : all) {
      Model graph = alone.graph;
      Map<Block, Block> place = new HashMap<>();
      for (Block block : graph.blocks()) {
        place.put(
            block,
            isShared.test(block)
                ? shared.get(block.name())
                : copy(panel, graph, block, alone.name));
      }
      List<Factor> likelihoods = likelihoods(graph);
      Predicate<Factor> isCommon =
          factor -> !likelihoods.contains(factor) && isCommon(factor, graph, isShared);
      Unit unit = new Unit(alone.name, graph.keeping(isCommon.negate()), place, alone.samplers);
      units.add(unit);
      own.add(new PanelPrior.Part(unit, unit.conditional().keeping(f -> !likelihoods.contains(f))));
      Model prior = graph.keeping(isCommon);
      common.add(
          new PanelPrior.Part(new Unit("the shared parameters", prior, place, Map.of()), prior));
    }
    for (List<PanelPrior.Part> parts : List.of(common.subList(0, 1), own)) {
      if (parts.stream().anyMatch(part -> !part.prior().freeBlocks().isEmpty())) {
        panel.prior(PanelPrior.of(parts));
      }
    }
    for (int u = 0; u < all.size(); u++) {
      derive(panel, all.get(u).graph, units.get(u), u);
    }
    Model graph =
        panel
            .observe(PanelLikelihood.of(List.copyOf(units), all.stream().map(Alone::rows).toList()))
            .build();
    requireOnePrior(graph, common);
    return new PanelGraph(graph, List.copyOf(units));
  }

  static List<Factor> likelihoods(Model graph) {
    return graph
        .factors()
        .subList(graph.priors().size() + graph.constraints().size(), graph.factors().size());
  }

  private static Block copy(ModelBuilder panel, Model graph, Block block, String unit) {
    Block copy = panel.copy(block, unit);
    if (graph.isFixed(block)) {
      State fixed = graph.keeping(any -> false).newState();
      panel.fix(
          copy, IntStream.range(0, block.size()).mapToDouble(i -> fixed.get(block, i)).toArray());
    }
    return copy;
  }

  /** Whether a prior or a constraint concerns the shared blocks alone. */
  private static boolean isCommon(Factor factor, Model graph, Predicate<Block> isShared) {
    List<Block> unshared =
        factor.blocks().stream().filter(b -> !graph.isFixed(b) && !isShared.test(b)).toList();
    if (factor instanceof Prior prior
        && !unshared.isEmpty()
        && prior.targets().stream().anyMatch(isShared)) {
      throw new ModelException(
          "%s cannot be shared while %s is not, since one prior reads both. Share both or neither."
              .formatted(
                  prior.targets().stream().filter(isShared).findFirst().orElseThrow(),
                  unshared.get(0)));
    }
    return unshared.isEmpty();
  }

  private static void derive(ModelBuilder panel, Model graph, Unit unit, int index) {
    for (Derived quantity : graph.derived()) {
      ToDoubleFunction<State> value =
          state ->
              quantity
                  .value()
                  .applyAsDouble(state.capability(Units.class).orElseThrow().stateOf(index, state));
      panel.derive(
          new Derived(
              Block.inUnit(quantity.name(), unit.name()),
              value,
              quantity.standsFor().map(unit::inPanel)));
    }
  }

  /** A prior that is scaled to a unit's data, as defaults are, cannot serve the others. */
  private static void requireOnePrior(Model graph, List<PanelPrior.Part> common) {
    State panel = graph.newState();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(0L);
    PanelPrior.Part first = common.get(0);
    State drawn = first.prior().newState();
    for (int probe = 0; probe < PROBES && !first.prior().freeBlocks().isEmpty(); probe++) {
      PriorDraws.start(drawn, random);
      first.unit().write(drawn, panel);
      for (PanelPrior.Part part : common) {
        State own = part.unit().read(panel, part.prior().newState());
        for (int f = 0; f < first.prior().factors().size(); f++) {
          if (!(Math.abs(own.logDensity(f) - drawn.logDensity(f)) <= ROUNDING)) {
            throw new ModelException(
                "%s is shared, but its prior depends on each unit's data. Give it a prior."
                    .formatted(Block.names(drawn.factor(f).blocks())));
          }
        }
      }
    }
  }
}
