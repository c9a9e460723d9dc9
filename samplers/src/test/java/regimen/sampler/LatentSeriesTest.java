package regimen.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static regimen.sampler.MonteCarlo.assertMean;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.sampler.kernel.latent.GaussianApproximation;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;

class LatentSeriesTest {
  private static final Distribution SCALE = Distributions.logNormal(-1, 0.7);
  private static final int ROWS = 30;
  private static final double NOISE = 0.5;
  private static final double[] Y = new Random(1).doubles(ROWS, -0.5, 2).toArray();

  /** An AR(2), a pure memory, or both, observed with noise. */
  private static Model gaussian(int kind) {
    ModelBuilder graph = new ModelBuilder();
    Block x = graph.latent("x", ROWS);
    Block sd = graph.scalar("sd");
    double[] lags = kind == 1 ? new double[0] : new double[] {0.4, -0.2};
    double[] rates = kind == 0 ? new double[0] : new double[] {0.99, 0.8, 0.3};
    graph
        .prior(sd, SCALE)
        .prior(new Autoregression(x, sd, lags, rates, new double[] {0.002, 0.06, 0.2}, true));
    return graph
        .observe(Smooth.observing(x, Y, DoubleStream.generate(() -> NOISE).limit(ROWS).toArray()))
        .build();
  }

  /** By dense algebra, without the constants that the noise's density leaves out. */
  private static double logMarginal(Model model, double sd) {
    Autoregression prior = (Autoregression) model.priorOf(model.block("x"));
    RealMatrix filter = MatrixUtils.createRealIdentityMatrix(ROWS);
    for (int t = 0; t < ROWS; t++) {
      for (int k = 1; k <= t; k++) {
        filter.setEntry(t, t - k, -prior.weight(k));
      }
    }
    // The filtered observations have the determinant and the quadratic form of the plain ones.
    RealMatrix covariance =
        filter
            .multiply(filter.transpose())
            .scalarMultiply(NOISE * NOISE)
            .add(MatrixUtils.createRealIdentityMatrix(ROWS).scalarMultiply(sd * sd));
    CholeskyDecomposition root = new CholeskyDecomposition(covariance);
    RealVector filtered = filter.operate(MatrixUtils.createRealVector(Y));
    return ROWS * Math.log(NOISE)
        - 0.5
            * (Math.log(root.getDeterminant())
                + filtered.dotProduct(root.getSolver().solve(filtered)));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void linearGaussianSeriesIntegrateOutExactly(int kind) {
    Model model = gaussian(kind);
    State state = model.newState();
    state.set(model.block("sd"), 0.3);
    GaussianApproximation approximation =
        new GaussianApproximation(state, GaussianApproximation.priorsOf(model)[0]);
    assertThat(approximation.logIntegral(1, RandomSource.SPLIT_MIX_64.create(1L)))
        .isCloseTo(logMarginal(model, 0.3), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void theirParametersHaveTheMarginalPosterior(int kind) {
    Model model = gaussian(kind);
    Mcmc mcmc = Mcmc.of(model).warmup(400);
    assertThat(mcmc.plan().steps()).extracting(Plan.Step::kernel).containsExactly("laplace");
    double mass = 0;
    double moment = 0;
    for (double sd = 0.005; sd < 3; sd += 0.01) {
      double weight = Math.exp(SCALE.logDensity(sd) + logMarginal(model, sd));
      mass += weight;
      moment += sd * weight;
    }
    assertMean(mcmc.run(), "sd", moment / mass);
    // Drawn given the series, the scale has this posterior only if the series' draws are right.
    assertMean(mcmc.use("sd", "slice").run(), "sd", moment / mass);
    assertThat(Draws.columns(model)).containsExactly("lp__", "log_lik__", "sd");
  }

  /** Stochastic volatility whose rows are independent given sd, so that quadrature can judge it. */
  private static Model volatility() {
    ModelBuilder graph = new ModelBuilder();
    Block sd = graph.scalar("sd");
    Block h = graph.latent("h", ROWS);
    double[] none = {};
    graph.prior(sd, SCALE).prior(new Autoregression(h, sd, new double[] {0}, none, none, false));
    return graph
        .observe(
            new Smooth(
                List.of(h),
                (state, gradient) -> {
                  double sum = 0;
                  for (int t = 0; t < ROWS; t++) {
                    double square = Math.pow(Y[t], 4) * Math.exp(-state.get(h, t));
                    gradient[h.coordinate(t)] = (square - 1) / 2;
                    sum -= (state.get(h, t) + square) / 2;
                  }
                  return sum;
                }))
        .build();
  }

  private static double logMarginalOfVolatility(double sd, double power) {
    double sum = 0;
    for (double y : Y) {
      double mass = 0;
      for (double z = -8; z < 8; z += 0.1) {
        mass +=
            0.1 * Math.exp(-0.5 * (z * z + power * (sd * z + Math.pow(y, 4) * Math.exp(-sd * z))));
      }
      sum += Math.log(mass / Math.sqrt(2 * Math.PI));
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5})
  void otherSeriesGiveTheExactPosteriorAtAnyPower(double power) {
    DoubleUnaryOperator weight =
        sd -> Math.exp(SCALE.logDensity(sd) + logMarginalOfVolatility(sd, power));
    double[] grid = IntStream.range(0, 300).mapToDouble(k -> 0.01 + 0.02 * k).toArray();
    double mean =
        Arrays.stream(grid).map(sd -> sd * weight.applyAsDouble(sd)).sum()
            / Arrays.stream(grid).map(weight).sum();
    assertMean(Mcmc.of(volatility()).power(power).warmup(400).draws(2000).run(), "sd", mean);
  }

  @Test
  void theirIntegralIsEstimatedWithoutBias() {
    State state = volatility().newState();
    state.set(0, 0.6);
    GaussianApproximation approximation = new GaussianApproximation(state, 1);
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    double exact = logMarginalOfVolatility(0.6, 1);
    SummaryStatistics ratios = new SummaryStatistics();
    for (int n = 0; n < 400; n++) {
      ratios.addValue(Math.exp(approximation.logIntegral(16, random) - exact));
    }
    assertThat(ratios.getStandardDeviation()).isLessThan(0.5);
    assertThat(ratios.getMean()).isCloseTo(1, within(4 * ratios.getStandardDeviation() / 20));
  }

  @Test
  void restoredChainsKeepTheirSeriesAndGoOnAsUnbrokenOnesDo() {
    Model model = volatility();
    Mcmc mcmc = Mcmc.of(model).warmup(101).chains(1).tempering(2);
    Sampling first = mcmc.start();
    first.warmUp();
    first.sample(503);
    Sampling second = mcmc.start();
    second.warmUp();
    second.restore(
        first.save(),
        List.of(IntStream.range(0, 503).mapToObj(first.posterior().chains().get(0)::row).toList()));
    second.sample(97);
    Draws resumed = second.posterior().chains().get(0);
    assertThat(resumed.column("lp__")).isEqualTo(mcmc.draws(600).run().column("lp__")[0]);
    assertThat(resumed.pathStride()).isEqualTo(2);
    State state = model.newState();
    for (int draw = 0; draw < 600; draw += 2) {
      resumed.load(draw, state);
      assertThat(state.logPosterior()).isEqualTo(resumed.row(draw)[0]);
    }
  }
}
