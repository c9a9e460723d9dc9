package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import regimen.data.Series;
import regimen.forecast.Scored;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.runs.panel.PanelSeries;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * Where the windows of a panel's backtest lie. It moves along the units' common calendar, and its
 * origins count dates. A unit takes part once it has a whole window, and is forecast from each date
 * on which it has a row. Forecasts count the rows of the stacked series.
 */
public final class PanelDesign {
  private final BacktestDesign design;
  private final PanelSeries series;
  private final Map<String, BacktestDesign> units = new LinkedHashMap<>();
  private final Map<String, Integer> offsets = new LinkedHashMap<>();
  private final List<String> tooShort = new ArrayList<>();
  private final List<String> dates = new ArrayList<>();

  private PanelDesign(BacktestDesign design, PanelSeries series) {
    this.design = design;
    this.series = series;
    List<Recipe> models = design.models().stream().map(Recipe::ofUnit).toList();
    series
        .units()
        .forEach(
            (name, own) -> {
              BacktestDesign unit =
                  new BacktestDesign(
                      own, models, design.futures(), design.options(), design.presamples());
              if (unit.firstOrigin() + design.options().longestHorizon() <= own.size()) {
                units.put(name, unit);
                offsets.put(name, dates.size());
              } else {
                tooShort.add(name);
              }
              dates.addAll(own.labels());
            });
    if (units.isEmpty()) {
      throw new ModelException(
          "No unit has the %d rows that the window, the presample and the horizon need. Lower"
                  .formatted(design.firstOrigin() + design.options().longestHorizon())
              + " --window or --horizon.");
    }
  }

  /** Empty unless the backtest is of a panel. */
  public static Optional<PanelDesign> of(BacktestDesign design) {
    return design.models().stream().anyMatch(model -> model.panelColumn().isPresent())
        ? PanelSeries.of(design.series()).map(series -> new PanelDesign(design, series))
        : Optional.empty();
  }

  /** The backtest that each unit has on its own rows, but for the estimates. */
  public Map<String, BacktestDesign> units() {
    return Collections.unmodifiableMap(units);
  }

  BacktestDesign unit(String name) {
    return Objects.requireNonNull(units.get(name));
  }

  /** A model's own series of all the units. The average has that of the first model. */
  public Series series(String model) {
    int index = design.names().indexOf(model);
    Recipe recipe = design.models().get(index < design.models().size() ? index : 0);
    Map<String, Series> own = new LinkedHashMap<>();
    series.units().forEach((name, unit) -> own.put(name, ModelData.seriesOf(recipe, unit)));
    return Series.stacked(series.by(), own);
  }

  /** The date of each row of the stacked series. */
  public List<String> dates() {
    return Collections.unmodifiableList(dates);
  }

  /** A warning if some units are too short to be forecast. */
  public List<String> warnings() {
    String which = String.join(", ", tooShort);
    return tooShort.isEmpty()
        ? List.of()
        : List.of("These units are too short for the window, and are left out: " + which + ".");
  }

  int firstOrigin() {
    return units.values().stream()
        .mapToInt(unit -> onCalendar(unit, unit.firstOrigin()))
        .min()
        .orElseThrow();
  }

  int endOrigin() {
    return 1
        + units.values().stream()
            .mapToInt(unit -> onCalendar(unit, unit.endOrigin() - 1))
            .max()
            .orElseThrow();
  }

  /** The number of origins of all the units together. */
  int origins() {
    return units.values().stream().mapToInt(unit -> unit.endOrigin() - unit.firstOrigin()).sum();
  }

  private int onCalendar(BacktestDesign unit, int origin) {
    return series.place(unit.series().label(origin - 1)) + 1;
  }

  /** The rows known at an origin, of each unit that has a whole window by then. */
  Map<String, Integer> known(int origin) {
    Map<String, Integer> known = new LinkedHashMap<>();
    units.forEach(
        (name, unit) -> {
          int rows = series.rowsBefore(name, origin);
          if (rows >= unit.firstOrigin()) {
            known.put(name, rows);
          }
        });
    return known;
  }

  /** Whether a unit that has a window is forecast from an origin. */
  boolean isForecast(String name, int origin) {
    int rows = series.rowsBefore(name, origin);
    return rows > series.rowsBefore(name, origin - 1) && rows < unit(name).endOrigin();
  }

  /** A model's windows, which end after so many rows of each unit. */
  Series window(int model, Map<String, Integer> known) {
    Map<String, Series> windows = new LinkedHashMap<>();
    known.forEach((name, rows) -> windows.put(name, unit(name).window(model, rows)));
    return Series.stacked(series.by(), windows);
  }

  /** The number of rows before a unit's in the stacked series. */
  int offset(String name) {
    return Objects.requireNonNull(offsets.get(name));
  }

  /** One unit's part of each model's forecasts, with origins that count its own rows. */
  public List<BatchForecasts> ofUnit(String name, List<BatchForecasts> made) {
    int first = offset(name);
    int end = first + unit(name).series().size();
    List<BatchForecasts> own = new ArrayList<>();
    for (BatchForecasts all : made) {
      BatchForecasts part = BatchForecasts.empty();
      all.rows().stream()
          .filter(row -> row.origin() > first && row.origin() < end)
          .forEach(row -> part.rows().add(row.movedBy(-first)));
      all.failures().stream()
          .filter(failure -> failure.origin() > first && failure.origin() < end)
          .forEach(failure -> part.fail(failure.origin() - first, failure.reason()));
      own.add(part);
    }
    return own;
  }

  /** One model's forecasts of some units as one list, in the order of their origins' dates. */
  public List<Scored> pooled(Map<String, List<Scored>> byUnit) {
    int[] places = dates.stream().mapToInt(series::place).toArray();
    return byUnit.entrySet().stream()
        .flatMap(unit -> unit.getValue().stream().map(row -> row.movedBy(offset(unit.getKey()))))
        .sorted(Comparator.comparingInt(row -> places[row.origin() - 1]))
        .toList();
  }

  /** Refuses what can be seen to fail before any window is fitted. */
  void check() {
    BacktestOptions options = design.options();
    if (options.holdThreshold || options.mostBreaks >= 0) {
      throw new ModelException(
          "--hold-threshold and --max-breaks change the model of one series. For a panel, fix the"
              + " thresholds under 'priors', or compare models with different counts.");
    }
    BacktestOptions ofUnit = options.clone();
    ofUnit.periods = List.of();
    units.values().iterator().next().with(design.futures(), ofUnit).check();
    BacktestDesign.requirePeriods(
        options, series.dates().subList(firstOrigin(), series.dates().size()));
    for (int model = 0; model < design.models().size(); model++) {
      RollingEstimates.requireSuited(
          options.method,
          Fit.of(design.models().get(model), window(model, known(firstOrigin()))).model());
    }
  }
}
