package regimen.forecast;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.forecast.backtest.BacktestDesign;
import regimen.forecast.backtest.BacktestFolder;
import regimen.forecast.backtest.BacktestOptions;
import regimen.forecast.backtest.Schedule;
import regimen.forecast.risk.Tail;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.runs.Settings;
import regimen.sampler.Progress;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.gaps.Gaps;

/**
 * Forecasts from every origin of a series, each with the rows up to it alone, and scores the
 * forecasts. Immutable: each option returns a new backtest. The seed alone decides the result.
 *
 * <pre>{@code
 * BacktestResult result =
 *     Backtest.of(series, List.of(Zoo.named("har"), Zoo.named("tarfima")), 2000)
 *         .horizons(List.of(1, 5, 22))
 *         .run(folder, false);
 * }</pre>
 */
public final class Backtest {
  private static final int MOST_ROWS = Integer.MAX_VALUE / 2;
  private static final int MOST_BREAKS = 20;

  private final BacktestDesign design;
  private final int threads;
  private final Progress progress;

  private Backtest(BacktestDesign design, int threads, Progress progress) {
    this.design = design;
    this.threads = threads;
    this.progress = progress;
  }

  /** A rolling window of so many modelled rows. The first model is the tests' benchmark. */
  public static Backtest of(Series series, List<Recipe> models, int window) {
    Settings.require("window", window, 2, MOST_ROWS);
    models.forEach(model -> Gaps.requireNone(Fit.observations(series), model.inputs(), model));
    BacktestDesign design =
        new BacktestDesign(series, List.copyOf(models), Map.of(), new BacktestOptions());
    return new Backtest(design, Runtime.getRuntime().availableProcessors(), Progress.SILENT)
        .with(options -> options.window = window);
  }

  /** Whether a folder holds a backtest, finished or not. */
  public static boolean isIn(Path folder) {
    return BacktestFolder.holdsOne(folder);
  }

  /** Finishes the backtest in a folder, with the results of an unbroken run. */
  public static BacktestResult resume(Path folder, int threads, Progress progress) {
    Settings.requireThreads(threads);
    try (BacktestFolder saved = BacktestFolder.resume(folder, progress)) {
      saved.design().check();
      return new Backtest(saved.design(), threads, progress).finish(saved);
    }
  }

  /** The results of the finished backtest in a folder, which is only read. */
  public static BacktestResult open(Path folder) {
    BacktestDesign design = BacktestFolder.designIn(folder);
    return BacktestResult.of(design, Schedule.stored(design, folder));
  }

  /** The horizons to score. By default 1. */
  public Backtest horizons(List<Integer> steps) {
    if (steps.isEmpty()) {
      throw new ModelException("Give at least one horizon.");
    }
    steps.forEach(step -> Settings.require("horizon", step, 1, Forecasting.LONGEST_HORIZON));
    return with(options -> options.horizons = steps.stream().distinct().sorted().toList());
  }

  /** Keeps every row, so that the window is only the first one's length. */
  public Backtest expanding() {
    return with(options -> options.expanding = true);
  }

  public Backtest method(Method method) {
    return with(options -> options.method = method);
  }

  /** Keeps thresholds and delays at their first window's point estimates (Pypko 2015). */
  public Backtest holdThreshold() {
    return with(options -> options.holdThreshold = true);
  }

  /** The settings of each fresh fit, and the seed of everything. */
  public Backtest settings(Settings settings) {
    return with(options -> options.sampling = settings);
  }

  /** Fits afresh at one origin in so many, and between them only conditions on the new rows. */
  public Backtest refitEvery(int origins) {
    Settings.require("refit-every", origins, 1, MOST_ROWS);
    return with(options -> options.refitEvery = origins);
  }

  /** The draws of each chain in a window that starts warm. By default 20. */
  public Backtest updateDraws(int count) {
    Settings.require("update-draws", count, 1, 100_000);
    return with(options -> options.updateDraws = count);
  }

  /** The paths simulated from each origin. By default 2,000. */
  public Backtest paths(int count) {
    Settings.require("paths", count, 2, Forecasting.MOST_PATHS);
    return with(options -> options.paths = count);
  }

  /**
   * Lets each change-point model choose its number of breaks by marginal likelihood, from none to
   * {@code most}, at one origin in {@code every} (Nonejad 2013).
   */
  public Backtest chooseBreaks(int most, int every) {
    Settings.require("max-breaks", most, 1, MOST_BREAKS);
    Settings.require("choose-every", every, 1, MOST_ROWS);
    return with(options -> options.mostBreaks = most).with(options -> options.chooseEvery = every);
  }

  /**
   * Lets each change-point model break again within its forecasts: see {@link
   * Forecasting#newBreaks}.
   */
  public Backtest newBreaks() {
    return with(options -> options.newBreaks = true);
  }

  /**
   * Adds the model {@code average}, which weighs the others by their past predictive likelihood.
   *
   * @param discount what is left of a log score after each origin: 1 forgets nothing
   */
  public Backtest average(double discount) {
    if (!(discount >= 0 && discount <= 1)) {
      throw new ModelException("--discount must be from 0 to 1, not " + discount + ".");
    }
    return with(options -> options.average = true).with(options -> options.discount = discount);
  }

  /** The asymmetry of the LINEX loss, which is scored at a and at −a. By default 1. */
  public Backtest linex(double a) {
    BacktestOptions.requireLinex(a);
    return with(options -> options.linex = a);
  }

  /** Also forecasts the quantile and the shortfall at each level, and tests their hits. */
  public Backtest quantiles(List<Double> levels) {
    List<Double> checked = Tail.levels(levels);
    return with(options -> options.quantiles = checked);
  }

  /**
   * The loss of the Diebold–Mariano and Giacomini–White tests and of the confidence set. By default
   * the tests take the squared and absolute errors, QLIKE and the CRPS in turn, and the set takes
   * the squared error.
   */
  public Backtest loss(ScoringRule rule) {
    return with(options -> options.loss = rule);
  }

  /**
   * Also scores every model as a forecast of one column, in the file's units: a model of that
   * column by its predictive mean, and a model of returns by its predictive variance. {@link
   * ModelData#read(regimen.data.Reading, List, List)} reads a series that has all the columns.
   */
  public Backtest proxy(String column) {
    return with(options -> options.proxy = column);
  }

  /** Also scores and tests a sub-period. */
  public Backtest period(Period period) {
    Stream<Period> all = Stream.concat(design.options().periods.stream(), Stream.of(period));
    return with(options -> options.periods = all.toList());
  }

  /** Says where the future of a regressor or threshold variable comes from. */
  public Backtest future(String column, Future future) {
    if (future instanceof Future.Supplied) {
      throw new ModelException(
          "One list of future values cannot serve every origin of a backtest.");
    }
    Map<String, Future> futures = new LinkedHashMap<>(design.futures());
    futures.put(column, future);
    return new Backtest(design.with(futures, design.options()), threads, progress);
  }

  /** The most threads to use. It never changes the result. */
  public Backtest threads(int count) {
    Settings.requireThreads(count);
    return new Backtest(design, count, progress);
  }

  /** Hears of each origin that is done. */
  public Backtest progress(Progress listener) {
    return new Backtest(design, threads, listener);
  }

  /** Runs in memory. */
  public BacktestResult run() {
    design.check();
    return BacktestResult.of(design, Schedule.run(design, Optional.empty(), threads, progress));
  }

  /**
   * Runs in a folder, from which it can {@link #resume}, and writes the results there.
   *
   * @param replace whether a backtest that is in the folder may be replaced, once this one is
   *     complete
   */
  public BacktestResult run(Path folder, boolean replace) {
    design.check();
    try (BacktestFolder saved = BacktestFolder.begin(folder, design, replace, progress)) {
      try {
        return finish(saved);
      } catch (ModelException refused) {
        saved.giveUp();
        throw refused;
      }
    }
  }

  private BacktestResult finish(BacktestFolder saved) {
    BacktestResult result =
        BacktestResult.of(design, Schedule.run(design, Optional.of(saved), threads, progress));
    saved.finish(result);
    return result;
  }

  private Backtest with(Consumer<BacktestOptions> change) {
    BacktestOptions options = design.options().clone();
    change.accept(options);
    return new Backtest(design.with(design.futures(), options), threads, progress);
  }
}
