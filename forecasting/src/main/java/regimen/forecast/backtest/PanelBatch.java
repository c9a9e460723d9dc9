package regimen.forecast.backtest;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.Method;
import regimen.forecast.paths.FilteredDraws;
import regimen.forecast.paths.ImportanceWeights;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.RunException;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * Follows a panel through a batch of origins. Its units are estimated together, from their rows up
 * to the origin's date. Between estimates each conditions on its own new rows.
 */
final class PanelBatch {
  // If so large a share of the units are surprised by their new rows, the chains start afresh.
  private static final double SURPRISED = 0.1;

  private final OriginBatch batch;
  private final PanelDesign panel;
  private final BacktestOptions options;
  private final Recipe recipe;
  private final int threads;
  private final Map<String, OriginForecasts> forecasts = new HashMap<>();
  private final Map<String, Observations> data = new HashMap<>();
  private final Map<String, FilteredDraws> draws = new LinkedHashMap<>();
  // The rows of each unit that its draws know, and those at the last estimate.
  private Map<String, Integer> absorbed = Map.of();
  private Map<String, Integer> estimated = Map.of();
  private WarmPosterior posterior;
  private int estimatedAt;

  PanelBatch(OriginBatch batch, PanelDesign panel, int threads) {
    this.batch = batch;
    this.panel = panel;
    this.threads = threads;
    options = batch.design().options();
    recipe = batch.design().models().get(batch.model());
    posterior = new WarmPosterior(options, threads);
  }

  BatchForecasts run(Runnable tick) {
    BatchForecasts made = BatchForecasts.empty();
    for (int origin = batch.from(); origin < batch.to(); origin++) {
      Map<String, Integer> known = panel.known(origin);
      int date = origin;
      Map<String, Integer> wanted = new LinkedHashMap<>(known);
      wanted.keySet().removeIf(name -> !panel.isForecast(name, date));
      UniformRandomProvider random = batch.generator(origin);
      try {
        Ensemble.Update update =
            wanted.isEmpty() ? Ensemble.Update.FIT : moveTo(origin, known, random);
        wanted.forEach((name, rows) -> forecast(name, rows, update, random, made));
      } catch (ModelException
          | RunException
          | MathIllegalArgumentException
          | MathIllegalStateException e) {
        wanted.forEach(
            (name, rows) -> made.fail(panel.offset(name) + rows, String.valueOf(e.getMessage())));
        draws.clear();
        posterior = new WarmPosterior(options, threads);
      }
      tick.run();
    }
    return made;
  }

  private void forecast(
      String name,
      int rows,
      Ensemble.Update update,
      UniformRandomProvider random,
      BatchForecasts made) {
    BatchForecasts own = BatchForecasts.empty();
    forecasts
        .computeIfAbsent(name, any -> new OriginForecasts(panel.unit(name), batch.model(), threads))
        .add(rows, Objects.requireNonNull(draws.get(name)), update, random, own);
    own.rows().forEach(row -> made.rows().add(row.movedBy(panel.offset(name))));
    own.failures().forEach(each -> made.fail(each.origin() + panel.offset(name), each.reason()));
  }

  /** Brings every unit's draws to an origin, and tells how they got there. */
  private Ensemble.Update moveTo(
      int origin, Map<String, Integer> known, UniformRandomProvider random) {
    boolean waits = origin - estimatedAt < options.refitEvery;
    boolean goesOn =
        draws.keySet().equals(known.keySet())
            && (waits || (options.refitEvery == 0 && options.method == Method.BAYES));
    if (goesOn) {
      known.forEach((name, rows) -> absorb(name, rows, random));
      absorbed = known;
      if (waits && draws.values().stream().allMatch(FilteredDraws::isAlive)) {
        return Ensemble.Update.CONDITIONED;
      }
    }
    if (!goesOn || waits || surprised() >= SURPRISED * draws.size()) {
      posterior = new WarmPosterior(options, threads);
    }
    Series window = panel.window(batch.model(), known);
    Ensemble all =
        options.method == Method.BAYES
            ? posterior.estimate(recipe, window, name -> dropped(name, known), random)
            : RollingEstimates.pointEstimate(options.method, recipe, window, random);
    int room = Math.min(options.refitEvery, panel.dates().size()) + options.longestHorizon();
    draws.clear();
    all.byUnit().forEach((name, own) -> draws.put(name, new FilteredDraws(own, room, random)));
    absorbed = known;
    estimated = known;
    estimatedAt = origin;
    return all.update();
  }

  private void absorb(String name, int rows, UniformRandomProvider random) {
    Observations own =
        data.computeIfAbsent(name, any -> Fit.observations(panel.unit(name).series(batch.model())));
    for (int t = absorbed.getOrDefault(name, rows); t < rows; t++) {
      Objects.requireNonNull(draws.get(name)).absorb(own, t, random);
    }
  }

  private long surprised() {
    return draws.values().stream()
        .filter(own -> !own.isAlive() || own.effectiveShare() < ImportanceWeights.LEAST_SHARE)
        .count();
  }

  /** The rows that a unit's window has lost since the last estimate. */
  private int dropped(String name, Map<String, Integer> known) {
    return options.expanding ? 0 : known.getOrDefault(name, 0) - estimated.getOrDefault(name, 0);
  }
}
