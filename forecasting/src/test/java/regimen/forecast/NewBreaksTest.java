package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Forecasts that allow for new breaks, against the beta-geometric law of the next one. */
class NewBreaksTest {
  private static final int ROWS = 200;
  private static final int HORIZON = 30;
  private static final Series SERIES = Cases.simulated("cp", ROWS, 3);

  /** After one break, and 180 rows that could have had one but did not. */
  private static double survival(int steps) {
    return IntStream.range(0, steps)
        .mapToDouble(k -> (180.5 + k) / (182 + k))
        .reduce(1, (a, b) -> a * b);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theMeanMovesTowardThatOfPastRegimes(boolean written) {
    Recipe keyed = Cases.truth("cp");
    String equations =
        """
        equations: |
          mu[j] ~ normal(0, 1) for j in 1:2
          v[1] ~ gamma(2, 1)
          v[2] ~ gamma(2, 1)
          sd[j] = sqrt(v[j]) for j in 1:2
          break[1] ~ fixed(150)
          s[t] ~ changepoints(2, min_duration: 10)
          y[t] ~ normal(mu[s[t]], sd[s[t]])
        priors: {'mu[1]': 0, 'mu[2]': 1.5, 'v[1]': 2, 'v[2]': 0.5}
        """;
    Forecast forecast =
        Cases.fixed(written ? Cases.model(equations) : keyed, SERIES)
            .newBreaks()
            .paths(8000)
            .run(HORIZON);

    for (int step : new int[] {1, 10, HORIZON}) {
      double broken = 1 - survival(step);
      assertThat(forecast.regimeProbability(step).get(2)).isCloseTo(broken, within(0.002));
      // New levels have mean 0.75 and sd 0.75, and 500 scenarios share the horizon.
      double error = 0.75 * Math.sqrt(broken * (1 - survival(HORIZON)) / 500);
      assertThat(forecast.at(step, Quantity.VALUE).mean())
          .isCloseTo(1.5 - 0.75 * broken, within(4.5 * error + 0.002));
    }
  }

  @Test
  void drawsOfEqualWeightShareTheirPathsFairlyAmongScenarios() {
    FitResult fit =
        Fit.of(Zoo.named("cp").set("priors.break[1]=150"), SERIES).warmup(50).draws(250).run();

    Forecast forecast = Forecasting.of(fit).newBreaks().paths(4000).run(HORIZON);

    assertThat(forecast.regimeProbability(HORIZON).get(2))
        .isCloseTo(1 - survival(HORIZON), within(0.01));
  }

  @Test
  void rowsAfterARealBreakAreForecastBetter() {
    double[] y = Cases.noise(130, 5);
    Arrays.setAll(y, t -> y[t] + (t < 50 ? 0 : t < 100 ? 6 : 1));
    Forecasting plain =
        Forecasting.of(
                Fit.of(Zoo.named("cp"), Series.of("y", y).slice(0, 100))
                    .warmup(100)
                    .draws(250)
                    .run())
            .given(Series.of("y", y))
            .paths(2000);

    assertThat(plain.run(1).at(1, Quantity.VALUE).mean()).isGreaterThan(4);
    assertThat(plain.newBreaks().run(1).at(1, Quantity.VALUE).mean()).isCloseTo(1, within(1.0));
  }

  @Test
  void aModelWithoutChangePointsIsRefused() {
    assertThatThrownBy(() -> Cases.fixed(Cases.truth("ms"), SERIES).newBreaks())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("needs a change-point model");
  }
}
