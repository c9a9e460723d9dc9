package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceMethod;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.runs.PosteriorMode;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

class ReferencePosteriorTest {
  private static final List<String> OBSERVED =
      List.of("arfima-nile", "arfima-spx", "tarfi-spx", "threshold-har-spx");
  private static final List<String> LATENT_WITH_EVIDENCE =
      List.of(
          "changepoint-arfima-spx",
          "changepoint-har-3-spx",
          "changepoint-har-5-spx",
          "changepoint-har-chib-spx",
          "markov-gnp");

  static Stream<String> withEvidence() {
    return Stream.concat(OBSERVED.stream(), LATENT_WITH_EVIDENCE.stream());
  }

  static Stream<String> all() {
    return Stream.concat(
        withEvidence(), Stream.of("ms-arfima-20", "ms-arfima-all", "ms-arfima-spx"));
  }

  @ParameterizedTest
  @MethodSource("all")
  void defaultSettingsAgreeWithTheReference(String name) throws IOException {
    assertAgreement(name, 1);
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("all")
  void fourMoreSeedsAgreeToo(String name) throws IOException {
    for (int seed = 2; seed <= 5; seed++) {
      assertAgreement(name, seed);
    }
  }

  @Test
  void theNarrowModeOfArfimaIsFoundAndWeighed() throws IOException {
    assertBothModes(1);
  }

  @Tag("long")
  @Test
  void soItIsOnNineteenMoreSeeds() throws IOException {
    for (int seed = 2; seed <= 20; seed++) {
      assertBothModes(seed);
    }
  }

  private static void assertBothModes(int seed) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("modes", "arfima-spx");
    FitResult result = reference.fit().seed(seed).run();
    reference.assertAgreement(result);
    assertThat(result.summary().converged()).isTrue();
    assertThat(result.summary().modes()).hasSize(2);
    PosteriorMode narrow = result.summary().modes().get(1);
    double belowZero = reference.expected().at("/parameters/d/cdf/0/1").asDouble();
    assertThat(narrow.mass()).isCloseTo(belowZero, within(4 * narrow.massError()));
  }

  private static void assertAgreement(String name, int seed) throws IOException {
    ReferencePosterior reference = ReferencePosterior.named(name);
    FitResult result = reference.fit().seed(seed).run();

    reference.assertAgreement(result);
    if (reference.expected().has("log_ml")) {
      Evidence evidence = Shared.estimator(result).best();
      // Quadrature has no error to speak of.
      double referenceError =
          1
              / Math.sqrt(
                  reference.expected().path("importance_ess").asDouble(Double.POSITIVE_INFINITY));
      assertThat(evidence.reliable()).as(evidence.note()).isTrue();
      assertThat(evidence.logMl())
          .isCloseTo(
              reference.expected().get("log_ml").asDouble(),
              within(4.5 * Math.hypot(evidence.se(), referenceError)));
      assertThat(evidence.se()).isLessThan(0.04);
    }
    if (name.equals("ms-arfima-spx")) {
      double sweeps = result.draws() * result.posterior().chains().size();
      assertThat(result.summary().parameters().values())
          .allMatch(p -> 100 * p.essBulk() / sweeps >= 10);
    }
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("withEvidence")
  void theReportedErrorOfTheEvidenceMatchesItsSpreadOverSeeds(String name) throws IOException {
    ReferencePosterior reference = ReferencePosterior.named(name);
    SummaryStatistics estimates = new SummaryStatistics();
    SummaryStatistics errors = new SummaryStatistics();
    for (int seed = 1; seed <= 20; seed++) {
      Evidence evidence = Shared.estimator(reference.fit().seed(seed).run()).best();
      estimates.addValue(evidence.logMl() - reference.expected().get("log_ml").asDouble());
      errors.addValue(evidence.se());
    }
    System.out.printf(
        "%s: mean error %.4f, largest %.4f, spread %.4f, reported %.4f%n",
        name,
        estimates.getMean(),
        Math.max(estimates.getMax(), -estimates.getMin()),
        estimates.getStandardDeviation(),
        errors.getMean());

    assertThat(estimates.getStandardDeviation() / errors.getMean()).isBetween(0.5, 2.0);
  }

  @Tag("long")
  @Test
  void twoIndependentEstimatorsAgreeUnderCarriedLongMemory() throws IOException {
    FitResult result = ReferencePosterior.named("ms-arfima-spx").fit().run();

    Evidence particles = Shared.evidence(result, EvidenceMethod.IMPORTANCE);
    Evidence stones = Shared.evidence(result, EvidenceMethod.STEPPING_STONES);

    System.out.println(particles + "\n" + stones);
    assertThat(List.of(particles, stones)).allMatch(Evidence::reliable);
    assertThat(particles.logMl())
        .isCloseTo(stones.logMl(), within(3 * Math.hypot(particles.se(), stones.se())));
  }

  @ParameterizedTest
  @CsvSource({"noisy-arfima, 1e-6", "stochastic-volatility, 0.3"})
  void latentSeriesIntegrateOutToTheReferenceLikelihood(String name, double tolerance)
      throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", name);
    JsonNode expected = reference.expected();
    Model graph = reference.fit().model().graph();
    State state = graph.newState();
    expected
        .get("at")
        .properties()
        .forEach(at -> state.set(graph.block(at.getKey()), at.getValue().asDouble()));
    ObservedLikelihood likelihood = ObservedLikelihood.of(state);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    double exact = expected.get("log_likelihood").asDouble();

    double ratio =
        DoubleStream.generate(() -> Math.exp(likelihood.logLikelihood(random) - exact))
            .limit(200)
            .average()
            .orElseThrow();

    assertThat(Math.log(ratio)).isCloseTo(0, within(tolerance));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"noisy-arfima, 0.1", "stochastic-volatility, 0.3"})
  void latentSeriesAgreeWithTheReference(String name, double tolerance) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", name);

    FitResult result = reference.fit().run();

    reference.assertAgreement(result);
    Evidence evidence = FittedModel.of(result).evidence(2).best();
    assertThat(evidence.reliable()).as(evidence.note()).isTrue();
    assertThat(evidence.logMl())
        .isCloseTo(reference.expected().get("log_ml").asDouble(), within(tolerance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"fi-star", "figarch", "realized-garch"})
  void writtenModelsAgreeWithTheReference(String name) throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", name);
    JsonNode expected = reference.expected();
    State state = reference.fit().model().graph().newState();
    for (Block block : state.model().blocks()) {
      for (int i = 0; i < block.size(); i++) {
        state.set(block.coordinate(i), expected.get("at").get(block.elementName(i)).asDouble());
      }
    }
    assertThat(state.logLikelihood())
        .isCloseTo(expected.get("log_likelihood").asDouble(), within(1e-6));

    FitResult result = reference.fit().run();

    reference.assertAgreement(result);
    Evidence evidence = FittedModel.of(result).evidence(2).best();
    assertThat(evidence.reliable()).as(evidence.note()).isTrue();
    assertThat(evidence.logMl()).isCloseTo(expected.get("log_ml").asDouble(), within(0.1));
  }

  @Test
  void pooledMemoryAgreesWithQuadrature() throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", "pooled-memory");

    FitResult result = reference.fit().run();

    reference.assertAgreement(result);
    Evidence evidence = FittedModel.of(result).evidence(2).best();
    assertThat(evidence.reliable()).as(evidence.note()).isTrue();
    assertThat(evidence.logMl())
        .isCloseTo(reference.expected().get("log_ml").asDouble(), within(0.1));
  }
}
