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
    ForecastTargets targets) {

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
        ForecastTargets.SHARED);
  }

  static BacktestResult of(BacktestDesign design, List<BatchForecasts> made) {
    BacktestOptions options = design.options();
    UsableOrigins usable = new UsableOrigins(design, made);
    List<List<Scored>> models = usable.forecasts();
    List<List<Scored>> all = options.average ? Averaging.added(models, options.discount) : models;
    Map<String, List<Scored>> forecasts = new LinkedHashMap<>();
    IntStream.range(0, all.size())
        .forEach(m -> forecasts.put(design.names().get(m), List.copyOf(all.get(m))));
    List<String> warnings = new ArrayList<>(usable.warnings());
    warnings.addAll(warnings(design, forecasts));
    ForecastTargets targets = design.targets();
    targets.proxy().ifPresent(proxy -> warnings.addAll(ProxyForecasts.warnings(forecasts, proxy)));
    if (targets.differ() && options.proxy == null) {
      warnings.add(
          "The models forecast different series, so each is tested only against those of its own."
              + " To score them all on one variance, add --proxy COLUMN.");
    }
    Scorecard card = Scoring.of(forecasts, design.series().labels(), options, warnings, targets);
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
        targets);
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
