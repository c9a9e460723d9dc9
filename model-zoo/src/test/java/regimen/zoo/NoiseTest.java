package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.likelihood.Observations;

class NoiseTest {
  private static final double[] Y = {0.4, -2.5, 1.1, 0.2, -0.7, 3};

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "skew_t | nu: 5, lambda: -0.3 | skew_t(0.1, %s, 5, -0.3)",
        "ged | shape: 1.2 | ged(0.1, %s, 1.2)",
        "nig | shape: 2, skew: 0.4 | nig(0.1, %s, 2, 0.4)"
      })
  void garchShocksFollowTheLawOfTheSameName(String noise, String values, String law) {
    Recipe recipe =
        Zoo.parse(
            ("{level: [const], variance: garch, noise: %s,"
                    + " priors: {mu: 0.1, sigma2: 2, arch: 0.2, garch: 0.7, %s}}")
                .formatted(noise, values),
            noise);
    double expected = 0;
    double variance = 2;
    for (double y : Y) {
      expected +=
          PriorText.parse(law.formatted(Math.sqrt(variance))).law(name -> 0, false).logDensity(y);
      variance = 0.2 + 0.2 * (y - 0.1) * (y - 0.1) + 0.7 * variance;
    }
    SeriesModel model = recipe.on(Observations.of(Y));
    assertThat(model.graph().newState().logLikelihood()).isCloseTo(expected, within(1e-10));
    assertThat(model.plugins()).isEmpty();
  }

  @Test
  void valuesOnTheEdgeOfTheRangeAreNamed() {
    Recipe recipe = Zoo.parse("{noise: skew_t, priors: {lambda: 1, nu: 5}}", "edge");
    assertThatThrownBy(() -> Simulation.of(recipe, 10, 1))
        .hasMessageContainingAll("lambda", "strictly inside");
  }
}
