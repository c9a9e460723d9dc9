package regimen.runs.check;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.diagnostics.check.Check;
import regimen.diagnostics.check.CheckReport;
import regimen.diagnostics.check.Finding;
import regimen.runs.SeriesExperiment;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The check on the zoo, on overridden plans, and on random combinations of the parts. */
class ModelCheckTest {
  private static final int QUICK = 60;
  private static final int LONG = 400;
  private static final int QUICK_COMBINATIONS = 6;
  private static final int LONG_COMBINATIONS = 30;
  // Shared among 50 models or so, it makes a false alarm rarer than once in 50 runs.
  private static final double ERROR_RATE = 3e-4;

  static Stream<Named<Recipe>> quick() {
    return models(QUICK_COMBINATIONS);
  }

  static Stream<Named<Recipe>> many() {
    String garch = "extends: garch\nregimes: {type: changepoint, count: 3, switching: [all]}";
    return Stream.concat(
        models(LONG_COMBINATIONS),
        Stream.of(Named.of("garch with breaks", Zoo.parse(garch, "garch"))));
  }

  private static Stream<Named<Recipe>> models(int combinations) {
    Stream<Recipe> chosen =
        Stream.of(
                "extends: arfima\nmemory: {start: stationary}\narma: {p: 1, q: 1}\npresample: 3",
                "extends: arfima\nmemory: {lags: sampled}\nsamplers: {d: independence}",
                "extends: arfima\nsamplers: {d: mixture}",
                "extends: ms\nsamplers: {mu: nuts, sigma2: nuts, P: nuts}",
                "extends: garch\nnoise: skew_t",
                "noise: ged",
                "noise: nig",
                "extends: arfima\nsamplers: {d: efficient-jump, sigma2: slice}",
                "extends: cp-arfima\nregimes: {count: sampled}\npriors: {count: 'uniform(1, 4)'}",
                "extends: cp\nregimes: {count: 3, dates: chib}\nsamplers: {break: chib}",
                "extends: cp-arfima\nsamplers: {break: chib-metropolis}")
            .map(yaml -> Zoo.parse(yaml, yaml));
    Stream<Recipe> random =
        IntStream.range(0, combinations).mapToObj(RandomModel::yaml).map(y -> Zoo.parse(y, y));
    return Stream.of(
            Zoo.names().stream().map(Zoo::named).filter(recipe -> !recipe.isWritten()),
            chosen,
            random)
        .flatMap(Function.identity())
        .map(recipe -> Named.of(recipe.name().replace('\n', ' '), recipe));
  }

  static Check briefly(Recipe recipe) {
    return Check.of(SeriesExperiment.of(recipe))
        .replications(QUICK)
        .calibrations(1)
        .errorRate(ERROR_RATE);
  }

  private static void assertPassesWithEveryKernelMoving(Check check) {
    CheckReport report = check.run();
    report.requirePassed();
    // A swap of labels is tried in one sweep of ten, and under some priors is never accepted.
    assertThat(report.findings())
        .filteredOn(finding -> !finding.subject().startsWith("label-swap"))
        .isNotEmpty()
        .allMatch(finding -> finding.verdict() == Finding.Verdict.PASSED);
  }

  @ParameterizedTest
  @MethodSource("quick")
  void passesBriefly(Recipe recipe) {
    assertPassesWithEveryKernelMoving(briefly(recipe));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("many")
  void passesAtLength(Recipe recipe) {
    assertPassesWithEveryKernelMoving(briefly(recipe).replications(LONG).calibrations(LONG / 20));
  }

  @Test
  void theMarginalMixtureMovesWithThePathFollowing() {
    SeriesExperiment experiment = SeriesExperiment.of(Zoo.named("ms-arfima"));
    assertThat(experiment.sampler(experiment.model()).plan().steps())
        .anyMatch(step -> step.reason().contains("path following"));
    List<Finding> findings = Check.of(experiment).replications(20).calibrations(0).run().findings();
    assertThat(findings).anyMatch(f -> f.subject().startsWith("Switches of"));
    assertThat(findings)
        .filteredOn(f -> f.kind() == Finding.Kind.INVARIANCE)
        .filteredOn(f -> f.subject().startsWith("marginal-mixture"))
        .singleElement()
        .matches(f -> f.moved() > 0.3);
  }

  @Test
  void whatDependsOnTheSeriesIsReplacedAndStated() {
    assertThat(SeriesExperiment.of(Zoo.named("arfima")).changes()).isEmpty();
    assertThat(String.join(" ", SeriesExperiment.of(Zoo.named("setar")).changes()))
        .contains("c[1] has its prior at zero", "min_share is 0");
    assertThat(SeriesExperiment.of(Zoo.named("cp-arfima")).changes())
        .contains("min_duration is 6, to suit 24 rows.");
    assertThat(SeriesExperiment.of(Zoo.named("tarfi").set("regimes.variable=x")).changes())
        .containsExactly("sigma2's default prior is 25 times as large, so that regimes overlap.");
  }

  @ParameterizedTest
  @CsvSource({"'', nuts", "'samplers: {a: slice}', interweave"})
  void theMovesOfHierarchiesPass(String samplers, String kernel) {
    String yaml =
        """
        equations: |
          tau ~ half_normal(1)
          a[j] ~ normal(0, tau) for j in 1:3
          y[t] ~ student_t(5, a[1 + mod(t, 3)], 2)
        """;
    CheckReport report = briefly(Zoo.parse(yaml + samplers, "hierarchy")).run();
    report.requirePassed();
    assertThat(report.findings())
        .anyMatch(f -> f.subject().startsWith(kernel + " on tau") && f.moved() > 0.9);
  }
}
