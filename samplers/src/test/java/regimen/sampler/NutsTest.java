package regimen.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static regimen.sampler.MonteCarlo.assertMean;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Kernels;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Draws;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.prior.DirichletPrior;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

class NutsTest {
  private static double average(Posterior posterior, String column) {
    return Arrays.stream(posterior.column(column))
        .flatMapToDouble(Arrays::stream)
        .average()
        .orElseThrow();
  }

  private static Mcmc everywhere(Model model) {
    Mcmc mcmc = Mcmc.of(model);
    for (Block block : model.freeBlocks()) {
      mcmc = mcmc.use(block.name(), Kernels.NUTS);
    }
    return mcmc;
  }

  /** A stationary autoregression of mean 1 and variance 1, each element in units of its own. */
  private static Model correlated(int size, double rho, double unit) {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.vector("x", size);
    // So wide as to be flat, which also starts the chains very far out.
    graph.prior(x, Distributions.studentT(3, 0, 300 * Math.max(unit, 1 / unit)));
    return graph
        .observe(
            new Smooth(
                List.of(x),
                (state, gradient) -> {
                  double sum = 0;
                  double before = 0;
                  for (int i = 0; i < size; i++) {
                    double scale = i % 2 == 0 ? unit : 1 / unit;
                    double z = state.get(x, i) / scale - 1;
                    double slope = (z - rho * before) / (i == 0 ? 1 : 1 - rho * rho);
                    sum -= 0.5 * slope * (z - rho * before);
                    gradient[i] -= slope / scale;
                    if (i > 0) {
                      gradient[i - 1] += rho * slope * scale;
                    }
                    before = z;
                  }
                  return sum;
                }))
        .build();
  }

  @Test
  void theMetricLearnsExtremeUnitsAndCorrelations() {
    Mcmc mcmc = Mcmc.of(correlated(20, 0.999, 1e-4));
    assertThat(mcmc.plan().steps())
        .extracting(Plan.Step::kernel)
        .containsExactly("nuts", "mixture");
    Posterior posterior = mcmc.run();
    assertMean(posterior, "x[1]", 1e-4);
    assertMean(posterior, "x[20]", x -> x * x, 2e8);
    // A standard normal of this size takes 7 steps; without the metric's directions, hundreds.
    assertThat(average(posterior, "n_leapfrog__")).isLessThan(16);
    assertThat(average(posterior, "divergent__")).isZero();
    assertThat(average(posterior, "accept_stat__")).isCloseTo(0.85, within(0.05));
  }

  @Tag("long")
  @Test
  void hundredsOfParametersHaveTheirMoments() {
    Posterior posterior = Mcmc.of(correlated(300, 0.5, 10)).chains(2).warmup(500).run();
    assertMean(posterior, "x[151]", 10);
    assertMean(posterior, "x[300]", x -> x * x, 0.02);
  }

  @Test
  void boundsSimplexesAndOrdersAreTransformsWithTheRightJacobians() {
    ModelBuilder graph = new ModelBuilder();
    graph.prior(graph.scalar("g"), Distributions.gamma(3, 2));
    graph.prior(
        graph.scalar("low"),
        Distributions.truncated(Distributions.normal(0, 1), Double.NEGATIVE_INFINITY, 0));
    graph.prior(new DirichletPrior(graph.simplex("p", 3), 2, 3, 5));
    graph.prior(graph.ordered("o", 3), Distributions.uniform(0, 1));
    List<Block> rising = List.of(graph.scalar("c"), graph.scalar("b"), graph.scalar("a"));
    rising.forEach(block -> graph.prior(block, Distributions.exponential(1)));
    graph.constrain(Constraint.increasing(List.of(rising.get(2), rising.get(1))));
    graph.constrain(Constraint.increasing(List.of(rising.get(1), rising.get(0))));
    Posterior posterior = everywhere(graph.build()).run();
    assertMean(posterior, "g", 1.5);
    assertMean(posterior, "low", -Math.sqrt(2 / Math.PI));
    assertMean(posterior, "p[1]", 0.2);
    assertMean(posterior, "p[3]", 0.5);
    // The order statistics of three uniforms, and of three exponentials.
    assertMean(posterior, "o[1]", 0.25);
    assertMean(posterior, "o[3]", 0.75);
    assertMean(posterior, "a", 1.0 / 3);
    assertMean(posterior, "c", 11.0 / 6);
  }

  @Test
  void itRunsBesideGibbsWithinAnOrderAndWithoutAGradient() {
    ModelBuilder graph = new ModelBuilder();
    List<Block> rising = List.of(graph.scalar("a"), graph.scalar("b"), graph.scalar("c"));
    rising.forEach(block -> graph.prior(block, Distributions.normal(0, 1)));
    graph.constrain(Constraint.increasing(rising));
    Block p = graph.simplex("p", 3);
    graph.prior(new DirichletPrior(p, 1, 1, 1));
    graph.observe(
        Factor.of(
            "counts", List.of(p), s -> 5 * Math.log(s.get(p, 0)) + 2 * Math.log(s.get(p, 2))));
    Mcmc mcmc = Mcmc.of(graph.build()).use("a", "nuts").use("c", "nuts").use("p", "nuts");
    assertThat(mcmc.plan().steps())
        .extracting(Plan.Step::kernel)
        .containsExactly("nuts", "gaussian");
    Posterior posterior = mcmc.run();
    assertMean(posterior, "c", 1.5 / Math.sqrt(Math.PI));
    assertMean(posterior, "p[1]", 0.6);
    assertThat(average(posterior, "n_leapfrog__")).isLessThan(16);
  }

  @Test
  void anyOtherConstraintStopsATrajectoryWithoutBias() {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.vector("x", 2);
    graph.prior(x, Distributions.uniform(0, 1));
    graph.constrain(new Constraint("sum", List.of(x), s -> s.get(x, 0) + s.get(x, 1) < 1));
    assertMean(everywhere(graph.build()).draws(2000).run(), "x[1]", 1.0 / 3);
  }

  private static Model twoModes() {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.scalar("x");
    graph.prior(x, Distributions.normal(0.5, 2));
    return graph
        .observe(
            new Smooth(
                List.of(x),
                (state, gradient) -> {
                  double gap = state.get(x) * state.get(x) - 4;
                  gradient[0] = -8 * gap * state.get(x);
                  return -2 * gap * gap;
                }))
        .build();
  }

  private static double twoModesMean(double power) {
    return MonteCarlo.quadrature(
        x -> -2 * power * Math.pow(x * x - 4, 2) - Math.pow(x - 0.5, 2) / 8, x -> x + 3, -9, 9);
  }

  @Test
  void onlyTheLikelihoodIsTempered() {
    Mcmc mcmc = everywhere(twoModes()).draws(3000);
    assertMean(mcmc.power(0.02).run(), "x", x -> x + 3, twoModesMean(0.02));
    assertMean(mcmc.tempering(4).run(), "x", x -> x + 3, twoModesMean(1));
  }

  /** Unadapted, so the step suits one block far better than the other, and many steps diverge. */
  @ParameterizedTest
  @ValueSource(doubles = {0.7, 150})
  void exactDrawsStayExact(double shape) {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.scalar("x");
    Block y = graph.scalar("y");
    Distribution law = Distributions.gamma(shape, 2);
    State state = graph.prior(x, law).prior(y, Distributions.logNormal(0, 1)).build().newState();
    Kernel kernel = Plan.Step.of(Kernels.NUTS, List.of(x, y), "").create(state);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(3L);
    SummaryStatistics[] changes = {new SummaryStatistics(), new SummaryStatistics()};
    for (int n = 0; n < 20_000; n++) {
      PriorDraws.draw(state, random);
      double before = law.cdf(state.get(x)) - 0.5;
      kernel.update(random, false);
      double after = law.cdf(state.get(x)) - 0.5;
      changes[0].addValue(after - before);
      changes[1].addValue(after * after - before * before);
    }
    assertThat(changes[0].getStandardDeviation()).isGreaterThan(0.1);
    for (SummaryStatistics change : changes) {
      assertThat(change.getMean())
          .isCloseTo(0, within(4 * change.getStandardDeviation() / Math.sqrt(change.getN())));
    }
  }

  @Test
  void restoredChainsGoOnAsUnbrokenOnesDo() {
    Mcmc mcmc = everywhere(correlated(4, 0.9, 2)).warmup(200).thin(2).tempering(2).chains(2);
    Sampling first = mcmc.threads(1).start();
    first.warmUp();
    first.sample(15);
    List<List<double[]>> rows =
        first.posterior().chains().stream()
            .map(c -> IntStream.range(0, 15).mapToObj(c::row).toList())
            .toList();
    Sampling second = mcmc.start();
    second.warmUp();
    second.restore(first.save(), rows);
    second.sample(25);
    Posterior unbroken = mcmc.draws(40).run();
    for (String column : List.of("x[3]", "energy__", "n_leapfrog__")) {
      assertThat(second.posterior().column(column)).isDeepEqualTo(unbroken.column(column));
    }
  }

  @Test
  void itStandsByWhileFittedProposalsSufficeAndStepsInWhereTheyDoNot() {
    Mcmc easy = Mcmc.of(correlated(3, 0.5, 1));
    assertThat(easy.plan().steps())
        .extracting(Plan.Step::kernel)
        .containsExactly("random-walk", "nuts", "mixture");
    assertThat(easy.draws(10).run().chains()).noneMatch(Draws::hasNutsColumns);
    // A random walk alone never finds this ridge.
    assertMean(Mcmc.of(correlated(14, 0.9999, 1e-4)).run(), "x[1]", 1e-4);
  }

  @Tag("long")
  @Test
  void itStaysOnWhereNoFittedProposalWorks() {
    // A thin spherical shell of radius 1 about the point (1, 1, …).
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.vector("x", 8);
    graph.prior(x, Distributions.uniform(-9, 11));
    graph.observe(
        new Smooth(
            List.of(x),
            (state, gradient) -> {
              double gap =
                  IntStream.range(0, 8).mapToDouble(i -> Math.pow(state.get(i) - 1, 2)).sum() - 1;
              Arrays.setAll(gradient, i -> -8000 * gap * (state.get(i) - 1));
              return -2000 * gap * gap;
            }));
    Posterior posterior = Mcmc.of(graph.build()).chains(2).run();
    assertThat(posterior.chains()).allMatch(Draws::hasNutsColumns);
    assertMean(posterior, "x[1]", 1);
  }

  @Test
  void blocksWithJumpsGetAnotherKernel() {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.vector("x", 50);
    Block r = graph.scalar("r");
    graph.prior(x, Distributions.normal(0, 1)).prior(r, Distributions.uniform(0, 1));
    double[] ones = new double[50];
    Arrays.fill(ones, 1);
    graph.observe(Smooth.observing(x, ones, ones));
    graph.observe(Factor.of("step", List.of(r), s -> s.get(r) > 0.5 ? Math.log(3) : 0));
    Mcmc mcmc = Mcmc.of(graph.prior(graph.integer("k"), Distributions.poisson(3)).build());
    assertThat(mcmc.plan().steps())
        .filteredOn(step -> step.kernel().equals("nuts"))
        .singleElement()
        .extracting(Plan.Step::blocks)
        .isEqualTo(List.of(x));
    Posterior posterior = mcmc.run();
    assertMean(posterior, "r", 0.625);
    assertMean(posterior, "x[7]", 0.5);
    assertThatThrownBy(() -> mcmc.use("k", "nuts").plan()).hasMessageContaining("not continuous");
  }
}
