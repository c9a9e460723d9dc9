package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.classical.regression.SwitchingRegression;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

class LeastSquaresTest {
  private static final List<String> HAR = List.of("c", "har1", "har5", "har22");
  private final double[] series = Fixtures.example();
  private final JsonNode fromR = Fixtures.expected("r");

  @ParameterizedTest
  @CsvSource({"har, 7, 1", "har_white, 0, 1", "har, 7, 1e-7", "har, 7, 1e7"})
  void harMatchesSandwichInAnyUnits(String key, int lags, double scale) {
    SeriesModel model = Zoo.named("har").on(Arrays.stream(series).map(y -> y * scale).toArray());
    matches(LeastSquares.of(model).neweyWestLags(lags).fit(), HAR, fromR.get(key), scale);
  }

  @Test
  void fixedAndSharedCoefficientsMatchSandwich() {
    Recipe recipe =
        Zoo.named("threshold-har").switching("c", "har1").set("priors.r=-0.5", "priors.har22=0.1");
    LeastSquaresFit fit = LeastSquares.of(recipe.on(series)).replications(0).fit();
    matches(fit, List.of("c[1]", "c[2]", "har5", "har1[1]", "har1[2]"), fromR.get("har_split"), 1);
    assertThat(fit.estimates().parameters())
        .extracting(PointEstimate::name)
        .doesNotContain("r[1]", "har22");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void breaksMatchStrucchange(int breaks) {
    Recipe recipe = Zoo.named("cp").set("regimes.count=" + (breaks + 1), "regimes.min_duration=20");
    Estimates estimates = LeastSquares.of(recipe.on(Arrays.copyOf(series, 300))).estimates();
    for (int j = 0; j < breaks; j++) {
      assertThat(estimates.parameter("break[" + (j + 1) + "]").estimate())
          .isEqualTo(fromR.get("breaks").get(breaks - 1).get(j).asInt() + 1);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "2, all, presample=0", "3, all, presample=0", "3, c, presample=0",
    "2, gamma_y_lag1, presample=0", "3, all, priors.gamma_y_lag1[2]=0.3",
        "2, 'c, gamma_y_lag2', priors.c[1]=-0.2"
  })
  void runningSumsFindTheSplitThatRefittingEverySplitFinds(
      int count, String switching, String more) {
    double[] tied = Arrays.stream(series).limit(70).map(y -> Math.rint(y * 40) / 40).toArray();
    SeriesModel model =
        Zoo.named("setar")
            .set(
                "regimes.count=" + count,
                "regimes.switching=[" + switching + "]",
                "regimes.delay=[1, 2]",
                "regimes.min_share=0.2",
                more)
            .on(tied);
    SwitchingRegression plain = new SwitchingRegression(model);
    double[] values = Arrays.stream(tied).distinct().toArray();
    double least = Double.POSITIVE_INFINITY;
    for (int delay = 1; delay <= 2; delay++) {
      for (double low : values) {
        for (double high : count == 3 ? values : new double[] {Double.POSITIVE_INFINITY}) {
          byte[] regimes = new byte[68];
          int[] rows = new int[3];
          for (int t = 0; t < 68; t++) {
            double q = tied[t + 2 - delay];
            regimes[t] = (byte) (q < low ? 0 : q < high ? 1 : 2);
            rows[regimes[t]]++;
          }
          if (Arrays.stream(rows, 0, count).allMatch(size -> size >= 14)) {
            least =
                Math.min(
                    least, plain.fit(regimes, new ArrayList<>(), new ArrayList<>()).sumOfSquares());
          }
        }
      }
    }
    assertThat(LeastSquares.of(model).replications(0).fit().sumOfSquares())
        .isCloseTo(least, withinPercentage(1e-8));
  }

  @Test
  void theConfidenceSetHoldsTheThresholdsThatTheirOwnFitsDoNotReject() {
    double[] y = Arrays.copyOf(series, 150);
    Recipe recipe = Zoo.named("setar");
    LeastSquaresFit fit = LeastSquares.of(recipe.on(y)).replications(0).fit();
    for (double r : Arrays.stream(y, 1, 149).sorted().skip(15).limit(119).toArray()) {
      double sum =
          LeastSquares.of(recipe.set("priors.r=" + r).on(y)).replications(0).fit().sumOfSquares();
      assertThat(fit.confidenceSets().get("r[1]").stream().anyMatch(piece -> piece.contains(r)))
          .isEqualTo(148 * (sum / fit.sumOfSquares() - 1) <= 7.35228);
    }
  }

  @Test
  void hugeMeansChangeNeitherTheSplitNorTheBootstrap() {
    double[] y = Arrays.copyOf(series, 400);
    LeastSquaresFit plain = LeastSquares.of(Zoo.named("setar").on(y)).replications(100).fit();
    double[] moved = Arrays.stream(y).map(v -> 1e-3 * v + 1e3).toArray();
    LeastSquaresFit far = LeastSquares.of(Zoo.named("setar").on(moved)).replications(100).fit();
    assertThat(far.estimates().regimeRows()).isEqualTo(plain.estimates().regimeRows());
    assertThat(far.linearity().orElseThrow().statistic())
        .isCloseTo(plain.linearity().orElseThrow().statistic(), withinPercentage(1e-4));
    assertThat(far.remaining().orElseThrow().pValue())
        .isEqualTo(plain.remaining().orElseThrow().pValue());
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "3, 2"})
  void eachTestKeepsItsSizeUnderHeteroskedasticity(double jump, int trueRegimes) {
    int samples = 150;
    int rejected = 0;
    Recipe recipe =
        Zoo.parse(
            "{drift: [const, x], regimes: {type: threshold, variable: q, switching: [all],"
                + " min_share: 0.15}}",
            "split");
    for (int seed = 0; seed < samples; seed++) {
      double[] z = Fixtures.normals(450, seed);
      double[] q = Arrays.copyOfRange(z, 0, 150);
      double[] x = Arrays.copyOfRange(z, 150, 300);
      double[] y = new double[150];
      Arrays.setAll(
          y, t -> x[t] + (t > 0 && q[t - 1] > 0 ? jump : 0) + Math.abs(x[t]) * z[300 + t]);
      LeastSquaresFit fit =
          LeastSquares.of(recipe.on(Observations.of(y).with("x", x).with("q", q)))
              .replications(40)
              .seed(seed)
              .fit();
      rejected +=
          (trueRegimes == 1 ? fit.linearity() : fit.remaining()).orElseThrow().pValue() < 0.2
              ? 1
              : 0;
      assertThat(trueRegimes == 1 || fit.linearity().orElseThrow().pValue() < 0.05).isTrue();
    }
    assertThat(rejected / (double) samples).isCloseTo(0.2, within(4 * Math.sqrt(0.16 / samples)));
  }

  @Test
  void tooManySplitsAreSearchedCoarselyAndTheFitSaysSo() {
    double[] y = Fixtures.normals(9000, 1);
    Arrays.setAll(y, t -> y[t] + (t >= 2001 && t < 7003 ? 30 : 0));
    Estimates estimates = LeastSquares.of(Zoo.named("cp").set("regimes.count=3").on(y)).estimates();
    assertThat(estimates.regimeRows()).containsExactly(2001, 5002, 1997);
    assertThat(estimates.warnings()).singleElement().asString().contains("coarse grid");
  }

  @ParameterizedTest
  @CsvSource({
    "arfima, presample=0, long memory",
    "ms, presample=0, latent",
    "garch, presample=0, GARCH",
    "tarma, presample=0, ARMA",
    "cp, regimes.switching=[sigma2], only its variance",
    "har, level=[const], collinear"
  })
  void modelsThatAreNotLinearAreRefusedWithTheReason(String name, String setting, String reason) {
    assertThatThrownBy(() -> LeastSquares.of(Zoo.named(name).set(setting).on(series)).fit())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(reason);
  }

  private static void matches(
      LeastSquaresFit fit, List<String> names, JsonNode expected, double scale) {
    for (int i = 0; i < names.size(); i++) {
      PointEstimate actual = fit.estimates().parameter(names.get(i));
      double unit = names.get(i).startsWith("c") ? scale : 1;
      assertThat(actual.estimate() / unit)
          .isCloseTo(expected.at("/estimate/" + i).asDouble(), withinPercentage(1e-6));
      assertThat(actual.se() / unit)
          .isCloseTo(expected.at("/se/" + i).asDouble(), withinPercentage(1e-6));
    }
    assertThat(fit.rSquared()).isCloseTo(expected.get("r_squared").asDouble(), within(1e-10));
  }
}
