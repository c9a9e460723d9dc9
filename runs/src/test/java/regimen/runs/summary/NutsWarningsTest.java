package regimen.runs.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import regimen.runs.Summary;
import regimen.sampler.Mcmc;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.ModelBuilder;
import regimen.spec.prior.Distributions;

class NutsWarningsTest {
  private static List<String> given(String column, IntToDoubleFunction values) {
    double[] draws = IntStream.range(0, 1000).mapToDouble(values).toArray();
    return NutsWarnings.of(name -> new double[][] {name.equals(column) ? draws : new double[0]});
  }

  @Test
  void eachStatisticWarnsOnlyBeyondItsLimit() {
    Random random = new Random(1);
    assertThat(given("divergent__", n -> 0)).isEmpty();
    assertThat(given("divergent__", n -> n < 3 ? 1 : 0))
        .singleElement()
        .asString()
        .contains(": 3.");
    assertThat(given("treedepth__", n -> n < 5 ? 10 : 9)).isEmpty();
    assertThat(given("treedepth__", n -> n < 50 ? 10 : 4))
        .singleElement()
        .asString()
        .contains("50 of 1000");
    assertThat(given("energy__", n -> random.nextGaussian())).isEmpty();
    // A sine of frequency w has the fraction 2·(1 − cos w).
    assertThat(given("energy__", n -> Math.sin(0.3 * n)))
        .singleElement()
        .asString()
        .contains("0.09");
  }

  @Test
  void funnelsThatNoPriorDeclaresDivergeAndDoNotCountAsConverged() {
    ModelBuilder graph = new ModelBuilder();
    Block v = graph.scalar("v");
    Block x = graph.scalar("x");
    graph.prior(v, Distributions.normal(0, 3)).prior(x, Distributions.normal(0, 1000));
    graph.observe(
        Factor.of(
            "funnel",
            List.of(v, x),
            s -> -s.get(v) - 0.5 * Math.pow(s.get(x) / Math.exp(s.get(v)), 2)));
    Summary summary = Summary.of(Mcmc.of(graph.build()).use("v", "nuts").use("x", "nuts").run());
    assertThat(summary.converged()).isFalse();
    assertThat(summary.warnings()).anyMatch(warning -> warning.startsWith("Divergent"));
  }
}
