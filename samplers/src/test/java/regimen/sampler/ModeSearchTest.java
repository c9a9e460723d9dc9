package regimen.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static regimen.sampler.MonteCarlo.assertMean;

import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.sampler.modes.ModeSearch;
import regimen.sampler.modes.Modes;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Draws;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.prior.Distributions;

class ModeSearchTest {
  /** The prior of a is normal(0.5, 1), and the data fix its square at 1: the odds are e. */
  private static final double POSITIVE = 1 / (1 + Math.exp(-1));

  /** Every x[i] has the sign of a, so no single coordinate leads from one mode to the other. */
  private static Model twoSigns(int size, double unit) {
    ModelBuilder graph = new ModelBuilder();
    Block first = graph.scalar("a");
    Block rest = graph.vector("x", size);
    graph.prior(first, Distributions.normal(0.5 * unit, unit));
    graph.prior(rest, Distributions.normal(0, unit));
    return graph
        .observe(
            new Smooth(
                List.of(first, rest),
                (state, gradient) -> {
                  double a = state.get(first) / unit;
                  double sum = -5000 * Math.pow(a * a - 1, 2);
                  gradient[0] -= 20_000 * a * (a * a - 1) / unit;
                  for (int i = 0; i < size; i++) {
                    double gap = state.get(rest, i) / unit - a;
                    sum -= 50 * gap * gap;
                    gradient[0] += 100 * gap / unit;
                    gradient[1 + i] -= 100 * gap / unit;
                  }
                  return sum;
                }))
        .build();
  }

  private static List<Modes.Mode> weighty(Model model, long seed) {
    return ModeSearch.of(model, seed).modes(1).orElseThrow().all().stream()
        .filter(mode -> mode.mass() > 1e-3)
        .sorted(Comparator.comparingDouble(mode -> -mode.mass()))
        .toList();
  }

  private static void assertMass(Modes.Mode mode, double expected) {
    assertThat(Math.sqrt(mode.square())).isLessThan(0.04);
    assertThat(mode.mass()).isCloseTo(expected, within(4 * Math.sqrt(mode.square())));
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e6})
  void bothSignsAreFoundAndWeighedInAnyUnits(double unit) {
    for (int seed = 1; seed <= 3; seed++) {
      List<Modes.Mode> modes = weighty(twoSigns(2, unit), seed);
      assertThat(modes).hasSize(2);
      assertMass(modes.get(0), POSITIVE);
      assertThat(modes.get(1).peak()[0] / unit).isCloseTo(-1, within(0.01));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"slice", "random-walk", "mixture", "nuts"})
  void oneChainWeighsTheModesRightlyWhateverItsKernel(String kernel) {
    Mcmc mcmc = Mcmc.of(twoSigns(2, 1)).use("a", kernel).use("x", kernel).chains(1).warmup(300);
    assertMean(mcmc.draws(3000).run(), "a", a -> a > 0 ? 1 : 0, POSITIVE);
  }

  @Test
  void gradientsCarryTheSearchIntoManyDimensions() {
    Posterior posterior = Mcmc.of(twoSigns(50, 1)).chains(1).warmup(200).draws(2000).run();
    assertMean(posterior, "a", a -> a > 0 ? 1 : 0, POSITIVE);
  }

  @Test
  void aWholeNumberIsHeldWhileTheRestJump() {
    // Given k, x is near 1 or -1 with odds of exp(k / 2), and k keeps its prior.
    ModelBuilder graph = new ModelBuilder();
    Block k = graph.integer("k");
    Block x = graph.vector("x", 2);
    graph.prior(k, Distributions.poisson(2));
    graph.prior(x, Distributions.uniform(-3, 3));
    graph.observe(
        Factor.of(
            "y",
            List.of(k, x),
            s -> {
              double a = s.get(x, 0);
              return -5000 * (Math.pow(a * a - 1, 2) + Math.pow(s.get(x, 1) - a, 2))
                  - Math.log1p(Math.exp(-Math.signum(a) * s.get(k) / 2));
            }));
    double expected = 0;
    for (int n = 0; n < 30; n++) {
      expected += new PoissonDistribution(2).probability(n) / (1 + Math.exp(-n / 2.0));
    }
    Posterior posterior = Mcmc.of(graph.build()).chains(1).draws(3000).run();
    assertMean(posterior, "x[1]", a -> a > 0 ? 1 : 0, expected);
  }

  @Test
  void warmStartsGoOnJumping() {
    Model later = twoSigns(2, 1.001);
    Posterior first = Mcmc.of(twoSigns(2, 1)).use("a", "slice").use("x", "slice").chains(1).run();
    State state = later.newState();
    first.chains().get(0).load(0, state);
    Plan plan = Mcmc.of(later).use("a", "slice").use("x", "slice").plan();
    List<Draws> draws =
        new WarmStart(first)
            .sample(plan, List.of(state), 0, 3000, RandomSource.XO_SHI_RO_256_PP.create(1L));
    Posterior warm = new Posterior(later, draws, 0, 1, List.of(1.0), List.of(), List.of());
    assertMean(warm, "a", a -> a > 0 ? 1 : 0, POSITIVE);
  }

  @Test
  void theSeedAloneDecidesTheJumps() {
    Mcmc mcmc = Mcmc.of(twoSigns(2, 1)).warmup(100).draws(50);
    assertThat(mcmc.threads(3).run().column("a")).isDeepEqualTo(mcmc.threads(1).run().column("a"));
  }

  @Test
  void aModeOnTheBoundaryOfAConstraintIsWeighed() {
    // A normal bump of mass 0.7, and an exponential rise of mass 0.3 that ends at x = 1.
    DoubleUnaryOperator density =
        x ->
            0.7 * Math.exp(-200 * x * x) * Math.sqrt(200 / Math.PI)
                + 0.3 * 100 * Math.exp(100 * (x - 1));
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.scalar("x");
    graph.prior(x, Distributions.uniform(-1, 2));
    graph.constrain(new Constraint("x < 1", List.of(x), state -> state.get(x) < 1));
    graph.observe(Factor.of("y", List.of(x), s -> Math.log(density.applyAsDouble(s.get(x)))));
    List<Modes.Mode> modes = weighty(graph.build(), 1);
    assertThat(modes).hasSize(2);
    assertMass(modes.get(1), 0.3);
  }

  @Test
  void aFrequencyAndItsAliasAreFoundAmongManyPeaks() {
    // The periodogram of a cosine is the same at w and at 2π − w.
    ModelBuilder graph = new ModelBuilder();
    Block w = graph.scalar("w");
    graph.prior(w, Distributions.uniform(0, 2 * Math.PI));
    graph.observe(
        Factor.of(
            "y",
            List.of(w),
            state -> {
              double sum = 0;
              for (int t = 1; t <= 100; t++) {
                sum -= 0.5 * Math.pow(Math.cos(0.9 * t) - Math.cos(state.get(w) * t), 2);
              }
              return sum;
            }));
    for (int seed = 1; seed <= 5; seed++) {
      List<Modes.Mode> modes = weighty(graph.build(), seed);
      assertThat(modes).hasSize(2);
      assertMass(modes.get(0), 0.5);
      assertThat(modes.get(0).peak()[0] + modes.get(1).peak()[0])
          .isCloseTo(2 * Math.PI, within(1e-3));
    }
  }

  @Test
  void aCurvedRidgeIsOneMode() {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.vector("x", 2);
    graph.prior(x, Distributions.normal(0, 2));
    graph.observe(
        Factor.of("y", List.of(x), s -> -50 * Math.pow(s.get(x, 1) - Math.pow(s.get(x, 0), 2), 2)));
    for (int seed = 1; seed <= 5; seed++) {
      assertThat(weighty(graph.build(), seed)).hasSize(1);
    }
  }
}
