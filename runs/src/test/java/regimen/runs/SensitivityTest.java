package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.sensitivity.PriorSensitivity;
import regimen.diagnostics.sensitivity.PriorSensitivity.Finding;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** A fit says so when its start or a prior decides the answer, and only then. */
class SensitivityTest {
  private static final Recipe AR1 = Zoo.parse("{level: [const], arma: {p: 1}}", "ar1");

  private final Random random = new Random(5);

  private static FitResult fit(Recipe recipe, Series series) {
    return Fit.of(recipe, series).chains(2).warmup(300).draws(600).run();
  }

  private static Series simulated(Recipe recipe, String priors) {
    return Series.of("y", Simulation.of(recipe.set("priors=" + priors), 200, 1).data().column("y"));
  }

  private double[] noise(int rows) {
    return DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
  }

  @Test
  void aZeroStartThatPinsTheMeanIsNamedAndAnUnknownOneFreesIt() {
    Series series = DefaultPriorsTest.fault("start-pins-mean/y.csv", AR1);
    assertThat(fit(AR1, series).summary().warnings())
        .anyMatch(
            text -> text.startsWith("The start decides mu") && text.contains("start=unknown"));
    Summary freed = fit(AR1.set("start=unknown"), series).summary();
    ParameterSummary mu = freed.parameter("mu");
    // The exact maximum likelihood of R 4.2's arima.
    assertThat(mu.median()).isCloseTo(-1.255, within(0.25 * mu.sd()));
    assertThat(freed.warnings()).noneMatch(text -> text.contains("start"));
  }

  @Test
  void aSeriesThatSoonForgetsItsStartGetsNoWarning() {
    Series series = simulated(AR1.set("start=unknown"), "{mu: 3, phi1: 0.4, sigma2: 1}");
    assertThat(fit(AR1, series).summary().warnings()).noneMatch(text -> text.contains("start"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"noise=student", "memory.lags=150", "written"})
  void theStartOfALongMemoryIsNamedInEveryForm(String change) {
    Recipe arfima = Zoo.named("arfima");
    Series series = simulated(arfima.set("start=unknown"), "{mu: 0, d: 0.48, sigma2: 1}");
    Recipe recipe =
        change.equals("written")
            ? Zoo.parse(arfima.on(series.values()).toEquations(), "written")
            : arfima.set(change);
    assertThat(fit(recipe, series).summary().warnings())
        .filteredOn(text -> text.startsWith("The start decides mu"))
        .singleElement()
        .matches(text -> text.contains("lags=all") == change.contains("lags"));
  }

  @Test
  void theValuesOfASampledPastStayOutOfTheSummary() {
    FitResult result = fit(AR1.set("start=unknown", "noise=student"), Examples.noise(60));
    assertThat(result.posterior().column("past__[1]")).hasNumberOfRows(2);
    assertThat(result.summary().parameters()).containsOnlyKeys("mu", "phi1", "sigma2", "nu");
  }

  @Test
  void aDefaultPriorThatHoldsASlopeBackIsNamedButTheUsersOwnIsOnlyNoted() {
    // y follows the small difference of two regressors, so their slopes are far beyond the default.
    double[] a = noise(100);
    double[] gap = noise(100);
    double[] b = IntStream.range(0, 100).mapToDouble(t -> a[t] + gap[t] / 20).toArray();
    double[] y = Arrays.stream(gap).map(g -> g + random.nextGaussian()).toArray();
    Series series = Series.of("y", y).withColumn("a", a).withColumn("b", b);
    Recipe recipe = Zoo.parse("drift: [const, a, b]", "spread");
    assertThat(fit(recipe, series).summary().warnings())
        .anyMatch(text -> text.matches("The default prior of gamma_. conflicts.*gamma_b.*"));
    FitResult own =
        fit(recipe.set("priors={gamma_a: 'normal(0,1)', gamma_b: 'normal(0,1)'}"), series);
    assertThat(own.summary().warnings()).noneMatch(text -> text.contains("prior"));
    assertThat(own.summary().notes()).anyMatch(text -> text.contains("weigh heavily on gamma_a"));
    assertThat(found(own, "gamma_b").finding()).isEqualTo(Finding.CONFLICT);
  }

  @Test
  void aDefaultPriorThatTheDataLeaveAloneIsNamed() {
    Recipe twins = Zoo.parse("{level: [const], drift: [const]}", "twins");
    assertThat(fit(twins, Examples.noise(100)).summary().warnings())
        .anyMatch(text -> text.matches("The default prior of c decides mu, c, .*"));
  }

  @Test
  void archMayBeZeroBesideLeverage() {
    Recipe gjr = Zoo.named("gjr").set("priors={mu: 0, sigma2: 1, garch: 0.6, leverage: 0.5}");
    Series series =
        Series.of("y", Simulation.of(gjr.set("priors.arch=0"), 1500, 1).data().column("y"));
    assertThat(fit(gjr, series).summary().warnings()).noneMatch(text -> text.contains("piled"));
    assertThat(fit(gjr.set("priors.arch=uniform(0.1, 0.15)"), series).summary().warnings())
        .anyMatch(text -> text.startsWith("arch is piled"));
  }

  @Test
  void withHiddenRegimesOnlyTheMisplacedPriorIsFound() {
    Recipe recipe = Zoo.named("ms").set("regimes.order=mu", "priors.mu[2]=normal(7, 0.1)");
    FitResult result = fit(recipe, Examples.step(400, 200));
    assertThat(found(result, "mu[2]").finding()).isEqualTo(Finding.CONFLICT);
    assertThat(found(result, "mu[2]").pull()).isLessThan(-1);
    assertThat(Math.abs(found(result, "mu[1]").pull())).isLessThan(1);
  }

  @Test
  void theLawOfALatentSeriesIsNoPrior() {
    String yaml =
        """
        equations: |
          mu ~ normal(4, 0.2)
          x[1] ~ normal(0, 1)
          x[t] ~ normal(0.5 * x[t-1], 1)
          sigma ~ uniform(0.1, 3)
          y[t] ~ normal(mu + x[t], sigma)
        """;
    FitResult result = fit(Zoo.parse(yaml, "latent"), Examples.noise(80));
    assertThat(List.of(found(result, "mu"), found(result, "sigma")))
        .allMatch(each -> List.of("mu").containsAll(each.mostSensitiveTo()));
    assertThat(found(result, "mu").pull()).isGreaterThan(1);
  }

  private static PriorSensitivity found(FitResult result, String name) {
    return FittedModel.of(result).priorSensitivity().stream()
        .filter(each -> each.parameter().equals(name))
        .findAny()
        .orElseThrow();
  }
}
