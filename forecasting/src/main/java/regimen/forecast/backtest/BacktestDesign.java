package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.ForecastTargets;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.paths.FutureInputs;
import regimen.forecast.proxy.ProxyForecasts;
import regimen.forecast.proxy.ProxyRule;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.runs.ModelledColumn;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.series.Outline;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * What a backtest is asked, and where its windows lie. An origin is the number of rows known, so it
 * is also the index of the first row to forecast. All models share the same origins.
 *
 * @param presamples each model's, which a written one is slow to work out
 */
public record BacktestDesign(
    Series series,
    List<Recipe> models,
    Map<String, Future> futures,
    BacktestOptions options,
    List<Integer> presamples) {
  static final String AVERAGE = "average";
  private static final int BATCH = 250;
  private static final int BATCH_OF_FITS = 25;
  private static final int MOST_TRIALS = 200;

  public BacktestDesign(
      Series series, List<Recipe> models, Map<String, Future> futures, BacktestOptions options) {
    this(
        series,
        models,
        futures,
        options,
        models.stream().map(model -> presample(model, series)).toList());
  }

  /** The same series and models, under other futures and options. */
  public BacktestDesign with(Map<String, Future> newFutures, BacktestOptions newOptions) {
    return new BacktestDesign(series, models, newFutures, newOptions, presamples);
  }

  int firstOrigin() {
    return options.window + presamples.stream().mapToInt(rows -> rows).max().orElse(0);
  }

  /** One past the last origin that has an outcome. */
  int endOrigin() {
    return series.size() - options.horizons.get(0) + 1;
  }

  /** The index of a model's first row at an origin, presample included. */
  int start(int model, int origin) {
    return (options.expanding ? firstOrigin() : origin) - options.window - presamples.get(model);
  }

  private static int presample(Recipe model, Series series) {
    return model.isWritten()
        ? model.presample(Fit.observations(ModelData.seriesOf(model, series)))
        : model.presample();
  }

  /** The origins in each piece of work, which starts from a fresh fit and needs no other piece. */
  int batch() {
    int every = options.refitEvery;
    return every == 0 ? BATCH : (BATCH_OF_FITS + every - 1) / every * every;
  }

  /** The models' names, and that of their average if there is one. */
  public List<String> names() {
    Stream<String> average = options.average ? Stream.of(AVERAGE) : Stream.empty();
    return Stream.concat(models.stream().map(Recipe::name), average).toList();
  }

  /** What is scored at a horizon. A sum of one step is left out. */
  static List<Quantity> quantities(Series own, int horizon) {
    return Quantity.of(own.units()).stream().filter(q -> horizon > 1 || !q.isSum()).toList();
  }

  /**
   * A model as each window estimates it. Thresholds may stay the same in every window, as in Pypko
   * (2015). The minimum share limits only the search for a threshold, so it is then lifted: a later
   * window may hold fewer crises.
   */
  Recipe resolved(int index) {
    Recipe given = models.get(index);
    if (options.method == Method.BAYES || given.delays().isEmpty()) {
      return given;
    }

    Recipe loose = given.set("regimes.min_share=0");
    SeriesModel model = onSomeWindow(index, window -> loose.on(Fit.observations(window)));
    boolean fixed =
        model.outline().blocks(Outline.Kind.THRESHOLD).stream().allMatch(model.graph()::isFixed);
    Recipe recipe = fixed ? loose : given;
    if (!options.holdThreshold) {
      return recipe;
    }
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(options.sampling.seed());
    Ensemble estimate =
        RollingEstimates.pointEstimate(
            options.method, recipe, window(index, firstOrigin()), random);
    State state = estimate.first();
    Outline outline = estimate.model().outline();
    // A shorter delay must not move the window.
    List<String> held = new ArrayList<>(List.of("presample=" + recipe.presample()));
    held.add("regimes.delay=" + (int) state.get(outline.blocks(Outline.Kind.DELAY).get(0)));
    for (Block cut : outline.blocks(Outline.Kind.THRESHOLD)) {
      held.add("priors." + cut.name() + "=" + state.get(cut));
    }
    return loose.set(held);
  }

  /** What a model needs of other columns. Refuses one that the method cannot estimate. */
  FutureInputs inputs(int index, Recipe resolved) {
    return onSomeWindow(
        index,
        window -> {
          SeriesModel model = Fit.of(resolved, window).model();
          RollingEstimates.requireSuited(options.method, model);
          return new FutureInputs(model, window, futures, options.longestHorizon());
        });
  }

  /** A model's rows at an origin, presample included. */
  Series window(int model, int origin) {
    return series(model).slice(start(model, origin), origin);
  }

  /** A model's own series, which has the rows of the shared one. */
  Series series(int model) {
    return ModelData.seriesOf(models.get(model), series);
  }

  /** A model's forecasts of the proxy, if there is one. */
  Optional<ProxyForecasts> proxy(int model) {
    return Optional.ofNullable(options.proxy)
        .map(
            column ->
                new ProxyForecasts(
                    proxyRule(model, column),
                    ModelledColumn.asRead(column).in(series),
                    options.horizons));
  }

  private ProxyRule proxyRule(int index, String column) {
    Recipe recipe = resolved(index);
    Map.Entry<SeriesModel, Series> bound =
        onSomeWindow(index, window -> Map.entry(Fit.of(recipe, window).model(), window));
    return ProxyRule.of(bound.getKey(), bound.getValue(), column);
  }

  /** What each model forecasts. Their average forecasts what they all do. */
  public ForecastTargets targets() {
    Map<String, Series> own = new LinkedHashMap<>();
    Map<String, String> rules = new LinkedHashMap<>();
    for (int m = 0; m < names().size(); m++) {
      own.put(names().get(m), series(m < models.size() ? m : 0));
      if (options.proxy != null && m < models.size()) {
        rules.put(names().get(m), proxyRule(m, options.proxy).words());
      }
    }
    return new ForecastTargets(
        Collections.unmodifiableMap(own),
        Optional.ofNullable(options.proxy),
        Collections.unmodifiableMap(rules));
  }

  /**
   * What does not depend on a window's values, from the first that gives it. If none of those tried
   * does, the fault is not that of a window, and the first one's error stands.
   */
  private <T> T onSomeWindow(int model, Function<Series, T> task) {
    int last = endOrigin() - 1;
    int stride = Math.max(options.window / 2, 1 + (last - firstOrigin()) / MOST_TRIALS);
    ModelException first = null;
    for (int origin = firstOrigin(); ; origin = Math.min(last, origin + stride)) {
      try {
        return task.apply(window(model, origin));
      } catch (ModelException e) {
        first = first == null ? e : first;
        if (origin >= last) {
          throw first;
        }
      }
    }
  }

  /** Refuses what can be seen to fail before any window is fitted. */
  public void check() {
    if (models.size() < (options.average ? 2 : 1)) {
      throw new ModelException(
          options.average ? "An average needs at least two models." : "A backtest needs a model.");
    }
    Optional<PanelDesign> panel = PanelDesign.of(this);
    if (panel.isPresent()) {
      panel.get().check();
      return;
    }
    models.forEach(FutureInputs::requireRows);
    requireDistinct("models", names());

    int horizon = options.longestHorizon();
    int needed = firstOrigin() + horizon;
    if (needed > series.size()) {
      String message =
          "A window of %d rows, a presample of %d and a horizon of %d need %d rows, but there are"
              + " %d. Lower --window or --horizon.";
      int presample = firstOrigin() - options.window;
      throw new ModelException(
          message.formatted(options.window, presample, horizon, needed, series.size()));
    }
    requirePeriods(options, series.labels().subList(firstOrigin(), series.size()));
    if (options.loss != null && options.loss.scoresTails() && options.quantiles.isEmpty()) {
      throw new ModelException(
          "--loss " + options.loss.word() + " needs the levels to score, as in --quantiles 0.01.");
    }
    if (options.newBreaks
        && models.stream().noneMatch(model -> model.has("regimes.min_duration"))) {
      throw new ModelException("--new-breaks needs a change-point model.");
    }
    if (options.mostBreaks >= 0
        && (options.method != Method.BAYES || models.stream().noneMatch(BreakChoice::suits))) {
      throw new ModelException("--max-breaks needs a change-point model and --method bayes.");
    }
    Forecasting.requireMemory(horizon, options.paths);
    FutureInputs.requireUsed(
        futures, models.stream().flatMap(m -> m.inputs().stream()).distinct().toList());
    if (options.holdThreshold
        && (options.method == Method.BAYES
            || models.stream().allMatch(m -> m.delays().isEmpty()))) {
      throw new ModelException("--hold-threshold needs a threshold model and --method ols or ml.");
    }
    IntStream.range(0, models.size()).forEach(model -> inputs(model, resolved(model)));
    IntStream.range(0, models.size()).forEach(this::proxy);
    List<ModelledColumn> own =
        models.stream().map(model -> ModelledColumn.of(series, model)).toList();
    for (ModelledColumn other : own) {
      if (options.average && !other.matches(own.get(0))) {
        throw new ModelException(
            "--average mixes the models' densities, so they need one series, not both %s and %s."
                .formatted(own.get(0), other));
      }
    }
  }

  /** Refuses periods that share a name, or hold none of the dates that are forecast. */
  public static void requirePeriods(BacktestOptions options, List<String> targets) {
    requireDistinct("periods", options.allPeriods().stream().map(Period::name).toList());
    for (Period period : options.periods) {
      if (targets.stream().noneMatch(period::holds)) {
        throw new ModelException(
            "The period %s holds no forecast: they run from %s to %s."
                .formatted(period.name(), targets.get(0), targets.get(targets.size() - 1)));
      }
    }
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
