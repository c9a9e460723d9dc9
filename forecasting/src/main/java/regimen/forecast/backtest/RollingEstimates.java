package regimen.forecast.backtest;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.classical.LeastSquares;
import regimen.classical.LikelihoodFit;
import regimen.classical.MaximumLikelihood;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.Method;
import regimen.forecast.WindowEstimator;
import regimen.forecast.paths.FilteredDraws;
import regimen.forecast.paths.ImportanceWeights;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** Follows one model through consecutive origins, estimating it as often as the options say. */
final class RollingEstimates {
  private final Recipe recipe;
  private final Series series;
  private final Observations data;
  private final BacktestOptions options;
  private final int threads;
  private WindowEstimator estimator;
  private @Nullable FilteredDraws origin;
  private Ensemble.Update update = Ensemble.Update.FIT;
  private int lastStart;
  private int estimatedAt;

  RollingEstimates(Recipe recipe, Series series, BacktestOptions options, int threads) {
    this.recipe = recipe;
    this.series = series;
    this.options = options;
    this.threads = threads;
    data = Fit.observations(series);
    estimator = freshEstimator();
  }

  Recipe recipe() {
    return recipe;
  }

  /** How the latest origin got its parameters. */
  Ensemble.Update update() {
    return update;
  }

  /** Moves on by one row, to the window of the rows from {@code start} up to {@code end}. */
  FilteredDraws moveTo(int start, int end, UniformRandomProvider random) {
    if (origin != null && end - estimatedAt < options.refitEvery) {
      origin.absorb(data, end - 1, random);
      if (origin.isAlive()) {
        update = Ensemble.Update.CONDITIONED;
        return origin;
      }
    }
    if (origin != null && (options.refitEvery > 0 || isSurprised(origin, end - 1, random))) {
      estimator = freshEstimator();
    }
    int dropped = origin == null ? 0 : start - lastStart;
    Ensemble ensemble = estimator.estimate(recipe, series.slice(start, end), dropped, random);
    update = ensemble.update();
    lastStart = start;
    estimatedAt = end;
    int room = Math.min(options.refitEvery, series.size()) + options.longestHorizon();
    origin =
        new FilteredDraws(options.newBreaks ? ensemble.withNewBreaks() : ensemble, room, random);
    return origin;
  }

  /** Whether the new row degrades the last draws' weights, and so makes them a poor start. */
  private boolean isSurprised(FilteredDraws last, int row, UniformRandomProvider random) {
    if (last.draws() == 1) {
      return false;
    }
    last.absorb(data, row, random);
    return !last.isAlive() || last.effectiveShare() < ImportanceWeights.LEAST_SHARE;
  }

  private WindowEstimator freshEstimator() {
    return options.method == Method.BAYES
        ? new WarmPosterior(options, threads)
        : (model, window, dropped, random) -> pointEstimate(options.method, model, window, random);
  }

  /** Refuses a model that a method cannot estimate, whatever the window. */
  static void requireSuited(Method method, SeriesModel model) {
    if (method == Method.OLS) {
      LeastSquares.of(model);
    } else if (method == Method.ML) {
      MaximumLikelihood.of(model);
    }
  }

  /** Estimates a window afresh without priors, by least squares or maximum likelihood. */
  static Ensemble pointEstimate(
      Method method, Recipe recipe, Series window, UniformRandomProvider random) {
    SeriesModel model = recipe.on(Fit.observations(window));
    if (method == Method.OLS) {
      return Ensemble.at(model, LeastSquares.of(model).estimates().state());
    }
    LikelihoodFit fit = MaximumLikelihood.of(model).seed(random.nextLong()).fit();
    Ensemble ensemble = Ensemble.at(model, fit.estimates().state());
    return fit.converged() ? ensemble : ensemble.unconverged();
  }
}
