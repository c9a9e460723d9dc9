package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.FittedModel;
import regimen.runs.ModelData;
import regimen.spec.State;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/** Written models with regimes, against their own references and those of their keyed twins. */
class WrittenRegimesTest {
  private static final String MS_ARFIMA =
      """
      mu[j] ~ normal(j - 1, 0.70710678) for j in 1:2
      d ~ truncated(normal(0.3, 0.1), 0, 0.5)
      sigma2[j] ~ inv_gamma(2.5, 0.75) for j in 1:2
      require sigma2[1] < sigma2[2]
      P[1] ~ dirichlet(95, 5)
      P[2] ~ dirichlet(5, 95)
      s[t] ~ markov(P)
      z[t] = y[t] - mu[s[t]]
      y[t] ~ normal(mu[s[t]] + memory(z, d, lags: %s), sqrt(sigma2[s[t]]))
      """;
  private static final String CP_HAR =
      """
      b[j,k] ~ normal(0, 1) for j in 1:3, k in 1:4
      sigma2[j] ~ inv_gamma(2.5, 0.1) for j in 1:3
      week[t] = mean(y[t-i] for i in 1:5)
      month22[t] = mean(y[t-i] for i in 1:22)
      m[t] = b[s[t],1] + b[s[t],2] * y[t-1] + b[s[t],3] * week[t] + b[s[t],4] * month22[t]
      y[t] ~ normal(m[t], sqrt(sigma2[s[t]]))
      """;
  private static final Map<String, String> TWINS =
      Map.of(
          "markov-gnp",
          """
          mu[j] ~ normal(0, 1) for j in 1:2
          require mu[1] < mu[2]
          sigma2 ~ inv_gamma(2.5, 1)
          P[1] ~ dirichlet(8, 2)
          P[2] ~ dirichlet(2, 8)
          s[t] ~ markov(P)
          y[t] ~ normal(mu[s[t]], sqrt(sigma2))
          """,
          "ms-arfima-20",
          MS_ARFIMA.formatted(20),
          "ms-arfima-spx",
          MS_ARFIMA.formatted("all"),
          "changepoint-har-3-spx",
          CP_HAR + "s[t] ~ changepoints(3, min_duration: 66)",
          "changepoint-har-chib-spx",
          CP_HAR
              + "stay[j] ~ beta(8, 0.1) for j in 1:2\n"
              + "s[t] ~ changepoints(3, min_duration: 66, stay: stay)",
          "tarfi-spx",
          """
          c[j] ~ normal(0, 1) for j in 1:2
          d[j] ~ uniform(-0.5, 1) for j in 1:2
          sigma2[j] ~ inv_gamma(2.5, 0.1) for j in 1:2
          s[t] ~ thresholds(y[t-1], 2)
          past[t,j] = memory(y, d[j], lags: 40) for j in 1:2
          y[t] ~ normal(c[s[t]] + past[t,s[t]], sqrt(sigma2[s[t]]))
          """);

  @TempDir Path folder;

  @Test
  void hamiltonAgreesWithTheReference() throws IOException {
    ReferencePosterior reference = ReferencePosterior.in("written", "hamilton");
    assertLikelihood(reference);
    assertPosterior(reference);
  }

  @Test
  void varyingTransitionsHaveTheReferenceLikelihood() throws IOException {
    assertLikelihood(ReferencePosterior.in("written", "varying-transitions"));
  }

  @Tag("long")
  @Test
  void varyingTransitionsAgreeWithTheReference() throws IOException {
    assertPosterior(ReferencePosterior.in("written", "varying-transitions"));
  }

  @ParameterizedTest
  @ValueSource(strings = "markov-gnp")
  void keyedModelsWrittenOutHaveTheSamePosterior(String name) throws IOException {
    ReferencePosterior keyed = ReferencePosterior.named(name);
    SeriesModel twin = keyed.fit().model();
    String text =
        "equations: |\n" + TWINS.get(name).indent(2) + "presample: " + twin.outline().presample();
    Series series = Series.of("y", twin.data().column("y"));
    assertPosterior(
        new ReferencePosterior(keyed.expected(), Fit.of(Zoo.parse(text, name), series)));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "ms-arfima-20",
        "changepoint-har-3-spx",
        "ms-arfima-spx",
        "changepoint-har-chib-spx",
        "tarfi-spx"
      })
  void slowerOnesDoToo(String name) throws IOException {
    keyedModelsWrittenOutHaveTheSamePosterior(name);
  }

  @Test
  void aPanelSumsOutEachUnitsChainOnce() throws IOException {
    Path file =
        Files.writeString(folder.resolve("two.csv"), "unit,y\nA,0\nA,1\nA,-1\nB,2\nB,0\nB,1\n");
    String text =
        "equations: |\n  s[t] ~ bernoulli(0.3)\n  y[t] ~ normal(s[t], 1)\npanel: {by: unit}";
    Recipe recipe = Zoo.parse(text, "panel");
    State state =
        Fit.of(recipe, ModelData.read(Reading.of(file).column("y"), recipe))
            .model()
            .graph()
            .newState();
    double expected =
        DoubleStream.of(0, 1, -1, 2, 0, 1)
            .map(y -> 0.7 * Math.exp(-y * y / 2) + 0.3 * Math.exp(-(y - 1) * (y - 1) / 2))
            .map(sum -> Math.log(sum / Math.sqrt(2 * Math.PI)))
            .sum();
    assertThat(ObservedLikelihood.of(state).logLikelihood(() -> 0))
        .isCloseTo(expected, within(1e-10));
  }

  private static void assertLikelihood(ReferencePosterior reference) {
    JsonNode expected = reference.expected();
    State state = reference.fit().model().graph().newState();
    for (Map.Entry<String, JsonNode> value : expected.get("at").properties()) {
      state.set(state.model().block(value.getKey()), value.getValue().asDouble());
    }
    assertThat(state.logLikelihood())
        .isCloseTo(expected.get("log_likelihood").asDouble(), within(1e-6));
  }

  private static void assertPosterior(ReferencePosterior reference) {
    FitResult result = reference.fit().run();
    reference.assertAgreement(result);
    if (reference.expected().has("log_ml")) {
      Evidence evidence = FittedModel.of(result).evidence(2).best();
      assertThat(evidence.reliable()).as(evidence.note()).isTrue();
      assertThat(evidence.logMl())
          .isCloseTo(reference.expected().get("log_ml").asDouble(), within(0.1));
    }
  }
}
