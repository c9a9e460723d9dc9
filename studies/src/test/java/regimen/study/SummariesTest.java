package regimen.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Series;
import regimen.study.grid.Dataset;
import regimen.study.grid.GridPoint;
import regimen.study.task.Outcome;
import regimen.study.task.Statistic;
import regimen.zoo.Zoo;

class SummariesTest {
  @TempDir Path folder;

  @Test
  void theSampleMeanHasItsKnownBiasErrorAndCoverage() throws IOException {
    StudyFixture bench = new StudyFixture(folder);
    bench.run(
        """
        data:
          noise:
            simulate: {level: [const], priors: {mu: 3, sigma2: 4}}
            rows: 400
            replications: 300
        models: {mean: {level: [const]}}
        tasks: {estimate: {method: ols, hac_lags: 0}}
        """);
    // The mean's standard error is 2/20. Each tolerance is four Monte Carlo errors.
    assertThat(bench.number("estimates", "bias", "parameter=mu"))
        .isCloseTo(0, within(0.4 / Math.sqrt(300)));
    assertThat(bench.number("estimates", "rmse", "parameter=mu"))
        .isCloseTo(0.1, within(0.4 / Math.sqrt(600)));
    assertThat(bench.number("estimates", "coverage", "parameter=mu"))
        .isCloseTo(0.95, within(4 * Math.sqrt(0.95 * 0.05 / 300)));
  }

  @Test
  void plainBreaksAreDatedExactlyOnTheirRandomDates() throws IOException {
    StudyFixture bench = new StudyFixture(folder);
    bench.run(
        """
        sampling: {chains: 1, warmup: 50, draws: 50}
        data:
          shift:
            simulate:
              level: [const]
              presample: 3
              regimes: {type: changepoint, count: 3, switching: [mu], min_duration: 5}
              priors: {'mu[1]': 0, 'mu[2]': 30, 'mu[3]': -30, sigma2: 1}
              vary: {regimes.count: [2, 3]}
            rows: 80
            replications: 6
            true_model: cp
        models:
          cp:
            level: [const]
            regimes: {type: changepoint, switching: [mu], min_duration: 5}
            vary: {regimes.count: 1..3}
        tasks: {fit: {}, estimate: {method: ml}}
        """);
    assertThat(
            Set.copyOf(
                bench.numbers(
                    "results",
                    "value",
                    "data=shift regimes.count=2",
                    "quantity=break[1]",
                    "statistic=truth")))
        .hasSizeGreaterThan(2);
    // One break and two breaks, for each of the two tasks: other counts have no true dates.
    assertThat(bench.numbers("dating", "exact")).hasSize(6).containsOnly(1.0);
    assertThat(bench.table("choices"))
        .filteredOn(row -> "yes".equals(row.get("is_true")))
        .hasSize(4)
        .allSatisfy(
            row ->
                assertThat(row.get("data"))
                    .endsWith(String.valueOf(row.get("model")).substring(2)));
  }

  @Test
  void accuracyFollowsItsDefinitions() {
    List<CellResult> findings =
        List.of(
            finding(1, "a", posterior("d", 2, 0, 3)),
            finding(2, "a", posterior("d", 4, 3, 5)),
            finding(3, "a", Outcome.failed("no")));
    // The errors are 1 and 3.
    assertThat(Accuracy.estimates(findings).rows())
        .containsExactly(
            List.of("data", "task", "a", "d", 2, 0, 1.0, 3.0, 2.0, 1.0, Math.sqrt(5), 0.5));
  }

  @Test
  void datesAreJudgedByTheirModes() {
    List<CellResult> findings =
        List.of(
            finding(
                1, "a", posterior("break[1]", 70, 40, 90, Statistic.of("break[1]", "mode", 50))),
            finding(
                2,
                "a",
                posterior(
                    "break[1]",
                    70,
                    44,
                    48,
                    Statistic.of("break[1]", "mode", 46),
                    Statistic.flag("converged", false))));
    assertThat(Accuracy.dating(findings).rows())
        .containsExactly(
            List.of("data", "task", "a", "break[1]", 2, 1, -2.0, 2.0, Math.sqrt(8), 0.5, 0.5));
    assertThat(Accuracy.estimates(findings).rows()).isEmpty();
  }

  @Test
  void criteriaPickInTheirOwnDirectionAndOnlyAmongCompleteReplications() {
    List<CellResult> findings =
        List.of(
            finding(1, "a", scored(-1, 5, true)), finding(1, "b", scored(-2, 4, false)),
            finding(2, "a", scored(-1, 5, true)), finding(2, "b", scored(-3, 6, true)),
            finding(3, "a", Outcome.failed("no")), finding(3, "b", scored(0, 0, true)));
    assertThat(Choices.table(findings).rows())
        .containsExactly(
            List.of("data", "task", "log_ml", "a", "yes", 2, 2, 1, 1.0),
            List.of("data", "task", "log_ml", "b", "no", 2, 0, 0, 0.0),
            List.of("data", "task", "dic", "a", "yes", 2, 1, 0, 0.5),
            List.of("data", "task", "dic", "b", "no", 2, 1, 1, 0.5));
  }

  private static Outcome scored(double logMl, double dic, boolean reliable) {
    return new Outcome(
        List.of(
            Statistic.of("log_ml", logMl),
            Statistic.of("dic", dic),
            Statistic.flag("reliable", reliable)));
  }

  private static Outcome posterior(
      String name, double mean, double low, double high, Statistic... more) {
    Stream<Statistic> own =
        Stream.of(
            Statistic.of(name, "mean", mean),
            Statistic.of(name, "hpd_low", low),
            Statistic.of(name, "hpd_high", high));
    return new Outcome(Stream.concat(own, Stream.of(more)).toList());
  }

  private static CellResult finding(int replication, String model, Outcome outcome) {
    Dataset.Truth truth = new Dataset.Truth("a", 2, Map.of("d", 1.0, "break[1]", 50.0));
    GridPoint slot =
        new GridPoint(
            new Dataset(
                "data",
                replication,
                () -> Series.of("y", new Random(1).doubles(100).toArray()),
                "",
                truth),
            Zoo.parse("extends: cp", model),
            "task",
            null);
    return new CellResult(slot, () -> outcome);
  }

  @Test
  void uniformRanksScoreZeroAndExtremeOnesScoreTheirClosedForm() {
    RankUniformity uniform = RankUniformity.of("d", IntStream.range(0, 20).boxed().toList());
    assertThat(uniform.shift()).isCloseTo(0, within(1e-12));
    assertThat(uniform.spread()).isCloseTo(0, within(1e-12));
    // Discrete Legendre polynomials of unit variance on N points end at these values.
    RankUniformity top = RankUniformity.of("d", List.of(19));
    assertThat(top.shift()).isCloseTo(Math.sqrt(3 * 19.0 / 21), within(1e-12));
    assertThat(top.spread()).isCloseTo(Math.sqrt(5 * 19.0 * 18 / (21 * 22)), within(1e-12));
  }

  @Test
  void calibrationPassesConjugateDrawsAndFailsChainsThatHaveNotMoved() throws IOException {
    StudyFixture study = new StudyFixture(folder);
    study.run(
        """
        data:
          priors: {simulate: own-priors, rows: 30, replications: 40}
        models:
          exact: {level: [const]}
          slow:
            level: [const]
            priors: {mu: "normal(0, 1000)"}
            samplers: {mu: random-walk, sigma2: random-walk}
        tasks:
          calibrate: {sampling: {chains: 1, warmup: 5, draws: 19}}
        """);
    assertThat(study.number("calibration", "p", "model=exact")).isGreaterThan(1e-3);
    assertThat(study.number("calibration", "p", "model=slow")).isLessThan(1e-6);
  }
}
