package regimen.diagnostics.evidence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import regimen.sampler.Mcmc;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Draws;
import regimen.spec.Factor;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.LinearRegression;
import regimen.spec.prior.Normal;

class EvidenceEstimatorTest {
  /** Seven successes in twenty and two in twenty-five, with uniform priors on the two rates. */
  private static Mcmc binomials(boolean ordered) {
    ModelBuilder graph = new ModelBuilder();
    Block low = graph.scalar("low");
    Block high = graph.scalar("high");
    graph.prior(low, Distributions.uniform(0, 1)).prior(high, Distributions.uniform(0, 1));
    if (ordered) {
      graph.constrain(Constraint.increasing(List.of(low, high)));
    }
    graph.observe(
        Factor.of(
            "trials",
            List.of(low, high),
            s -> trials(s.get(low), 2, 25) + trials(s.get(high), 7, 20)));
    return Mcmc.of(graph.build());
  }

  private static double trials(double p, int successes, int count) {
    return successes * Math.log(p) + (count - successes) * Math.log1p(-p);
  }

  private static EvidenceEstimator estimator(Mcmc mcmc) {
    return EvidenceEstimator.of(mcmc, mcmc.run(), 1, 2);
  }

  @ParameterizedTest
  @EnumSource(EvidenceMethod.class)
  void everyMethodRenormalisesTheConstrainedPrior(EvidenceMethod method) {
    double integral = 0;
    double inner = 0;
    for (int i = 0; i < 100_000; i++) {
      double p = (i + 0.5) / 100_000;
      inner += Math.exp(trials(p, 2, 25)) / 100_000;
      integral += 2 * inner * Math.exp(trials(p, 7, 20)) / 100_000;
    }

    Evidence evidence = estimator(binomials(true)).estimate(method);

    assertThat(evidence.reliable()).as(evidence.note()).isTrue();
    double tolerance = method == EvidenceMethod.LAPLACE_METROPOLIS ? 0.25 : 4.5 * evidence.se();
    assertThat(tolerance).isLessThan(0.3);
    assertThat(evidence.logMl()).isCloseTo(Math.log(integral), within(tolerance));
  }

  @ParameterizedTest
  @EnumSource(names = {"BRIDGE", "STEPPING_STONES"})
  void priorMassWhereTheLikelihoodIsZeroStillCounts(EvidenceMethod method) {
    ModelBuilder graph = new ModelBuilder();
    Block end = graph.scalar("end");
    graph.prior(end, Distributions.uniform(0, 4));
    graph.observe(
        Factor.of(
            "a 3 from uniform(0, end)",
            List.of(end),
            s -> s.get(end) < 3 ? Double.NEGATIVE_INFINITY : -Math.log(s.get(end))));
    Evidence evidence = estimator(Mcmc.of(graph.build())).estimate(method);
    assertThat(evidence.se()).isLessThan(0.05);
    assertThat(evidence.logMl())
        .isCloseTo(Math.log(Math.log(4.0 / 3) / 4), within(4.5 * evidence.se()));
  }

  @Test
  void conjugateModelNeedsNoSampling() {
    ModelBuilder graph = new ModelBuilder();
    Block mean = graph.scalar("mean");
    Block variance = graph.scalar("variance");
    graph.prior(mean, Distributions.normal(1, 2)).fix(variance, 5);
    graph.observe(
        new LinearRegression("y", new double[] {3}, new double[][] {{1}}, List.of(mean), variance));

    Evidence evidence = estimator(Mcmc.of(graph.build())).best();

    assertThat(evidence.se()).isZero();
    assertThat(evidence.logMl()).isCloseTo(new Normal(1, 3).logDensity(3), within(1e-12));
  }

  @Test
  void ellipticalMethodsAreFlaggedOnTwoModesWhereTheBridgeIsRight() {
    EvidenceEstimator estimator = estimator(twoModes().chains(16));

    Evidence bridge = estimator.best();

    assertThat(bridge.logMl()).isCloseTo(Math.log(2 / 20.0), within(4.5 * bridge.se()));
    assertThat(estimator.estimate(EvidenceMethod.GELFAND_DEY_95).reliable()).isFalse();
    assertThat(estimator.estimate(EvidenceMethod.LAPLACE_METROPOLIS).reliable()).isFalse();
  }

  @Test
  void chainsThatDisagreeGiveNoReliableEvidence() {
    Mcmc mcmc = twoModes().chains(2);
    Posterior mixed = mcmc.run();
    State state = mixed.model().newState();
    List<Draws> apart = List.of(new Draws(mixed.model()), new Draws(mixed.model()));
    for (int c = 0; c < 2; c++) {
      for (double x : mixed.column("x")[c]) {
        state.set(0, Math.copySign(x, c - 0.5));
        apart.get(c).add(state);
      }
    }
    Posterior stuck =
        new Posterior(
            mixed.model(), apart, mixed.warmup(), 1, mixed.ladder(), mixed.kernels(), List.of());

    Evidence evidence = EvidenceEstimator.of(mcmc, stuck, 1, 2).best();

    assertThat(evidence.reliable()).isFalse();
    assertThat(evidence.note()).contains("not converged");
  }

  @Test
  void tooFewDrawsAreNamed() {
    Evidence evidence = estimator(binomials(false).chains(1).draws(1)).best();

    assertThat(evidence.logMl()).isNaN();
    assertThat(evidence.note()).contains("too few");
  }

  @Test
  void threadsDoNotChangeTheEstimate() {
    Mcmc mcmc = binomials(false);
    Posterior posterior = mcmc.run();

    assertThat(EvidenceEstimator.of(mcmc, posterior, 4, 1).best())
        .isEqualTo(EvidenceEstimator.of(mcmc, posterior, 4, 3).best());
  }

  private static Mcmc twoModes() {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.scalar("x");
    graph.prior(x, Distributions.uniform(-10, 10));
    graph.observe(
        Factor.of("data", List.of(x), s -> new Normal(5, 0.02).logDensity(Math.abs(s.get(x)))));
    return Mcmc.of(graph.build());
  }
}
