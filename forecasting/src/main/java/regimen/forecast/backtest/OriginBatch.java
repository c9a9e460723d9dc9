package regimen.forecast.backtest;

import com.google.common.primitives.ImmutableDoubleArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.classical.ClosedForm;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.Forecast;
import regimen.forecast.Future;
import regimen.forecast.Method;
import regimen.forecast.Predictive;
import regimen.forecast.Quantity;
import regimen.forecast.Scored;
import regimen.forecast.paths.ColumnPaths;
import regimen.forecast.paths.FilteredDraws;
import regimen.forecast.paths.FutureInputs;
import regimen.forecast.paths.SimulatedPaths;
import regimen.forecast.score.PosteriorErrors;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;

/**
 * One model's forecasts from consecutive origins: the unit of parallel work and of resuming. Each
 * origin has its own random numbers, which all models share.
 */
record OriginBatch(BacktestDesign design, int model, int from, int to) {
  private static final int ATOMS = 100;
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** The name of its file. */
  String name() {
    return "model-" + (model + 1) + "-origin-" + from;
  }

  /** Forecasts from each origin, with so many threads for each fit. */
  List<Scored> run(int threads, Runnable tick) {
    BacktestOptions options = design.options();
    Series series = design.series();
    Recipe recipe = design.resolved(design.models().get(model));
    FutureInputs inputs = design.inputs(recipe);
    Map<String, RollingEstimates> companions = new HashMap<>();
    RollingEstimates estimates = new RollingEstimates(recipe, series, options, threads);
    BreakChoice choice = new BreakChoice(recipe, options, threads);
    int pairs = (options.paths + 1) / 2;
    int horizon = options.longestHorizon();
    List<Scored> scored = new ArrayList<>();
    for (int origin : IntStream.range(from, to).toArray()) {
      UniformRandomProvider random =
          RandomSource.XO_SHI_RO_256_PP.create(options.sampling.seed() * ODD_MULTIPLIER + origin);
      int start = design.start(recipe, origin);
      Series window = series.slice(start, origin);
      try {
        Recipe chosen = choice.at(origin - from, window, random);
        if (!chosen.equals(estimates.recipe())) {
          estimates = new RollingEstimates(chosen, series, options, threads);
        }
        FilteredDraws known = estimates.moveTo(start, origin, random);
        BiFunction<String, Recipe, FilteredDraws> companion =
            (column, law) ->
                companions
                    .computeIfAbsent(column, any -> alone(column, law, threads))
                    .moveTo(start, origin, random);
        Function<String, double[]> actual = column -> after(series.column(column), origin, horizon);
        Map<String, ColumnPaths> outside = inputs.paths(window, companion, actual, pairs, random);
        SimulatedPaths paths = known.simulate(horizon, pairs, outside, random);
        Forecast forecast = new Forecast(paths, window, List.of());
        int regimes = known.model().outline().regimes().count();
        ExactMoments moments = ExactMoments.of(design, known, window);
        scored.addAll(score(forecast, moments, origin, estimates.update(), regimes));
      } catch (ModelException e) {
        String place = recipe.name() + ", in the window that ends at " + series.label(origin - 1);
        throw new ModelException(place + ": " + e.getMessage(), e);
      }
      tick.run();
    }
    return scored;
  }

  private RollingEstimates alone(String column, Recipe companion, int threads) {
    Series values = Series.of(column, design.series().column(column));
    return new RollingEstimates(companion, values, design.options(), threads);
  }

  private List<Scored> score(
      Forecast forecast, ExactMoments moments, int origin, Ensemble.Update update, int regimes) {
    BacktestOptions options = design.options();
    double[] values = design.series().values();
    String marks = Series.gapColumn(Observations.Y);
    double[] gaps =
        design.series().columnNames().contains(marks)
            ? design.series().column(marks)
            : new double[values.length];
    int start = (options.expanding ? design.firstOrigin() : origin) - options.window;
    double[] window = Arrays.copyOfRange(values, start, origin);
    double centre = StatUtils.mean(window);
    double spread = Math.sqrt(StatUtils.variance(window, centre));
    List<Scored> scored = new ArrayList<>();
    for (int horizon : options.horizons) {
      if (origin + horizon > values.length || StatUtils.sum(gaps, origin, horizon) > 0) {
        break;
      }
      double[] actual = after(values, origin, horizon);
      double y = actual[horizon - 1];
      for (Quantity quantity : design.quantities(horizon)) {
        Predictive law = forecast.at(horizon, quantity);
        double outcome = forecast.outcome(actual, quantity)[horizon - 1];
        scored.add(
            new Scored(
                origin,
                horizon,
                quantity,
                outcome,
                moments.mean(horizon, quantity, law),
                moments.sd(horizon, quantity, law),
                law.quantile(0.05),
                law.quantile(0.5),
                law.quantile(0.95),
                forecast.logDensity(horizon, y, quantity),
                law.crps(outcome),
                (y - centre) / spread,
                quantity == Quantity.VALUE ? forecast.errors(actual) : PosteriorErrors.NONE,
                update,
                regimes,
                Double.NaN,
                ImmutableDoubleArray.copyOf(
                    IntStream.range(0, options.average ? ATOMS : 0)
                        .mapToDouble(i -> law.sampleQuantile((i + 0.5) / ATOMS)))));
      }
    }
    return scored;
  }

  private static double[] after(double[] values, int origin, int steps) {
    return Arrays.copyOfRange(values, origin, Math.min(values.length, origin + steps));
  }

  /**
   * The moments that a point estimate's forecast has in closed form. They replace the simulated
   * ones; densities, quantiles and original units still come from the paths.
   */
  @SuppressWarnings("ArrayRecordComponent") // They are never compared or changed.
  private record ExactMoments(double[] means, double[] variances, double[] sumVariances) {
    private static final ExactMoments NONE =
        new ExactMoments(new double[0], new double[0], new double[0]);

    /**
     * Pypko's formula stands in for paths only where they too draw returns given the volatility.
     */
    static ExactMoments of(BacktestDesign design, FilteredDraws origin, Series window) {
      if (design.options().method == Method.BAYES) {
        return NONE;
      }
      int horizon = design.options().longestHorizon();
      ClosedForm form =
          ClosedForm.of(origin.model(), origin.ensemble().first(), Fit.observations(window))
              .orElse(null);
      if (form == null) {
        return NONE;
      }
      if (form.returns().isEmpty()) {
        return new ExactMoments(
            form.means(horizon), form.variances(horizon), form.sumVariances(horizon));
      }
      return Future.Returns.GIVEN_VOL.equals(design.futures().get(form.returns().get()))
          ? new ExactMoments(form.means(horizon), NONE.variances, NONE.sumVariances)
          : NONE;
    }

    double mean(int horizon, Quantity quantity, Predictive simulated) {
      if (means.length == 0 || quantity.isOriginal()) {
        return simulated.mean();
      }
      return Arrays.stream(means, quantity.isSum() ? 0 : horizon - 1, horizon).sum();
    }

    double sd(int horizon, Quantity quantity, Predictive simulated) {
      if (variances.length == 0 || quantity.isOriginal()) {
        return simulated.sd();
      }
      return Math.sqrt((quantity.isSum() ? sumVariances : variances)[horizon - 1]);
    }
  }
}
