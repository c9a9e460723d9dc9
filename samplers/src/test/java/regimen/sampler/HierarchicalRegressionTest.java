package regimen.sampler;

import static org.assertj.core.api.Assertions.assertThat;
import static regimen.sampler.MonteCarlo.assertMean;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelBuilder;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.HierarchicalNormal;
import regimen.spec.prior.LinearRegression;

/**
 * y = intercept[group] + slope·x + noise, with intercepts drawn about a common mean. Given the two
 * variances everything is Gaussian, so the posterior is a two-dimensional integral.
 */
class HierarchicalRegressionTest {
  private static final int GROUPS = 5;
  private static final int ROWS = 25;
  private static final int GRID = 60;
  private static final Distribution NOISE = Distributions.inverseGamma(3, 1);

  private final double[] x = new double[ROWS];
  private final double[] y = new double[ROWS];

  HierarchicalRegressionTest() {
    Random random = new Random(5);
    for (int t = 0; t < ROWS; t++) {
      x[t] = random.nextGaussian();
      y[t] = 1 + 0.6 * (t % GROUPS) + 1.5 * x[t] + 0.7 * random.nextGaussian();
    }
  }

  static List<Arguments> spreads() {
    return List.of(
        Arguments.of(
            Distributions.inverseGamma(3, 2), List.of("gaussian", "inverse-gamma", "interweave")),
        Arguments.of(
            Distributions.logNormal(0, 0.8), List.of("slice", "gaussian", "inverse-gamma")));
  }

  @ParameterizedTest
  @MethodSource("spreads")
  void thePosteriorMatchesQuadrature(Distribution spreadPrior, List<String> kernels) {
    Mcmc mcmc = Mcmc.of(model(spreadPrior)).draws(5000);
    assertThat(mcmc.plan().steps()).extracting(Plan.Step::kernel).isEqualTo(kernels);

    Posterior posterior = mcmc.run();

    double[] sums = new double[6];
    for (int i = 0; i < GRID * GRID; i++) {
      double spread = Math.exp(-5 + 10 * (i / GRID + 0.5) / GRID);
      double noise = Math.exp(-3 + 5 * (i % GRID + 0.5) / GRID);
      double[] terms = given(spread, noise);
      double weight =
          terms[0]
              * spread
              * noise
              * Math.exp(spreadPrior.logDensity(spread) + NOISE.logDensity(noise));
      double[] values = {1, spread, noise, terms[1], terms[2], terms[3]};
      Arrays.setAll(sums, k -> sums[k] + weight * values[k]);
    }
    List<String> names = List.of("spread", "noise", "mean", "slope", "intercept[1]");
    for (int k = 0; k < names.size(); k++) {
      assertMean(posterior, names.get(k), sums[k + 1] / sums[0]);
    }
  }

  private Model model(Distribution spreadPrior) {
    ModelBuilder graph = new ModelBuilder();
    Block intercept = graph.vector("intercept", GROUPS);
    Block slope = graph.scalar("slope");
    Block mean = graph.scalar("mean");
    Block spread = graph.scalar("spread");
    Block noise = graph.scalar("noise");
    graph.prior(new HierarchicalNormal(intercept, mean, spread));
    graph.prior(slope, Distributions.normal(0, 2)).prior(mean, Distributions.normal(0, 3));
    graph.prior(spread, spreadPrior).prior(noise, NOISE);
    double[][] design = new double[ROWS][GROUPS + 1];
    for (int t = 0; t < ROWS; t++) {
      design[t][t % GROUPS] = 1;
      design[t][GROUPS] = x[t];
    }
    return graph
        .observe(new LinearRegression("y", y, design, List.of(intercept, slope), noise))
        .build();
  }

  /** The density of y, and the conditional means of the mean, the slope and the first intercept. */
  private double[] given(double spread, double noise) {
    RealMatrix covariance = MatrixUtils.createRealMatrix(ROWS, ROWS);
    for (int s = 0; s < ROWS; s++) {
      for (int t = 0; t < ROWS; t++) {
        covariance.setEntry(
            s,
            t,
            9 + 4 * (x[s] * x[t]) + (s % GROUPS == t % GROUPS ? spread : 0) + (s == t ? noise : 0));
      }
    }
    CholeskyDecomposition factor = new CholeskyDecomposition(covariance);
    RealVector data = MatrixUtils.createRealVector(y);
    RealVector solved = factor.getSolver().solve(data);
    double[] terms = {
      Math.exp(-0.5 * data.dotProduct(solved)) / Math.sqrt(factor.getDeterminant()), 0, 0, 0
    };
    for (int t = 0; t < ROWS; t++) {
      terms[1] += 9 * solved.getEntry(t);
      terms[2] += 4 * x[t] * solved.getEntry(t);
      terms[3] += (9 + (t % GROUPS == 0 ? spread : 0)) * solved.getEntry(t);
    }
    return terms;
  }
}
