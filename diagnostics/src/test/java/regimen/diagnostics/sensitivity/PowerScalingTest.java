package regimen.diagnostics.sensitivity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static regimen.spec.prior.Distributions.inverseGamma;
import static regimen.spec.prior.Distributions.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.diagnostics.sensitivity.PriorSensitivity.Finding;
import regimen.sampler.Mcmc;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.ModelBuilder;
import regimen.spec.prior.HierarchicalNormal;

class PowerScalingTest {
  private static Factor measurement(Block block, int element, double value, double sd) {
    return Factor.of(
        "a measurement",
        List.of(block),
        state -> normal(value, sd).logDensity(state.get(block, element)));
  }

  private static PowerScaling scaling(ModelBuilder graph) {
    return PowerScaling.of(Mcmc.of(graph.build()).warmup(300).draws(500).thin(4).seed(1).run());
  }

  @Test
  void theSlopeIsTheLimitOfTheDistanceBetweenWeightedDraws() {
    Random random = new Random(1);
    double[] x = DoubleStream.generate(random::nextExponential).limit(500).sorted().toArray();
    double[] logFactor = Arrays.stream(x).map(v -> Math.sin(v) - v * v / 9).toArray();
    double power = 1.001;
    double plain = Math.max(distance(x, logFactor, power, 1), distance(x, logFactor, power, -1));
    assertThat(new CumulativeDistance(x).slope(logFactor))
        .isCloseTo(plain / (Math.log(power) / Math.log(2)), withinPercentage(0.5));
  }

  /** The definition in Kallioinen and others (2024), for sorted draws or their negatives. */
  private static double distance(double[] x, double[] logFactor, double power, int sign) {
    double[] weights = Arrays.stream(logFactor).map(l -> Math.exp((power - 1) * l)).toArray();
    double total = Arrays.stream(weights).sum();
    double divergence = 0;
    double bound = 0;
    double q = 0;
    for (int k = 0; k < x.length - 1; k++) {
      int i = sign > 0 ? k : x.length - 1 - k;
      double p = (k + 1.0) / x.length;
      q += weights[i] / total;
      double width = Math.abs(x[i + sign] - x[i]);
      divergence += width * (p * Math.log(2 * p / (p + q)) + q * Math.log(2 * q / (p + q)));
      bound += width * (p + q);
    }
    return Math.sqrt(divergence / Math.log(2) / bound);
  }

  @Test
  void constantDrawsAreNotSensitive() {
    CumulativeDistance constant = new CumulativeDistance(new double[] {2, 2, 2});
    assertThat(constant.slope(new double[] {1, 5, -3})).isZero();
    assertThat(constant.pull(new double[] {1, 5, -3})).isZero();
  }

  @ParameterizedTest
  @CsvSource({"0.5, 0.05, NONE", "0.5, 20, PRIOR_DECIDES", "6, 1, CONFLICT", "-9, 0.5, CONFLICT"})
  void aNormalMeanHasTheFindingAndThePullThatItsFormulaGives(double y, double sd, Finding finding) {
    ModelBuilder graph = new ModelBuilder();
    Block other = graph.scalar("other");
    Block mean = graph.scalar("mean");
    graph.prior(other, normal(0, 10)).prior(mean, normal(0, 1));
    graph.observe(measurement(other, 0, 1, 0.1)).observe(measurement(mean, 0, y, sd));
    PowerScaling scaling = scaling(graph);
    PriorSensitivity found = scaling.sensitivity("mean");
    // At power α the mean is y/(α·sd² + 1).
    double precision = 1 + 1 / (sd * sd);
    double pull = -y / (sd * sd) / Math.pow(precision, 1.5);
    assertThat(found.pull()).isCloseTo(pull, within(0.1 + 0.1 * Math.abs(pull)));
    assertThat(found.finding()).isEqualTo(finding);
    assertThat(found.mostSensitiveTo())
        .isEqualTo(finding == Finding.NONE ? List.of() : List.of("mean"));
    assertThat(scaling.sensitivity("other").finding()).isEqualTo(Finding.NONE);
  }

  @ParameterizedTest
  @CsvSource({"100, NONE", "0.1, CONFLICT"})
  void onlyTheTopOfAHierarchyIsScaled(double priorSd, Finding finding) {
    ModelBuilder graph = new ModelBuilder();
    Block centre = graph.scalar("centre");
    Block variance = graph.scalar("variance");
    Block effects = graph.vector("effect", 6);
    graph.prior(centre, normal(0, priorSd)).prior(variance, inverseGamma(2, 1));
    graph.prior(new HierarchicalNormal(effects, centre, variance));
    for (int j = 0; j < effects.size(); j++) {
      graph.observe(measurement(effects, j, 2, 1));
    }
    assertThat(ScaledPrior.of(graph.build().newState()))
        .extracting(ScaledPrior::parameters)
        .containsExactlyInAnyOrder(List.of("centre"), List.of("variance"));
    PriorSensitivity found = scaling(graph).sensitivity("centre");
    assertThat(found.mostSensitiveTo().contains("centre")).isEqualTo(finding == Finding.CONFLICT);
  }
}
