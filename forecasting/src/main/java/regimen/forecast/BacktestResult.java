package regimen.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.forecast.backtest.Averaging;
import regimen.forecast.backtest.BacktestDesign;
import regimen.forecast.backtest.BacktestOptions;
import regimen.forecast.backtest.BatchForecasts;
import regimen.forecast.backtest.PanelDesign;
import regimen.forecast.backtest.Scoring;
import regimen.forecast.backtest.UsableOrigins;
import regimen.forecast.proxy.ProxyForecasts;
import regimen.forecast.risk.Tail;
import regimen.spec.ModelException;

/**
 * A finished backtest.
 *
 * @param forecasts each model's forecasts, in the order of origin, horizon and quantity
 * @param scores for each period, quantity, horizon and model, in that order
 * @param loss see {@link Scorecard}, as for {@code risk} and {@code omissions}
 * @param units for a panel, each unit's own backtest; the rest then pools them, and origins count
 *     the rows of the stacked series
 */
public record BacktestResult(
    Series series,
    Method method,
    int window,
    boolean expanding,
    Map<String, List<Scored>> forecasts,
    List<Score> scores,
    List<Comparison> comparisons,
    List<String> warnings,
    Optional<ScoringRule> loss,
    List<RiskScore> risk,
    List<Omission> omissions,
    ForecastTargets targets,
    Map<String, BacktestResult> units) {

  /** A backtest without quantiles or a chosen loss. */
  public BacktestResult(
      Series series,
      Method method,
      int window,
      boolean expanding,
      Map<String, List<Scored>> forecasts,
      List<Score> scores,
      List<Comparison> comparisons,
      List<String> warnings) {
    this(
        series,
        method,
        window,
        expanding,
        forecasts,
        scores,
        comparisons,
        warnings,
        Optional.empty(),
        List.of(),
        List.of(),
        ForecastTargets.SHARED,
        Map.of());
  }

  static BacktestResult of(BacktestDesign design, List<BatchForecasts> made) {
    BacktestOptions options = design.options();
    UsableOrigins usable = new UsableOrigins(design, made);
    List<List<Scored>> models = usable.forecasts();
    Optional<PanelDesign> panel = PanelDesign.of(design);
    if (panel.isPresent()) {
      return ofPanel(design, panel.get(), made, usable.warnings());
    }
    List<List<Scored>> all = options.average ? Averaging.added(models, options.discount) : models;
    Map<String, List<Scored>> forecasts = new LinkedHashMap<>();
    IntStream.range(0, all.size())
        .forEach(m -> forecasts.put(design.names().get(m), List.copyOf(all.get(m))));
    List<String> warnings = new ArrayList<>(usable.warnings());
    warnings.addAll(warnings(design, forecasts));
    return scored(
        design, forecasts, design.series().labels(), warnings, design.targets(), Map.of());
  }

  private static BacktestResult ofPanel(
      BacktestDesign design, PanelDesign panel, List<BatchForecasts> made, List<String> failures) {
    Map<String, BacktestResult> units = new LinkedHashMap<>();
    panel
        .units()
        .forEach(
            (name, unit) -> {
              List<BatchForecasts> own = panel.ofUnit(name, made);
              if (new UsableOrigins(unit, own).exist()) {
                units.put(name, of(unit, own));
              }
            });
    if (units.isEmpty()) {
      throw new ModelException("No unit has an observed outcome to score.");
    }
    Map<String, List<Scored>> forecasts = new LinkedHashMap<>();
    for (String model : design.names()) {
      Map<String, List<Scored>> byUnit = new LinkedHashMap<>();
      units.forEach(
          (name, unit) -> byUnit.put(name, unit.forecasts.getOrDefault(model, List.of())));
      forecasts.put(model, panel.pooled(byUnit));
    }
    List<String> warnings = new ArrayList<>(panel.warnings());
    warnings.addAll(failures);
    warnings.addAll(warnings(design, forecasts));
    ForecastTargets first = units.values().iterator().next().targets;
    Map<String, Series> stacked = new LinkedHashMap<>();
    first.series().keySet().forEach(model -> stacked.put(model, panel.series(model)));
    ForecastTargets targets =
        new ForecastTargets(
            Collections.unmodifiableMap(stacked), first.proxy(), first.proxyForecasts());
    return scored(
        design, forecasts, panel.dates(), warnings, targets, Collections.unmodifiableMap(units));
  }

  private static BacktestResult scored(
      BacktestDesign design,
      Map<String, List<Scored>> forecasts,
      List<String> dates,
      List<String> warnings,
      ForecastTargets targets,
      Map<String, BacktestResult> units) {
    BacktestOptions options = design.options();
    targets.proxy().ifPresent(proxy -> warnings.addAll(ProxyForecasts.warnings(forecasts, proxy)));
    if (targets.differ() && options.proxy == null) {
      warnings.add(
          "The models forecast different series, so each is tested only against those of its own."
              + " To score them all on one variance, add --proxy COLUMN.");
    }
    Scorecard card = Scoring.of(forecasts, dates, options, warnings, targets);
    return new BacktestResult(
        targets.differ() ? design.series() : targets.series().values().iterator().next(),
        options.method,
        options.window,
        options.expanding,
        Collections.unmodifiableMap(forecasts),
        card.scores(),
        card.comparisons(),
        card.warnings(),
        card.loss(),
        card.risk(),
        card.omissions(),
        targets,
        units);
  }

  /** Its scores and tests alone. */
  public Scorecard scorecard() {
    return new Scorecard(
        List.copyOf(forecasts.keySet()),
        loss,
        scores,
        comparisons,
        risk,
        omissions,
        warnings,
        targets);
  }

  /** The levels of its quantiles, rising. */
  public List<Double> levels() {
    return risk.stream().map(RiskScore::level).distinct().sorted().toList();
  }

  /** A model's score for the modelled value, over all origins. */
  public Score score(String model, int horizon) {
    return score(model, horizon, Quantity.VALUE);
  }

  /** A model's score as a forecast of the proxy, over all origins. */
  public Score proxyScore(String model, int horizon) {
    return score(model, horizon, Quantity.PROXY);
  }

  private Score score(String model, int horizon, Quantity quantity) {
    for (Score each : scores) {
      if (each.model().equals(model)
          && each.horizon() == horizon
          && each.quantity() == quantity
          && each.period().equals(Period.ALL.name())) {
        return each;
      }
    }
    throw new ModelException("There is no score for " + model + " at horizon " + horizon + ".");
  }

  /** Whether a score or test is of the modelled value over all origins. */
  public static boolean isMain(Quantity quantity, String period) {
    return quantity == Quantity.VALUE && period.equals(Period.ALL.name());
  }

  private static List<String> warnings(BacktestDesign design, Map<String, List<Scored>> forecasts) {
    List<String> warnings = new ArrayList<>();
    forecasts.forEach(
        (model, rows) -> {
          int[] failed =
              rows.stream()
                  .filter(row -> row.update() == Ensemble.Update.UNCONVERGED)
                  .mapToInt(Scored::origin)
                  .distinct()
                  .toArray();
          if (failed.length > 0) {
            warnings.add(
                ("%s: %d of its fits did not converge, the first in the window that"
                        + " ends at %s. Run 'fit' on that window to see why.")
                    .formatted(model, failed.length, design.series().label(failed[0] - 1)));
          }
          long exploded =
              rows.stream()
                  .filter(row -> row.quantity() == Quantity.VALUE && Double.isInfinite(row.crps()))
                  .map(Scored::origin)
                  .distinct()
                  .count();
          if (exploded > 0) {
            warnings.add(
                "%s: paths exploded from %d of its origins. They count in the tails, and leave no"
                        .formatted(model, exploded)
                    + " mean or CRPS at the later horizons. Compare by log score or quantile"
                    + " loss.");
          }
        });
    for (Map.Entry<String, Future> future : design.futures().entrySet()) {
      if (future.getValue() instanceof Future.Actual) {
        String given = "The forecasts were given the actual future of " + future.getKey();
        warnings.add(given + ", so they could not have been made at the time.");
      }
    }
    if (design.options().horizons.stream().anyMatch(h -> h > 1)) {
      Tail.tooFewPaths(design.options().quantiles, design.options().paths).ifPresent(warnings::add);
    }
    if (design.options().expanding && forecasts.size() > 1) {
      warnings.add("The Giacomini-White and Amisano-Giacomini tests assume a rolling window.");
    }
    return List.copyOf(warnings);
  }
}
