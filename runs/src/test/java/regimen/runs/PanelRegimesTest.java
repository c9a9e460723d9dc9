package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.check.Check;
import regimen.diagnostics.evidence.Evidence;
import regimen.runs.compare.Candidate;
import regimen.runs.compare.Comparison;
import regimen.runs.compare.Ranking;
import regimen.spec.prior.Normal;
import regimen.zoo.Zoo;

/** Panels with shared cuts, unordered regimes, gaps and held-out dates, against quadrature. */
class PanelRegimesTest {
  private static final int ROWS = 30;
  private static final String MEANS = "priors: {'mu[1]': 0, 'mu[2]': 1, sigma2: 1}\n";
  private static final String SHARED_MEAN =
      "{level: [const], priors: {mu: 'normal(0, 1)', sigma2: 1}, panel: {by: id, shared: [mu]}}";

  private final double[][] q = {values(1), values(2)};
  private final double[][] y = {values(3), values(4)};

  private static double[] values(int seed) {
    return new Random(seed).doubles(ROWS, -1, 2).toArray();
  }

  private Series unit(int u) {
    return Series.of("y", y[u]).withColumn("q", q[u]);
  }

  private static Series stacked(Series a, Series b) {
    Map<String, Series> units = new LinkedHashMap<>();
    units.put("A", a);
    units.put("B", b);
    return Series.stacked("id", units);
  }

  private static FitResult fit(String model, Series series) {
    return Fit.of(Zoo.parse(model, "panel"), series).chains(2).warmup(300).draws(1500).run();
  }

  private static double logNormal(double value, double mean) {
    return new Normal(mean, 1).logDensity(value);
  }

  private static void assertMean(
      ParameterSummary found, double[] grid, DoubleUnaryOperator logLikelihood) {
    double[] weights = Arrays.stream(grid).map(logLikelihood).map(Math::exp).toArray();
    double mean =
        IntStream.range(0, grid.length).mapToDouble(i -> grid[i] * weights[i]).sum()
            / StatUtils.sum(weights);
    assertThat(found.mean()).isCloseTo(mean, within(4.5 * found.mcseMean()));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "level: [const]\nregimes: {type: threshold, count: 2, switching: [mu], variable: q, delay:"
            + " 1}\npriors: {'mu[1]': 0, 'mu[2]': 1, sigma2: 1}\n",
        "equations: |\n  s[t] ~ thresholds(q[t-1], 2)\n  y[t] ~ normal(s[t] - 1, 1)\n"
      })
  void sharedThresholdIsUniformBetweenThePooledDeciles(String model) {
    double[] all = Arrays.stream(q).flatMapToDouble(Arrays::stream).sorted().toArray();
    double[] grid =
        IntStream.range(0, 4000)
            .mapToDouble(i -> all[5] + (all[54] - all[5]) * (i + 0.5) / 4000)
            .toArray();

    FitResult fit = fit(model + "panel: {by: id, shared: [r]}", stacked(unit(0), unit(1)));

    assertMean(
        fit.summary().parameter("r[1]"),
        grid,
        r ->
            IntStream.range(2, 2 * ROWS)
                .mapToDouble(i -> logNormal(y[i % 2][i / 2], q[i % 2][i / 2 - 1] >= r ? 1 : 0))
                .sum());
  }

  @Test
  void sharedBreakDateHasThePosteriorOfAllUnitsRows() {
    String model =
        "level: [const]\nregimes: {type: changepoint, count: 2, switching: [mu], min_duration: 3}\n"
            + MEANS
            + "panel: {by: id, shared: [break]}";

    FitResult fit = fit(model, stacked(unit(0), unit(1)));

    assertMean(
        fit.summary().parameter("break[1]"),
        IntStream.rangeClosed(4, ROWS - 2).asDoubleStream().toArray(),
        row ->
            IntStream.range(0, 2 * ROWS)
                .mapToDouble(i -> logNormal(y[i % 2][i / 2], i / 2 + 1 >= row ? 1 : 0))
                .sum());
    Series later = unit(1).withLabels(IntStream.range(5, ROWS + 5).mapToObj(t -> "" + t).toList());
    for (Series other : List.of(later, unit(1).slice(0, 20))) {
      assertThatThrownBy(() -> fit(model, stacked(unit(0), other)))
          .hasMessageContaining("same dates in every unit");
    }
  }

  /** The log density of some values, where their one mean is standard normal. */
  private static double logEvidence(double... values) {
    int n = values.length;
    double sum = StatUtils.sum(values);
    return Arrays.stream(values).map(value -> logNormal(value, 0)).sum()
        + sum * sum / (2 * (n + 1))
        - Math.log(n + 1.0) / 2;
  }

  /** The second unit, with gaps in rows 11 and 29. */
  private Series gapped() {
    double[] marks = new double[ROWS];
    marks[10] = 1;
    marks[28] = 1;
    return unit(1).withColumn(Series.gapColumn("y"), marks);
  }

  private double[] observed(int ofFirst, int ofSecond) {
    return IntStream.range(0, 2 * ROWS)
        .filter(
            i -> i < ROWS ? i < ofFirst : i - ROWS < ofSecond && i != ROWS + 10 && i != ROWS + 28)
        .mapToDouble(i -> y[i / ROWS][i % ROWS])
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        SHARED_MEAN,
        "{equations: \"mu ~ normal(0, 1)\\ny[t] ~ normal(mu, 1)\", panel: {by: id, shared: [mu]}}"
      })
  void onlySomeUnitsMayHaveGaps(String model) {
    FitResult fit = fit(model, stacked(unit(0), gapped()));

    Evidence evidence = FittedModel.of(fit).evidence(1).best();
    assertThat(evidence.logMl())
        .isCloseTo(logEvidence(observed(ROWS, ROWS)), within(4.5 * evidence.se()));
    StateSummary completed = fit.summary().states().get("y");
    assertThat(completed.mean().get(10)).isCloseTo(y[0][10], within(1e-12));
    assertThat(completed.sd().get(ROWS + 10)).isCloseTo(1, within(0.2));
  }

  @Test
  void heldOutDatesAreThoseOfTheCommonCalendar() {
    Ranking ranking =
        Comparison.DEFAULT
            .holdout(4)
            .fit(
                stacked(unit(0).slice(0, 28), gapped()),
                List.of(Candidate.of(Zoo.parse(SHARED_MEAN, "mean"))));

    PredictiveLikelihood score = ranking.models().get(0).score().holdout().orElseThrow();
    assertThat(score.rows()).isEqualTo(6);
    assertThat(score.logLikelihood())
        .isCloseTo(
            logEvidence(observed(28, ROWS)) - logEvidence(observed(26, 26)),
            within(4.5 * score.se()));
  }

  @Test
  void unorderedRegimesRiseInVarianceInEachUnit() {
    FitResult fit =
        Fit.of(
                Zoo.parse("{extends: ms, regimes: {order: none}, panel: {by: id}}", "ms"),
                stacked(unit(0), unit(1)))
            .chains(1)
            .warmup(20)
            .draws(50)
            .run();

    double[] low = fit.posterior().column("sigma2[1,B]")[0];
    double[] high = fit.posterior().column("sigma2[2,B]")[0];
    assertThat(IntStream.range(0, low.length)).allMatch(draw -> low[draw] < high[draw]);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "{extends: ms, regimes: {order: none}, panel: {by: id, shared: [P]}}",
        "{extends: cp, panel: {by: id, shared: [break]}}",
        "{extends: setar, panel: {by: id, shared: [r]}}",
        "{equations: \"a ~ uniform(0, 1)\\n"
            + "x[t] ~ normal(0, 1)\\n"
            + "y[t] ~ normal(a * y[t-1], exp(x[t] / 3))\", panel: {by: id, shared: [a]}}"
      })
  void theKernelsSampleTheJointPosterior(String model) {
    Series series = stacked(gapped(), unit(0));
    Check.of(SeriesExperiment.of(Zoo.parse(model, "panel"), Fit.observations(series), 14))
        .replications(60)
        .calibrations(0)
        .errorRate(1e-3)
        .run()
        .requirePassed();
  }
}
