package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.forecast.risk.Tail;
import regimen.zoo.Recipe;

/** Quantiles and shortfalls against closed forms. Two paths are too few to count. */
class TailForecastTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final Series DATA = Series.of("y", new double[] {1, 3, 2});

  private static Forecast next(String yaml, Series series) {
    return Cases.fixed(Cases.model(yaml), series).paths(2).run(1);
  }

  private static Predictive written(String law) {
    return next("equations: |\n  y[t] ~ " + law, DATA).at(1);
  }

  private static double normalShortfall(double level) {
    double z = NORMAL.inverseCumulativeProbability(level);
    return NORMAL.density(z) / (level <= 0.5 ? -level : 1 - level);
  }

  private static void assertTail(Tail tail, double quantile, double shortfall) {
    assertThat(tail.quantile()).isCloseTo(quantile, withinPercentage(1e-5));
    assertThat(tail.shortfall()).isCloseTo(shortfall, withinPercentage(1e-5));
  }

  @ParameterizedTest
  @CsvSource({"0.01, 1", "0.99, 1", "1e-6, 1", "0.5, 1", "0.025, 1e-7", "0.975, 1e6"})
  void normalTailsAreExactInAnyUnits(double level, double sd) {
    String yaml = "{level: [const], priors: {mu: %s, sigma2: %s}}".formatted(sd, sd * sd);
    assertTail(
        next(yaml, DATA).at(1).tail(level),
        sd * (1 + NORMAL.inverseCumulativeProbability(level)),
        sd * (1 + normalShortfall(level)));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2.1, 4, 30})
  void studentTailsAreExact(double nu) {
    TDistribution t = new TDistribution(null, nu, 1e-13);
    double q = t.inverseCumulativeProbability(0.01);
    double scale = Math.sqrt((nu - 2) / nu);
    double shortfall = -(nu + q * q) / (nu - 1) * t.density(q) / 0.01;
    Predictive law = next("{noise: student, priors: {sigma2: 1, nu: " + nu + "}}", DATA).at(1);
    assertTail(law.tail(0.01), scale * q, scale * shortfall);
    assertTail(law.tail(0.99), -scale * q, -scale * shortfall);
  }

  @Test
  void rareRegimesFarInTheTailHaveTheirExactWeight() {
    String yaml =
        "{level: [const], regimes: {type: markov, count: 2, switching: [mu, sigma2], order: none},"
            + " priors: {'mu[1]': 2, 'mu[2]': -60, 'sigma2[1]': 1, 'sigma2[2]': 0.01, 'P[1]':"
            + " [0.996, 0.004], 'P[2]': [0.5, 0.5]}}";
    double z = NORMAL.inverseCumulativeProbability(0.006 / 0.996);
    assertTail(
        next(yaml, DATA).at(1).tail(0.01),
        2 + z,
        (-60 * 0.004 + 2 * 0.006 - 0.996 * NORMAL.density(z)) / 0.01);
  }

  @Test
  void boundedKinkedAndMeanlessLawsHaveTheirTails() {
    double q = -Math.log(0.95) / 2;
    assertTail(written("exponential(2)").tail(0.05), q, (0.5 - 0.95 * (q + 0.5)) / 0.05);
    assertTail(written("exponential(2)").tail(0.99), Math.log(100) / 2, Math.log(100) / 2 + 0.5);
    assertTail(written("uniform(0, 4)").tail(0.9), 3.6, 3.8);
    assertTail(written("laplace(0, 1)").tail(0.01), Math.log(0.02), Math.log(0.02) - 1);
    Tail cauchy = written("cauchy(0, 1)").tail(0.01);
    assertThat(cauchy.quantile()).isCloseTo(Math.tan(-0.49 * Math.PI), within(1e-8));
    assertThat(cauchy.shortfall()).isInfinite().isNegative();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.001, 0.05, 0.99})
  void theShortfallOfCountsIsTheMeanOfTheQuantilesBeyond(double level) {
    PoissonDistribution law = new PoissonDistribution(6);
    double from = level < 0.5 ? 0 : level;
    double to = level < 0.5 ? level : 1;
    double sum =
        IntStream.range(0, 60)
            .mapToDouble(
                k ->
                    k
                        * Math.max(
                            0,
                            Math.min(to, law.cumulativeProbability(k))
                                - Math.max(from, law.cumulativeProbability(k - 1))))
            .sum();
    Tail tail = written("poisson(6)").tail(level);
    assertThat(tail.quantile()).isEqualTo(law.inverseCumulativeProbability(level));
    assertThat(tail.shortfall()).isCloseTo(sum / (to - from), within(1e-7));
  }

  @Test
  void originalUnitsHaveTheTailsOfTheTransformedLaw() {
    double z = NORMAL.inverseCumulativeProbability(0.99);
    assertTail(
        original(4, Transform.LOG).tail(0.99),
        Math.exp(z) / 4,
        Math.exp(0.5) * NORMAL.cumulativeProbability(1 - z) / 0.01 / 4);
    assertTail(original(-100, Transform.NONE).tail(0.01), -z / 100, normalShortfall(0.01) / 100);
    // The square of a standard normal value exceeds z² with probability 0.02.
    assertTail(original(1, Transform.SQRT).tail(0.98), z * z, 1 + z * NORMAL.density(z) / 0.01);
  }

  private static Predictive original(double scale, Transform transform) {
    Series series = DATA.withUnits(new Units(scale, transform, 0));
    return next("{priors: {sigma2: 1}}", series).at(1, Quantity.ORIGINAL);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.01, 0.99})
  void laterStepsAndSumsAgreeWithinTheErrorOfThePaths(double level) {
    Forecast forecast =
        Cases.fixed(
                Cases.model("{drift: ['lag(y,1)'], priors: {gamma_y_lag1: 0.5, sigma2: 1}}"), DATA)
            .run(3);
    double[][] moments = {{0.25, 1 + 0.25 + 0.0625}, {1.75, 1 + 2.25 + 3.0625}};
    for (Quantity quantity : forecast.quantities()) {
      double mean = moments[quantity.isSum() ? 1 : 0][0];
      double sd = Math.sqrt(moments[quantity.isSum() ? 1 : 0][1]);
      Tail tail = forecast.at(3, quantity).tail(level);
      // At 1%, a normal quantile and shortfall from n values have errors of 3.7 and 4.6 sd/√n.
      double error = 4.5 * 4.6 * sd / Math.sqrt(forecast.paths());
      assertThat(tail.quantile())
          .isCloseTo(mean + sd * NORMAL.inverseCumulativeProbability(level), within(error));
      assertThat(tail.shortfall()).isCloseTo(mean + sd * normalShortfall(level), within(error));
      assertThat(Arrays.stream(forecast.simulated(3, quantity)).filter(tail::isHit)).hasSize(400);
    }
  }

  @Test
  void explodingPathsCountInTheTailAndRuinOnlyTheMoments() {
    // A value above 2.5 gives the next row an infinite spread.
    Recipe model = Cases.model("equations: |\n  y[t] ~ normal(0, exp(1e9 * max(0, y[t-1] - 2.5)))");
    Series calm = Series.of("y", Arrays.stream(Cases.noise(30, 1)).map(Math::tanh).toArray());
    Forecast forecast = Cases.fixed(model, calm).run(2);
    double share = 1 - NORMAL.cumulativeProbability(2.5);
    assertThat(forecast.warnings()).singleElement().asString().contains("40000 paths", "exploded");
    assertThat(forecast.at(1).mean()).isZero();
    assertThat(Double.isFinite(forecast.at(2).mean())).isFalse();
    double[] second = forecast.simulated(2, Quantity.VALUE);
    assertThat(Arrays.stream(second).filter(y -> y == Double.POSITIVE_INFINITY).count() / 4e4)
        .isCloseTo(share, within(4.5 * Math.sqrt(share / 4e4)));
    assertThat(forecast.at(2).quantile(0.95))
        .isCloseTo(
            NORMAL.inverseCumulativeProbability(0.95 / (1 - share)), within(4.5 * 2.2 / 200));
    assertThat(forecast.at(2).shortfall(0.95)).isInfinite();
    assertThat(forecast.at(2).shortfall(0.05)).isFinite();
    BacktestResult result =
        Backtest.of(calm, List.of(model), 20).horizons(List.of(1, 2)).refitEvery(10).run();
    assertThat(result.warnings()).singleElement().asString().contains("from 8 of its origins");
    assertThat(result.score("model", 1).n()).isEqualTo(9);
    assertThat(result.score("model", 2).logScore()).isFinite();
    assertThatThrownBy(() -> Cases.fixed(model, calm).paths(200).run(400))
        .hasMessageContaining("Lower --horizon");
  }
}
