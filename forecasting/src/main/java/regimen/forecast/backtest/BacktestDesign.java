package regimen.forecast.backtest;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.paths.FutureInputs;
import regimen.runs.Fit;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * What a backtest is asked, and where its windows lie. An origin is the number of rows known, so it
 * is also the index of the first row to forecast. All models share the same origins.
 */
public record BacktestDesign(
    Series series, List<Recipe> models, Map<String, Future> futures, BacktestOptions options) {
  static final String AVERAGE = "average";
  private static final int BATCH = 250;
  private static final int BATCH_OF_FITS = 25;

  int firstOrigin() {
    return options.window + models.stream().mapToInt(Recipe::presample).max().orElse(0);
  }

  /** One past the last origin that has an outcome. */
  int endOrigin() {
    return series.size() - options.horizons.get(0) + 1;
  }

  /** The index of a model's first row at an origin, presample included. */
  int start(Recipe model, int origin) {
    return (options.expanding ? firstOrigin() : origin) - options.window - model.presample();
  }

  /** The origins in each piece of work, which starts from a fresh fit and needs no other piece. */
  int batch() {
    int every = options.refitEvery;
    return every == 0 ? BATCH : (BATCH_OF_FITS + every - 1) / every * every;
  }

  /** The models' names, and that of their average if there is one. */
  public List<String> names() {
    return Stream.concat(
            models.stream().map(Recipe::name),
            options.average ? Stream.of(AVERAGE) : Stream.empty())
        .toList();
  }

  public List<Period> periods() {
    return Stream.concat(Stream.of(Period.ALL), options.periods.stream()).toList();
  }

  /** What is scored at a horizon. A sum of one step is left out. */
  List<Quantity> quantities(int horizon) {
    return Quantity.of(series.units()).stream().filter(q -> horizon > 1 || !q.isSum()).toList();
  }

  /** A model as each window estimates it, with any thresholds that are held. */
  Recipe resolved(Recipe model) {
    return HeldThresholds.resolve(
        model, series.slice(start(model, firstOrigin()), firstOrigin()), options);
  }

  FutureInputs inputs(Recipe model) {
    Series first = series.slice(start(model, firstOrigin()), firstOrigin());
    return new FutureInputs(Fit.of(model, first).model(), futures, options.longestHorizon());
  }

  /** Refuses what can be seen to fail before any window is fitted. */
  public void check() {
    if (models.size() < (options.average ? 2 : 1)) {
      throw new ModelException(
          options.average ? "An average needs at least two models." : "A backtest needs a model.");
    }
    requireDistinct("models", names());
    requireDistinct("periods", periods().stream().map(Period::name).toList());
    if (firstOrigin() + options.longestHorizon() > series.size()) {
      throw new ModelException(
          ("A window of %d rows, a presample of %d and a horizon of %d need %d"
                  + " rows, but there are %d. Lower --window or --horizon.")
              .formatted(
                  options.window,
                  firstOrigin() - options.window,
                  options.longestHorizon(),
                  firstOrigin() + options.longestHorizon(),
                  series.size()));
    }
    List<String> targets = series.labels().subList(firstOrigin(), series.size());
    for (Period period : options.periods) {
      if (targets.stream().noneMatch(period::holds)) {
        throw new ModelException(
            "The period %s holds no forecast: they run from %s to %s."
                .formatted(period.name(), targets.get(0), targets.get(targets.size() - 1)));
      }
    }
    if (options.mostBreaks >= 0
        && (options.method != Method.BAYES || models.stream().noneMatch(BreakChoice::suits))) {
      throw new ModelException("--max-breaks needs a change-point model and --method bayes.");
    }
    Forecasting.requireMemory(options.longestHorizon(), options.paths);
    FutureInputs.requireUsed(
        futures, models.stream().flatMap(m -> m.inputs().stream()).distinct().toList());
    HeldThresholds.check(models, options);
    models.forEach(model -> inputs(resolved(model)));
  }

  private static void requireDistinct(String what, List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new ModelException("Two " + what + " are called '" + name + "'. Rename or drop one.");
      }
    }
  }
}
