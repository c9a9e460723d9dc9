package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.zoo.Recipe;

/** Forecasts across missing values, from an autoregression whose coefficient is all but known. */
class GapForecastTest {
  private static final Recipe MODEL =
      Cases.model(
          "{drift: ['lag(y,1)'], priors: {sigma2: 1, gamma_y_lag1: 'uniform(0.7999, 0.8001)'}}");
  private static final Set<Integer> GAPS = Set.of(2, 26, 27, 31);
  // The forecasts rest on at least 400 draws of the gaps, whose effect has a variance below 1.1.
  private static final double ERROR = 4.5 * Math.sqrt(1.1 / 400);

  private final double[] y = Arrays.stream(Cases.noise(36, 1)).map(x -> 3 + x).toArray();
  private final Series series =
      Series.of(
              "y",
              IntStream.range(0, y.length).mapToDouble(t -> GAPS.contains(t) ? 30 : y[t]).toArray())
          .withColumn(
              Series.gapColumn("y"),
              IntStream.range(0, y.length).mapToDouble(t -> GAPS.contains(t) ? 1 : 0).toArray());

  private double expected(int row) {
    return 0.8 * (GAPS.contains(row - 1) ? expected(row - 1) : y[row - 1]);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5})
  void backtestsScoreOnlyKnownValuesAndPredictThroughGaps(int refitEvery) {
    Backtest backtest =
        Backtest.of(series, List.of(MODEL), 20)
            .horizons(List.of(1))
            .settings(Cases.shortChains(2, 400, 1));
    List<Scored> scored =
        (refitEvery > 0 ? backtest.refitEvery(refitEvery) : backtest.updateDraws(400))
            .run()
            .forecasts()
            .get("model");
    assertThat(scored)
        .extracting(Scored::origin)
        .containsExactly(21, 22, 23, 24, 25, 28, 29, 30, 32, 33, 34, 35);
    scored.forEach(row -> assertThat(row.mean()).isCloseTo(expected(row.origin()), within(ERROR)));
  }

  @Test
  void newerRowsMayEndInGaps() {
    FitResult fit = Fit.of(MODEL, series.slice(0, 20)).settings(Cases.shortChains(2, 400, 1)).run();
    Predictive next = Forecasting.of(fit).given(series.slice(0, 28)).run(1).at(1);
    assertThat(next.mean()).isCloseTo(expected(28), within(ERROR));
    assertThat(next.sd()).isCloseTo(Math.sqrt(1 + 0.64 + 0.64 * 0.64), within(ERROR));
  }

  @Test
  void targetBeyondAGapIsScoredButTheSumIsNot() {
    List<Scored> scored =
        Backtest.of(series, List.of(MODEL), 20)
            .horizons(List.of(2))
            .method(Method.ML)
            .run()
            .forecasts()
            .get("model");

    // Row 31 is a gap, and rows 30 and 32 are known.
    assertThat(scored.stream().filter(row -> row.origin() == 31))
        .singleElement()
        .satisfies(
            row -> {
              assertThat(row.quantity()).isEqualTo(Quantity.VALUE);
              assertThat(row.mean())
                  .isCloseTo(0.64 * y[30], within((0.8001 * 0.8001 - 0.64 + 1e-9) * y[30]));
            });
  }
}
