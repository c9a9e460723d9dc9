package regimen.forecast;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.forecast.backtest.Averaging;
import regimen.forecast.backtest.BacktestDesign;
import regimen.forecast.backtest.BacktestOptions;
import regimen.forecast.backtest.Scoreboard;
import regimen.spec.ModelException;

/**
 * A finished backtest.
 *
 * @param forecasts each model's forecasts, in the order of origin, horizon and quantity
 * @param scores for each period, quantity, horizon and model, in that order
 */
public record BacktestResult(
    Series series,
    Method method,
    int window,
    boolean expanding,
    Map<String, List<Scored>> forecasts,
    List<Score> scores,
    List<Comparison> comparisons,
    List<String> warnings) {

  static BacktestResult of(BacktestDesign design, List<List<Scored>> models) {
    BacktestOptions options = design.options();
    List<List<Scored>> all = options.average ? Averaging.added(models, options.discount) : models;
    List<Score> scores = new ArrayList<>();
    List<Comparison> comparisons = new ArrayList<>();
    for (Period period : design.periods()) {
      for (Quantity quantity : Quantity.values()) {
        for (int horizon : options.horizons) {
          Scoreboard board = new Scoreboard(design, all, horizon, quantity, period);
          scores.addAll(board.scores());
          comparisons.addAll(board.comparisons());
        }
      }
    }
    Map<String, List<Scored>> forecasts = new LinkedHashMap<>();
    IntStream.range(0, all.size())
        .forEach(m -> forecasts.put(design.names().get(m), List.copyOf(all.get(m))));
    return new BacktestResult(
        design.series(),
        options.method,
        options.window,
        options.expanding,
        Collections.unmodifiableMap(forecasts),
        List.copyOf(scores),
        List.copyOf(comparisons),
        warnings(design, forecasts));
  }

  /** A model's score for the modelled value, over all origins. */
  public Score score(String model, int horizon) {
    for (Score each : scores) {
      if (each.model().equals(model)
          && each.horizon() == horizon
          && isMain(each.quantity(), each.period())) {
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
        });
    for (Map.Entry<String, Future> future : design.futures().entrySet()) {
      if (future.getValue() instanceof Future.Actual) {
        String given = "The forecasts were given the actual future of " + future.getKey();
        warnings.add(given + ", so they could not have been made at the time.");
      }
    }
    if (design.options().expanding && forecasts.size() > 1) {
      warnings.add("The Giacomini-White and Amisano-Giacomini tests assume a rolling window.");
    }
    return List.copyOf(warnings);
  }
}
