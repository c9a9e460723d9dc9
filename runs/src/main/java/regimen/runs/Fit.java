package regimen.runs;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import regimen.data.Series;
import regimen.diagnostics.audit.CapabilityAudit;
import regimen.likelihood.NamedArray;
import regimen.likelihood.Observations;
import regimen.runs.folder.RunRequest;
import regimen.runs.panel.PanelSeries;
import regimen.runs.sampling.Checkpointer;
import regimen.runs.sampling.MemoryNeed;
import regimen.runs.sampling.Mixing;
import regimen.runs.sampling.RunLength;
import regimen.runs.summary.Estimand;
import regimen.runs.summary.Estimate;
import regimen.sampler.Mcmc;
import regimen.sampler.Plan;
import regimen.sampler.Posterior;
import regimen.sampler.Progress;
import regimen.sampler.Sampling;
import regimen.spec.ModelException;
import regimen.zoo.Panel;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/**
 * Fits a model to a series. Immutable: each option returns a new fit.
 *
 * <pre>{@code
 * Series y = Reading.of(path).column("rv").scale(1e4).transform(Transform.LOG_SQRT).read();
 * FitResult result = Fit.of(Zoo.named("tarfima"), y).seed(7).run();
 * double d = result.summary().parameter("d[2]").mean();
 * }</pre>
 */
public final class Fit {

  private final Problem problem;
  private final Settings settings;
  private final int threads;
  private final Progress progress;

  private record Problem(Series series, SeriesModel model, long nanosToBuild) {}

  private Fit(Problem problem, Settings settings, int threads, Progress progress) {
    this.problem = problem;
    this.settings = settings;
    this.threads = threads;
    this.progress = progress;
  }

  /**
   * Binds a model to a series, with {@link Settings#DEFAULT}.
   *
   * @throws ModelException if the model cannot be fitted to so few rows, or lacks a column
   */
  public static Fit of(Recipe recipe, Series data) {
    long start = System.nanoTime();
    Series series = ModelData.seriesOf(recipe, data);
    SeriesModel model = recipe.on(observations(series));
    PanelSeries.requireSameDates(series, model);
    int free = Estimand.degreesOfFreedom(model.graph());
    // A hierarchy may well have more parameters than observations.
    if (model.rows() < free && !recipe.isWritten()) {
      throw new ModelException(
          ("Too few rows: %s has %d free parameters, but only %d of the %d rows are modelled. Use"
                  + " more rows or a smaller model.")
              .formatted(recipe.name(), free, model.rows(), series.size()));
    }
    Series arranged = model.panel().map(panel -> series.select(panel.order())).orElse(series);
    return of(new Problem(arranged, model, System.nanoTime() - start));
  }

  static Fit of(Series series, SeriesModel model) {
    return of(new Problem(series, model, 0));
  }

  private static Fit of(Problem problem) {
    return new Fit(
        problem, Settings.DEFAULT, Runtime.getRuntime().availableProcessors(), Progress.SILENT);
  }

  /**
   * A series as models see it: the modelled column is {@code y}, whatever its own name. A series
   * that bears the name of one of its arrays only shows that array, and gives no columns.
   */
  public static Observations observations(Series series) {
    boolean hasRows = !series.arrays().containsKey(series.name());
    Observations data = hasRows ? Observations.of(series.values()) : Observations.none();
    for (String column : series.columnNames()) {
      if (!column.equals(Observations.Y)) {
        data = data.with(column, series.column(column));
      }
    }
    for (String name : series.arrays().keySet()) {
      regimen.data.NamedArray array = Objects.requireNonNull(series.arrays().get(name));
      data = data.withConstant(name, new NamedArray(array.shape(), array.values()));
    }
    return data;
  }

  /** The kernels that would fit a model, with its file's overrides. */
  public static Plan planOf(SeriesModel model) {
    return Mcmc.of(model.graph()).use(model.samplers()).plan();
  }

  public SeriesModel model() {
    return problem.model();
  }

  public Fit chains(int chains) {
    Settings s = settings;
    return settings(
        new Settings(
            chains, s.warmup(), s.draws(), s.thin(), s.seed(), s.tempering(), s.untilEss()));
  }

  /** The sweeps in which kernels adapt, before any draw is kept. By default the plan chooses. */
  public Fit warmup(int sweeps) {
    Settings s = settings;
    OptionalInt warmup = OptionalInt.of(sweeps);
    return settings(
        new Settings(
            s.chains(), warmup, s.draws(), s.thin(), s.seed(), s.tempering(), s.untilEss()));
  }

  /** Keeps exactly this many draws of each chain, instead of going on until the chains mix. */
  public Fit draws(int count) {
    Settings s = settings;
    OptionalInt draws = OptionalInt.of(count);
    return settings(
        new Settings(
            s.chains(), s.warmup(), draws, s.thin(), s.seed(), s.tempering(), s.untilEss()));
  }

  /** Samples until every bulk and tail ESS reaches a target, or each chain has 100,000 draws. */
  public Fit untilEss(int target) {
    Settings s = settings;
    OptionalInt ess = OptionalInt.of(target);
    return settings(
        new Settings(s.chains(), s.warmup(), s.draws(), s.thin(), s.seed(), s.tempering(), ess));
  }

  /** Keeps one sweep in this many. */
  public Fit thin(int thin) {
    Settings s = settings;
    return settings(
        new Settings(
            s.chains(), s.warmup(), s.draws(), thin, s.seed(), s.tempering(), s.untilEss()));
  }

  public Fit seed(long seed) {
    Settings s = settings;
    return settings(
        new Settings(
            s.chains(), s.warmup(), s.draws(), s.thin(), seed, s.tempering(), s.untilEss()));
  }

  /** Tempers each chain on this many rungs from the start; 1 rules tempering out. */
  public Fit tempering(int rungs) {
    Settings s = settings;
    OptionalInt ladder = OptionalInt.of(rungs);
    return settings(
        new Settings(s.chains(), s.warmup(), s.draws(), s.thin(), s.seed(), ladder, s.untilEss()));
  }

  /** Replaces all the settings, for example with those of a saved run. */
  public Fit settings(Settings all) {
    return new Fit(problem, all, threads, progress);
  }

  /** The most threads to use. It never changes the result. */
  public Fit threads(int count) {
    Settings.requireThreads(count);
    return new Fit(problem, settings, count, progress);
  }

  /** Hears of each stage. A stage of no steps only announces something. */
  public Fit progress(Progress listener) {
    return new Fit(problem, settings, threads, listener);
  }

  /** Samples and summarises. Chains that fail to mix give warnings, not an exception. */
  public FitResult run() {
    return run(Checkpointer.NONE);
  }

  FitResult run(Checkpointer checkpointer) {
    MemoryNeed.require(model(), settings, Runtime.getRuntime().maxMemory());
    long start = System.nanoTime() - problem.nanosToBuild();
    if (model().recipe().isWritten()) {
      // Every unit of a panel makes the same claims.
      SeriesModel one = model().panel().map(Panel::first).orElse(model());
      CapabilityAudit.require(one.graph());
    }
    RunLength length = new RunLength(settings);
    try (Sampling sampling = checkpointer.start(mcmc()::start)) {
      int target = checkpointer.target(length.first());
      long warmedUp = System.nanoTime();
      while (true) {
        checkpointer.sample(sampling, target);
        long sampled = System.nanoTime();
        Posterior posterior = sampling.posterior();
        List<Estimate> estimates =
            Estimate.of(posterior, Estimand.watched(model().graph()), threads);
        Mixing mixing = Mixing.of(estimates);
        int kept = sampling.kept();
        target = kept + length.more(kept, mixing);
        if (posterior.ladder().size() == 1 && length.callsForTempering(kept, mixing)) {
          progress.update("the chains disagree, so they start again with tempering", 0, 0);
          target = length.first();
          checkpointer.temper(sampling, target);
          warmedUp = System.nanoTime();
        } else if (target == kept) {
          return new FitResult(
              problem.series(),
              model(),
              settings,
              posterior,
              Summary.of(problem.series(), model(), posterior, estimates, threads)
                  .adding(length.shortfall(mixing), checkpointer.notes()),
              (warmedUp - start) / 1e9 + checkpointer.earlierWarmUpSeconds(),
              (sampled - start) / 1e9 + checkpointer.earlierSeconds());
        }
      }
    }
  }

  private Mcmc mcmc() {
    Mcmc mcmc =
        Mcmc.of(model().graph())
            .use(model().samplers())
            .chains(settings.chains())
            .thin(settings.thin())
            .seed(settings.seed())
            .tempering(settings.tempering().orElse(1))
            .threads(threads)
            .progress(progress);
    return settings.warmup().isPresent() ? mcmc.warmup(settings.warmup().getAsInt()) : mcmc;
  }

  RunRequest request(Optional<String> evidence) {
    return new RunRequest(problem.series(), model(), settings, evidence);
  }

  Progress listener() {
    return progress;
  }
}
