package regimen.spec.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static regimen.spec.prior.Distributions.beta;
import static regimen.spec.prior.Distributions.choice;
import static regimen.spec.prior.Distributions.exponential;
import static regimen.spec.prior.Distributions.fixed;
import static regimen.spec.prior.Distributions.gamma;
import static regimen.spec.prior.Distributions.inverseGamma;
import static regimen.spec.prior.Distributions.logNormal;
import static regimen.spec.prior.Distributions.normal;
import static regimen.spec.prior.Distributions.poisson;
import static regimen.spec.prior.Distributions.studentT;
import static regimen.spec.prior.Distributions.truncated;
import static regimen.spec.prior.Distributions.uniform;

import java.util.List;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.spec.Interval;

class DistributionsTest {
  private static final double INF = Double.POSITIVE_INFINITY;
  private final UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);

  static List<Distribution> laws() {
    return List.of(
        normal(1, 2),
        studentT(4, 1, 2),
        uniform(-1, 3),
        beta(2, 30),
        beta(0.5, 0.7),
        gamma(2.5, 3),
        gamma(0.4, 1),
        inverseGamma(2.5, 0.75),
        exponential(3),
        logNormal(1, 0.5),
        poisson(30),
        new HalfNormal(2),
        new Cauchy(1, 2),
        new Laplace(1, 2),
        new Bernoulli(0.25),
        new Bernoulli(1),
        new Binomial(40, 0.25),
        new Binomial(3, 0),
        new Binomial(3, 1),
        new Binomial(0, 0.5),
        new NegativeBinomial(6, 1.5),
        new SkewT(1, 2, 5, -0.4),
        new SkewT(0, 1e-10, 2.1, 0.95),
        new Ged(1, 2, 1.3),
        new Ged(0, 1, 0.4),
        new Ged(0, 1, 5000),
        new Nig(1, 2, 1.5, -0.4),
        new Nig(0, 1, 0.05, 0.9),
        new Nig(0, 1, 200, 0.7),
        new Nig(0, 1e-10, 1, -0.999),
        truncated(new Cauchy(0, 5), 0, INF),
        choice(5, 1, 2),
        truncated(poisson(30), 10, 50),
        truncated(poisson(3), 40, INF),
        truncated(normal(0.3, 0.1), 0, 0.5),
        truncated(normal(0, 1), 10, INF),
        truncated(normal(0, 1), -INF, -30),
        truncated(studentT(30, 0, 1), 50, INF),
        truncated(logNormal(0, 1), 1e5, INF),
        truncated(beta(2, 30), 0.9, 1),
        truncated(gamma(2, 1), 100, INF),
        truncated(inverseGamma(500, 500), 2, INF),
        truncated(inverseGamma(500, 500), 0, 0.5),
        truncated(truncated(normal(0, 1), 0, INF), 12, 13),
        truncated(choice(1, 2, 7), 2, 9),
        normal(0, 1e-10),
        uniform(1e-10, 3e-10),
        inverseGamma(2.5, 1e-10),
        gamma(2, 1e10),
        studentT(3, 0, 1e-10),
        truncated(normal(0, 1e-10), 8e-10, 9e-10),
        truncated(inverseGamma(50, 5e-9), 3e-10, INF),
        truncated(normal(0, 1e10), 5e10, INF));
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = {"/laws.csv", "/laws-scipy.csv"},
      delimiter = ';')
  void lawsAgreeWithRAndSciPy(
      String text, double x, double logDensity, double cdf, double survival) {
    Distribution law =
        laws().stream().filter(l -> l.toString().equals(text)).findFirst().orElseThrow();
    assertThat(law.logDensity(x)).isCloseTo(logDensity, within(1e-10));
    assertThat(law.cdf(x)).isCloseTo(cdf, withinPercentage(1e-8));
    assertThat(law.survival(x)).isCloseTo(survival, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void drawsFollowTheCdf(Distribution law) {
    double[] x = sortedDraws(law, 2000);
    // The Dvoretzky-Kiefer-Wolfowitz bound, at a false-alarm rate of 1e-6.
    double bound = Math.sqrt(Math.log(2e6) / (2 * x.length));
    for (int i = 0; i < x.length; i++) {
      assertThat(law.logDensity(x[i])).isFinite();
      if (i + 1 == x.length || x[i + 1] > x[i]) {
        assertThat(law.cdf(x[i])).isCloseTo((i + 1.0) / x.length, within(bound));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theDensityIsTheSlopeOfTheCdf(Distribution law) {
    double[] x = sortedDraws(law, 100);
    double h = law.isDiscrete() ? 0.5 : 1e-6 * (x[75] - x[25]);
    for (double at : new double[] {x[25], x[50], x[75]}) {
      assertThat(law.mass(at - h, at + h) / (2 * h))
          .isCloseTo(Math.exp(law.logDensity(at)), withinPercentage(0.01));
      assertThat(law.cdf(at) + law.survival(at)).isCloseTo(1, within(1e-10));
    }
  }

  @ParameterizedTest
  @MethodSource("laws")
  void allMassLiesInTheSupport(Distribution law) {
    Interval support = law.support();
    assertThat(law.mass(support.lower() - 1, support.upper())).isCloseTo(1, within(1e-12));
    assertThat(law.logDensity(support.lower() - 1)).isEqualTo(-INF);
    assertThat(Math.exp(law.logDensity(support.upper() + 1))).isZero();
  }

  static List<Distribution> lawsWithMoments() {
    return List.of(
        new HalfNormal(2),
        new Laplace(1, 2),
        new Bernoulli(0.25),
        new Binomial(40, 0.25),
        new NegativeBinomial(6, 1.5),
        new SkewT(1, 2, 9, -0.4),
        new Ged(1, 2, 1.3),
        new Nig(1, 2, 1.5, -0.4));
  }

  @ParameterizedTest
  @MethodSource("lawsWithMoments")
  void momentsAreThoseOfTheDensity(Distribution law) {
    double step = law.isDiscrete() ? 1 : 1.0 / 256;
    double[] moments = new double[3];
    for (double x = law.isDiscrete() ? 0 : step / 2 - 300; x < 300; x += step) {
      for (int k = 0; k < 3; k++) {
        moments[k] += Math.pow(x - law.mean(), k) * Math.exp(law.logDensity(x)) * step;
      }
    }
    assertThat(moments).containsExactly(new double[] {1, 0, law.variance()}, within(1e-5));
  }

  @ParameterizedTest
  @CsvSource({
    "1e-06, 13.931456005075448, 1000000.9999932843",
    "0.5, 1.5241093857739092, 2.7310097082117855",
    "1.999, 0.8417601901891837, 1.0338018208600275",
    "2.0, 0.8415682150707712, 1.0334768470686888",
    "9.0, 0.41229554923141803, 0.43462524534743463",
    "100000.0, 0.003963322343474756, 0.003963342160036932"
  })
  void besselFunctionsAgreeWithSciPy(double x, double k0, double k1) {
    assertThat(Bessel.scaledK0(x)).isCloseTo(k0, withinPercentage(1e-11));
    assertThat(Bessel.scaledK1(x)).isCloseTo(k1, withinPercentage(1e-11));
  }

  @Test
  void tinyWeightsStillGiveProbabilities() {
    double[] p = new double[3];
    double first = 0;
    for (int i = 0; i < 4000; i++) {
      Variates.dirichlet(new double[] {2e-4, 1e-4, 1e-4}, random, p);
      first += p[0] / 4000;
      assertThat(beta(1e-4, 1e-4).draw(random)).isBetween(0.0, 1.0);
    }
    assertThat(first).isCloseTo(0.5, within(5 * 0.5 / Math.sqrt(4000)));
  }

  @Test
  void lawsPrintAsModelFilesWriteThem() {
    assertThat(
            List.of(
                choice(2, 1),
                fixed(0.5),
                truncated(normal(0, 1e-10), -INF, 0),
                truncated(beta(1, 2), -1, 2)))
        .hasToString("[choice(1, 2), 0.5, truncated(normal(0, 1.0e-10), -inf, 0), beta(1, 2)]");
  }

  @Test
  void badArgumentsAreNamed() {
    assertThatThrownBy(() -> normal(0, -1)).hasMessageContaining("standard deviation");
    assertThatThrownBy(() -> new SkewT(0, 1, 2, 0)).hasMessageContaining("nu of skew_t");
    assertThatThrownBy(() -> new Nig(0, 1, 2, -1)).hasMessageContaining("between -1 and 1");
    assertThatThrownBy(() -> new Binomial(2.5, 0.5)).hasMessageContaining("whole number");
    assertThatThrownBy(() -> new Bernoulli(1.5)).hasMessageContaining("from 0 to 1");
    assertThatThrownBy(() -> uniform(1, 1)).hasMessageContaining("width");
    assertThatThrownBy(() -> gamma(Double.NaN, 1)).hasMessageContaining("shape");
    assertThatThrownBy(() -> truncated(beta(1, 1), 2, 3))
        .hasMessageContaining("no mass between 2 and 3");
  }

  private double[] sortedDraws(Distribution law, int count) {
    return DoubleStream.generate(() -> law.draw(random)).limit(count).sorted().toArray();
  }
}
