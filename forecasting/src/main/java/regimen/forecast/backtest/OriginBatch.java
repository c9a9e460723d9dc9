package regimen.forecast.backtest;

import java.util.Optional;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.data.Series;
import regimen.forecast.paths.FilteredDraws;
import regimen.runs.RunException;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * One model's forecasts from consecutive origins: the unit of parallel work and of resuming. Each
 * origin has its own random numbers, which all models share.
 */
record OriginBatch(BacktestDesign design, int model, int from, int to) {
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** The name of its file. */
  String name() {
    return "model-" + (model + 1) + "-origin-" + from;
  }

  /** Forecasts from each origin whose window allows it, with so many threads for each fit. */
  BatchForecasts run(int threads, Runnable tick) {
    Optional<PanelDesign> panel = PanelDesign.of(design);
    if (panel.isPresent()) {
      return new PanelBatch(this, panel.get(), threads).run(tick);
    }
    BacktestOptions options = design.options();
    Series series = design.series(model);
    OriginForecasts forecasts = new OriginForecasts(design, model, threads);
    RollingEstimates estimates = new RollingEstimates(forecasts.recipe(), series, options, threads);
    BreakChoice choice = new BreakChoice(forecasts.recipe(), options, threads);
    BatchForecasts batch = BatchForecasts.empty();
    for (int origin = from; origin < to; origin++) {
      UniformRandomProvider random = generator(origin);
      int start = design.start(model, origin);
      try {
        Recipe chosen = choice.at(origin - from, series.slice(start, origin), random);
        if (!chosen.equals(estimates.recipe())) {
          estimates = new RollingEstimates(chosen, series, options, threads);
        }
        FilteredDraws known = estimates.moveTo(start, origin, random);
        forecasts.add(origin, known, estimates.update(), random, batch);
      } catch (ModelException
          | RunException
          | MathIllegalArgumentException
          | MathIllegalStateException e) {
        forecasts.fail(origin, e, batch);
        estimates = new RollingEstimates(estimates.recipe(), series, options, threads);
      }
      tick.run();
    }
    return batch;
  }

  UniformRandomProvider generator(int origin) {
    return RandomSource.XO_SHI_RO_256_PP.create(
        design.options().sampling.seed() * ODD_MULTIPLIER + origin);
  }
}
