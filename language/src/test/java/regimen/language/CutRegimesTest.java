package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.Regimes;

/** Thresholds and change points, against densities that are worked out by hand. */
class CutRegimesTest {
  private static final double[] Y = {0.5, -1, 2, 0.1, 3, -0.4, 1};
  private static final String LEVELS = "mu[j] ~ normal(0, 1) for j in 1:2\n";

  private static double normal(double error) {
    return -0.5 * (error * error + Math.log(2 * Math.PI));
  }

  private static State at(BoundProgram model, Map<String, Double> values) {
    State state = model.graph().newState();
    values.forEach((name, value) -> state.set(model.graph().block(name), value));
    return state;
  }

  @Test
  void aThresholdIsUniformWhereItLeavesEachRegimeItsShare() {
    String text = "s[t] ~ thresholds(y[t-1], 2, min_share: 0.3)\ny[t] ~ normal(mu[s[t]], 1)";
    BoundProgram model = Models.bind(LEVELS + text, Observations.of(Y));
    State state = at(model, Map.of("mu[2]", 1.0, "r[1]", 0.5));
    // Two of six rows on each side leave the threshold between −0.4 and 2.
    Models.assertClose(state.logPrior(), normal(0) + normal(1) - Math.log(2.4), 1e-12, "the prior");
    assertThat(state.capability(Regimes.class).orElseThrow().assignment(state))
        .containsExactly(1, 0, 1, 0, 1, 0);
    double expected = IntStream.range(1, Y.length).mapToDouble(t -> normal(Y[t] - t % 2)).sum();
    Models.assertClose(state.logLikelihood(), expected, 1e-10, "the likelihood");
    Models.assertClose(Models.filtered(model, state), expected, 1e-10, "the filter");
  }

  @Test
  void thePresampleCanLieInTheFirstModelledRegime() {
    String text =
        "s[t] ~ thresholds(y[t-2], 2, min_share: 0, presample: first)\n"
            + "y[t] ~ normal(mu[s[t-1]], 1)";
    BoundProgram model = Models.bind(LEVELS + text, Observations.of(Y));
    State state = at(model, Map.of("mu[2]", 1.0, "r[1]", 0.3));
    double expected = normal(2 - 1) + normal(0.1 - 1) + normal(3) + normal(-0.4 - 1) + normal(1);
    Models.assertClose(state.logLikelihood(), expected, 1e-10, "the likelihood");
    Models.assertClose(Models.filtered(model, state), expected, 1e-10, "the filter");
  }

  /** Thresholds change regime in most rows, and so take the route that goes row by row. */
  @ParameterizedTest
  @ValueSource(strings = {"changepoints(3)", "thresholds(x[t-1], 3)"})
  void theMemoryOfASwitchingLevelAndItsGradientEqualThePlainOnes(String law) {
    String text =
        "mu[j] ~ normal(0, 1) for j in 1:3; d ~ uniform(0, 1); z[t] = y[t] - mu[s[t]]\n"
            + "y[t] ~ normal(memory(z, d) + memory(z, d, lags: 9), 2); s[t] ~ ";
    BoundProgram model = Models.bind(text + law, Models.table(2500, 1));
    State state = Models.start(model, 1);
    Models.assertClose(state.logLikelihood(), Models.filtered(model, state), 1e-8, "the density");
    double[] gradient = new double[state.coordinates().length];
    state
        .factor(model.graph().factors().size() - 1)
        .capability(Gradient.class)
        .orElseThrow()
        .addGradient(state, 1, gradient);
    Block d = model.graph().block("d");
    double slope = 0;
    double order = state.get(d);
    for (double step : new double[] {1e-5, -1e-5}) {
      state.set(d, order + step);
      slope += Models.filtered(model, state) / (2 * step);
    }
    Models.assertClose(gradient[d.coordinate(0)], slope, 1e-5, "the gradient");
  }

  @Test
  void aBreakIsUniformOverItsAdmissibleDatesAndStartsTheNextRegime() {
    String text = "s[t] ~ changepoints(2, min_duration: 2)\ny[t] ~ normal(mu[s[t]], 1)";
    BoundProgram model = Models.bind(LEVELS + text, Observations.of(Y));
    State state = at(model, Map.of("mu[2]", 1.0, "break[1]", 5.0));
    Models.assertClose(state.logPrior(), normal(0) + normal(1) - Math.log(4), 1e-12, "the prior");
    double expected =
        IntStream.range(0, Y.length).mapToDouble(t -> normal(Y[t] - (t >= 4 ? 1 : 0))).sum();
    Models.assertClose(state.logLikelihood(), expected, 1e-10, "the likelihood");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          s[t] ~ thresholds(r[t-1], 2)                       | no series can have that name
          s[t] ~ thresholds(y[t-1], 1.5)                     | from 2 to 100
          s[t] ~ thresholds(y[t-1], 2, min_share: 0.6)       | cannot each have
          s[t] ~ thresholds(y[t-1] - r[1], 2)                | Give each threshold a law
          s[t] ~ thresholds(y[t-1], 2); r[1] ~ poisson(2)    | continuous law
          s[t] ~ changepoints(2, min_duration: 11)           | do not fit
          s[t] ~ changepoints(2, stay: mu)                   | one for each break
          s[t] ~ changepoints(2); break[2] ~ fixed(3)        | no break[2]
          s ~ changepoints(2)                                | Write s[t] ~
          """)
  void cutsWithoutMeaningAreRefused(String text, String message) {
    assertThatThrownBy(
            () -> Models.bind(LEVELS + text + "\ny[t] ~ normal(mu[s[t]], 1)", Models.table(20, 1)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
  }
}
