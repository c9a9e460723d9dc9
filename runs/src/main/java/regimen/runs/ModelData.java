package regimen.runs;

import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import regimen.data.CalendarSeries;
import regimen.data.DataException;
import regimen.data.NamedArray;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.language.Program;
import regimen.likelihood.Observations;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.zoo.DefinedColumn;
import regimen.zoo.Recipe;

/**
 * Reads a series with what models need beside it: the file's columns, those that model files
 * define, the calendar series, and the numbers and arrays of a JSON file.
 */
public final class ModelData {
  private ModelData() {}

  /** The series for one model. What its {@code series} key says wins over the reading. */
  public static Series read(Reading reading, Recipe recipe) {
    return SharedSeries.readOwn(reading, recipe);
  }

  /**
   * One series for all the models, so that they are judged on the same rows. It also holds the
   * series of those that have their own.
   */
  public static Series read(Reading reading, List<Recipe> recipes) {
    return read(reading, recipes, List.of());
  }

  /** The same, with columns against which a backtest can score them all. */
  public static Series read(Reading reading, List<Recipe> recipes, List<String> proxies) {
    return SharedSeries.read(reading, recipes, proxies);
  }

  /**
   * The series that a model is fitted to: the one that its {@code series} key names, on the rows of
   * the given one.
   *
   * @throws ModelException if that was not read for the model, and does not have its column
   */
  public static Series seriesOf(Recipe recipe, Series shared) {
    try {
      return withCalendar(ModelledColumn.of(shared, recipe).in(shared), recipe.columns());
    } catch (ModelException e) {
      throw new ModelException(recipe.name() + ": " + e.getMessage(), e);
    }
  }

  /** Reads the models' columns, and some more that the reading defines. */
  static Series withColumns(Reading reading, List<Recipe> recipes, Set<String> more) {
    Reading all = reading;
    for (Recipe recipe : recipes) {
      for (DefinedColumn column : recipe.definedColumns()) {
        Transform transform = Transform.named(column.transform());
        all = all.defining(column.name(), column.from(), column.scale(), transform);
        recipes.forEach(other -> requireSameMeaning(column, recipe, other));
      }
    }
    if (recipes.stream().noneMatch(Recipe::isWritten)) {
      return rows(
          all, panelColumn(recipes), Sets.union(names(recipes, Recipe::columns), more), Set.of());
    }
    try {
      return forWritten(all, recipes, more);
    } catch (DataException e) {
      String absent = e.unknownRegressor().orElseThrow(() -> e);
      List<String> calendar =
          CalendarSeries.NAMES.contains(absent) ? List.of() : CalendarSeries.NAMES;
      requireInputs(
          recipes,
          absent::equals,
          Stream.concat(all.header().stream(), calendar.stream()).toList());
      throw e;
    }
  }

  /** Points at the first place where equations read a name that the data lack. */
  private static void requireInputs(
      List<Recipe> recipes, Predicate<String> lacking, List<String> header) {
    for (Program program : recipes.stream().flatMap(each -> each.program().stream()).toList()) {
      Optional<String> absent = program.inputs().stream().filter(lacking).findFirst();
      if (absent.isPresent()) {
        throw program.missing(absent.get(), header);
      }
    }
  }

  private static Series forWritten(Reading reading, List<Recipe> recipes, Set<String> more) {
    Reading all = reading;
    Set<String> needed = names(recipes, Recipe::columns);
    Set<String> optional = names(recipes, Recipe::optionalColumns);
    Map<String, NamedArray> file = all.arrays();
    List<String> header = file.isEmpty() ? all.header() : List.copyOf(file.keySet());
    Set<String> observed = names(recipes, Recipe::observed);
    // A drawn series may also be in a joined file, or be spelt otherwise in the header.
    optional.removeIf(
        name -> !header.contains(name) && !(file.isEmpty() && observed.contains(name)));
    boolean usesY = recipes.stream().anyMatch(ModelData::usesY);
    Optional<String> modelled =
        usesY
            ? Optional.of(Observations.Y)
            : optional.stream()
                .filter(name -> header.contains(name) && !name.equals("T"))
                .findFirst();
    all = usesY || modelled.isEmpty() ? all : all.columnByDefault(modelled.get());
    needed.addAll(optional);
    needed.addAll(more);
    if (file.isEmpty() || panelColumn(recipes).isPresent()) {
      return rows(all, panelColumn(recipes), needed, optional);
    }
    Set<String> defined =
        names(recipes, each -> Lists.transform(each.definedColumns(), DefinedColumn::name));
    defined.addAll(more);
    requireInputs(
        recipes,
        name -> needed.contains(name) && !file.containsKey(name) && !defined.contains(name),
        header);
    boolean vector = modelled.map(file::get).map(array -> array.shape().length == 1).orElse(true);
    return vector && recipes.stream().allMatch(Recipe::hasRows)
        ? rowsAndArrays(all, file, needed)
        : arraysAlone(reading, file, modelled, needed);
  }

  /** Whether a model reads or observes the modelled column. */
  @Internal
  public static boolean usesY(Recipe recipe) {
    return recipe
        .program()
        .map(p -> p.inputs().contains(Observations.Y) || p.observable().contains(Observations.Y))
        .orElse(true);
  }

  /** The series with those of the calendar series that are wanted, and that it lacks. */
  private static Series withCalendar(Series series, Collection<String> wanted) {
    Series dated = series;
    for (String name : CalendarSeries.NAMES) {
      if (wanted.contains(name) && !series.columnNames().contains(name)) {
        Optional<double[]> values = CalendarSeries.of(name, series.labels());
        dated = values.isPresent() ? dated.withColumn(name, values.get()) : dated;
      }
    }
    return dated;
  }

  /** Simulated data as a series: the inverse of {@link Fit#observations}. */
  @Internal
  public static Series of(Observations data) {
    Map<String, NamedArray> arrays = new LinkedHashMap<>();
    for (String name : data.constantNames()) {
      data.constant(name).ifPresent(a -> arrays.put(name, new NamedArray(a.shape(), a.values())));
    }
    if (data.size() == 0) {
      return showing(data.constantNames().get(0), arrays);
    }
    Series series = Series.of(Observations.Y, data.column(Observations.Y));
    for (String name : data.names()) {
      series = name.equals(Observations.Y) ? series : series.withColumn(name, data.column(name));
    }
    return series.withArrays(arrays);
  }

  private static Set<String> names(List<Recipe> recipes, Function<Recipe, List<String>> some) {
    return recipes.stream()
        .map(some)
        .flatMap(List::stream)
        .collect(Collectors.toCollection(LinkedHashSet::new));
  }

  private static Optional<String> panelColumn(List<Recipe> recipes) {
    for (Recipe recipe : recipes) {
      if (!recipe.panelColumn().equals(recipes.get(0).panelColumn())) {
        throw new ModelException(
            "%s and %s divide the rows into different units. Give both the same panel.by."
                .formatted(recipes.get(0).name(), recipe.name()));
      }
    }
    return recipes.stream().findFirst().flatMap(Recipe::panelColumn);
  }

  private static Series rows(
      Reading reading, Optional<String> by, Set<String> columns, Set<String> optional) {
    Map<String, Series> units = units(reading, by, columns, optional);
    return by.map(name -> Series.stacked(name, units))
        .orElseGet(() -> Iterables.getOnlyElement(units.values()));
  }

  /**
   * Reads some columns, and goes without an optional one, or computes a calendar one, if need be.
   */
  private static Map<String, Series> units(
      Reading reading, Optional<String> by, Set<String> columns, Set<String> optional) {
    Reading all = reading.alongWith(List.copyOf(columns));
    try {
      return by.map(all::readEach).orElseGet(() -> Map.of("", all.read()));
    } catch (DataException e) {
      String absent =
          e.unknownRegressor()
              .filter(name -> optional.contains(name) || CalendarSeries.NAMES.contains(name))
              .orElseThrow(() -> e);
      Map<String, Series> rest =
          new LinkedHashMap<>(
              units(reading, by, Sets.difference(columns, Set.of(absent)), optional));
      if (!optional.contains(absent)) {
        rest.replaceAll(
            (unit, series) ->
                series.withColumn(
                    absent, CalendarSeries.of(absent, series.labels()).orElseThrow(() -> e)));
      }
      return rest;
    }
  }

  /** The vectors that are as long as the modelled one become columns, so that rows can be cut. */
  private static Series rowsAndArrays(
      Reading reading, Map<String, NamedArray> file, Set<String> needed) {
    int[] shape = Objects.requireNonNull(file.get(reading.read().name())).shape();
    Map<String, NamedArray> arrays =
        Maps.filterEntries(
            file, e -> needed.contains(e.getKey()) && !Arrays.equals(e.getValue().shape(), shape));
    return rows(reading, Optional.empty(), Sets.difference(needed, arrays.keySet()), Set.of())
        .withArrays(arrays);
  }

  private static Series arraysAlone(
      Reading reading,
      Map<String, NamedArray> file,
      Optional<String> modelled,
      Set<String> needed) {
    if (reading.treatsRows()) {
      throw new ModelException(
          "This model takes the JSON file's arrays by their names, as they are. Drop --column,"
              + " --scale, --transform, --from, --to, --where and --join, and convert values in the"
              + " equations.");
    }

    String shown =
        modelled
            .filter(file::containsKey)
            .orElseThrow(
                () ->
                    new ModelException(
                        "The model gives a law to none of "
                            + file.keySet()
                            + ", so it observes nothing."));
    return showing(
        shown, Maps.filterKeys(file, name -> needed.contains(name) || name.equals(shown)));
  }

  /** Data without rows, as a series that shows one of its arrays and bears its name. */
  private static Series showing(String name, Map<String, NamedArray> arrays) {
    return Series.of(name, Objects.requireNonNull(arrays.get(name)).values()).withArrays(arrays);
  }

  private static void requireSameMeaning(DefinedColumn column, Recipe recipe, Recipe other) {
    if (other.columns().contains(column.name()) && !other.definedColumns().contains(column)) {
      throw new ModelException(
          "%s and %s mean different columns by '%s'. Rename one."
              .formatted(recipe.name(), other.name(), column.name()));
    }
  }
}
