package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.MultivariateNormalDistribution;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.diagnostics.check.Check;
import regimen.diagnostics.evidence.Evidence;
import regimen.likelihood.Observations;
import regimen.spec.prior.Normal;
import regimen.zoo.Zoo;

/** Missing values beside latent series, regimes and long memory, against dense computations. */
class GapsWithStatesTest {
  private static final int ROWS = 14;
  private static final String LEVEL =
      """
      equations: |
        x[1] ~ normal(0, 2)
        x[t] ~ normal(x[t-1], 0.5)
      """;
  private static final String CHAIN =
      """
      equations: |
        mu = [-1, 1]
        s[t] ~ markov([[0.8, 0.2], [0.2, 0.8]])
      """;
  private static final String MARKOV =
      "regimes: {type: markov, count: 2, switching: [%1$s], order: none}\n"
          + "priors: {'%1$s[1]': -1, '%1$s[2]': 1, sigma2: 1, 'P[1]': [0.8, 0.2],"
          + " 'P[2]': [0.2, 0.8]%2$s}\n";

  private final double[] y = new Random(3).doubles(ROWS, -2, 2).toArray();
  private final double[] marks = marks(3, 7, 8, ROWS - 1);
  private final int[] seen = IntStream.range(0, ROWS).filter(t -> marks[t] == 0).toArray();

  private static double[] marks(int... rows) {
    double[] marks = new double[ROWS];
    Arrays.stream(rows).forEach(t -> marks[t] = 1);
    return marks;
  }

  /** The gaps hold a value that no result may depend on. */
  private Series series() {
    double[] held = IntStream.range(0, ROWS).mapToDouble(t -> marks[t] == 1 ? 9 : y[t]).toArray();
    return Series.of("y", held).withColumn(Series.gapColumn("y"), marks);
  }

  private static Evidence evidence(String model, Series series) {
    FitResult fit = Fit.of(Zoo.parse(model, "model"), series).chains(1).warmup(5).draws(20).run();
    return FittedModel.of(fit).evidence(1).best();
  }

  private static RealMatrix matrix(int size, ToDoubleBiFunction<Integer, Integer> entry) {
    RealMatrix matrix = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size * size; i++) {
      matrix.setEntry(i / size, i % size, entry.applyAsDouble(i / size, i % size));
    }
    return matrix;
  }

  private static double logNormal(double[] values, RealMatrix covariance, int[] cells) {
    RealMatrix some = covariance.getSubMatrix(cells, cells);
    return Math.log(
        new MultivariateNormalDistribution(
                new double[cells.length], some.add(some.transpose()).scalarMultiply(0.5).getData())
            .density(Arrays.stream(cells).mapToDouble(t -> values[t]).toArray()));
  }

  private static double level(int i, int j) {
    return 4 + 0.25 * Math.min(i, j);
  }

  @Test
  void localLevelHasTheLikelihoodAndTheSmootherOfTheObservedRows() {
    RealMatrix covariance = matrix(ROWS, (i, j) -> level(i, j) + (i.equals(j) ? 1 : 0));
    FitResult fit =
        Fit.of(Zoo.parse(LEVEL + "  y[t] ~ normal(x[t], 1)", "level"), series()).chains(1).run();

    assertThat(FittedModel.of(fit).evidence(1).best().logMl())
        .isCloseTo(logNormal(y, covariance, seen), within(1e-8));
    RealVector cross = covariance.getSubMatrix(new int[] {7}, seen).getRowVector(0);
    RealVector weights =
        new LUDecomposition(covariance.getSubMatrix(seen, seen)).getSolver().solve(cross);
    double mean =
        IntStream.range(0, seen.length).mapToDouble(k -> weights.getEntry(k) * y[seen[k]]).sum();
    double sd = Math.sqrt(covariance.getEntry(7, 7) - weights.dotProduct(cross));
    // The draws are independent, and at least 250 keep their latent series.
    StateSummary completed = fit.summary().states().get("y");
    assertThat(completed.mean().get(7)).isCloseTo(mean, within(4.5 * sd / Math.sqrt(250)));
    assertThat(completed.sd().get(7)).isCloseTo(sd, within(4.5 * sd / Math.sqrt(500)));
    assertThat(completed.mean().get(6)).isCloseTo(y[6], within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.6})
  void oneOfTwoSeriesMayBeMissingInARow(double slope) {
    double[] z = new Random(4).doubles(ROWS, -2, 2).toArray();
    double[] others = marks(3, 5);
    String model =
        LEVEL
            + "  y[t] ~ normal(x[t], 1)\n  z[t] ~ normal(x[t]%s, 1)"
                .formatted(slope == 0 ? "" : " + " + slope + " * y[t]");
    // The cells of y, then those of z less its part in y.
    RealMatrix plain =
        matrix(2 * ROWS, (i, j) -> level(i % ROWS, j % ROWS) + (i.equals(j) ? 1 : 0));
    RealMatrix map = matrix(2 * ROWS, (i, j) -> i.equals(j) ? 1 : i == j + ROWS ? slope : 0);
    double[] both =
        IntStream.range(0, 2 * ROWS).mapToDouble(i -> i < ROWS ? y[i] : z[i - ROWS]).toArray();
    int[] cells =
        IntStream.range(0, 2 * ROWS)
            .filter(i -> (i < ROWS ? marks[i] : others[i - ROWS]) == 0)
            .toArray();

    Series series = series().withColumn("z", z).withColumn(Series.gapColumn("z"), others);
    assertThat(evidence(model, series).logMl())
        .isCloseTo(
            logNormal(both, map.multiply(plain).multiply(map.transpose()), cells), within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{memory: {lags: all}, priors: {d: 0.4, sigma2: 1}}",
        "equations: y[t] ~ normal(memory(y, 0.4), 1)"
      })
  void longMemoryHasTheLikelihoodOfTheObservedRows(String model) {
    double[] psi = new double[ROWS];
    Arrays.setAll(psi, k -> k == 0 ? 1 : psi[k - 1] * (k - 0.6) / k);
    RealMatrix map = matrix(ROWS, (i, j) -> i < j ? 0 : psi[i - j]);

    assertThat(evidence(model, series()).logMl())
        .isCloseTo(logNormal(y, map.multiply(map.transpose()), seen), within(1e-7));
  }

  @Test
  void volatilityAndLaggedGapAreIntegratedOutTogether() {
    // Only the middle row is missing, so the last is normal given the two volatilities.
    Series three =
        Series.of("y", new double[] {1, 9, -0.5})
            .withColumn(Series.gapColumn("y"), new double[] {0, 1, 0});
    double sum = 0;
    Normal standard = new Normal(0, 1);
    for (int i = 0; i < 120 * 120; i++) {
      double first = Math.floorDiv(i, 120) / 10.0 - 6;
      double second = i % 120 / 10.0 - 6;
      Normal last = new Normal(0.64, Math.sqrt(0.64 * Math.exp(first) + Math.exp(second)));
      sum +=
          Math.exp(standard.logDensity(first) + standard.logDensity(second) + last.logDensity(-0.5))
              / 100;
    }

    Evidence evidence =
        evidence(
            "equations: |\n  h[t] ~ normal(0, 1)\n  y[t] ~ normal(0.8 * y[t-1], exp(h[t] / 2))",
            three);
    assertThat(evidence.se()).isLessThan(0.05);
    assertThat(evidence.logMl()).isCloseTo(Math.log(sum), within(4.5 * evidence.se()));
  }

  /** The log of the sum, over all paths of the rows from one on, of some density. */
  private static double overPaths(int first, ToDoubleFunction<double[]> densityGivenMeans) {
    double sum = 0;
    for (int path = 0; path < 1 << ROWS; path += 1 << first) {
      double[] means = new double[ROWS];
      double chance = 0.5;
      for (int t = first; t < ROWS; t++) {
        means[t] = 2 * ((path >> t) & 1) - 1;
        chance *= t == first ? 1 : means[t] == means[t - 1] ? 0.8 : 0.2;
      }
      sum += chance * densityGivenMeans.applyAsDouble(means);
    }
    return Math.log(sum);
  }

  /** An autoregression with an intercept in each row, through its mean and variance in a hole. */
  private double autoregression(double[] intercepts, double phi, int first) {
    double log = 0;
    double mean = y[0];
    double variance = 0;
    for (int t = first; t < ROWS; t++) {
      mean = intercepts[t] + phi * mean;
      variance = 1 + phi * phi * variance;
      if (marks[t] == 0) {
        log += new Normal(mean, Math.sqrt(variance)).logDensity(y[t]);
        mean = y[t];
        variance = 0;
      }
    }
    return Math.exp(log);
  }

  @Test
  void markovRegimesThatReadNoGapHaveAnExactLikelihood() {
    double expected = overPaths(0, means -> autoregression(means, 0, 0));

    assertThat(evidence("level: [const]\n" + MARKOV.formatted("mu", ""), series()).logMl())
        .isCloseTo(expected, within(1e-9));
    assertThat(evidence(CHAIN + "  y[t] ~ normal(mu[s[t]], 1)", series()).logMl())
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void markovRegimesWithLagsHaveTheLikelihoodOfEnumeration() {
    double expected = overPaths(1, means -> autoregression(means, 0.5, 1));

    for (String model :
        new String[] {
          "drift: [const, 'lag(y,1)']\n" + MARKOV.formatted("c", ", gamma_y_lag1: 0.5"),
          CHAIN + "  y[t] ~ normal(mu[s[t]] + 0.5 * y[t-1], 1)"
        }) {
      Evidence evidence = evidence(model, series());
      assertThat(evidence.se()).isLessThan(0.05);
      assertThat(evidence.logMl()).isCloseTo(expected, within(4.5 * evidence.se()));
    }
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        CHAIN
            + "  a ~ uniform(0, 0.9)\n  x[t] ~ normal(0, 1)\n"
            + "  y[t] ~ normal(mu[s[t]] + a * y[t-1], exp(x[t] / 4))",
        LEVEL + "  a ~ uniform(0, 0.9)\n  y[t] ~ normal(a * y[t-1], exp(x[t] / 4))",
        CHAIN + "  a ~ uniform(0, 0.9)\n  y[t] ~ student_t(5, mu[s[t]] + a * y[t-1], 1)"
      })
  void theKernelsSampleTheJointPosterior(String model) {
    Observations data = Observations.of(y).with(Series.gapColumn("y"), marks);
    Check.of(SeriesExperiment.of(Zoo.parse(model, "gapped"), data, 10))
        .replications(60)
        .calibrations(0)
        .errorRate(1e-3)
        .run()
        .requirePassed();
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(
      strings = {
        LEVEL + "  a ~ normal(0, 0.5)\n  y[t] ~ poisson(exp(a + x[t] / 4))",
        LEVEL + "  a ~ uniform(0, 0.9)\n  y[t] ~ poisson(exp(x[t] / 4) + a * abs(y[t-1]))",
        CHAIN + "  a ~ uniform(0, 0.9)\n  y[t] ~ poisson(2 + mu[s[t]] + a * abs(y[t-1]))",
        """
        equations: |
          a ~ uniform(-0.9, 0)
          h[1] ~ normal(0, 1)
          h[t] ~ normal(0.5 * h[t-1] + a * y[t-1] * exp(-h[t-1] / 2), 0.4)
          y[t] ~ normal(0, exp(h[t] / 2))
        """
      })
  void theKernelsOfCountsAndLeverageSampleTheJointPosterior(String model) {
    Arrays.setAll(y, t -> Math.rint(Math.abs(y[t])));
    theKernelsSampleTheJointPosterior(model);
  }
}
