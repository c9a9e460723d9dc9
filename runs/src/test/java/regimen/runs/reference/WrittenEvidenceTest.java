package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.diagnostics.audit.CapabilityAudit;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.likelihood.Observations;
import regimen.sampler.Mcmc;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.prior.Normal;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

class WrittenEvidenceTest {
  // Rubin's (1981) eight schools.
  private static final double[] EFFECTS = {28, 8, -3, 7, -1, 1, 18, 12};
  private static final double[] ERRORS = {15, 10, 16, 11, 9, 11, 10, 18};

  private static Recipe written(String equations) {
    return Zoo.parse("equations: |\n  " + equations.replace("; ", "\n  "), "written");
  }

  private static Evidence evidence(String equations) {
    Mcmc mcmc = Mcmc.of(written(equations).on(Observations.of(EFFECTS).with("se", ERRORS)).graph());
    return EvidenceEstimator.of(mcmc, mcmc.run(), 1, 2).best();
  }

  private static void assertRight(Evidence evidence, double expected, double errorOfExpected) {
    assertThat(evidence.reliable()).as(evidence.note()).isTrue();
    assertThat(evidence.se()).isLessThan(0.04);
    assertThat(evidence.logMl())
        .isCloseTo(expected, within(4.5 * Math.hypot(evidence.se(), errorOfExpected)));
  }

  /** The density of the effects, given the mean and the spread of their true values. */
  private static double likelihood(double mu, double tau) {
    return Math.exp(
        IntStream.range(0, EFFECTS.length)
            .mapToDouble(j -> new Normal(mu, Math.hypot(tau, ERRORS[j])).logDensity(EFFECTS[j]))
            .sum());
  }

  /**
   * The log of the likelihood's mean over a grid of uniform(-10, 20) by uniform(0, 20), within a
   * region.
   */
  private static double quadrature(BiPredicate<Double, Double> region) {
    int size = 600;
    return Math.log(
        IntStream.range(0, size * size)
            .mapToObj(
                k ->
                    new double[] {-10 + 30 * (k / size + 0.5) / size, 20 * (k % size + 0.5) / size})
            .filter(at -> region.test(at[0], at[1]))
            .mapToDouble(at -> likelihood(at[0], at[1]))
            .average()
            .orElseThrow());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "theta[j] ~ normal(mu, tau) for j in 1:8; y[t] ~ normal(theta[t], se[t])",
        "z[j] ~ normal(0, 1) for j in 1:8; y[t] ~ normal(mu + tau * z[t], se[t])",
        "z[j] ~ log_normal(mu, tau) for j in 1:8; y[t] ~ normal(log(z[t]), se[t])"
      })
  void everyFormOfHierarchyHasTheEvidenceOfQuadrature(String effects) {
    assertRight(
        evidence("mu ~ uniform(-10, 20); tau ~ uniform(0, 20); " + effects),
        quadrature((mu, tau) -> true),
        1e-4);
  }

  @Test
  void requirementsRenormaliseThePrior() {
    String model =
        "mu ~ uniform(-10, 20); tau ~ uniform(0, 20); y[t] ~ normal(mu, sqrt(tau^2 + se[t]^2)); ";
    assertRight(evidence(model + "require mu > 5"), quadrature((mu, tau) -> mu > 5), 1e-3);
    assertRight(evidence(model + "require tau < mu"), quadrature((mu, tau) -> tau < mu), 1e-3);
    assertRight(
        evidence(model + "require mu^2 + tau^2 < 64"),
        quadrature((mu, tau) -> mu * mu + tau * tau < 64),
        1e-3);
  }

  @Test
  void vaguePriorsWhoseDrawsDifferByManyOrdersPassTheAudit() {
    Recipe vague =
        written(
            "v ~ inv_gamma(0.001, 0.001); mu ~ normal(0, 1000); "
                + "a[j] ~ normal(mu, sqrt(v)) for j in 1:8; y[t] ~ normal(a[t], se[t])");
    Model graph = vague.on(Observations.of(EFFECTS).with("se", ERRORS)).graph();
    assertThatCode(() -> CapabilityAudit.require(graph)).doesNotThrowAnyException();
  }

  @Test
  void flatPriorsHaveNoEvidence() {
    assertThatThrownBy(() -> evidence("mu ~ flat; y[t] ~ normal(mu, se[t])"))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("flat", "evidence");
  }
}
