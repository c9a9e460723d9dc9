package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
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
import regimen.forecast.proxy.ProxyForecasts;
import regimen.forecast.score.PosteriorErrors;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.RunException;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.zoo.Recipe;

/**
 * Simulates and scores one model's forecasts of one series, from origins that follow one another.
 */
final class OriginForecasts {
  // A spread this small beside the mean is rounding error.
  private static final double DEGENERATE = 1e-12;

  private final BacktestDesign design;
  private final int model;
  private final int threads;
  private final Series series;
  private final Recipe recipe;
  private final FutureInputs inputs;
  private final Optional<ProxyForecasts> proxy;
  private final Map<String, RollingEstimates> companions = new HashMap<>();

  OriginForecasts(BacktestDesign design, int model, int threads) {
    this.design = design;
    this.model = model;
    this.threads = threads;
    series = design.series(model);
    proxy = design.proxy(model);
    recipe = design.resolved(model);
    inputs = design.inputs(model, recipe);
  }

  /** The model as each window estimates it. */
  Recipe recipe() {
    return recipe;
  }

  /** Adds to a batch the forecasts from all that is known at an origin, or why there are none. */
  void add(
      int origin,
      FilteredDraws known,
      Ensemble.Update update,
      UniformRandomProvider random,
      BatchForecasts batch) {
    BacktestOptions options = design.options();
    int pairs = (options.paths + 1) / 2;
    int horizon = options.longestHorizon();
    int start = design.start(model, origin);
    Series window = series.slice(start, origin);
    try {
      BiFunction<String, Recipe, FilteredDraws> companion =
          (column, law) ->
              companions
                  .computeIfAbsent(column, any -> alone(column, law))
                  .moveTo(start, origin, random);
      Function<String, double[]> actual = column -> after(series.column(column), origin, horizon);
      Map<String, ColumnPaths> outside = inputs.paths(window, companion, actual, pairs, random);
      SimulatedPaths paths = known.simulate(horizon, pairs, outside, random);
      Optional<Distribution> next =
          options.quantiles.isEmpty() ? Optional.empty() : known.overRegimes(outside, pairs);
      Forecast forecast = new Forecast(paths, next, window, List.of());
      int regimes = known.model().outline().regimes().count();
      ExactMoments moments = ExactMoments.of(design, known, window);
      List<Scored> rows = usable(score(forecast, moments, origin, update, regimes));
      proxy.ifPresent(each -> rows.addAll(each.from(origin, paths, update)));
      rows.sort(Comparator.comparingInt(Scored::horizon));
      batch.rows().addAll(rows);
    } catch (ModelException
        | RunException
        | MathIllegalArgumentException
        | MathIllegalStateException e) {
      fail(origin, e, batch);
    }
  }

  /** Records that an origin has no forecast. */
  void fail(int origin, RuntimeException failure, BatchForecasts batch) {
    batch.fail(origin, reason(failure, recipe, series.slice(design.start(model, origin), origin)));
    // What stopped halfway through a row cannot go on to the next.
    companions.clear();
  }

  private static List<Scored> usable(List<Scored> rows) {
    for (Scored row : rows) {
      if (row.quantity() == Quantity.VALUE && row.sd() < DEGENERATE * Math.abs(row.mean())) {
        throw new ModelException("It fits the window exactly, so its forecast has no spread.");
      }
    }
    return rows;
  }

  /** A column that does not vary is the cause, whichever step then failed. */
  private static String reason(RuntimeException failure, Recipe recipe, Series window) {
    Observations data = Fit.observations(window);
    return Stream.concat(Stream.of(Observations.Y), recipe.columns().stream())
        .filter(data.names()::contains)
        .filter(name -> StatUtils.min(data.column(name)) == StatUtils.max(data.column(name)))
        .findFirst()
        .map(name -> name + " is constant.")
        .orElse(String.valueOf(failure.getMessage()));
  }

  private RollingEstimates alone(String column, Recipe companion) {
    Series values = Series.of(column, design.series().column(column));
    return new RollingEstimates(companion, values, design.options(), threads);
  }

  private List<Scored> score(
      Forecast forecast, ExactMoments moments, int origin, Ensemble.Update update, int regimes) {
    BacktestOptions options = design.options();
    double[] values = series.values();
    String marks = Series.gapColumn(Observations.Y);
    double[] gaps =
        series.columnNames().contains(marks) ? series.column(marks) : new double[values.length];
    int start = (options.expanding ? design.firstOrigin() : origin) - options.window;
    double[] window = Arrays.copyOfRange(values, start, origin);
    double centre = StatUtils.mean(window);
    double spread = Math.sqrt(StatUtils.variance(window, centre));
    List<Scored> scored = new ArrayList<>();
    for (int horizon : options.horizons) {
      if (origin + horizon > values.length || gaps[origin + horizon - 1] != 0) {
        continue;
      }
      boolean whole = StatUtils.sum(gaps, origin, horizon) == 0;
      double[] actual = after(values, origin, horizon);
      double y = actual[horizon - 1];
      for (Quantity quantity : BacktestDesign.quantities(series, horizon)) {
        // These add up the rows on the way.
        if (!whole
            && (quantity.isSum()
                || (quantity.isOriginal() && series.units().transform().differences()))) {
          continue;
        }
        Predictive law = forecast.at(horizon, quantity);
        double outcome = forecast.outcome(actual, quantity)[horizon - 1];
        DoubleUnaryOperator quantile =
            options.quantiles.isEmpty() ? law::quickQuantile : law::quantile;
        scored.add(
            new Scored(
                origin,
                horizon,
                quantity,
                outcome,
                moments.mean(horizon, quantity, law),
                moments.sd(horizon, quantity, law),
                quantile.applyAsDouble(0.05),
                quantile.applyAsDouble(0.5),
                quantile.applyAsDouble(0.95),
                forecast.logDensity(horizon, y, quantity),
                law.crps(outcome),
                (y - centre) / spread,
                quantity == Quantity.VALUE && whole
                    ? forecast.errors(actual)
                    : PosteriorErrors.NONE,
                update,
                regimes,
                Double.NaN,
                Averaging.atoms(law, options),
                options.quantiles.stream().map(law::tail).toList()));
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
