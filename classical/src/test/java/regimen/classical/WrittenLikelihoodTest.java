package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** Maximum likelihood of models that offer only their graph. Semicolons divide the statements. */
class WrittenLikelihoodTest {
  private static final int ROWS = 300;

  private static Recipe written(String equations) {
    return Zoo.parse("equations: |\n  " + equations.replace("; ", "\n  "), "written");
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-5, 1, 1e5})
  void regressionWithFlatPriorsIsLeastSquaresInAnyUnits(double unit) {
    double[] x = Fixtures.normals(ROWS, 1);
    double[] y = Fixtures.normals(ROWS, 2);
    SimpleRegression line = new SimpleRegression();
    for (int t = 0; t < ROWS; t++) {
      x[t] += 50;
      y[t] = unit * (30 + 2 * x[t] + y[t]);
      line.addData(x[t], y[t]);
    }
    Recipe recipe =
        written(
            "a ~ flat; b ~ flat; s ~ truncated(flat, 0, inf); twice = 2 * b; y[t] ~ normal(a + b *"
                + " x[t], s)");
    LikelihoodFit fit = MaximumLikelihood.of(recipe.on(Observations.of(y).with("x", x))).fit();

    double se = line.getSlopeStdErr() * Math.sqrt((ROWS - 2.0) / ROWS);
    assertThat(fit.converged()).isTrue();
    assertThat(fit.estimates().parameter("b").estimate())
        .isCloseTo(line.getSlope(), within(1e-3 * se));
    assertThat(fit.estimates().parameter("b").se()).isCloseTo(se, withinPercentage(0.5));
    assertThat(fit.estimates().parameter("twice").se()).isCloseTo(2 * se, withinPercentage(0.5));
    assertThat(fit.logLikelihood())
        .isCloseTo(gaussian(line.getSumSquaredErrors(), ROWS), within(1e-6));
  }

  private static double gaussian(double sumOfSquares, int rows) {
    return -rows / 2.0 * (1 + Math.log(2 * Math.PI * sumOfSquares / rows));
  }

  @Test
  void garchReachesTheMaximumOfItsKeyedTwin() {
    double[] y =
        Simulation.of(
                Zoo.named("garch").set("priors={mu: 0, sigma2: 1, arch: 0.15, garch: 0.75}"),
                1500,
                1)
            .data()
            .column("y");
    Recipe recipe =
        written(
            "mu ~ normal(0, 1); sigma2 ~ half_normal(10); a ~ uniform(0, 1); b ~ uniform(0, 1); "
                + "require a + b < 1; h[1] = sigma2; y[t] ~ normal(mu, sqrt(h[t])); "
                + "h[t] = sigma2 * (1 - a - b) + a * (y[t-1] - mu)^2 + b * h[t-1]");
    LikelihoodFit fit = MaximumLikelihood.of(recipe.on(y)).fit();
    LikelihoodFit twin = MaximumLikelihood.of(Zoo.named("garch").on(y)).fit();
    assertThat(fit.logLikelihood()).isCloseTo(twin.logLikelihood(), within(1e-6));
    assertThat(fit.estimates().parameter("a").se())
        .isCloseTo(twin.estimates().parameter("arch").se(), withinPercentage(1));
  }

  @Test
  void thresholdAndDelayAreThoseOfAnExhaustiveSearch() {
    double[] y = Fixtures.normals(ROWS, 3);
    for (int t = 2; t < ROWS; t++) {
      y[t] += y[t - 2] >= 0.3 ? -1 : 1;
    }
    Recipe recipe =
        written(
            "low ~ normal(0, 5); high ~ normal(0, 5); s ~ half_normal(5); r ~ uniform(-2, 2); "
                + "k ~ choice(1, 2, 3); y[t] ~ normal(ifelse(y[t-k] >= r, high, low), s)");
    LikelihoodFit fit = MaximumLikelihood.of(recipe.on(y)).fit();
    Recipe keyed =
        Zoo.parse(
            "{level: [const], regimes: {type: threshold, switching: [mu], delay: [1, 2, 3]}}",
            "keyed");
    double least = LeastSquares.of(keyed.on(y)).replications(0).fit().sumOfSquares();
    assertThat(fit.logLikelihood()).isCloseTo(gaussian(least, ROWS - 3), within(1e-6));
    assertThat(fit.estimates().parameter("k").estimate()).isEqualTo(2);
    assertThat(fit.estimates().parameter("r").se()).isNaN();
    assertThat(fit.freeParameters()).isEqualTo(5);
  }

  @Test
  void whatCannotBeEstimatedIsRefusedWithItsReason() {
    SeriesModel model =
        written("tau ~ half_normal(1); mu ~ normal(0, tau); y[t] ~ normal(mu, 1)")
            .on(Fixtures.normals(ROWS, 4));
    assertThatThrownBy(() -> MaximumLikelihood.of(model).fit())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("does not read tau");
    assertThatThrownBy(() -> MaximumLikelihood.of(model).startUp(StartUp.SAMPLE_VARIANCE))
        .hasMessageContaining("variance: garch");
    assertThatThrownBy(() -> LeastSquares.of(model)).hasMessageContaining("Use --method ml");
    assertThatThrownBy(() -> FiSetar.fit(model)).hasMessageContaining("GPH cannot fit written");
  }
}
