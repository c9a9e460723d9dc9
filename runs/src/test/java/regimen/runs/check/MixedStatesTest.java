package regimen.runs.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.likelihood.Observations;
import regimen.sampler.Mcmc;
import regimen.sampler.Plan;
import regimen.sampler.Posterior;
import regimen.sampler.kernel.Kernel;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.prior.Variates;
import regimen.spec.series.Filter;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/**
 * Random small programs whose chains are sampled as whole numbers, against sums over all paths. A
 * path's density comes from the same program with the chain as a column of the data.
 */
class MixedStatesTest {
  private static final int ROWS = 5;
  private static final int DRAWS = 6000;
  private static final int RUNS = 20;
  private static final String PRIORS =
      """
      mu[j] ~ normal(j - 1.5, 0.5) for j in 1:2
      q[j] ~ uniform(0.3 * j, 0.6 * j) for j in 1:2
      a ~ uniform(0.2, 0.8)
      b ~ uniform(0.5, 0.9)
      """;
  private static final String EVEN = "s[1] ~ categorical([0.4, 0.6])\n";
  private static final String UP = EVEN + "s[t] ~ categorical([1 - up[t], up[t]])\n";
  private static final List<String> CHAINS =
      List.of(
          "s[t] ~ markov([[a, 1 - a], [1 - b, b]])\n",
          "s[t] ~ categorical([b, 1 - b])\n",
          UP + "up[t] = logistic(mu[s[t-1]] + b * y[t-1])\n",
          UP + "up[t] = logistic(a * s[t-1] - b * s[t-2])\n");
  private static final String START = "x[1] ~ normal(mu[s[1]], 1)\n";
  private static final String WALK = START + "x[t] ~ normal(x[t-1], q[s[t]])\n";

  /** The rest of a program, and the kernel that its chain must get. */
  private record Rest(String text, String kernel) {}

  private static final List<Rest> RESTS =
      List.of(
          new Rest(WALK + "y[t] ~ normal(x[t], 0.4)", "collapsed-switches"),
          new Rest(
              START
                  + "x[t] ~ normal(mu[s[t]] + a * (x[t-1] - mu[s[t-1]]), 0.5)\n"
                  + "y[t] ~ normal(0, exp(x[t] / 2))",
              "collapsed-switches"),
          new Rest(
              "k[t] ~ normal(1, 2)\n"
                  + "x[1] = 0; x[t] ~ normal(x[t-1] + (s[t] == 2) * k[t], q[1])\n"
                  + "y[t] ~ normal(x[t] + mu[s[t]], q[2])",
              "collapsed-switches"),
          new Rest(
              "x[t] ~ normal(mu[s[t]] + memory(x, a / 2), q[s[t]])\ny[t] ~ normal(x[t], 0.5)",
              "chain-filter"),
          new Rest(
              WALK + "c[1] = 0; c[t] = (b * c[t-1] + mu[s[t]]) / 2\ny[t] ~ normal(x[t] + c[t], 1)",
              "block-metropolis"),
          new Rest("n = sum(s)\ny[t] ~ student_t(4, mu[s[t]], q[s[t]])", "chain-filter"),
          new Rest(
              "n = sum(s)\nz[t] = y[t] - mu[s[t]]\ny[t] ~ normal(mu[s[t]] + memory(z, a), q[s[t]])",
              "block-metropolis"));

  static IntStream seeds() {
    return IntStream.range(0, 2 * RESTS.size());
  }

  private static Recipe recipe(String text) {
    return Zoo.parse("equations: |\n" + text.indent(2), "random");
  }

  private static String program(int seed) {
    int chain = RandomSource.SPLIT_MIX_64.create((long) seed).nextInt(CHAINS.size());
    return PRIORS + CHAINS.get(chain) + RESTS.get(seed % RESTS.size()).text();
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void regimeProbabilitiesAndTheLikelihoodEqualTheSumOverAllPaths(int seed) {
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create((long) seed);
    Recipe recipe =
        recipe(program(seed))
            .set(
                "priors={'mu[1]': -0.6, 'mu[2]': 0.8, 'q[1]': 0.3, 'q[2]': 1.1, a: %s, b: %s}"
                    .formatted(random.nextDouble(0.2, 0.8), random.nextDouble(0.5, 0.9)));
    Observations data =
        Observations.of(DoubleStream.generate(() -> Variates.normal(random)).limit(ROWS).toArray());
    double total = 0;
    double[] second = new double[ROWS];
    for (int number = 0; number < 1 << ROWS; number++) {
      int bits = number;
      double[] path = IntStream.range(0, ROWS).mapToDouble(t -> 1 + (bits >> t & 1)).toArray();
      double density = likelihood(recipe.on(data.with("s", path)).graph(), 4, random);
      total += density;
      Arrays.setAll(second, t -> second[t] + (path[t] - 1) * density);
    }
    SeriesModel model = recipe.on(data);
    Mcmc mcmc = Mcmc.of(model.graph()).chains(1).warmup(100).draws(DRAWS / RUNS);
    assertThat(mcmc.plan().steps())
        .extracting(Plan.Step::kernel)
        .contains(RESTS.get(seed % RESTS.size()).kernel());
    List<double[][]> runs =
        IntStream.range(0, RUNS).mapToObj(run -> mcmc.seed(run).run().regimeProbability()).toList();
    for (int row : IntStream.range(0, ROWS).toArray()) {
      double[] shares = runs.stream().mapToDouble(run -> run[row][1]).toArray();
      double error = Math.sqrt(StatUtils.variance(shares) / RUNS);
      assertThat(error).isLessThan(0.05);
      assertThat(StatUtils.mean(shares))
          .isCloseTo(second[row] / total, within(5 * error + 1.0 / DRAWS));
    }
    assertThat(likelihood(model.graph(), 40, random) / total).isCloseTo(1, within(0.05));
    double[] estimates = DoubleStream.generate(() -> filtered(model, random)).limit(RUNS).toArray();
    double spread = Math.sqrt(StatUtils.variance(estimates) / RUNS);
    assertThat(spread).isLessThan(0.15 * total);
    // The sum itself may be off by a percent, where it rests on importance sampling.
    assertThat(StatUtils.mean(estimates)).isCloseTo(total, within(4.5 * spread + 0.01 * total));
  }

  private static double likelihood(Model graph, int repeats, UniformRandomProvider random) {
    ObservedLikelihood likelihood = ObservedLikelihood.of(graph.newState());
    return DoubleStream.generate(() -> Math.exp(likelihood.logLikelihood(random)))
        .limit(likelihood.isExact() ? 1 : repeats)
        .average()
        .orElseThrow();
  }

  /** The same by the filter of forecasts. */
  private static double filtered(SeriesModel model, UniformRandomProvider random) {

    Filter filter = model.dynamics().start(model.graph().newState(), ROWS);
    double log = 0;
    for (int t = 0; t < ROWS; t++) {
      double[] row = model.table().row(t);
      // Until it is given a generator, a filter has its own, which is the same in every repeat.
      double predicted = t == 0 ? Double.NaN : filter.next(row).logDensity(row);
      double observed = filter.observe(row, random);
      if (t > 0) {
        assertThat(predicted).isCloseTo(observed, within(1e-9));
      }
      log += observed;
    }
    return Math.exp(log);
  }

  @Test
  void aLatentCountHasItsExactPosterior() {
    // Those that a binomial misses of a Poisson count are Poisson too.
    double[] seen = {3, 14, 0, 7, 12, 11};
    Model graph =
        recipe("N[t] ~ poisson(8)\ny[t] ~ binomial(N[t], 0.6)").on(Observations.of(seen)).graph();
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    State state = graph.newState();
    PriorDraws.start(state, random);
    Kernel kernel = Mcmc.of(graph).plan().steps().get(0).create(state);
    double missed = 0;
    for (int sweep = 0; sweep < DRAWS; sweep++) {
      kernel.update(random, false);
      missed += (StatUtils.mean(state.coordinates()) - StatUtils.mean(seen)) / DRAWS;
    }
    // Four standard errors, if one draw in twenty is effective.
    assertThat(missed).isCloseTo(3.2, within(4 * Math.sqrt(3.2 / seen.length / DRAWS * 20)));
  }

  @Test
  void overAHundredRegimesAreSummedOutExactly() {
    Model graph =
        recipe("s[t] ~ discrete_uniform(1, 200)\ny[t] ~ normal(s[t], 3)")
            .on(Observations.of(new double[] {50, 77.7, 120}))
            .graph();
    ObservedLikelihood likelihood = ObservedLikelihood.of(graph.newState());
    assertThat(likelihood.isExact()).isTrue();
    // Far from the ends, normal densities one apart sum to one.
    assertThat(likelihood.logLikelihood(RandomSource.SPLIT_MIX_64.create(0L)))
        .isCloseTo(-3 * Math.log(200), within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
"""
P[i] ~ dirichlet(2, 2, 2) for i in 1:3; s[t] ~ markov(P) | 3 | true
P[i] ~ dirichlet(8, 2) for i in 1:2; s[t] ~ markov(P) | 2 | false
w ~ dirichlet(1, 1, 1); s[t] ~ categorical(w) | 3 | true
w ~ dirichlet(1, 1, 2); s[t] ~ categorical(w) | 3 | false
p ~ beta(2, 2); s[t] ~ categorical([p, 1 - p]) | 2 | true
p ~ beta(8, 2); q ~ beta(8, 2); s[t] ~ markov([[p, 1 - p], [1 - q, q]]) | 2 | true
p ~ beta(8, 2); s[t] ~ markov([[p, 1 - p], [1 - p, p]]); s[1] = 1 | 2 | false
s[t] ~ categorical([0.5, 0.5]); require mu[1] < mu[2] | 2 | false
s[t] ~ categorical([0.5, 0.5]); require mu[1] < 9 | 2 | false
""")
  void exchangeableRegimesAreRecognised(String chain, int count, boolean exchangeable) {
    for (String rest :
        List.of(
            "y[t] ~ normal(mu[s[t]], 1)",
            WALK.replace("q[s[t]]", "1") + "y[t] ~ normal(x[t] + mu[s[t]], 1)")) {
      String text = "mu[j] ~ normal(0, 2) for j in 1:%d\n%s\n%s".formatted(count, chain, rest);
      Model graph = recipe(text).on(Observations.of(new double[] {-2, 2, 1.5, -1})).graph();
      assertThat(graph.labels().filter(RegimeLabels::exchangeable).isPresent())
          .as(text)
          .isEqualTo(exchangeable);
    }
  }

  @Test
  void exchangeableRegimesAreNumberedByARisingParameter() {
    String text =
        "mu[j] ~ normal(0, 3) for j in 1:2; w ~ dirichlet(1, 1); s[t] ~ categorical(w)\n"
            + "y[t] ~ normal(mu[s[t]], 0.1)";
    Model graph = recipe(text).on(Observations.of(new double[] {2, -2, 2, 2, 2, 2})).graph();
    Posterior posterior = Mcmc.of(graph).chains(4).warmup(300).draws(300).run();
    assertThat(posterior.regimeProbability()[1][0]).isCloseTo(1, within(0.01));
    // Given such clear labels, w[1] is beta(2, 6).
    for (double[] chain : posterior.column("w[1]")) {
      assertThat(StatUtils.mean(chain)).isCloseTo(0.25, within(0.1));
    }
  }

  @Test
  void thresholdsOnASeriesThatDependsOnParametersAreUniformOverItsSplits() {
    String text =
        "c ~ uniform(1, 3); z[t] = c * x[t]; s[t] ~ thresholds(z[t], 2, min_share: 0.4)\n"
            + "y[t] ~ normal(s[t], 1)";
    Observations data = Observations.of(new double[5]).with("x", new double[] {9, 1, 2, 4, 7});
    Model graph = recipe(text).on(data).graph();
    State state = graph.newState();
    state.set(graph.block("c"), 2);
    // Two rows on each side leave the threshold between 2 c and 7 c.
    state.set(graph.block("r[1]"), 5);
    assertThat(state.logPrior()).isCloseTo(-Math.log(2 * 10), within(1e-12));
    state.set(graph.block("r[1]"), 3);
    assertThat(state.logPrior()).isNegative().isInfinite();
  }

  static IntStream oneSeedOfEachKind() {
    return IntStream.range(0, RESTS.size());
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("oneSeedOfEachKind")
  void randomProgramsPassTheCheck(int seed) {
    ModelCheckTest.briefly(recipe(program(seed))).run().requirePassed();
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        UP + "up[t] = logistic(a * s[t-1] - b * y[t])\ny[t] ~ normal(mu[s[t-1]], q[1])",
        UP + "up[t] = logistic(x[t-1])\n" + WALK + "y[t] ~ normal(x[t], b)",
        "s[t] ~ changepoints(2)\nx[1] = 0; x[t] ~ normal(mu[s[t]] + a * x[t-1], q[s[t]])\n"
            + "y[t] ~ normal(x[t], b)",
        "n[1] ~ poisson(2); n[t] ~ poisson(1 + a * n[t-1])\ny[t] ~ normal(mu[2] * n[t], b)",
        "u[1] ~ normal(0, 1); u[t] ~ normal(0, q[1]); c[1] = 0; c[t] = a * c[t-1] + u[t]\n"
            + "y[t] ~ normal(c[t] + mu[1], b)"
      })
  void otherKindsPassTheCheck(String lines) {
    ModelCheckTest.briefly(recipe(PRIORS + lines)).run().requirePassed();
  }
}
