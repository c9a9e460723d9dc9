package regimen.forecast.risk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.forecast.score.ModelConfidenceSet;
import regimen.spec.prior.Variates;

/** The reference values, and the tools that gave them, are in risk-tests.json. */
class RiskTestsTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  @ParameterizedTest
  @ValueSource(doubles = {1, 1e-6, 1e5})
  void coverageTestsMatchTheReferenceInAnyUnits(double unit) throws IOException {
    JsonNode reference = reference();
    double[] y = MathArrays.scale(unit, numbers(reference.get("y")));
    for (JsonNode expected : reference.get("cases")) {
      double level = expected.get("level").asDouble();
      double[] quantiles =
          MathArrays.scale(
              unit * expected.get("multiple").asDouble(), numbers(reference.get("scale")));
      boolean[] hits = new boolean[y.length];
      for (int t = 0; t < y.length; t++) {
        hits[t] = new Tail(level, quantiles[t], Double.NaN).isHit(y[t]);
      }
      List<CoverageTest> tests = all(hits, quantiles, Tail.probability(level));
      List<String> names = List.of("kupiec", "christoffersen", "dq");
      for (int i = 0; i < names.size(); i++) {
        assertThat(new double[] {tests.get(i).statistic(), tests.get(i).probability()})
            .containsExactly(numbers(expected.get(names.get(i))), within(1e-9));
      }
      double exact = expected.get("kupiec_exact").asDouble();
      assertThat(tests.get(0).simulatedProbability())
          .isCloseTo(exact, within(0.001 + 4.5 * Math.sqrt(exact * (1 - exact) / 999)));
    }
  }

  @Test
  void theConfidenceSetMatchesTheReference() throws IOException {
    double[][] losses =
        reference()
            .get("losses")
            .valueStream()
            .map(RiskTestsTest::numbers)
            .toArray(double[][]::new);
    double[] expected = numbers(reference().get("mcs"));
    double[] found = ModelConfidenceSet.probabilities(losses, 1, 1);
    for (int m = 0; m < expected.length; m++) {
      // The bootstrap's error, and as much again for that of its standard errors.
      double sd = Math.sqrt(2 * expected[m] * (1 - expected[m]) / 2000);
      assertThat(found[m]).isCloseTo(expected[m], within(0.001 + 4 * sd));
    }
  }

  @Test
  void noHitAtAllStillHasItsTests() {
    double[] quantiles = DoubleStream.generate(random::nextDouble).limit(1004).toArray();
    List<CoverageTest> tests = all(new boolean[1004], quantiles, 0.01);
    assertThat(tests.get(0).statistic()).isCloseTo(-2008 * Math.log(0.99), within(1e-9));
    assertThat(tests.get(1).statistic()).isCloseTo(tests.get(0).statistic(), within(1e-9));
    // Only the constant and the quantile count, so the law is chi-squared(2).
    assertThat(tests.get(2).probability()).isCloseTo(Math.exp(-500 / 99.0), within(1e-12));
  }

  @Test
  void theTrafficLightHasTheBaselCommitteesZones() {
    assertThat(
            IntStream.of(0, 4, 5, 9, 10).mapToObj(hits -> TrafficLight.of(hits, 250, 0.01).word()))
        .containsExactly("green", "green", "yellow", "yellow", "red");
    assertThat(TrafficLight.of(0, 3, 0.01)).isEqualTo(TrafficLight.GREEN);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.025, 0.975})
  void theTrueTailHasTheLeastExpectedLosses(double level) {
    double q = NORMAL.inverseCumulativeProbability(level);
    double e = Math.signum(q) * NORMAL.density(q) / 0.025;
    Tail truth = new Tail(level, q, e);
    assertThat(expected(truth::quantileLoss)).isCloseTo(NORMAL.density(q), within(1e-6));
    assertThat(expected(truth::fisslerZiegelLoss)).isCloseTo(Math.log(Math.abs(e)), within(1e-6));
    for (double wrong : new double[] {0.95, 1.05}) {
      assertThat(expected(new Tail(level, wrong * q, e)::quantileLoss))
          .isGreaterThan(NORMAL.density(q));
      for (Tail tail : List.of(new Tail(level, wrong * q, e), new Tail(level, q, wrong * e))) {
        assertThat(expected(tail::fisslerZiegelLoss)).isGreaterThan(Math.log(Math.abs(e)) + 1e-4);
      }
    }
    assertThat(new Tail(level, q, -e).fisslerZiegelLoss(0)).isNaN();
  }

  @Test
  void everyTestHasItsSizeWhereManyHitsAreExpected() {
    assertThat(rejected(0.1, 400, 150))
        .allSatisfy(share -> assertThat(share).isLessThan(0.05 + 4 * error(150)));
  }

  /** Hits are counts, so a test that holds its size rejects somewhat less often than 5%. */
  @Tag("long")
  @ParameterizedTest
  @CsvSource({"0.05, 2500", "0.01, 2500", "0.01, 250"})
  void simulatedProbabilitiesHoldTheirSizeHoweverFewHitsAreExpected(double p, int n) {
    List<Double> shares = rejected(p, n, 2000);
    for (double share : n * p > 100 ? shares : shares.subList(3, 6)) {
      assertThat(share).isBetween(n * p > 10 ? 0.05 - 4 * error(2000) : 0, 0.05 + 4 * error(2000));
    }
  }

  private static double error(int repeats) {
    return Math.sqrt(0.05 * 0.95 / repeats);
  }

  /** How often the true quantile of a GARCH process is rejected: by the limits, then simulated. */
  private List<Double> rejected(double p, int n, int repeats) {
    double z = NORMAL.inverseCumulativeProbability(p);
    double[] shares = new double[6];
    for (int repeat = 0; repeat < repeats; repeat++) {
      boolean[] hits = new boolean[n];
      double[] quantiles = new double[n];
      double variance = 1;
      for (int t = 0; t < n; t++) {
        double y = Math.sqrt(variance) * Variates.normal(random);
        quantiles[t] = z * Math.sqrt(variance);
        hits[t] = y < quantiles[t];
        variance = 0.02 + 0.08 * y * y + 0.9 * variance;
      }
      List<CoverageTest> tests = all(hits, quantiles, p);
      for (int i = 0; i < tests.size(); i++) {
        shares[i] += tests.get(i).probability() <= 0.05 ? 1.0 / repeats : 0;
        shares[i + 3] += tests.get(i).simulatedProbability() <= 0.05 ? 1.0 / repeats : 0;
      }
    }
    return Arrays.stream(shares).boxed().toList();
  }

  private List<CoverageTest> all(boolean[] hits, double[] quantiles, double p) {
    long seed = random.nextLong();
    return List.of(
        CoverageTest.kupiec(hits, p, seed),
        CoverageTest.christoffersen(hits, p, seed),
        CoverageTest.dynamicQuantile(hits, quantiles, p, seed));
  }

  /** Under the standard normal law, by the midpoint rule. */
  private static double expected(ToDoubleFunction<Double> loss) {
    return IntStream.range(-8000, 8000)
        .mapToDouble(i -> (i + 0.5) / 1000)
        .map(y -> loss.applyAsDouble(y) * NORMAL.density(y) / 1000)
        .sum();
  }

  private static JsonNode reference() throws IOException {
    try (InputStream in = RiskTestsTest.class.getResourceAsStream("/risk-tests.json")) {
      return new ObjectMapper().readTree(in);
    }
  }

  private static double[] numbers(JsonNode array) {
    return array.valueStream().mapToDouble(JsonNode::asDouble).toArray();
  }
}
