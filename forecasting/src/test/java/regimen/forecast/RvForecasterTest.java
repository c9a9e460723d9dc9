package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

class RvForecasterTest {
  private static final int ROWS = 255;
  private static final Recipe MODEL =
      Zoo.named("rv-forecaster")
          .set(
              "priors={monday: -0.1, tuesday: -0.03, wednesday: 0.01, friday: -0.05, first_friday:"
                  + " 0.14, year_end: -0.3, eve: -0.25, bridge: -0.35, c: 0.01, b_day: 0.05,"
                  + " b_fast: 0.5, reversion: 0.07, leverage: -0.15, stress: -0.4, b_size: 0.13,"
                  + " sigma: 0.23, arch: 0.3, holiday_sd: 1.4, nu: 9, skew: 0.15, scale: 0.01,"
                  + " drift: 0.07, rho: -1}");
  private static final Observations DRAWN = Simulation.of(MODEL, ROWS, 3).data();

  /** Weekdays from the first of 2001 to Friday 21 December. */
  private static Series dated(double[] y, double[] returns) {
    List<String> days =
        Stream.iterate(LocalDate.of(2001, 1, 1), day -> day.plusDays(1))
            .filter(day -> day.getDayOfWeek().compareTo(DayOfWeek.SATURDAY) < 0)
            .limit(ROWS)
            .map(LocalDate::toString)
            .toList();
    return Series.of("y", y).withColumn("r", returns).withLabels(days);
  }

  private static Series drawn() {
    return dated(DRAWN.column("y"), DRAWN.column("r"));
  }

  private static double logLikelihood(Recipe recipe, Series series) {
    return Fit.of(recipe, series).model().graph().newState().logLikelihood();
  }

  @Test
  void simulationWithoutDataRunsOnRealWeekdays() {
    Series series = ModelData.seriesOf(MODEL, drawn());
    for (String name : List.of("weekday", "month", "day_of_month")) {
      assertThat(DRAWN.column(name)).containsExactly(series.column(name));
    }
  }

  @Test
  void otherUnitsChangeOnlyTheScaleOfReturns() {
    Series other =
        dated(
            Arrays.stream(DRAWN.column("y")).map(y -> y - 5).toArray(),
            Arrays.stream(DRAWN.column("r")).map(r -> 100 * r).toArray());

    assertThat(logLikelihood(MODEL.set("priors.scale=" + Math.exp(5)), other))
        .isCloseTo(logLikelihood(MODEL, drawn()) - (ROWS - 22) * Math.log(100), within(1e-7));
  }

  @Test
  void forecastsKnowThatChristmasEveComesNext() {
    Series series = ModelData.seriesOf(MODEL, drawn());
    Forecast usual = Cases.fixed(MODEL, series).paths(200).run(60);
    Forecast quiet = Cases.fixed(MODEL.set("priors.eve=-1.25"), series).paths(200).run(1);

    // The only earlier eve, 3 July, has faded from the exponential means to 0.02 · 0.98^123.
    assertThat(quiet.at(1).mean() - usual.at(1).mean()).isCloseTo(-1, within(0.005));
    assertThat(usual.others().get("r").at(60).sd()).isFinite().isPositive();
  }

  @Test
  void laterRowsChangeNoEarlierForecast() {
    double[] y = DRAWN.column("y");
    double[] returns = DRAWN.column("r");
    Arrays.fill(y, ROWS - 5, ROWS, 1.5);
    Arrays.fill(returns, ROWS - 5, ROWS, -0.1);

    assertThat(means(dated(y, returns), ROWS - 5)).isNotEmpty().isEqualTo(means(drawn(), ROWS - 5));
    assertThat(means(dated(y, returns), ROWS - 4)).isNotEqualTo(means(drawn(), ROWS - 4));
  }

  private static List<Double> means(Series series, int lastOrigin) {
    Backtest backtest =
        Backtest.of(series, List.of(MODEL), 220)
            .horizons(List.of(1, 3))
            .refitEvery(50)
            .paths(20)
            .settings(Cases.shortChains(1, 5, 1));
    return backtest.run().forecasts().get(MODEL.name()).stream()
        .filter(row -> row.origin() <= lastOrigin)
        .map(Scored::mean)
        .toList();
  }
}
