package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import regimen.data.Series;
import regimen.forecast.paths.ColumnPaths;
import regimen.forecast.paths.NewerRows;
import regimen.forecast.paths.ReturnsGivenVolatility;
import regimen.zoo.Recipe;

class FutureTest {
  private static final String LAGGED =
      "{drift: ['lag(x,1)'], priors: {gamma_x_lag1: 2, sigma2: 1}}";

  private final double[] x = Cases.noise(50, 2);
  private final Series series = Series.of("y", Cases.noise(50, 1)).withColumn("x", x);
  private final Forecasting lagged = Cases.fixed(Cases.model(LAGGED), series);

  @Test
  void onlyHorizonsBeyondTheLagNeedValues() {
    assertThat(lagged.run(1).at(1).mean()).isCloseTo(2 * x[49], within(1e-12));
    assertThatThrownBy(() -> lagged.run(3))
        .hasMessageContainingAll("the next 2 values of x", "--hold x", "up to 1");
    assertThatThrownBy(() -> lagged.future("x", new Future.Supplied(List.of(1.0))).run(3))
        .hasMessageContaining("but has 1");
    assertThatThrownBy(() -> lagged.future("z", new Future.Held()))
        .hasMessageContaining("No model reads a column 'z'");
  }

  @Test
  void suppliedAndHeldValuesEnterAtTheirSteps() {
    Forecast supplied = lagged.future("x", new Future.Supplied(List.of(5.0, 7.0))).run(3);
    assertThat(supplied.at(2).mean()).isCloseTo(10, within(1e-12));
    assertThat(supplied.at(3).mean()).isCloseTo(14, within(1e-12));
    assertThat(lagged.future("x", new Future.Held()).run(3).at(3).mean())
        .isCloseTo(2 * x[49], within(1e-12));
  }

  @Test
  void companionAddsItsOwnMeanAndVariance() {
    Recipe companion = Cases.model("{drift: ['lag(y,1)'], priors: {gamma_y_lag1: 0.5, sigma2: 4}}");
    Predictive third = lagged.future("x", new Future.Companion(companion)).run(3).at(3);
    assertThat(third.mean()).isCloseTo(2 * 0.25 * x[49], within(1e-9));
    assertThat(third.sd())
        .isCloseTo(Math.sqrt(1 + 4 * 4 * 1.25), withinPercentage(400 / Math.sqrt(40_000)));
  }

  @Test
  void outsideThresholdsTakeSuppliedValuesAfterTheirDelay() {
    Recipe recipe =
        Cases.model(
            "{level: [const], regimes: {type: threshold, switching: [mu], variable: x, delay: 2},"
                + " priors: {'mu[1]': 0, 'mu[2]': 9, sigma2: 1, 'r[1]': 0}}");
    Forecasting request = Cases.fixed(recipe, series);
    assertThat(request.run(2).at(2).mean()).isEqualTo(x[49] < 0 ? 0 : 9);
    assertThatThrownBy(() -> request.run(3)).hasMessageContaining("the next value of x");
    Forecast forecast = request.future("x", new Future.Supplied(List.of(0.0, -1.0))).run(4);
    assertThat(List.of(forecast.at(3).mean(), forecast.at(4).mean())).containsExactly(9.0, 0.0);
  }

  @Test
  void returnsFollowTheSimulatedVolatility() {
    int n = 20_000;
    double[] logVol = MathArrays.scale(0.4, Cases.noise(n, 1));
    double[] shocks = Cases.noise(n, 2);
    double[] returns =
        IntStream.range(0, n)
            .mapToDouble(
                t -> 0.3 - 0.2 * Math.exp(2 * logVol[t]) + 0.5 * Math.exp(logVol[t]) * shocks[t])
            .toArray();
    Series known = Series.of("y", logVol).withColumn("x", returns);
    ColumnPaths law =
        new ReturnsGivenVolatility(
            Future.Returns.GIVEN_LOG_VOL, known, "x", RandomSource.XO_SHI_RO_256_PP.create(1L));
    double[] drawn =
        IntStream.range(0, n).mapToDouble(path -> law.value(path, 0, Math.log(2))).toArray();

    assertThat(StatUtils.mean(drawn)).isCloseTo(0.3 - 0.2 * 4, within(4 * 2.5 / Math.sqrt(n)));
    assertThat(StatUtils.variance(drawn)).isCloseTo(1, within(4 * 2 / Math.sqrt(n)));
    Forecasting sameRow =
        Cases.fixed(Cases.model("{level: [x], priors: {beta_x: 1, sigma2: 1}}"), series);
    assertThatThrownBy(() -> sameRow.future("x", Future.Returns.GIVEN_LOG_VOL).run(1))
        .hasMessageContaining("in the same row");
    assertThatThrownBy(() -> lagged.future("x", Future.Returns.GIVEN_VOL).run(2))
        .hasMessageContaining("positive volatility");
  }

  @Test
  void newerRowsAreMatchedByDateAndMustAgree() {
    Series dated =
        series.withLabels(
            IntStream.range(0, 50)
                .mapToObj(t -> java.time.LocalDate.of(2020, 1, 1).plusDays(t).toString())
                .toList());
    Series fitted = dated.slice(10, 30);
    for (int from : List.of(0, 20, 30)) {
      assertThat(NewerRows.join(fitted, dated.slice(from, 50)).column("x"))
          .containsExactly(dated.slice(10, 50).column("x"));
    }
    assertThatThrownBy(() -> NewerRows.join(fitted, dated.slice(32, 50)))
        .hasMessageContaining("start at 2020-02-02, not 2020-01-31");
    Series months =
        Series.of("y", new double[] {1, 2}).withLabels(List.of("2019-11-01", "2019-12-01"));
    Series ends =
        Series.of("y", new double[] {2, 3}).withLabels(List.of("2019-12-31", "2020-01-31"));
    assertThat(NewerRows.join(months, ends).values()).containsExactly(1, 2, 3);
    Series later =
        Series.of("y", new double[] {3, 4}).withLabels(List.of("2020-01-01", "2020-02-01"));
    assertThat(NewerRows.join(months.withColumn("gap", new double[] {30, 30}), later).column("gap"))
        .containsExactly(30, 30, 31, 31);
    assertThatThrownBy(() -> NewerRows.join(fitted, dated.slice(0, 25)))
        .hasMessageContaining("without the fit's last row, 2020-01-30");
    assertThatThrownBy(() -> NewerRows.join(fitted, dated.withColumn("x", new double[50])))
        .hasMessageContaining("differ from the fitted data at 2020-01-11");
  }
}
