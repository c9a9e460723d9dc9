package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

class MaximumLikelihoodTest {
  private final double[] series = Fixtures.example();

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e6})
  void markovSwitchingMatchesStatsmodelsInAnyUnits(double scale) {
    JsonNode expected = Fixtures.expected("statsmodels").get("markov");
    LikelihoodFit fit = fit(Zoo.named("ms"), Arrays.stream(series).map(y -> y * scale).toArray());
    List<String> names = List.of("P[1,1]", "P[2,1]", "mu[1]", "mu[2]", "sigma2[1]", "sigma2[2]");
    for (int i = 0; i < names.size(); i++) {
      PointEstimate actual = fit.estimates().parameter(names.get(i));
      double unit = Math.pow(scale, List.of(0, 0, 1, 1, 2, 2).get(i));
      assertThat(actual.estimate() / unit)
          .isCloseTo(expected.at("/estimate/" + i).asDouble(), withinPercentage(1e-3));
      assertThat(actual.se() / unit)
          .isCloseTo(expected.at("/se/" + i).asDouble(), withinPercentage(0.05));
    }
    assertThat(fit.logLikelihood() + 1500 * Math.log(scale))
        .isCloseTo(expected.get("log_likelihood").asDouble(), within(1e-6));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.freeParameters()).isEqualTo(6);
  }

  @ParameterizedTest
  @CsvSource({
    "arfima, presample=0, 1500, mu d sigma2",
    "arfima, memory.start=stationary, 200, mu d sigma2",
    "gjr, noise=student, 1500, mu omega arch garch leverage nu"
  })
  void estimatesMatchPlainLikelihoodsMaximisedWithScipy(
      String name, String setting, int rows, String parameters) {
    JsonNode expected = Fixtures.expected("statsmodels").get(name + "_" + rows);
    LikelihoodFit fit = fit(Zoo.named(name).set(setting), Arrays.copyOf(series, rows));
    List<String> names = List.of(parameters.split(" ", -1));
    for (int i = 0; i < names.size(); i++) {
      PointEstimate actual = fit.estimates().parameter(names.get(i));
      double se = expected.at("/se/" + i).asDouble();
      assertThat(actual.estimate())
          .isCloseTo(expected.at("/estimate/" + i).asDouble(), within(1e-3 * se));
      assertThat(actual.se()).isCloseTo(se, withinPercentage(0.5));
    }
    assertThat(fit.logLikelihood())
        .isCloseTo(expected.get("log_likelihood").asDouble(), within(1e-5));
  }

  /** The figures are those of Fiorentini, Calzolari and Panattoni (1996), with Hessian errors. */
  @ParameterizedTest
  @CsvSource({
    "mu, -0.00619041, 0.00846212",
    "omega, 0.0107613, 0.00285271",
    "arch, 0.153134, 0.0265228",
    "garch, 0.805974, 0.0335527"
  })
  void garchMatchesTheBenchmark(String name, double estimate, double se) {
    double[] returns = Fixtures.shared("dem-gbp.csv").column("return_pct").read().values();
    PointEstimate actual =
        MaximumLikelihood.of(Zoo.named("garch").on(returns))
            .startUp(StartUp.SAMPLE_VARIANCE)
            .fit()
            .estimates()
            .parameter(name);
    assertThat(actual.estimate()).isCloseTo(estimate, withinPercentage(0.002));
    assertThat(actual.se()).isCloseTo(se, withinPercentage(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "setar, 'c, gamma_y_lag1, gamma_y_lag2', regimes.delay=1",
    "setar, c, 'regimes.delay=[1, 2]'",
    "cp, mu, regimes.count=3"
  })
  void withOneNormalVarianceTheSplitIsThatOfLeastSquares(
      String name, String switching, String more) {
    SeriesModel model =
        Zoo.named(name)
            .set("regimes.switching=[" + switching + "]", more)
            .on(Arrays.copyOf(series, 400));
    LeastSquaresFit exact = LeastSquares.of(model).replications(0).fit();
    LikelihoodFit fit = MaximumLikelihood.of(model).fit();
    double n = model.rows();
    assertThat(fit.estimates().regimeRows()).isEqualTo(exact.estimates().regimeRows());
    assertThat(fit.logLikelihood())
        .isCloseTo(-n / 2 * (Math.log(2 * Math.PI * exact.sumOfSquares() / n) + 1), within(1e-6));
  }

  @Test
  void priorsAreIgnoredButFixedValuesAndRangesHold() {
    Recipe arfima = Zoo.named("arfima");
    double free = fit(arfima, series).estimates().parameter("d").estimate();
    assertThat(
            fit(arfima.set("priors.d=normal(0, 0.001)"), series)
                .estimates()
                .parameter("d")
                .estimate())
        .isCloseTo(free, within(1e-6));
    Estimates bounded =
        fit(arfima.set("priors.d=uniform(0, 0.2)", "priors.mu=0"), series).estimates();
    assertThat(bounded.parameters()).extracting(PointEstimate::name).containsExactly("d", "sigma2");
    assertThat(bounded.parameter("d").estimate()).isCloseTo(0.2, within(1e-6));
    assertThat(bounded.parameter("d").se()).isNaN();
    assertThat(bounded.warnings()).singleElement().asString().contains("edge", ": d.");
  }

  @Test
  void parametersThatAreNotIdentifiedAreFlagged() {
    LikelihoodFit fit =
        fit(
            Zoo.named("garch")
                .set(
                    "priors.arch=0",
                    "priors.garch=normal(0, 1)",
                    "memory.lags=all",
                    "priors.d=0",
                    "drift=[const]"),
            series);
    assertThat(fit.converged()).isFalse();
    assertThat(fit.estimates().parameter("mu").se()).isNaN();
  }

  @Test
  void withEveryParameterFixedTheResultIsTheLikelihood() {
    LikelihoodFit fit = fit(Zoo.parse("{priors: {sigma2: 1}}", "noise"), new double[] {1, 2});
    assertThat(fit.logLikelihood()).isCloseTo(-Math.log(2 * Math.PI) - 2.5, within(1e-12));
  }

  @Test
  void markovRegimesWithCarriedMemoryAreRefusedWithTheReason() {
    assertThatThrownBy(() -> fit(Zoo.named("ms-arfima"), series))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("every path");
  }

  private static LikelihoodFit fit(Recipe recipe, double[] y) {
    return MaximumLikelihood.of(recipe.on(y)).fit();
  }

  @Test
  void laplaceNoiseIsFittedByTheMedian() {
    double[] y = Fixtures.normals(201, 3);
    Recipe laplace = Zoo.parse("{level: [const], noise: ged, priors: {shape: 1}}", "laplace");
    Estimates fit = MaximumLikelihood.of(laplace.on(y)).fit().estimates();
    double median = new Median().evaluate(y);
    double deviation = Arrays.stream(y).map(x -> Math.abs(x - median)).average().orElseThrow();
    assertThat(fit.parameter("mu").estimate()).isCloseTo(median, within(1e-3));
    assertThat(fit.parameter("sigma2").estimate())
        .isCloseTo(2 * deviation * deviation, within(1e-3));
  }
}
