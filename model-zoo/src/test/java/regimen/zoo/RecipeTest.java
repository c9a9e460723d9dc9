package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static regimen.spec.prior.Distributions.normal;
import static regimen.spec.prior.Distributions.truncated;
import static regimen.spec.prior.Distributions.uniform;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.Observations;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distributions;

class RecipeTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          level: [const]; memroy: {lags: 4} | 2 | Did you mean 'memory'
          extends: arfma | 1 | Did you mean 'arfima'
          level: [const]; variance: garhc | 2 | Did you mean 'garch'
          memory:;   lag: 4 | 2 | Did you mean 'lags'
          extends: ms; priors:;   sigma: 1 | 3 | Did you mean 'sigma2'
          extends: ms; priors:;   mu: nromal(0, 1) | 3 | Did you mean 'normal'
          extends: ms; priors:;   mu: normal(0) | 3 | normal(mean, sd)
          extends: ms; priors:;   mu: normal(0, -1) | 3 | must be positive
          extends: ms; priors:;   mu: normal(0, sigma2[3]) | 3 | Did you mean 'sigma2[1]'
          extends: ms; priors:;   P[1]: dirichlet(1, 1, 1) | 3 | 3 probabilities
          extends: ms; priors:;   P[1]: [0.5, 0.6] | 3 | cannot be fixed
          extends: ms; priors:;   sigma2: 0 | 3 | must lie above 0
          noise: student; priors:;   nu: 2 | 3 | must lie above 2
          extends: ms; regimes:;   switching: [muu] | 3 | Did you mean 'mu'
          extends: ms; regimes:;   delay: 2 | 3 | no key of markov regimes
          extends: setar; regimes:;   min_share: 0.6 | 3 | cannot each have
          extends: cp; regimes:;   min_duration: 400 | 2 | do not fit
          presample: 1; level: [const, vx] | 2 | Did you mean
          presample: 1; drift: [lag(y)] | 2 | lag(column, rows)
          presample: 1; presample: 2 | 2 | given twice
          presample: 1; level: [const | 2 | not valid YAML
          noise: student; memory: {start: stationary} | 2 | stationary start needs
          """)
  void errorsNameTheLineAndTheRemedy(String text, int line, String advice) {
    assertThatThrownBy(() -> Samples.recipe(text).on(Samples.data()))
        .isInstanceOf(ModelException.class)
        .hasMessageStartingWith("m.yaml, line " + line + ":")
        .hasMessageContaining(advice);
  }

  @Test
  void unusableDataIsNamed() {
    double[] constant = DoubleStream.generate(() -> 0.1).limit(30).toArray();
    assertThatThrownBy(() -> Zoo.named("arfima").on(constant))
        .hasMessageContaining("y is constant");
    assertThatThrownBy(() -> Zoo.named("har").on(new double[] {1, 2, 3}))
        .hasMessageContaining("Too few rows");
  }

  @Test
  void setChangesOnlyWhatItNames() {
    Recipe recipe =
        Zoo.named("tarfi")
            .set(
                "regimes.count=3",
                "regimes.switching=[d]",
                "priors.d[2]=0",
                "regimes.delay=[1, 4]");
    assertThat(Samples.free(recipe))
        .containsExactly("mu", "d[1]", "d[3]", "c", "sigma2", "r[1]", "r[2]", "delay");
    assertThat(recipe.presample()).isEqualTo(4);
    assertThat(Samples.free(recipe.set("regimes.count=1")))
        .containsExactly("mu", "d", "c", "sigma2");
    assertThat(Samples.free(recipe.prior("d", uniform(0, 1)))).contains("d[2]");
    assertThatThrownBy(() -> recipe.set("regimes.cuont=2"))
        .hasMessageContainingAll("--set regimes.cuont=2", "'count'");
  }

  @Test
  void hasTellsWhichKeysApply() {
    assertThat(
            Stream.of(
                    "regimes.count",
                    "regimes.delay",
                    "regimes.order",
                    "memory.lags",
                    "arma.p",
                    "priors.d",
                    "priors.nu")
                .filter(Zoo.named("tarfi")::has))
        .containsExactly("regimes.count", "regimes.delay", "memory.lags", "priors.d");
  }

  static Stream<Recipe> recipes() throws IOException {
    return Stream.of(
            ZooTest.names().stream().map(Zoo::named),
            PaperExamplesTest.files().stream().map(Zoo::read),
            Stream.of(
                    "extends: arfima; memory: {start: stationary}; arma: {p: 2, q: 1}; samplers:"
                        + " {d: slice}",
                    "extends: gjr; noise: student; priors:;   mu: student_t(3, 0, sigma2)",
                    "extends: cp-har; priors:;   break: uniform(100, 200);   c: centred(normal(2,"
                        + " 1))",
                    "level: [\"a: b\", \"it's #1\", \"é\\\\\"]; drift: [\"lag(p (USD), q,2)\","
                        + " \"null\"]",
                    "extends: setar; regimes: {variable: \"a: b\", delay: [1, 3], min_share: 1e-4}")
                .map(Samples::recipe),
            Stream.of(
                Zoo.named("ms-har")
                    .prior("c", truncated(normal(0, 1e-5), 0, Double.POSITIVE_INFINITY))))
        .flatMap(s -> s);
  }

  @ParameterizedTest
  @MethodSource("recipes")
  void writtenModelsReadBackWithTheIdenticalPosterior(Recipe recipe) {
    Observations data = Samples.data();
    for (String column : List.of("a: b", "it's #1", "é\\", "p (USD), q", "null")) {
      data = data.with(column, data.column("x"));
    }
    SeriesModel model = recipe.on(data);
    for (String yaml : List.of(model.toYaml(), recipe.toYaml())) {
      SeriesModel again = Zoo.parse(yaml, "again").on(data);
      assertThat(Draws.columns(again.graph())).isEqualTo(Draws.columns(model.graph()));
      assertThat(Samples.start(again).logPosterior())
          .isEqualTo(Samples.start(model).logPosterior());
      assertThat(again.toYaml()).isEqualTo(model.toYaml());
    }
  }

  @Test
  void priorsMayNameOtherParameters() {
    Model graph =
        Samples.recipe("level: [const]; priors:;   mu: normal(1, sigma2);   sigma2: exponential(3)")
            .on(Samples.data())
            .graph();
    State state = graph.newState();
    state.set(graph.block("mu"), 2);
    state.set(graph.block("sigma2"), 0.5);
    assertThat(state.logPrior())
        .isCloseTo(-2 - Math.log(0.5 * Math.sqrt(2 * Math.PI)) + Math.log(3) - 1.5, within(1e-12));
  }

  @Test
  void theReportedConstantGivesTheSameLikelihoodAsTheCentredOne() {
    SeriesModel model = Zoo.named("har").on(Samples.data());
    State state = Samples.start(model);
    Recipe fixed =
        model
            .recipe()
            .prior(
                "c",
                Distributions.fixed(model.graph().derived().get(0).value().applyAsDouble(state)));
    for (String name : List.of("har1", "har5", "har22", "sigma2")) {
      fixed = fixed.prior(name, Distributions.fixed(state.get(model.graph().block(name))));
    }
    assertThat(Samples.start(fixed.on(Samples.data())).logLikelihood())
        .isCloseTo(state.logLikelihood(), withinPercentage(1e-8));
  }

  @Test
  void orderingByTheConstantOrdersTheReportedConstant() {
    Recipe recipe = Zoo.named("ms-har").set("regimes.order=c");
    for (int seed = 0; seed < 20; seed++) {
      Map<String, Double> drawn = Simulation.of(recipe, Samples.data(), 30, seed).parameters();
      assertThat(drawn.get("c[1]")).isLessThan(drawn.get("c[2]"));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          extends: ms | true
          extends: ms; priors:;   mu[1]: normal(0, 1);   mu[2]: normal(0.0, 1e0) | true
          extends: ms; regimes: {switching: [mu]}; priors:;   mu: normal(0, sigma2) | true
          extends: ms-har | false
          extends: cp | false
          extends: ms; priors:;   mu[1]: normal(0, 1) | false
          extends: ms; priors:;   P: dirichlet(9, 1) | false
          extends: ms; priors:;   mu: normal(0, sigma2[1]) | false
          extends: ms; priors:;   P[1]: [0.9, 0.1];   P[2]: dirichlet(0.1, 0.9) | false
          """)
  void labelsAreExchangeableOnlyIfThePriorsAreSymmetric(String text, boolean expected) {
    assertThat(
            Samples.recipe(text).on(Samples.data()).graph().labels().orElseThrow().exchangeable())
        .isEqualTo(expected);
  }
}
