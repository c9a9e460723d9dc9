package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.spec.ModelException;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Regression;

class PluginPartsTest {
  private static final double[] Y = new Random(3).doubles(90, -1, 2).toArray();

  private static SeriesModel model(String yaml) {
    return Zoo.parse(yaml.replace("; ", "\n"), "m").on(Y);
  }

  private static State drawn(SeriesModel model, long seed) {
    State state = model.graph().newState();
    PriorDraws.draw(state, RandomSource.XO_SHI_RO_256_PP.create(seed));
    return state;
  }

  private static double likelihood(String yaml) {
    return drawn(model(yaml), 1).logLikelihood();
  }

  @Test
  void causalStepsGiveEveryZooModelTheDensityOfItsFastPaths() {
    for (String name : ZooTest.names()) {
      for (String extra : List.of("noise=normal", "noise=student", "variance=gjr")) {
        Recipe plain = Zoo.named(name).set(extra);
        String drift =
            plain.toYaml().lines().filter(l -> l.startsWith("drift")).findFirst().orElseThrow();
        Recipe extended = plain.set(drift.replace(": [", "=['nothing()', ").replace(", ]", "]"));
        State fast = drawn(plain.on(Y), 5);
        State causal = drawn(extended.on(Y), 5);
        assertThat(causal.capability(Regression.class)).isEmpty();
        assertThat(causal.logLikelihood())
            .as(name + extra)
            .isCloseTo(fast.logLikelihood(), withinPercentage(1e-5));
        assertThat(
                causal.capability(Emissions.class).isPresent()
                    && fast.capability(Emissions.class).isEmpty())
            .isFalse();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"carried", "own"})
  void partsThatCopyBuiltInOnesHaveTheirDensity(String history) {
    String rest =
        "; level: [const]; memory: {lags: all}; regimes: {type: changepoint, switching: all,"
            + " history: "
            + history
            + "}; priors:;   mu: 0.3;   mu[2]: 0.7;   d: 0.3;   d[2]: 0.1;   sigma2: 0.8;  "
            + " sigma2[2]: 1.4;   break: 40;   arch: 0.1;   garch: 0.6;   leverage: 0.2;   %s: 0.3;"
            + "   %s: -0.4;   %2$s[2]: 0.5";
    double builtIn =
        likelihood(
            "drift: ['lag(y,2)']; arma: {q: 1}; variance: gjr"
                + rest.formatted("gamma_y_lag2", "theta1"));
    double added =
        likelihood(
            "drift: ['own_lag(2)', 'last_shock()']; variance: plain_gjr"
                + rest.formatted("slope", "echo"));
    assertThat(added).isCloseTo(builtIn, within(1e-7));
  }

  @Test
  void emissionsAreOfferedOnlyWherePartsCannotCarryRegimes() {
    String markov = "; regimes: {type: markov, switching: all, history: %s}";
    assertThat(
            drawn(model("drift: ['last_shock()']" + markov.formatted("carried")), 1)
                .capability(Emissions.class))
        .isEmpty();
    assertThat(
            drawn(
                    model(
                        "drift: ['own_lag(1)']; arma: {p: 1}; regimes: {type: markov, switching:"
                            + " [slope]}"),
                    1)
                .capability(Emissions.class))
        .isEmpty();
    for (String yaml :
        List.of(
            "drift: ['last_shock()']" + markov.formatted("own"),
            "drift: ['own_lag(1)']" + markov.formatted("carried"))) {
      State state = drawn(model(yaml), 2);
      Emissions law = state.capability(Emissions.class).orElseThrow();
      double[][] logs = new double[2][law.rows()];
      law.emissions(state, logs);
      byte[] path = law.assignment(state);
      assertThat(IntStream.range(0, path.length).mapToDouble(t -> logs[path[t]][t]).sum())
          .isCloseTo(state.logLikelihood(), within(1e-8));
    }
  }

  @Test
  void skewedNoiseKeepsItsSignInTheDensityAndInSimulation() {
    String yaml = "noise: skewed; priors: {sigma2: 4}";
    assertThat(likelihood(yaml))
        .isCloseTo(Arrays.stream(Y).map(y -> -1 - y / 2 - Math.log(2)).sum(), within(1e-9));
    double[] y = Simulation.of(model(yaml).recipe(), 2000, 1).data().column("y");
    assertThat(Arrays.stream(y).min().orElseThrow()).isBetween(-2.0, -1.98);
  }

  @Test
  void anObservedRuleThatCopiesThresholdsHasTheirDensity() {
    String rest =
        ", switching: all}; level: [const]; memory: {lags: all}; priors: {mu: 0, 'mu[2]': 1, d:"
            + " 0.2, sigma2: 1, 'sigma2[2]': 2, ";
    assertThat(likelihood("regimes: {type: 'above(y)'" + rest + "cut: 0.4}"))
        .isCloseTo(likelihood("regimes: {type: threshold" + rest + "r: 0.4}"), within(1e-8));
  }

  @Test
  void latentTransitionsGiveThePathItsMarkovProbability() {
    State state =
        drawn(
            model(
                "regimes: {type: sticky, count: 3, switching: [sigma2]}; priors: {p: 0.7, sigma2:"
                    + " 1}"),
            4);
    byte[] path = state.path(state.model().block("path"));
    double expected =
        IntStream.range(1, path.length)
            .mapToDouble(t -> Math.log(path[t] == path[t - 1] ? 0.7 : 0.15))
            .sum();
    assertThat(state.logPrior()).isCloseTo(expected - Math.log(3), within(1e-9));
  }

  @Test
  void linearTermsAndPriorsKeepTheFastPaths() {
    SeriesModel model = model("drift: ['weekly()']; priors: {week: 'spread(2)', sigma2: 1}");
    assertThat(model.equation().presample()).isEqualTo(5);
    assertThat(drawn(model, 1).capability(Regression.class)).isPresent();
    assertThat(drawn(model, 1).logPrior()).isCloseTo(-Math.log(4), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "drift: [const, 'own_lag(3)', 'har(1,5)']",
        "variance: plain_gjr",
        "noise: skewed",
        "arma: {p: 1}; priors: {phi1: 'truncated(spread(2), 0, 1)'}",
        "regimes: {type: 'above(y)', switching: all}",
        "regimes: {type: sticky, switching: all, order: sigma2}"
      })
  void modelNamesItsPluginAndSurvivesBeingWritten(String yaml) {
    SeriesModel model = model(yaml);
    SeriesModel again = model(model.toYaml());
    assertThat(model.plugins()).containsExactly("sample");
    assertThat(again.toYaml()).isEqualTo(model.toYaml());
    assertThat(again.equationText()).isEqualTo(model.equationText());
    assertThat(drawn(again, 1).logPosterior()).isEqualTo(drawn(model, 1).logPosterior());
    assertThat(Zoo.named("ms-garch").on(Y).plugins()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "variance: plain_gj | Did you mean 'plain_gjr'",
        "noise: regimen.zoo.SamplePlugin | Valid here:",
        "variance: garch(2) | no use for its argument '2'",
        "drift: ['own_lag()'] | The lag is missing",
        "drift: ['own_lag(0)'] | y only at 1 or more",
        "drift: ['own_lag(1)', 'own_lag(2)'] | two parameters named slope",
        "drift: ['clash()'] | cannot call a parameter 'sigma2'",
        "level: ['own_lag(1)'] | in the drift",
        "regimes: {type: 'above(y)', switching: all, order: sigma2} | 'order' is no key",
        "regimes: {type: markov(3), switching: all} | no use for its argument",
        "drift: ['nothing()']; memory: {start: stationary} | the stationary start needs",
        "priors: {sigma2: 'spred(1)'} | Did you mean 'spread'"
      })
  void misuseIsRefusedWithItsLine(String yaml, String message) {
    assertThatThrownBy(() -> model(yaml))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("m, line")
        .hasMessageContaining(message);
  }

  @Test
  void aPluginKeepsTheNameOfALawThatWasBuiltInLater() {
    assertThat(PriorText.parse("laplace(2)").law(name -> 0, false)).hasToString("uniform(-2, 2)");
    for (String law :
        List.of(
            "half_normal(2)",
            "cauchy(1, 2)",
            "bernoulli(0.25)",
            "binomial(5, 0.25)",
            "negative_binomial(3, 2)",
            "skew_t(1, 2, 5, -0.5)",
            "ged(1, 2, 1.5)",
            "nig(1, 2, 3, 0.5)")) {
      assertThat(PriorText.parse(law).law(name -> 0, false)).hasToString(law);
    }
  }
}
