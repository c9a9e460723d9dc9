package regimen.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static regimen.sampler.MonteCarlo.assertMean;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Interval;
import regimen.spec.ModelBuilder;
import regimen.spec.prior.DependentPrior;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

/**
 * Group means in the centred form: theta ~ normal(mu, tau), y ~ normal(theta, sd). Given tau all is
 * Gaussian, so the posterior of tau is a one-dimensional integral.
 */
class FunnelTest {
  private static final Distribution SPREAD =
      Distributions.truncated(Distributions.cauchy(0, 5), 0, Double.POSITIVE_INFINITY);

  @ParameterizedTest
  @CsvSource({"12, true", "12, false", "0.01, true"})
  void theScaleHasItsPosteriorWhetherTheDataAreWeakOrStrong(double sd, boolean gradient) {
    assertPosterior(8, 3, sd, sd, gradient);
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({"8, 3, 0.01, 0.01, false", "20, 1, 0.5, 30, true", "200, 0.2, 1, 3, true"})
  void soItDoesWithManyGroupsOfUnequalStrength(
      int groups, double spread, double leastSd, double mostSd, boolean gradient) {
    assertPosterior(groups, spread, leastSd, mostSd, gradient);
  }

  private static void assertPosterior(
      int groups, double spread, double leastSd, double mostSd, boolean gradient) {
    Random random = new Random(groups);
    double[] sd =
        IntStream.range(0, groups)
            .mapToDouble(j -> leastSd * Math.pow(mostSd / leastSd, j / (groups - 1.0)))
            .toArray();
    double[] y =
        Arrays.stream(sd).map(s -> 4 + Math.hypot(spread, s) * random.nextGaussian()).toArray();
    ModelBuilder graph = new ModelBuilder();
    Block mu = graph.scalar("mu");
    Block tau = graph.scalar("tau");
    Block theta = graph.vector("theta", groups);
    graph.prior(mu, Distributions.normal(0, 5)).prior(tau, SPREAD);
    graph.prior(
        new DependentPrior(
            theta,
            List.of(mu, tau),
            Interval.REAL,
            s -> Distributions.normal(s.get(mu), s.get(tau))));
    Factor likelihood = Smooth.observing(theta, y, sd);
    graph.observe(gradient ? likelihood : Factor.of("y", List.of(theta), likelihood::logDensity));
    Mcmc mcmc = Mcmc.of(graph.build()).chains(groups > 100 ? 2 : 4).draws(gradient ? 1000 : 4000);
    assertThat(mcmc.plan().steps())
        .extracting(Plan.Step::kernel)
        .contains(gradient ? "nuts" : "interweave");
    Posterior posterior = mcmc.run();

    DoubleUnaryOperator logDensity =
        u -> u + SPREAD.logDensity(Math.exp(u)) + logMarginal(Math.exp(u), y, sd);
    assertMean(posterior, "tau", MonteCarlo.quadrature(logDensity, Math::exp, -15, 6));
    // The log sees the neck of the funnel.
    assertMean(
        posterior,
        "tau",
        t -> Math.log(t) - 3,
        MonteCarlo.quadrature(logDensity, u -> u - 3, -15, 6));
    if (gradient) {
      assertThat(
              Arrays.stream(posterior.column("divergent__"))
                  .flatMapToDouble(Arrays::stream)
                  .average()
                  .orElseThrow())
          .isLessThan(0.002);
    }
  }

  private static double logMarginal(double tau, double[] y, double[] sd) {
    double precision = 1.0 / 25;
    double linear = 0;
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      double variance = tau * tau + sd[j] * sd[j];
      precision += 1 / variance;
      linear += y[j] / variance;
      sum += y[j] * y[j] / variance + Math.log(variance);
    }
    return -0.5 * (sum - linear * linear / precision + Math.log(precision));
  }
}
