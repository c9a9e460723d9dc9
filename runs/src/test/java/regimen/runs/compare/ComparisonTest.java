package regimen.runs.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.data.Series;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.Dic;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.evidence.Evidence;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.spec.Draws;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

class ComparisonTest {
  /** The log density of unit normal values about a mean whose prior is normal(0, sd). */
  private static double logEvidence(double[] y, double sd) {
    double sum = Arrays.stream(y).sum();
    double squares = Arrays.stream(y).map(x -> x * x).sum();
    double gain = 1 + y.length * sd * sd;
    return -0.5
        * (y.length * Math.log(2 * Math.PI)
            + Math.log(gain)
            + squares
            - sd * sd * sum * sum / gain);
  }

  @Test
  void everyScoreOfANormalMeanEqualsItsClosedForm() {
    Series series = Cases.noise(60, 0.4);
    double[] all = series.values();
    double[] y = Arrays.copyOf(all, 50);
    Ranking ranking =
        Comparison.DEFAULT
            .settings(Cases.settings(2000))
            .holdout(10)
            .fit(series, List.of(Cases.mean("zero", "0"), Cases.mean("free", "normal(0, 1)")));
    ModelScore free = ranking.model("free").score();

    double logFactor = logEvidence(y, 1) - logEvidence(y, 0);
    double tolerance = 4 * free.evidence().se() + 1e-9;
    assertThat(free.evidence().logMl()).isCloseTo(logEvidence(y, 1), within(tolerance));
    assertThat(ranking.models().get(1).bayesFactor().orElseThrow().log())
        .isCloseTo(-Math.abs(logFactor), within(tolerance));
    assertThat(ranking.model("free").probability())
        .isCloseTo(1 / (1 + Math.exp(-logFactor)), within(tolerance));
    assertThat(free.mbic()).isCloseTo(-2 * logEvidence(y, 1) + 4, within(2 * tolerance));

    Dic dic = free.criteria().dic();
    double mean = Arrays.stream(y).sum() / 51;
    double atMean = -2 * logEvidence(Arrays.stream(y).map(x -> x - mean).toArray(), 0);
    assertThat(dic.plugIn()).isEqualTo(Dic.PlugIn.MEAN);
    assertThat(dic.parameters()).isCloseTo(50.0 / 51, within(2 * dic.se()));
    assertThat(dic.value()).isCloseTo(atMean + 100.0 / 51, within(4 * dic.se()));

    double loo =
        IntStream.range(0, 50)
            .mapToDouble(
                t ->
                    logEvidence(y, 1)
                        - logEvidence(
                            IntStream.range(0, 50)
                                .filter(i -> i != t)
                                .mapToDouble(i -> y[i])
                                .toArray(),
                            1))
            .sum();
    // On the scale of a log density, the Monte Carlo error is half that of a deviance.
    assertThat(free.criteria().loo().value()).isCloseTo(loo, within(2 * dic.se()));
    assertThat(free.criteria().waic().value()).isCloseTo(loo, within(2 * dic.se()));

    PredictiveLikelihood holdout = free.holdout().orElseThrow();
    assertThat(holdout.logLikelihood())
        .isCloseTo(logEvidence(all, 1) - logEvidence(y, 1), within(4 * holdout.se()));
    ModelScore zero = ranking.model("zero").score();
    assertThat(zero.holdout().orElseThrow().logScore())
        .isCloseTo(logEvidence(all, 0) - logEvidence(y, 0), within(1e-9));
    assertThat(zero.criteria().dic().parameters()).isCloseTo(0, within(1e-9));
    assertThat(ranking.warnings()).isEmpty();
  }

  @Test
  void dicDoesNotPlugInAMeanThatLiesBetweenModes() {
    // A raised middle third can be split off at either end, with opposite means.
    double[] y = Cases.noise(45, 0).values();
    double[] mirrored =
        IntStream.range(0, 90)
            .mapToDouble(t -> y[Math.min(t, 89 - t)] + (t / 30 == 1 ? 4 : 0))
            .toArray();
    Recipe recipe = Zoo.named("cp").switching("mu");
    FitResult result = Fit.of(recipe, Series.of("y", mirrored)).settings(Cases.settings(500)).run();
    Dic dic = Criteria.of(result.posterior(), 1, 2).dic();
    assertThat(result.summary().parameter("break[1]").sd()).isGreaterThan(10);
    assertThat(dic.plugIn()).isEqualTo(Dic.PlugIn.NONE);
    double[] logs = Doubles.concat(result.posterior().column(Draws.LOG_LIKELIHOOD));
    assertThat(dic.parameters()).isCloseTo(2 * StatUtils.variance(logs), within(4 * dic.se()));
    assertThat(dic.parameters()).isBetween(2.0, 8.0);
  }

  @Test
  void presamplesAreAlignedAndNeitherAFailureNorARepeatLosesTheRest() {
    List<Candidate> models = new ArrayList<>(Cases.zoo("arfima", "har", "har"));
    models.add(0, Candidate.of(Zoo.named("cp").set("regimes.min_duration=70")));
    Ranking ranking = Cases.BRIEF.fit(Cases.noise(122, 0), models);

    assertThat(ranking.rows().size()).isEqualTo(100);
    assertThat(ranking.models())
        .hasSize(2)
        .allMatch(each -> each.score().criteria().rows().size() == 100);
    assertThat(ranking.failures()).extracting(Ranking.Failure::name).containsExactly("cp");
    assertThat(ranking.warnings())
        .anyMatch(each -> each.contains("fitted only once"))
        .anyMatch(each -> each.contains("lean on default priors"));
  }

  @Test
  void unreliableEvidenceIsKeptOutOfFactorsAndProbabilities() {
    Series series = Cases.noise(40, 3);
    Map<String, FittedModel> fits =
        Map.of(
            "good but brief", Cases.fit(Zoo.named("arfima"), series, 3),
            "poor", Cases.fit(Cases.mean("b", "0").recipe(), series, 10));
    Ranking ranking = Comparison.DEFAULT.rank(fits);

    assertThat(ranking.models()).extracting(Standing::probability).containsExactly(1.0, Double.NaN);
    assertThat(ranking.model("good but brief").bayesFactor()).isEmpty();
    assertThat(ranking.warnings())
        .anyMatch(each -> each.startsWith("good but brief: its evidence is unreliable"));
  }

  @Test
  void theHighestEvidenceDoesNotLeadIfItIsUnreliable() {
    Criteria criteria =
        Criteria.of(
            Cases.fit(Cases.mean("a", "0").recipe(), Cases.noise(9, 0), 5).posterior(), 1, 1);
    List<Standing> ranked =
        Standing.of(
            Stream.of(
                    new Evidence("doubtful", -1, 0.1, false, "why"),
                    new Evidence("second", -1000 - Math.log(3), 0.3, true, ""),
                    new Evidence("first", -1000, 0.4, true, ""))
                .map(
                    e ->
                        new ModelScore(
                            e.method(), 0, true, e, criteria, 0, "", Optional.empty(), Map.of()))
                .toList());

    assertThat(ranked)
        .extracting(each -> each.score().name())
        .containsExactly("first", "second", "doubtful");
    assertThat(ranked.get(1).probability()).isCloseTo(0.25, within(1e-12));
    assertThat(ranked.get(1).bayesFactor().orElseThrow().se()).isCloseTo(0.5, within(1e-12));
    assertThat(ranked.get(2).probability()).isNaN();
  }

  @Test
  void particleFilteredScoresDoNotDependOnThreads() {
    FittedModel fitted = Cases.fit(Zoo.named("ms-arfima"), Cases.noise(50, 0), 60);
    Criteria criteria = Criteria.of(fitted.posterior(), 1, 1);
    assertThat(criteria.exact()).isFalse();
    assertThat(Criteria.of(fitted.posterior(), 1, 3)).isEqualTo(criteria);
  }

  @Test
  void fitsOfDifferentValuesOrRowsAreRefused() {
    Recipe recipe = Cases.mean("zero", "0").recipe();
    FittedModel base = Cases.fit(recipe, Cases.noise(30, 0), 5);
    Map.of(
            "--transform", Cases.fit(recipe, Cases.noise(30, 1), 5),
            "different rows", Cases.fit(recipe, Cases.noise(31, 0), 5),
            "--set presample=4", Cases.fit(recipe.set("presample=4"), Cases.noise(30, 0), 5))
        .forEach(
            (cause, other) ->
                assertThatThrownBy(() -> Comparison.DEFAULT.rank(Map.of("a", base, "b", other)))
                    .hasMessageContaining(cause));
  }

  @ParameterizedTest
  @CsvSource({
    "-0.99,not worth more than a bare mention",
    "-1.01,positive",
    "-2.99,positive",
    "-3.01,strong",
    "-5.01,very strong"
  })
  void wordsFollowKassAndRaftery(double log, String words) {
    assertThat(new BayesFactor(log, 0).words()).isEqualTo(words);
  }
}
