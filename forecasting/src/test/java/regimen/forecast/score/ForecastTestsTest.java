package regimen.forecast.score;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.spec.prior.Variates;

class ForecastTestsTest {
  private static final int REPEATS = 2000;

  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e5})
  void everyTestMatchesTheReferenceInAnyUnits(double unit) throws IOException {
    JsonNode reference = reference();
    double[] y = MathArrays.scale(unit, numbers(reference.get("y")));
    double[] a = MathArrays.scale(unit, numbers(reference.get("a")));
    double[] b = MathArrays.scale(unit, numbers(reference.get("b")));
    double[] d =
        IntStream.range(0, y.length)
            .mapToDouble(t -> Loss.SQUARED.of(y[t], a[t]) - Loss.SQUARED.of(y[t], b[t]))
            .toArray();
    for (JsonNode expected : reference.get("cases")) {
      int h = expected.get("horizon").asInt();
      assertMatches(DieboldMariano.test(d, h), expected.get("dm"));
      assertMatches(GiacominiWhite.test(d, h), expected.get("gw"));
      for (AmisanoGiacomini weight : AmisanoGiacomini.values()) {
        assertMatches(
            weight.test(d, StatUtils.normalize(y), h), expected.get("ag").get(weight.name()));
      }
      MincerZarnowitz line = MincerZarnowitz.of(y, a, h);
      assertThat(
              new double[] {
                line.intercept() / unit,
                line.slope(),
                line.explained(),
                line.unbiased().statistic(),
                line.unbiased().probability()
              })
          .containsExactly(numbers(expected.get("mz")), within(1e-9));
    }
  }

  @Test
  void negativeLongRunVarianceTurnsToBartlettWeightsAtTheSameHorizon() throws IOException {
    assertMatches(
        DieboldMariano.test(numbers(reference().get("zigzag")), 2),
        reference().get("zigzag_bartlett"));
  }

  @Test
  void aModelThatAlwaysWinsIsFoundAtALongHorizon() {
    double[] gains = Arrays.stream(noise(270, 22)).map(x -> x + 50).toArray();
    assertThat(GiacominiWhite.test(gains, 22).probability()).isLessThan(1e-3);
  }

  @Test
  void identicalForecastsDefineNoTestAndShareTheConfidenceSet() {
    double[] losses = noise(100, 1);
    assertThat(DieboldMariano.test(new double[100], 1).probability()).isNaN();
    assertThat(GiacominiWhite.test(new double[100], 1).probability()).isNaN();
    assertThat(ModelConfidenceSet.probabilities(new double[][] {losses, losses}, 1, 1))
        .containsExactly(1, 1);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 5})
  void testsHoldTheirSize(int horizon) {
    int n = 1000;
    assertSize(
        REPEATS,
        () ->
            DieboldMariano.test(
                    MathArrays.ebeSubtract(squares(n, horizon), squares(n, horizon)), horizon)
                .probability());
    assertSize(REPEATS, () -> GiacominiWhite.test(noise(n, horizon), horizon).probability());
    assertSize(
        REPEATS,
        () ->
            AmisanoGiacomini.TAILS
                .test(noise(n, horizon), noise(n, horizon), horizon)
                .probability());
    assertSize(
        REPEATS,
        () -> {
          double[] forecasts = noise(n, 10);
          return MincerZarnowitz.of(
                  MathArrays.ebeAdd(forecasts, noise(n, horizon)), forecasts, horizon)
              .unbiased()
              .probability();
        });
    assertSize(
        REPEATS / 10,
        () ->
            StatUtils.min(
                ModelConfidenceSet.probabilities(
                    new double[][] {noise(n, horizon), noise(n, horizon), noise(n, horizon)},
                    horizon,
                    random.nextLong())));
  }

  @Test
  void theConfidenceSetDropsWorseModelsInAnyUnits() {
    double[][] losses = {squares(500, 1), MathArrays.scale(2, squares(500, 1)), squares(500, 1)};
    double[] p = ModelConfidenceSet.probabilities(losses, 1, 1);
    double[][] tiny =
        Arrays.stream(losses).map(row -> MathArrays.scale(1e-12, row)).toArray(double[][]::new);

    assertThat(p[1]).isLessThan(0.001);
    assertThat(Math.max(p[0], p[2])).isEqualTo(1);
    assertThat(ModelConfidenceSet.probabilities(tiny, 1, 1)).containsExactly(p);
  }

  @Test
  void theConfidenceSetOfTwoModelsIsTheTestOfTheirDifference() {
    double[][] losses = {noise(5000, 1), noise(5000, 1)};
    double expected =
        DieboldMariano.test(MathArrays.ebeSubtract(losses[0], losses[1]), 1).probability();
    assertThat(StatUtils.min(ModelConfidenceSet.probabilities(losses, 1, 1)))
        .isCloseTo(expected, within(0.06));
  }

  @Test
  void lossesFollowTheirFormulas() {
    assertThat(Loss.QLIKE.of(2, 1)).isCloseTo(1 - Math.log(2), within(1e-15));
    assertThat(Loss.QLIKE.of(-2, -1)).isNaN();
    assertThat(Loss.linex(1).of(0, 1)).isCloseTo(Math.E - 2, within(1e-15));
    assertThat(Loss.linex(-1).of(0, 1)).isCloseTo(1 / Math.E, within(1e-15));
  }

  @Test
  void posteriorErrorsHaveTheModeAndMedianOfTheirLaw() {
    // Errors that are lognormal(0, 0.5²) have mode exp(−0.25); their squares have mode exp(−1).
    NormalDistribution normal = new NormalDistribution(null, 0, 0.5);
    double[][] forecasts = new double[4001][];
    Arrays.setAll(
        forecasts,
        i -> {
          double error =
              Math.exp(normal.inverseCumulativeProbability((i + 0.5) / forecasts.length));
          return new double[] {3 + error, 4 + error, 99};
        });
    PosteriorErrors errors = PosteriorErrors.of(forecasts, new double[] {3, 4});
    assertThat(
            new double[] {errors.mseMode(), errors.mseMedian(), errors.meMode(), errors.meMedian()})
        .containsExactly(new double[] {Math.exp(-1), 1, Math.exp(-0.25), 1}, within(0.002));
  }

  @Test
  void dominanceIsTheShareOfTheCommonRangeWithTheHigherDistributionFunction() {
    // From 1 to 5 the first function is 1/2. The second is 1/3 below 4, and 2/3 from there.
    assertThat(PosteriorErrors.dominance(new double[] {0, 6}, new double[] {1, 4, 5}))
        .isEqualTo(0.75);
    assertThat(PosteriorErrors.dominance(new double[] {1, 2}, new double[] {3, 4})).isEqualTo(1);
    assertThat(PosteriorErrors.dominance(new double[] {1, 2}, new double[] {1, 2})).isEqualTo(0.5);
  }

  private static void assertSize(int repeats, DoubleSupplier probability) {
    double share =
        DoubleStream.generate(probability)
                .limit(repeats)
                .map(p -> p < 0.05 ? 1 : p >= 0.05 ? 0 : Double.NaN)
                .sum()
            / repeats;
    assertThat(share).isCloseTo(0.05, within(4 * Math.sqrt(0.05 * 0.95 / repeats)));
  }

  /** Sums of {@code horizon} shocks, which overlap as forecast errors do. */
  private double[] noise(int n, int horizon) {
    double[] shocks =
        DoubleStream.generate(() -> Variates.normal(random)).limit(n + horizon).toArray();
    return IntStream.range(0, n)
        .mapToDouble(t -> StatUtils.sum(shocks, t, horizon) / Math.sqrt(horizon))
        .toArray();
  }

  private double[] squares(int n, int horizon) {
    return Arrays.stream(noise(n, horizon)).map(e -> e * e).toArray();
  }

  private static void assertMatches(TestResult result, JsonNode expected) {
    assertThat(new double[] {result.statistic(), result.probability()})
        .containsExactly(numbers(expected), within(1e-9));
  }

  private static JsonNode reference() throws IOException {
    try (InputStream in = ForecastTestsTest.class.getResourceAsStream("/forecast-tests.json")) {
      return new ObjectMapper().readTree(in);
    }
  }

  private static double[] numbers(JsonNode array) {
    return IntStream.range(0, array.size()).mapToDouble(i -> array.get(i).asDouble()).toArray();
  }
}
