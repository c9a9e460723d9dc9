package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import regimen.data.Series;
import regimen.forecast.risk.Tail;
import regimen.forecast.risk.TrafficLight;
import regimen.forecast.score.DieboldMariano;
import regimen.forecast.score.GiacominiWhite;
import regimen.forecast.score.ModelConfidenceSet;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Tail risk, the choice of loss, and windows that give no forecast. */
class RiskBacktestTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private static final Recipe LAGGED = Zoo.parse("drift: [const, 'lag(y,1)']", "ar1");

  @TempDir private Path folder;

  private static Recipe normal(String name, double mean, double variance) {
    return Zoo.parse(
        "{level: [const], priors: {mu: %s, sigma2: %s}}".formatted(mean, variance), name);
  }

  private static Backtest quick(double[] y, int window, Recipe... models) {
    return quick(Series.of("y", y), window, models);
  }

  private static Backtest quick(Series series, int window, Recipe... models) {
    return Backtest.of(series, List.of(models), window)
        .settings(Cases.shortChains(2, 50, 1))
        .paths(200);
  }

  @Test
  void hitsAreCountedInEachTailAndTestedWhereTheyDoNotOverlap() {
    double[] y = Cases.noise(510, 1);
    BacktestResult result =
        quick(y, 10, normal("right", 0, 1), normal("narrow", 0, 0.25))
            .refitEvery(500)
            .horizons(List.of(1, 5))
            .quantiles(List.of(0.95, 0.05))
            .average(1)
            .run(folder, false);
    double z = NORMAL.inverseCumulativeProbability(0.95);
    double[] scored = Arrays.copyOfRange(y, 10, y.length);
    RiskScore lower = result.risk().get(0);
    assertThat(lower.hits()).isEqualTo(Arrays.stream(scored).filter(x -> x < -z).count());
    assertThat(result.risk().get(1).hits())
        .isEqualTo(Arrays.stream(scored).filter(x -> x > z).count());
    assertThat(lower.quantileLoss())
        .isCloseTo(
            Arrays.stream(scored).map(x -> x < -z ? 0.95 * (-z - x) : 0.05 * (x + z)).sum() / 500,
            within(1e-10));
    RiskScore narrow = result.risk().get(2);
    assertThat(narrow.trafficLight()).isEqualTo(TrafficLight.RED);
    assertThat(narrow.tests().values()).allMatch(test -> test.probability() < 1e-6);
    assertThat(narrow.fisslerZiegelLoss()).isGreaterThan(lower.fisslerZiegelLoss());
    assertThat(result.risk())
        .filteredOn(risk -> risk.horizon() == 5)
        .hasSize(12)
        .allMatch(risk -> risk.n() == 496 && risk.tested() == 100);
    // The average soon is the right model alone. Its tails come from 200 paths at each origin.
    List<Tail> late =
        result.forecasts().get("average").stream()
            .filter(row -> row.horizon() == 1 && row.origin() >= 110)
            .map(row -> row.tails().get(1))
            .toList();
    assertThat(late.stream().mapToDouble(Tail::quantile).sum() / 400).isCloseTo(z, within(0.04));
    assertThat(late.stream().mapToDouble(Tail::shortfall).sum() / 400)
        .isCloseTo(NORMAL.density(z) / 0.05, within(0.05));
    assertThat(Backtest.open(folder).forecasts()).isEqualTo(result.forecasts());
  }

  @ParameterizedTest
  @EnumSource
  void theChosenLossDrivesEveryTest(ScoringRule rule) {
    double[] y = Arrays.stream(Cases.noise(70, 2)).map(x -> 5 + x).toArray();
    BacktestResult result =
        quick(y, 10, normal("a", 5, 1), normal("b", 5.3, 1.5))
            .refitEvery(60)
            .quantiles(List.of(0.9))
            .loss(rule)
            .run();
    double[][] losses = new double[2][60];
    for (int t = 0; t < 60; t++) {
      losses[0][t] = loss(rule, y[t + 10], 5, 1, result.forecasts().get("a").get(t));
      losses[1][t] = loss(rule, y[t + 10], 5.3, Math.sqrt(1.5), result.forecasts().get("b").get(t));
    }
    double[] gaps = IntStream.range(0, 60).mapToDouble(t -> losses[1][t] - losses[0][t]).toArray();
    assertThat(
            result.comparisons().stream()
                .filter(test -> test.loss().equals(rule.word()))
                .mapToDouble(Comparison::statistic)
                .toArray())
        .containsExactly(
            new double[] {
              DieboldMariano.test(gaps, 1).statistic(), GiacominiWhite.test(gaps, 1).statistic()
            },
            within(1e-6));
    assertThat(result.scores().stream().mapToDouble(Score::mcsProbability).toArray())
        .containsExactly(ModelConfidenceSet.probabilities(losses, 1, 1));
  }

  private static double loss(ScoringRule rule, double y, double mean, double sd, Scored row) {
    double z = NORMAL.inverseCumulativeProbability(0.9);
    double q = mean + sd * z;
    double e = mean + sd * NORMAL.density(z) / 0.1;
    return switch (rule) {
      case SQUARED -> Math.pow(y - mean, 2);
      case ABSOLUTE -> Math.abs(y - mean);
      case QLIKE -> y / mean - Math.log(y / mean) - 1;
      case LOG_SCORE -> -Math.log(NORMAL.density((y - mean) / sd) / sd);
      case CRPS -> row.crps();
      case QUANTILE -> y > q ? 0.9 * (y - q) : 0.1 * (q - y);
      case FZ -> Math.max(0, y - q) / (0.1 * e) + q / e + Math.log(e) - 1;
    };
  }

  @ParameterizedTest
  @CsvSource({
    "qlike, 1, QLIKE needs positive values",
    "log-score, 2, adds up several steps",
    "squared, 10, 'needs 144 forecasts at this horizon, and there are 41'",
    "fz, 1, needs a finite shortfall"
  })
  void aMissingConfidenceSetSaysWhy(String loss, int horizon, String reason) {
    BacktestResult result =
        quick(Cases.noise(60, 1), 10, normal("a", 0, 1), normal("b", 3, 1))
            .refitEvery(50)
            .horizons(List.of(horizon))
            .quantiles(List.of(0.1))
            .loss(ScoringRule.named(loss))
            .run();
    assertThat(result.omissions())
        .anyMatch(
            each -> each.test().equals("model-confidence-set") && each.reason().contains(reason));
    assertThat(result.warnings())
        .anyMatch(text -> text.contains("model-confidence-set") && text.contains(reason));
  }

  @ParameterizedTest
  @EnumSource
  void windowsInWhichTheDummyIsConstantAreLeftOutForEveryModel(Method method) {
    double[] crisis = IntStream.range(0, 60).mapToDouble(t -> t >= 50 ? 1 : 0).toArray();
    Series series = Series.of("y", Cases.noise(60, 1)).withColumn("crisis", crisis);
    BacktestResult result =
        quick(series, 30, LAGGED, Zoo.parse("drift: [const, 'lag(y,1)', crisis]", "dummy"))
            .method(method)
            .future("crisis", new Future.Actual())
            .average(1)
            .run(folder, false);
    assertThat(result.forecasts().values())
        .allSatisfy(
            rows ->
                assertThat(rows)
                    .extracting(Scored::origin)
                    .isEqualTo(IntStream.range(51, 60).boxed().toList()));
    assertThat(result.warnings().get(0))
        .contains(
            "dummy has no forecast from 20 of the 29 origins", "ends at 31", "crisis is constant");
    assertThat(Backtest.open(folder).warnings()).isEqualTo(result.warnings());
  }

  @ParameterizedTest
  @EnumSource
  void flatSpellsDoNotEndTheBacktest(Method method) {
    double[] y = Cases.noise(70, 1);
    Arrays.fill(y, 25, 55, 0.25);
    BacktestResult result = quick(y, 20, LAGGED).method(method).run();
    assertThat(result.forecasts().get("ar1"))
        .extracting(Scored::origin)
        .contains(21, 40, 60, 69)
        .doesNotContain(46, 55);
    assertThat(result.warnings().get(0)).contains("of the 49 origins, which are left out");
    assertThat(result.score("ar1", 1).rmse()).isFinite();
  }

  @Test
  void whatNoWindowAllowsIsRefused() {
    assertThatThrownBy(
            () ->
                quick(Cases.noise(60, 1), 30, Zoo.named("garch"))
                    .method(Method.OLS)
                    .run(folder.resolve("out"), false))
        .hasMessageStartingWith("Least squares cannot fit garch");
    assertThat(folder.resolve("out")).doesNotExist();
    Series twins =
        Series.of("y", Cases.noise(40, 1))
            .withColumn("a", Cases.noise(40, 2))
            .withColumn("b", Cases.noise(40, 2));
    assertThatThrownBy(
            () ->
                quick(twins, 30, Cases.model("drift: ['lag(a,1)', 'lag(b,1)']"))
                    .method(Method.OLS)
                    .run())
        .hasMessageContainingAll("No origin is left", "collinear");
  }

  @ParameterizedTest
  @CsvSource({"BAYES, 0", "BAYES, 4", "ML, 4"})
  void nothingAfterAnOriginChangesWhatWrittenModelsForecastFromIt(Method method, int refitEvery) {
    Recipe joint =
        Zoo.parse(
            """
            equations: |
              a ~ normal(mean(x), 1)
              s ~ half_normal(2 * sd(y))
              x[t] ~ normal(a * y[t-1], 1)
              y[t] ~ student_t(5, a * x[t], s)
            """,
            "joint");
    Recipe latent =
        Zoo.parse(
            """
            equations: |
              s ~ half_normal(1)
              h[1] ~ normal(0, 1)
              h[t] ~ normal(0.8 * h[t-1], s)
              y[t] ~ normal(h[t], 1)
            """,
            "latent");
    Function<Double, List<Object>> early =
        factor -> {
          double[] y = Cases.noise(42, 1);
          double[] x = Cases.noise(42, 2);
          for (int t = 36; t < y.length; t++) {
            y[t] *= factor;
            x[t] *= -factor;
          }
          Series series = Series.of("y", y).withColumn("x", x);
          Backtest backtest =
              (method == Method.BAYES ? quick(series, 30, joint, latent) : quick(series, 30, joint))
                  .method(method)
                  .horizons(List.of(1, 3))
                  .quantiles(List.of(0.05));
          return (refitEvery > 0 ? backtest.refitEvery(refitEvery) : backtest)
              .run().forecasts().values().stream()
                  .flatMap(List::stream)
                  .filter(row -> row.origin() <= 36)
                  .<Object>map(row -> List.of(row.mean(), row.sd(), row.median(), row.tails()))
                  .toList();
        };
    assertThat(early.apply(3.0))
        .hasSize(method == Method.BAYES ? 36 : 18)
        .isEqualTo(early.apply(1.0));
  }
}
