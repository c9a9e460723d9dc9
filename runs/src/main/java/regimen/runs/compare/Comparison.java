package regimen.runs.compare;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import regimen.data.Series;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.diagnostics.evidence.EvidenceMethod;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.runs.ModelData;
import regimen.runs.Settings;
import regimen.runs.io.StoredSeries;
import regimen.sampler.Progress;
import regimen.spec.ModelException;
import regimen.zoo.SeriesModel;

/**
 * Ranks models on the same rows. Immutable: each option returns a new comparison.
 *
 * <pre>{@code
 * List<Candidate> models = Candidate.vary(List.of(Candidate.of(recipe)), "regimes.count=1..3");
 * Ranking ranking = Comparison.DEFAULT.holdout(250).fit(y, models);
 * }</pre>
 */
public final class Comparison {
  /** Default sampling, a sound evidence estimator for each model, and no held-out rows. */
  public static final Comparison DEFAULT = new Comparison();

  private Settings settings = Settings.DEFAULT;
  private int threads = Runtime.getRuntime().availableProcessors();
  private int heldOut;
  private Optional<EvidenceMethod> method = Optional.empty();
  private Fits fits = Job::scoreInMemory;
  private Progress progress = Progress.SILENT;
  private BiConsumer<String, FitResult> listener = (name, result) -> {};

  private Comparison() {}

  /** How every model is sampled. */
  public Comparison settings(Settings all) {
    return with(copy -> copy.settings = all);
  }

  /** The most threads to use. It never changes the result. */
  public Comparison threads(int count) {
    Settings.requireThreads(count);
    return with(copy -> copy.threads = count);
  }

  /**
   * Keeps the last rows out of every fit and its default priors, and scores them by prediction. In
   * a panel they are all the rows of so many last dates.
   */
  public Comparison holdout(int rows) {
    return with(copy -> copy.heldOut = rows);
  }

  /** Uses one estimator of the evidence for every model. */
  public Comparison evidence(EvidenceMethod chosen) {
    return with(copy -> copy.method = Optional.of(chosen));
  }

  public Comparison progress(Progress stages) {
    return with(copy -> copy.progress = stages);
  }

  /** Hears of each fit once it is scored, for example to save it. No draws are kept otherwise. */
  public Comparison onFit(BiConsumer<String, FitResult> each) {
    return with(copy -> copy.listener = each);
  }

  /**
   * Fits and ranks the models, giving each the longest of their presamples. A model that fails is
   * reported in the ranking, and the rest go on. One that has its own transform of the column is
   * scored on the scale of the given series, by the Jacobian.
   *
   * @throws ModelException if none can be fitted
   */
  public Ranking fit(Series series, List<Candidate> models) {
    Tally tally = new Tally();
    if (heldOut != 0
        && (Fit.observations(series).size() == 0
            || !models.stream().allMatch(each -> each.recipe().hasRows()))) {
      throw new ModelException(
          "--holdout cuts a series into earlier and later rows, but a model without t,"
              + " or of a matrix, has no such series. Compare by LOO.");
    }
    CommonScale scale = CommonScale.of(series, models);
    int presample = SameRows.presample(models, series, true);
    List<Candidate> aligned = SameRows.aligned(models, presample, tally.warnings::add);
    HeldOutRows split = HeldOutRows.of(series, heldOut, presample, tally.warnings::add);
    Map<String, Supplier<ModelScore>> work = new LinkedHashMap<>();
    for (Candidate model : aligned) {
      Series own = ModelData.seriesOf(model.recipe(), series);
      Jacobian jacobian =
          scale.from(model.name(), model.recipe(), split.fittedFirst(own), presample, split.size());
      Optional<Series> whole = Optional.of(own).filter(each -> heldOut > 0);
      work.put(model.name(), () -> jacobian.applyTo(fitOne(model, split.fitted(own), whole)));
    }
    work.forEach(tally::attempt);
    Series seen = split.fitted(scale.series());

    return tally.ranking(SameRows.modelled(seen, aligned.get(0).recipe(), presample), split.size());
  }

  /**
   * Ranks models that were fitted before, by name.
   *
   * @throws ModelException unless they all model the same values on the same rows
   */
  public Ranking rank(Map<String, FittedModel> fits) {
    if (heldOut != 0) {
      throw new ModelException("Rows cannot be held out of fits that have already seen them.");
    }
    Series rows = SameRows.of(fits);
    CommonScale scale = CommonScale.of(fits);
    Map<String, Supplier<ModelScore>> work = new LinkedHashMap<>();
    fits.forEach(
        (name, fitted) -> {
          Jacobian jacobian = scale.from(name, fitted);
          work.put(name, () -> jacobian.applyTo(score(name, fitted, Optional.empty())));
        });
    Tally tally = new Tally();
    work.forEach(tally::attempt);

    return tally.ranking(rows, 0);
  }

  private ModelScore fitOne(Candidate model, Series seen, Optional<Series> whole) {
    Progress named =
        (stage, done, total) -> progress.update(stage + " (" + model.name() + ")", done, total);
    Fit fit = Fit.of(model.recipe(), seen);
    EvidenceEstimator.requireProperPriors(fit.model().graph());
    return fits.score(
        new Job(
            model.name(),
            fit.settings(settings).threads(threads).progress(named),
            threads,
            named,
            fitted -> score(model.name(), fitted, whole),
            listener));
  }

  /** Where the fits are made: in memory, or in a folder. */
  interface Fits {
    ModelScore score(Job job);
  }

  /** One model, ready to be fitted and scored. */
  record Job(
      String name,
      Fit fit,
      int threads,
      Progress progress,
      Function<FittedModel, ModelScore> scoring,
      BiConsumer<String, FitResult> listener) {
    /** Scores a fit, and hands it on with its evidence. */
    ModelScore score(FitResult result, Consumer<FitResult> keep) {
      ModelScore score = scoring.apply(FittedModel.of(result));
      FitResult scored = result.withEvidence(List.of(score.evidence()));
      keep.accept(scored);
      listener.accept(name, scored);
      return score;
    }

    ModelScore scoreInMemory() {
      return score(fit.run(), result -> {});
    }
  }

  Comparison fitting(Fits where) {
    return with(copy -> copy.fits = where);
  }

  ComparisonRequest request(Series series, List<Candidate> models) {
    return new ComparisonRequest(
        "regimen-comparison",
        ComparisonFolder.FORMAT.version(),
        settings,
        heldOut,
        method.map(EvidenceMethod::word).orElse(""),
        models.stream().map(ComparisonRequest.Model::of).toList(),
        Map.of(),
        StoredSeries.of(series));
  }

  static Comparison of(ComparisonRequest request) {
    Comparison comparison = DEFAULT.settings(request.settings()).holdout(request.holdoutRows());
    return request.evidence().isEmpty()
        ? comparison
        : comparison.evidence(EvidenceMethod.named(request.evidence()));
  }

  private ModelScore score(String name, FittedModel fitted, Optional<Series> whole) {
    progress.update("scoring (" + name + ")", 0, 0);
    EvidenceEstimator estimator = fitted.evidence(threads);
    Evidence evidence = method.map(estimator::estimate).orElseGet(estimator::best);
    Evidence laplace = estimator.estimate(EvidenceMethod.LAPLACE_METROPOLIS);
    Evidence inMbic = laplace.reliable() || !evidence.reliable() ? laplace : evidence;
    Map<String, String> defaults = new LinkedHashMap<>();
    fitted.model().priors().stream()
        .filter(SeriesModel.PriorLine::isDefault)
        .forEach(prior -> defaults.put(prior.parameter(), prior.law()));
    return new ModelScore(
        name,
        fitted.freeParameters(),
        fitted.converged(threads),
        evidence,
        Criteria.of(fitted.posterior(), fitted.seed(), threads),
        Criteria.mbic(inMbic.logMl(), fitted.freeParameters()),
        inMbic.method(),
        whole.map(series -> Holdout.score(fitted, series, threads)),
        Collections.unmodifiableMap(defaults));
  }

  private Comparison with(Consumer<Comparison> change) {
    Comparison copy = new Comparison();
    copy.settings = settings;
    copy.threads = threads;
    copy.heldOut = heldOut;
    copy.method = method;
    copy.fits = fits;
    copy.progress = progress;
    copy.listener = listener;
    change.accept(copy);
    return copy;
  }

  /** The scores, failures and warnings so far. */
  private static final class Tally {
    private final List<ModelScore> scores = new ArrayList<>();
    private final List<Ranking.Failure> failures = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    void attempt(String name, Supplier<ModelScore> work) {
      try {
        scores.add(work.get());
      } catch (ModelException e) {
        failures.add(new Ranking.Failure(name, String.valueOf(e.getMessage())));
      } catch (RuntimeException | OutOfMemoryError e) {
        // Even a fault in one model must not cost the others' fits, which may have taken hours.
        failures.add(new Ranking.Failure(name, e.toString()));
      }
    }

    Ranking ranking(Series rows, int heldOut) {
      if (scores.isEmpty()) {
        throw new ModelException(
            failures.stream()
                .map(failure -> failure.name() + ": " + failure.reason())
                .collect(Collectors.joining(" ", "No model could be scored. ", "")));
      }
      List<Standing> models = Standing.of(scores);
      warnings.addAll(RankingWarnings.of(models, failures));
      return new Ranking(rows, heldOut, models, List.copyOf(failures), List.copyOf(warnings));
    }
  }
}
