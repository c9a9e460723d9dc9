package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import regimen.data.CalendarSeries;
import regimen.data.Series;
import regimen.zoo.Recipe;

class WrittenForecastTest {
  private static Recipe written(String... lines) {
    return Cases.model("equations: |\n  " + String.join("\n  ", lines));
  }

  @Test
  void twoSeriesThatFeedEachOtherHaveTheMomentsOfTheirVectorAutoregression() {
    Recipe model = written("x[t] ~ normal(0.5 * y[t-1], 2)", "y[t] ~ normal(1 + 0.4 * x[t], 1)");
    Series series = Series.of("y", new double[] {1, 2, 4}).withColumn("x", new double[] {0, 1, 3});
    Forecast forecast = Cases.fixed(model, series).run(2);
    Forecast x = forecast.others().get("x");
    assertThat(x.at(1).mean()).isCloseTo(2, within(1e-9));
    assertThat(x.at(1).sd()).isCloseTo(2, within(1e-9));
    assertThat(forecast.at(1).mean()).isCloseTo(1.8, within(1e-9));
    assertThat(forecast.at(2).mean()).isCloseTo(1.36, within(1e-9));
    // The share of the variance that comes from x is simulated, in pairs.
    double error = 0.64 * Math.sqrt(4.0 / forecast.paths());
    assertThat(Math.pow(forecast.at(1).sd(), 2)).isCloseTo(1.64, within(4 * error));
  }

  @Test
  void longMemoryForecastsAsItsKeyedTwinDoes() {
    Series series = Cases.simulated("arfima", 300, 1);
    Recipe model = written("z[t] = y[t] - 1", "y[t] ~ normal(1 + memory(z, 0.3), 1)");
    assertThat(Cases.fixed(model, series).paths(20).run(30).at(30).mean())
        .isCloseTo(
            Cases.fixed(Cases.truth("arfima"), series).paths(20).run(30).at(30).mean(),
            within(1e-7));
  }

  @Test
  void theCalendarGoesOnOverTheWeekend() {
    List<String> days = List.of("2024-01-29", "2024-01-30", "2024-01-31", "2024-02-01");
    Series series = Series.of("y", new double[] {1, 2, 3, 4}).withLabels(days);
    for (String name : CalendarSeries.NAMES) {
      series = series.withColumn(name, CalendarSeries.of(name, days).orElseThrow());
    }
    Recipe model = written("y[t] ~ normal(100 * month[t] + 10 * gap[t] + weekday[t], 1)");
    Forecast forecast = Cases.fixed(model, series).paths(20).run(2);
    assertThat(forecast.at(1).mean()).isCloseTo(215, within(1e-9));
    assertThat(forecast.at(2).mean()).isCloseTo(231, within(1e-9));
  }

  @Test
  void aBacktestNeverReadsPastItsOrigin() {
    Recipe model =
        written(
            "a ~ uniform(-1, 1)",
            "s ~ gamma(2, 2)",
            "x[t] ~ normal(a * y[t-1], 1)",
            "y[t] ~ normal(x[t] + a * y[t-2], s)");
    double[] y = Cases.noise(46, 1);
    double[] x = Cases.noise(46, 2);
    List<Double> before = means(model, y, x);
    Arrays.fill(y, 44, 46, 9);
    Arrays.fill(x, 44, 46, -9);
    List<Double> after = means(model, y, x);
    assertThat(after.subList(0, 3)).isEqualTo(before.subList(0, 3));
    assertThat(after.get(3)).isNotEqualTo(before.get(3));
  }

  @Test
  void aModelWithoutRowsIsRefused() {
    Recipe model = written("m ~ normal(0, 1)", "y[i] ~ normal(m, 1) for i in 1:20");
    assertThatThrownBy(
            () -> Backtest.of(Series.of("y", Cases.noise(20, 1)), List.of(model), 10).run())
        .hasMessageContaining("no time series");
  }

  private static List<Double> means(Recipe model, double[] y, double[] x) {
    return Backtest.of(Series.of("y", y).withColumn("x", x), List.of(model), 40)
        .settings(Cases.shortChains(2, 50, 1))
        .paths(20)
        .run()
        .forecasts()
        .get("model")
        .stream()
        .map(Scored::mean)
        .toList();
  }
}
