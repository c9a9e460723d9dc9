package regimen.runs.reference;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.diagnostics.evidence.Evidence;
import regimen.likelihood.Observations;
import regimen.runs.CountSummary;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.sampler.SampledCount;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/** Posteriors of the number of breaks, against the enumeration of every set of dates. */
class SampledCountTest {
  private static final double[] Y = {
    0.3, -0.8, 0.1, 2.4, 1.6, 2.9, 1.2, 0.2, -0.4, 0.9, 1.8, 2.2, 0.1, -1.1
  };
  private static final int MOST = 4;
  private static final int LEAST_ROWS = 2;
  private static final String KEYED =
      """
      level: [const]
      regimes: {type: changepoint, count: sampled, switching: [mu], min_duration: 2, dates: %s}
      priors: {mu: '%s(1, 1.5)', sigma2: 1, count: 'uniform(1, 4)'%s}
      """;

  private static Recipe recipe(String dates, String law) {
    return Zoo.parse(
        KEYED.formatted(dates, law, dates.equals("chib") ? ", stay: 'beta(4, 1)'" : ""), "steps");
  }

  /** The density of some rows in one regime, by the midpoint rule over its mean. */
  private static double segment(int from, int to, String law) {
    double sum = 0;
    for (int k = 0; k < 1000; k++) {
      double mu = -9 + 0.02 * (k + 0.5);
      double z = (mu - 1) / 1.5;
      double density =
          law.equals("normal")
              ? Math.exp(-z * z / 2) / (1.5 * Math.sqrt(2 * Math.PI))
              : Math.exp(-Math.abs(z)) / 3;
      for (int t = from; t < to; t++) {
        density *= Math.exp(-Math.pow(Y[t] - mu, 2) / 2) / Math.sqrt(2 * Math.PI);
      }
      sum += 0.02 * density;
    }
    return sum;
  }

  /** The sum, over the ways to put so many breaks after a row, of the prior times the segments. */
  private static double total(int from, int breaks, boolean chib, double[][] segments) {
    if (breaks == 0) {
      return Y.length - from >= LEAST_ROWS ? segments[from][Y.length] : 0;
    }
    double sum = 0;
    for (int to = from + LEAST_ROWS; to < Y.length; to++) {
      double weight = chib ? Math.exp(logBeta(4 + to - from - 1, 2) - logBeta(4, 1)) : 1;
      sum += weight * segments[from][to] * total(to, breaks - 1, chib, segments);
    }
    return sum;
  }

  @ParameterizedTest
  @CsvSource({
    "uniform, normal, false",
    "uniform, laplace, false",
    "chib, normal, false",
    "chib, laplace, true"
  })
  void theCountAndTheEvidenceAreExact(String dates, String law, boolean written) {
    double[][] segments = new double[Y.length + 1][Y.length + 1];
    double[][] ones = new double[Y.length + 1][Y.length + 1];
    for (int from = 0; from < Y.length; from++) {
      int first = from;
      Arrays.setAll(segments[from], to -> segment(first, to, law));
      Arrays.fill(ones[from], 1);
    }
    boolean chib = dates.equals("chib");
    double[] byCount = new double[MOST];
    Arrays.setAll(byCount, k -> total(0, k, chib, segments) / total(0, k, chib, ones) / MOST);
    double all = Arrays.stream(byCount).sum();

    Recipe keyed = recipe(dates, law);
    Recipe model = written ? Zoo.parse(keyed.on(Y).toEquations(), "written") : keyed;
    FittedModel fit =
        FittedModel.of(Fit.of(model, Series.of("y", Y)).chains(2).warmup(300).draws(1500).run());

    assertThat(CountSummary.of(fit))
        .hasSize(MOST)
        .allSatisfy(
            each ->
                assertThat(each.probability())
                    .isCloseTo(byCount[each.count() - 1] / all, within(4.5 * each.mcse())));
    Evidence evidence = fit.evidence(1).best();
    assertThat(evidence.se()).isLessThan(0.05);
    assertThat(evidence.logMl()).isCloseTo(Math.log(all), within(4.5 * evidence.se()));
  }

  @Test
  void aSummaryJudgesTheCountAndShowsTheRegimesOfTheMostProbable() {
    FitResult result =
        Fit.of(recipe("uniform", "normal"), Series.of("y", Y)).warmup(100).draws(20).run();
    int modal = SampledCount.of(result.posterior()).orElseThrow().mostProbable();

    assertThat(result.summary().parameters())
        .containsKeys("count", "mu[" + modal + "]")
        .doesNotContainKeys("mu[" + (modal + 1) + "]", "break[" + modal + "]");
    assertThat(result.summary().breaks()).hasSize(modal - 1);
    assertThat(result.summary().warnings())
        .anyMatch(text -> text.startsWith("Too few effective draws") && text.contains("count"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "ms | regimes.history=own | only change points",
        "cp | priors.count=poisson(2) | whole numbers from 1 to 32",
        "cp | priors.break[1]=5 | cannot be fixed",
        "cp | regimes.min_duration=40 | Narrow that prior",
        "cp | samplers.count=discrete-laplace | must move together",
        "cp-arfima-garch | regimes.switching=[arch] | one regime alone"
      })
  void whatCannotBeExactIsRefused(String model, String setting, String message) {
    double[] y = IntStream.range(0, 140).mapToDouble(Math::sin).toArray();
    assertThatThrownBy(
            () -> Fit.planOf(Zoo.named(model).set("regimes.count=sampled", setting).on(y)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void spareBreaksAgreeWithTheReference(boolean written) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", "spare-breaks-spx");
    FitResult result = inForm(reference, written).run();

    reference.assertAgreement(result);
    assertEvidence(reference, result);
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theCountAgreesWithTheReference(boolean written) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", "unknown-breaks-spx");
    FitResult result = inForm(reference, written).run();

    assertThat(result.summary().converged()).isTrue();
    JsonNode expected = reference.expected().get("count_probability");
    assertThat(CountSummary.of(FittedModel.of(result)))
        .hasSize(expected.size())
        .allSatisfy(
            each ->
                assertThat(each.probability())
                    .isCloseTo(expected.get(each.count() - 1).asDouble(), within(0.04)));
    assertEvidence(reference, result);
  }

  private static Fit inForm(ReferencePosterior reference, boolean written) {
    SeriesModel model = reference.fit().model();
    Series y = Series.of("y", model.data().column(Observations.Y));
    return written ? Fit.of(Zoo.parse(model.toEquations(), "written"), y) : reference.fit();
  }

  private static void assertEvidence(ReferencePosterior reference, FitResult result) {
    Evidence evidence = FittedModel.of(result).evidence(2).best();
    assertThat(evidence.reliable()).isTrue();
    assertThat(evidence.logMl())
        .isCloseTo(reference.expected().get("log_ml").asDouble(), within(4.5 * evidence.se()));
  }
}
