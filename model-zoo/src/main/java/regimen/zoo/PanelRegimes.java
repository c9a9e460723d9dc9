package regimen.zoo;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.series.Outline;

/** Makes the regimes of a panel's units mean the same in each. */
final class PanelRegimes {
  private static final int SCALE = 1_000_000;

  private PanelRegimes() {}

  /** Whether the units share a block of some kind. */
  static boolean shares(SeriesModel unit, PanelKeys keys, Outline.Kind kind) {
    return unit.outline().blocks(kind).stream().anyMatch(block -> keys.shares(block.name()));
  }

  /**
   * A unit's recipe in which shared thresholds owe nothing to its own rows. Without a prior they
   * are uniform between the values that leave the outer regimes their minimum share of all units'
   * rows.
   */
  static Recipe withSharedCuts(
      Recipe recipe, PanelKeys keys, Observations all, Function<Recipe, SeriesModel> bindFirst) {
    if (keys.shared().isEmpty() || !recipe.has("regimes.min_share")) {
      return recipe;
    }
    Recipe loose = recipe.set("regimes.min_share=0");
    SeriesModel first = bindFirst.apply(loose);
    if (!shares(first, keys, Outline.Kind.THRESHOLD)) {
      return recipe;
    }
    String variable = first.outline().regimes().variable().orElse(null);
    if (variable == null) {
      return loose;
    }
    double[] values = all.column(variable);
    Arrays.sort(values);
    int outer = (int) ((values.length - 1L) * shareOf(recipe) / SCALE);
    String law = "=uniform(%s, %s)".formatted(values[outer], values[values.length - 1 - outer]);
    List<String> cuts =
        first.outline().blocks(Outline.Kind.THRESHOLD).stream().map(Block::name).toList();
    return loose.set(
        first.priors().stream()
            .filter(line -> line.isDefault() && cuts.contains(line.parameter()))
            .map(line -> "priors." + line.parameter() + law)
            .toList());
  }

  /** The minimum share, in parts of {@link #SCALE}; a tenth where the equations hold it. */
  private static int shareOf(Recipe recipe) {
    return recipe.isWritten() ? SCALE / 10 : recipe.fewestInRegime(SCALE);
  }

  /**
   * Numbers exchangeable regimes by a rising parameter, which changes nothing but their numbers. If
   * the units share anything that belongs to a regime, they can only be renumbered together, and so
   * one constraint serves them all.
   */
  static SeriesModel ordered(SeriesModel unit, PanelKeys keys, boolean isFirst) {
    Model graph = unit.graph();
    RegimeLabels labels = graph.labels().filter(RegimeLabels::exchangeable).orElse(null);
    if (labels == null) {
      return unit;
    }
    List<Block> key =
        labels.switching().stream()
            .filter(family -> family.stream().noneMatch(graph::isFixed))
            .max(
                Comparator.comparing((List<Block> family) -> keys.shares(family.get(0).name()))
                    .thenComparing(
                        family ->
                            unit.outline().role(family.get(0)).kind() == Outline.Kind.VARIANCE))
            .orElse(List.of());
    boolean together = labels.blocks().stream().anyMatch(block -> keys.shares(block.name()));
    // A regime that alone has a shared parameter is told apart by it.
    boolean distinct =
        Stream.concat(labels.switching().stream(), Stream.of(labels.transitions()))
            .anyMatch(
                family ->
                    family.stream().map(block -> keys.shares(block.name())).distinct().count() > 1);
    boolean free =
        key.isEmpty() || distinct || (together && !isFirst && !keys.shares(key.get(0).name()));
    return new SeriesModel(
        unit.recipe(),
        unit.data(),
        unit.dynamics(),
        graph.orderedBy(free ? List.of() : key),
        unit.priors(),
        unit.samplers(),
        unit.program());
  }
}
