package regimen.language;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.Observations;
import regimen.spec.ModelException;

class ErrorsTest {
  private static final String PRIORS = "mu ~ normal(0, 1)\ns ~ half_normal(1)\n";
  private static final String LAW = "\ny[t] ~ normal(mu, s)";

  private static BoundProgram bind(String lines) {
    return Models.bind(PRIORS + lines, Models.table(50, 1));
  }

  private static Arguments fault(String lines, String message) {
    return Arguments.of(lines, message);
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        fault("y[t] ~ normal(mv, s)", "Did you mean 'mu'?"),
        fault("y[t] ~ normal(y_t, s)", "y[t]"),
        fault("y[t] ~ norml(mu, s)", "Did you mean 'normal'?"),
        fault("y[t] ~ normal(mu, sqr(s))", "Did you mean 'sqrt'?"),
        fault("y[t] ~ normal(mu)", "normal takes 2 arguments, not 1. Write normal(mean, sd)."),
        fault("y[t] ~ normal(mu, exp(s, 2))", "exp takes 1 argument, not 2"),
        fault(
            "h[t] = s + 0.5 * h[t-1]\ny[t] ~ normal(0, h[t])",
            "needs a start. Add a line such as h[1] = 0"),
        fault("e[t,j] = e[t-1,j] for j in 1:2" + LAW, "e[1,1] = 0"),
        fault("a = b + mu\nb = a" + LAW, "cycle: a needs b needs a"),
        fault("a[t] = b[t]\nb[t] = a[t]" + LAW, "cycle: a[t] needs b[t] needs a[t]"),
        fault("a ~ normal(b, 1)\nb ~ normal(a, 1)" + LAW, "a needs b needs a"),
        fault("y[t] ~ normal(x[t+1], s)", "reads the future"),
        fault("e[t] = y[t] - mu\ny[t] ~ normal(e[t], s)", "reads its own value"),
        fault("y[t] ~ normal(mean(y), s)", "would read the future"),
        fault("h[1] = y[1]^2\nh[t] = s + h[t-1] / 2\ny[t] ~ normal(0, h[t])", "presample: 1"),
        fault("b[j] ~ normal(0, 1) for j in 1:2\ny[t] ~ normal(b[3], s)", "The index of b is 3"),
        fault("b[j] ~ normal(0, 1) for j in 1:2\ny[t] ~ normal(b[g[t]], s)", "is 3 at row"),
        fault("b[2] ~ normal(0, 1)\ny[t] ~ normal(b[1], s)", "No statement gives b[1]"),
        fault("b[j] ~ normal(0, 1) for j in 0:2" + LAW, "whole numbers from 1"),
        fault("b ~ normal(0, 1) for j in 1:2" + LAW, "more than once"),
        fault("mu ~ normal(1, 1)" + LAW, "already given by line 1"),
        fault("y[t] ~ normal(mu[1], s)", "takes no index"),
        fault("y[t] ~ normal(mu * x, s)", "Say which row: x[t]"),
        fault("m[t] = mu * x\ny[t] ~ normal(m[t], s)", "Say which row: x[t]"),
        fault("y[t] ~ normal(y[t-60], s)", "the data have only 50"),
        fault("y[t] ~ normal(sum(y[i] for i in 1:t-1), s)", "Write a recursion"),
        fault("p ~ poisson(2)\ny[t] ~ normal(y[t-p-1], s)", "no bounds"),
        fault("yy[t] ~ normal(mu, s)", "misspelt column"),
        fault("z[t] ~ markov([[0.9, 0.1], [0.1, 0.9]])" + LAW, "no observation depends on it"),
        fault("a ~ normal(0, -1)" + LAW, "must be positive"),
        fault("require s < 0" + LAW, "no mass"),
        fault("require y[t] > mu" + LAW, "not rows"),
        fault("a = mu + s", "observes nothing"),
        fault("y[t] ~ dnorm(mu, s)", "precision"),
        fault("y[t] ~ normal(mu, s) T[0, 9]", "truncated("),
        fault("real<lower=0> a;", "Nothing is declared"),
        fault("model {", "no blocks"),
        fault("for (i in 1:3) {", "A loop follows its statement"),
        fault("target += 1", "no target"),
        fault("a = mu > 0 ? 1 : 2", "ifelse"),
        fault("log(h[t]) = mu", "exp(g[t])"),
        fault("a = 2 mu", "needs *"),
        fault("y[t] ~ normal(y(t-1), s)", "square brackets"),
        fault("y[t] = normal(mu, s)", "follows a ~"),
        fault("y ~ normal(mu, s)\nz[t] = x[t]", "Write y[t] ~"),
        fault("y[t] ~ normal(mu, s", "never closed"),
        fault("mu < s", "starts with 'require'"),
        fault("a = " + "(".repeat(500) + "1" + ")".repeat(500), "nested too deeply"),
        fault("a = mu" + " + mu".repeat(400), "300 operations"),
        fault("a = " + "logit(".repeat(40) + "mu" + ")".repeat(40) + LAW, "60,000 operations"),
        fault("a[i,j] = mu for i in 1:100000, j in 1:100000" + LAW, "too long"),
        fault("a[1000000,1000000] = mu" + LAW, "20 million numbers"),
        fault("e[t,j] = mu for j in 1:5000" + LAW, "2,000 series"),
        fault("a = sum(mu * i * j for i in 1:1e6, j in 1:1e6)" + LAW, "300 million operations"),
        fault("a = sum(i * j for i in 1:1e6, j in 1:1e6)" + LAW, "too long"),
        fault("a[i] ~ normal(0, 1) for i in 1:500000" + LAW, "100,000 parameters"),
        fault("require mu < i for i in 1:1e8" + LAW, "60,000 operations"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void faultsShowTheirLineAndSayWhatToDo(String lines, String message) {
    assertThatThrownBy(() -> bind(lines))
        .isInstanceOf(ModelException.class)
        .hasMessageMatching("line \\d+: .*\n  .*\n *\\^")
        .hasMessageContaining(message);
  }

  @Test
  void theCaretStandsUnderTheFault() {
    assertThatThrownBy(() -> bind("  y[t] ~ normal(mu, σ)"))
        .hasMessageStartingWith("line 3: ")
        .hasMessageEndingWith("\n  y[t] ~ normal(mu, σ)\n                    ^");
  }

  @Test
  void textPastTheLimitIsRefused() {
    assertThatThrownBy(() -> Program.parse("#".repeat(100_001)))
        .hasMessageContaining("limit is 100,000");
  }

  @Test
  void namesThatSuggestVariancesAndIdleParametersAreWarnedOf() {
    assertThat(bind("sigma2 ~ gamma(1, 1)\ny[t] ~ normal(mu, sigma2)").warnings())
        .satisfiesExactly(
            first -> assertThat(first).contains("write sqrt(sigma2)"),
            second -> assertThat(second).contains("No observation depends on s"));
    assertThat(bind("sigma2 ~ gamma(1, 1)\ny[t] ~ normal(mu, s * sqrt(sigma2))").warnings())
        .isEmpty();
  }

  @Test
  void whereNoStartIsFoundTheErrorNamesTheLineAndTheRow() {
    double[] w = {1, 2, 3, -4, 5};
    Observations data = Observations.of(w).with("w", w);
    assertThatThrownBy(
            () ->
                Models.start(
                    Models.bind(PRIORS + "m[t] = mu * log(w[t])\ny[t] ~ normal(m[t], s)", data), 1))
        .hasMessageContaining("line 3: At row 4");
    assertThatThrownBy(
            () -> Models.start(Models.bind(PRIORS + "y[t] ~ log_normal(mu, s)", data), 1))
        .hasMessageContaining("line 3: At row 4")
        .hasMessageContaining("-4 no mass");
  }

  @Test
  void optionsThatNameNothingAreRefused() {
    Program program = Program.parse(PRIORS + "z[t] = x[t]" + LAW);
    Observations data = Models.table(9, 1);
    assertThatThrownBy(
            () -> program.bind(data, new Program.Options(0, Map.of("mu[2]", "1"), List.of())))
        .hasMessageContaining("no parameter mu[2]");
    assertThatThrownBy(() -> program.bind(data, new Program.Options(0, Map.of(), List.of("zz"))))
        .hasMessageContaining("Did you mean 'z'?");
  }
}
