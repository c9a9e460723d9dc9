package regimen.study.grid;

import com.google.common.cache.Cache;
import com.google.common.cache.CacheBuilder;
import com.google.common.collect.ContiguousSet;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.spec.Spelling;
import regimen.study.task.Keys;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.YamlValue;

/**
 * The keys of a study's data that simulate replications. What the model leaves free, such as the
 * dates of its breaks, is drawn from its prior in each one.
 *
 * @param variants none if each cell is to draw its series from its own model
 * @param replications the file's number, unless fewer were asked for
 */
record SimulationDesign(
    String label, Keys keys, List<Variant> variants, List<Integer> sizes, int replications) {
  static final List<String> OPTIONS = List.of("rows", "replications", "true_model");
  static final String OWN_PRIORS = "own-priors";
  private static final int KEPT = 8;
  private static final int MOST_ROWS = 10_000_000;
  private static final int MOST_REPLICATIONS = 100_000;

  static SimulationDesign of(String name, Keys keys, int mostReplications) {
    keys.refuse(List.of("each"), "splits a panel, and cannot go with 'simulate'.");
    YamlValue model = keys.required("simulate");
    boolean own = model.toString().equals(OWN_PRIORS);
    keys.refuse(
        own ? List.of("file", "true_model") : List.of(), "cannot go with " + OWN_PRIORS + ".");
    return new SimulationDesign(
        name,
        keys,
        own ? List.of() : Variant.all(name, model),
        Keys.wholes(keys.required("rows"), "rows", 2, MOST_ROWS).stream().distinct().toList(),
        Math.min(mostReplications, keys.whole("replications", 1, MOST_REPLICATIONS, 1)));
  }

  boolean isFromOwnPriors() {
    return variants.isEmpty();
  }

  long series() {
    return (long) Math.max(1, variants.size()) * sizes.size() * replications;
  }

  long values() {
    return (long) variants.size() * replications * sizes.stream().mapToLong(n -> n).sum();
  }

  /**
   * The replications, with the regressors of {@code given} if there is such a series. Each is drawn
   * when it is asked for, and only the latest are kept.
   */
  List<Dataset> samples(long seed, Optional<Series> given, List<Variant> models) {
    Cache<Long, Simulation> latest = CacheBuilder.newBuilder().maximumSize(KEPT).build();
    List<IntFunction<Dataset>> designs = new ArrayList<>();
    for (int rows : isFromOwnPriors() ? sizes : List.<Integer>of()) {
      Series length = Series.of("y", new double[rows]);
      Dataset.Truth none = new Dataset.Truth("", 0, Map.of());
      designs.add(
          replication -> new Dataset(nameOf(label, rows), replication, () -> length, "", none));
    }
    for (Variant variant : variants) {
      Recipe recipe = variant.recipe();
      String trueModel = keys.get("true_model").map(v -> trueModel(v, variant, models)).orElse("");
      for (int rows : sizes) {
        String name = nameOf(variant.name(), rows);
        designs.add(
            replication -> {
              long own = Digest.seed(seed, "simulate", name, Integer.toString(replication));
              Supplier<Simulation> drawn =
                  () -> latest.asMap().computeIfAbsent(own, any -> draw(recipe, given, rows, own));
              return Dataset.attempt(
                  name,
                  replication,
                  () ->
                      new Dataset(
                          name,
                          replication,
                          () -> ModelData.of(drawn.get().data()),
                          "",
                          new Dataset.Truth(
                              trueModel, recipe.regimeCount(), drawn.get().parameters())));
            });
      }
    }
    return Lists.transform(
        ContiguousSet.closedOpen(0, designs.size() * replications).asList(),
        i -> designs.get(i / replications).apply(1 + i % replications));
  }

  /** The names that its replications bear. */
  Stream<String> names() {
    return (isFromOwnPriors() ? Stream.of(label) : variants.stream().map(Variant::name))
        .flatMap(name -> sizes.stream().map(rows -> nameOf(name, rows)));
  }

  private String nameOf(String variant, int rows) {
    return variant + (keys.required("rows").toString().matches("\\d+") ? "" : " rows=" + rows);
  }

  private static Simulation draw(Recipe model, Optional<Series> given, int rows, long seed) {
    return given
        .map(series -> Fit.observations(ModelData.seriesOf(model, series)))
        .map(data -> Simulation.of(model, data, rows, seed))
        .orElseGet(() -> Simulation.of(model, rows, seed));
  }

  /** The model of that full name, or the one in that family whose varied keys the design shares. */
  private static String trueModel(YamlValue value, Variant design, List<Variant> models) {
    String name = value.text();
    for (Variant model : models) {
      if (model.name().equals(name) || (model.family().equals(name) && model.agreesWith(design))) {
        return model.name();
      }
    }
    String hint = Spelling.suggest(name, models.stream().map(Variant::name).toList());
    throw value.error(
        "'%s' is none of the models fitted to %s. %s".formatted(name, design.name(), hint));
  }
}
