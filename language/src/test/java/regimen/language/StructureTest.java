package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.language.generate.Executable;
import regimen.language.graph.DensityFactor;
import regimen.likelihood.Observations;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.Regression;

/** What the compiler finds, and what it must not claim. */
class StructureTest {
  private static final String PRIORS =
      "a ~ normal(0, 1)\n"
          + "b ~ normal(0, 1)\n"
          + "d ~ uniform(0, 1)\n"
          + "v ~ inv_gamma(3, 2)\n"
          + "e[t] = y[t] - a\n";

  private static BoundProgram bind(String lines, int rows) {
    return Models.bind(PRIORS + lines.replace("; ", "\n"), Models.table(rows, rows));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "y[t] ~ normal(a + b * y[t-1], sqrt(v))|a, b|v|true",
        "y[t] ~ normal(a + memory(e, d), sqrt(v))|a|v|true",
        "y[t] ~ normal(a + memory(e, d), sqrt(v * w[t]) * 2)|a|v|true",
        "y[t] ~ normal(a + b * x[t], v)|a, b|''|true",
        "y[t] ~ normal(a + abs(memory(y, d)), sqrt(v))|a|v|false",
        "y[t] ~ normal(a + d * memory(y, d), sqrt(v))|a|v|false",
        "y[t] ~ normal(a + b * e[t-1], sqrt(v))|a|v|false",
        "y[t] ~ normal(a + b * x[t], sqrt(v + e[t-1]^2))|b|''|false",
        "y[t] ~ normal(a + v, sqrt(v))|a|''|false",
        "u[1] = 0; u[t] = y[t] - m[t]; m[t] = a + b * y[t-1] + d * u[t-1]; y[t] ~ normal(m[t],"
            + " sqrt(v))|a, b|v|false"
      })
  void linearCoefficientsAndVariancesAreFound(
      String lines, String coefficients, String variances, boolean constant) {
    BoundProgram model = bind(lines, 80);
    State state = Models.start(model, 1);
    Regression regression = Models.likelihood(state).capability(Regression.class).orElseThrow();
    assertThat(Block.names(regression.coefficients())).isEqualTo(coefficients);
    assertThat(Block.names(regression.variances())).isEqualTo(variances);
    assertThat(regression.constantTime()).isEqualTo(constant);
    Models.checkRoutes(model, state);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "(d + b^2 * (e[t-1] < 0)) * e[t-1]^2|a, b, d, v",
        "(y[t-1] < a) * e[t-1]^2|a, v",
        "ifelse(e[t-1] > 0, d * e[t-1]^2, 0)|a, d, v",
        "abs(e[t-1]) + max(b, 0)|a, b, v",
        "d * (y[t-1] > b)|d, v",
        "(e[t-2] < 0) * e[t-1]^2|v",
        "(e[t-1] < b) * e[t-1]^2|v",
        "ifelse(e[t-1] > 0, e[t-1]^2, d)|d, v",
        "w[t - 1 - (b > 0)]|v"
      })
  void onlyTrueJumpsRuleOutTheGradient(String term, String smooth) {
    BoundProgram model = bind("y[t] ~ normal(0, sqrt(v + " + term + "))", 80);
    assertThat(Block.names(Models.likelihood(model.graph().newState()).differentiable()))
        .isEqualTo(smooth);
  }

  @Test
  void sumsOfSquaresKeepTheirDigitsFarFromZero() {
    Observations data = Models.table(500, 1);
    double[] y = Arrays.stream(data.column("y")).map(value -> 1e7 + value).toArray();
    BoundProgram model =
        Models.bind(PRIORS + "y[t] ~ normal(a + memory(e, d), sqrt(v))", data.with("y", y));
    State state = Models.at(model, 1e7, 0, 0.3, 1);
    DensityFactor factor = Models.likelihood(state);
    assertThat(factor.logDensity(state)).isCloseTo(factor.density().interpret(state), within(1e-4));
  }

  @Test
  void windowsOfOtherLengthsShareTheCode() {
    String lines = "y[t] ~ student_t(5, a + memory(e, d) + b * log(w[t]) * t / T, v)";
    List<Executable> codes =
        Stream.of(80, 131)
            .map(
                rows ->
                    Models.likelihood(bind(lines, rows).graph().newState())
                        .density()
                        .code()
                        .forward())
            .toList();
    assertThat(codes.get(0).sharesCodeWith(codes.get(1))).isTrue();
  }

  @Test
  void findingsNameTheLineInTheWay() {
    List<String> findings =
        bind("z[t] = abs(e[t])\nm[t] = memory(z, d) * (x[t] > b)\ny[t] ~ laplace(m[t], v)", 80)
            .findings();
    assertThat(findings)
        .anySatisfy(line -> assertThat(line).contains("row by row", "line 6"))
        .anySatisfy(line -> assertThat(line).contains("No gradient in b", "line 7"))
        .anySatisfy(line -> assertThat(line).contains("not normal", "line 8"));
  }
}
