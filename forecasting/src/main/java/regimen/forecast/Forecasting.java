package regimen.forecast;

import com.google.common.collect.Lists;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.CalendarSeries;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.forecast.paths.ColumnPaths;
import regimen.forecast.paths.FilteredDraws;
import regimen.forecast.paths.FutureFile;
import regimen.forecast.paths.FutureInputs;
import regimen.forecast.paths.ImportanceWeights;
import regimen.forecast.paths.NewerRows;
import regimen.forecast.paths.SimulatedPaths;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.RunFolder;
import regimen.runs.Settings;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.breaks.NewBreaks;

/**
 * A request for a forecast from a fitted model. Immutable: each option returns a new request.
 *
 * <pre>{@code
 * Forecast forecast = Forecasting.of(fit.run()).future("vix", new Future.Held()).run(22);
 * double month = forecast.at(22, Quantity.ORIGINAL_SUM).quantile(0.95);
 * }</pre>
 */
public final class Forecasting {
  /** The most steps that a forecast may have. */
  public static final int LONGEST_HORIZON = 100_000;

  static final int MOST_PATHS = 10_000_000;
  private static final int DEFAULT_PATHS = 40_000;
  private static final int FEWEST_DEFAULT_PATHS = 2000;
  private static final int DEFAULT_VALUES = 2_000_000;
  // A simulated value, its law, its three transforms, and as much again to work in.
  private static final int BYTES_PER_VALUE = 100;

  private final Ensemble ensemble;
  private final Series series;
  private final Map<String, Future> futures;
  private final int paths;
  private final long seed;

  private Forecasting(
      Ensemble ensemble, Series series, Map<String, Future> futures, int paths, long seed) {
    this.ensemble = ensemble;
    this.series = series;
    this.futures = futures;
    this.paths = paths;
    this.seed = seed;
  }

  public static Forecasting of(FitResult fit) {
    return of(Ensemble.of(fit), fit.series());
  }

  public static Forecasting of(RunFolder run) {
    return of(Ensemble.of(run), run.series());
  }

  /** For one unit of a panel's run. */
  public static Forecasting of(RunFolder run, String unit) {
    Ensemble draws = Ensemble.of(run, unit);
    return of(draws, run.series().unit(run.model().panel().orElseThrow().by(), unit));
  }

  /** From any parameter values, and the series that their model was bound to. */
  public static Forecasting of(Ensemble ensemble, Series series) {
    FutureInputs.requireRows(ensemble.model().recipe());
    ensemble.requireBoundTo(series);
    return new Forecasting(ensemble, series, Map.of(), 0, 1);
  }

  /**
   * Conditions on the rows of {@code newer} that follow the fitted ones, without refitting. Regimes
   * are filtered through them, and each draw is weighted by how well it predicted them.
   */
  public Forecasting given(Series newer) {
    List<String> columns = ensemble.model().outline().columns();
    Series joined =
        NewerRows.join(
            withGapColumns(series, newer, columns), withGapColumns(newer, series, columns));
    return new Forecasting(ensemble, joined, futures, paths, seed);
  }

  /** A series that marks gaps in every column in which another does. */
  private static Series withGapColumns(Series own, Series other, List<String> columns) {
    Series marked = own;
    for (String column : Lists.transform(columns, Series::gapColumn)) {
      if (other.columnNames().contains(column) && !own.columnNames().contains(column)) {
        marked = marked.withColumn(column, new double[own.size()]);
      }
    }
    return marked;
  }

  /** Says where the future of a regressor or threshold variable comes from. */
  public Forecasting future(String column, Future future) {
    if (future instanceof Future.Actual) {
      throw new ModelException("Only a backtest knows the actual future. Supply the values.");
    }
    FutureInputs.requireUsed(Map.of(column, future), ensemble.model().recipe().inputs());
    Map<String, Future> more = new LinkedHashMap<>(futures);
    more.put(column, future);
    return new Forecasting(ensemble, series, more, paths, seed);
  }

  /**
   * The futures that a file supplies: its rows for the dates after the last known one, up to the
   * first that is missing, or all of them if it has no dates. A column that the model file defines
   * may be given as its source column.
   */
  public Map<String, Future> suppliedBy(Path file) {
    return suppliedBy(Reading.of(file), 1, warning -> {});
  }

  /**
   * As {@link #suppliedBy(Path)}, for a file of any form. It is an error if a date or a value is
   * missing within the horizon. Show people the warnings, which say what was guessed or not read.
   */
  public Map<String, Future> suppliedBy(Reading file, int horizon, Consumer<String> warnings) {
    return FutureFile.read(file, ensemble.model(), series.labels(), horizon, warnings);
  }

  /** The paths to simulate, rounded up to an even number. By default 40,000 up to horizon 50. */
  public Forecasting paths(int count) {
    Settings.require("paths", count, 2, MOST_PATHS);
    return new Forecasting(ensemble, series, futures, count, seed);
  }

  /**
   * Lets a change-point model's last regime end within the forecast (Pesaran, Pettenuzzo and
   * Timmermann 2006). New regimes then count as one more in {@link Forecast#regimeProbability}.
   *
   * @throws ModelException unless the model has change points
   */
  public Forecasting newBreaks() {
    if (!NewBreaks.suits(ensemble.model())) {
      throw new ModelException(
          "--new-breaks needs a change-point model, and "
              + ensemble.model().recipe().name()
              + " is none.");
    }
    return new Forecasting(ensemble.withNewBreaks(), series, futures, paths, seed);
  }

  public Forecasting seed(long value) {
    return new Forecasting(ensemble, series, futures, paths, value);
  }

  /** The rows that follow the fitted ones. */
  public int newerRows() {
    return series.size() - ensemble.model().data().size();
  }

  /** Simulates so many steps beyond the last known row. */
  public Forecast run(int horizon) {
    Settings.require("horizon", horizon, 1, LONGEST_HORIZON);
    int usual = Math.max(FEWEST_DEFAULT_PATHS, Math.min(DEFAULT_PATHS, DEFAULT_VALUES / horizon));
    int pairs = ((paths > 0 ? paths : usual) + 1) / 2;
    requireMemory(horizon, 2L * pairs * ensemble.model().outline().observed().size());
    FutureInputs inputs = new FutureInputs(ensemble.model(), series, futures, horizon);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    FilteredDraws origin = new FilteredDraws(ensemble, newerRows() + horizon, random);
    Observations data = Fit.observations(series);
    for (int t = series.size() - newerRows(); t < series.size(); t++) {
      origin.absorb(data, t, random);
    }
    List<String> warnings = new ArrayList<>();
    if (ensemble.update() == Ensemble.Update.UNCONVERGED) {
      warnings.add(
          "The fit did not converge, so this forecast may be wrong. See the fit's warnings.");
    }
    if (origin.effectiveShare() < ImportanceWeights.LEAST_SHARE) {
      long effective = Math.round(origin.effectiveShare() * origin.draws());
      warnings.add(
          "The %d newer rows leave only %d effective draws of %d, so the parameters learn from them"
                  .formatted(newerRows(), effective, origin.draws())
              + " only in part. Fit the model again.");
    }
    BiFunction<String, Recipe, FilteredDraws> companion =
        (column, recipe) -> {
          Series alone = Series.of(column, series.column(column));
          FitResult fit = Fit.of(recipe, alone).seed(random.nextLong()).run();
          String whose = "The companion of " + column + ": ";
          fit.summary().warnings().forEach(text -> warnings.add(whose + text));
          return new FilteredDraws(Ensemble.of(fit), horizon, random);
        };
    Map<String, ColumnPaths> outside =
        inputs.paths(
            series,
            companion,
            column -> CalendarSeries.future(column, series.labels(), horizon).orElseThrow(),
            pairs,
            random);
    SimulatedPaths simulated = origin.simulate(horizon, pairs, outside, random);
    simulated.warning().ifPresent(warnings::add);
    return new Forecast(simulated, origin.overRegimes(outside, pairs), series, warnings);
  }

  @Internal
  public static void requireMemory(int horizon, long paths) {
    if (paths * horizon > Runtime.getRuntime().maxMemory() / BYTES_PER_VALUE) {
      throw new ModelException(
          ("Memory does not hold %d paths of %d steps. Lower --paths or"
                  + " --horizon, or give Java a larger heap with -Xmx in JAVA_OPTS.")
              .formatted(paths, horizon));
    }
  }
}
