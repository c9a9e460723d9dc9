package regimen.forecast;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.forecast.backtest.BacktestDesign;
import regimen.forecast.backtest.BacktestOptions;
import regimen.forecast.backtest.MatchedForecasts;
import regimen.forecast.backtest.Scoring;
import regimen.runs.Settings;
import regimen.spec.ModelException;

/**
 * Point forecasts that were made elsewhere, to score and test as a {@link Backtest} does. A row
 * holds an outcome and the forecasts of that outcome. Immutable: each option returns a new request.
 *
 * <pre>{@code
 * PointForecasts mine = PointForecasts.read(Reading.of(file), "rv", List.of()).horizon(5);
 * Scorecard alone = mine.score();
 * Scorecard together = mine.scoreBeside(Backtest.open(folder));
 * }</pre>
 */
public final class PointForecasts {
  private final Series table;
  private final boolean dated;
  private final BacktestOptions options;

  private PointForecasts(Series table, boolean dated, BacktestOptions options) {
    this.table = table;
    this.dated = dated;
    this.options = options;
  }

  /** Outcomes, with a further column for each forecaster. The first is the tests' benchmark. */
  public static PointForecasts of(Series outcomes) {
    if (outcomes.columnNames().isEmpty()) {
      throw new ModelException(
          "There is no forecast beside " + outcomes.name() + ". Give each a column of numbers.");
    }
    return new PointForecasts(outcomes, true, new BacktestOptions());
  }

  /**
   * Reads a column of outcomes and some of forecasts. A row that lacks any of them is left out.
   *
   * @param forecasts the names of their columns; none for every other column of numbers
   */
  public static PointForecasts read(Reading file, String actual, List<String> forecasts) {
    Reading outcomes = file.column(actual);
    List<String> names = forecasts.isEmpty() ? outcomes.otherSeries() : forecasts;
    PointForecasts read = of(outcomes.alongWith(names).read());
    return new PointForecasts(read.table, outcomes.hasTime(), read.options);
  }

  /** The outcomes, with the forecasts as further columns. */
  public Series table() {
    return table;
  }

  /** How many steps before its outcome each forecast was made. By default 1. */
  public PointForecasts horizon(int steps) {
    Settings.require("horizon", steps, 1, Forecasting.LONGEST_HORIZON);
    return with(copy -> copy.horizons = List.of(steps));
  }

  /** As {@link Backtest#loss}, for a loss that a point forecast has. */
  public PointForecasts loss(ScoringRule rule) {
    if (!rule.scoresPoints()) {
      throw new ModelException(
          "A point forecast has no %s. Use --loss squared, absolute or qlike."
              .formatted(rule.title()));
    }
    return with(copy -> copy.loss = rule);
  }

  /** As {@link Backtest#linex}. */
  public PointForecasts linex(double a) {
    BacktestOptions.requireLinex(a);
    return with(copy -> copy.linex = a);
  }

  /** Also scores and tests a sub-period. */
  public PointForecasts period(Period period) {
    Stream<Period> all = Stream.concat(options.periods.stream(), Stream.of(period));
    return with(copy -> copy.periods = all.toList());
  }

  /** Decides the bootstrap of the confidence set. By default 1. */
  public PointForecasts seed(long value) {
    Settings usual = Settings.DEFAULT;
    Settings seeded =
        new Settings(
            usual.chains(), usual.warmup(), usual.draws(), usual.thin(), value, usual.tempering());
    return with(copy -> copy.sampling = seeded);
  }

  /** Scores these forecasts alone. */
  public Scorecard score() {
    int horizon = options.horizons.get(0);
    double[] actual = table.values();
    Map<String, List<Scored>> forecasts = new LinkedHashMap<>();
    for (String name : table.columnNames()) {
      double[] values = table.column(name);
      forecasts.put(
          name,
          IntStream.range(0, actual.length)
              .mapToObj(
                  t -> Scored.point(t + 1 - horizon, horizon, Quantity.VALUE, actual[t], values[t]))
              .toList());
    }
    BacktestDesign.requirePeriods(options, table.labels());
    return Scoring.of(forecasts, table.labels(), options, readingWarnings());
  }

  /**
   * Scores a backtest's models and then these, on the dates that both forecast. The outcomes must
   * be those of one of the backtest's quantities, which is then the one that is scored.
   */
  public Scorecard scoreBeside(BacktestResult backtest) {
    if (!dated) {
      throw new ModelException(
          "Forecasts are matched to a backtest's by date, and these have none. Add a column with"
              + " the date of each outcome, or name it with --time.");
    }
    MatchedForecasts matched = MatchedForecasts.of(backtest, table, options.horizons.get(0));
    BacktestDesign.requirePeriods(options, matched.dates());
    List<String> warnings = new ArrayList<>(readingWarnings());
    warnings.addAll(matched.warnings());
    ForecastTargets all = backtest.targets();
    // Those that are left have the same outcomes as the file.
    Map<String, Series> own = new HashMap<>();
    String first = matched.forecasts().keySet().iterator().next();
    matched
        .forecasts()
        .keySet()
        .forEach(name -> own.put(name, all.series().getOrDefault(first, backtest.series())));
    ForecastTargets targets = new ForecastTargets(own, all.proxy(), Map.of());
    return Scoring.of(matched.forecasts(), backtest.series().labels(), options, warnings, targets);
  }

  /** No model is fitted here, so the advice to model a hole in the data does not apply. */
  private List<String> readingWarnings() {
    return table.warnings().stream().filter(text -> !text.contains("--missing model")).toList();
  }

  private PointForecasts with(Consumer<BacktestOptions> change) {
    BacktestOptions copy = options.clone();
    change.accept(copy);
    return new PointForecasts(table, dated, copy);
  }
}
