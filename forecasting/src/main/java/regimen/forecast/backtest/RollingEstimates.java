package regimen.forecast.backtest;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.WindowEstimator;
import regimen.forecast.paths.FilteredDraws;
import regimen.forecast.paths.ImportanceWeights;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.zoo.Recipe;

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
    estimator = options.method.estimator(options, threads);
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
      update = Ensemble.Update.CONDITIONED;
      return origin;
    }
    if (origin != null && (options.refitEvery > 0 || isSurprised(origin, end - 1, random))) {
      estimator = options.method.estimator(options, threads);
    }
    Ensemble ensemble =
        estimator.estimate(
            recipe, series.slice(start, end), origin == null ? 0 : start - lastStart, random);
    update = ensemble.update();
    lastStart = start;
    estimatedAt = end;
    origin =
        new FilteredDraws(
            ensemble,
            Math.min(options.refitEvery, series.size()) + options.longestHorizon(),
            random);
    return origin;
  }

  /** Whether the new row degrades the last draws' weights, and so makes them a poor start. */
  private boolean isSurprised(FilteredDraws last, int row, UniformRandomProvider random) {
    if (last.draws() == 1) {
      return false;
    }
    last.absorb(data, row, random);
    return last.effectiveShare() < ImportanceWeights.LEAST_SHARE;
  }
}
