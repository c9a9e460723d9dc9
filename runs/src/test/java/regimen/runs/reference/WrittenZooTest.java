package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.data.Reading;
import regimen.diagnostics.ParameterSummary;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.runs.Summary;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** The zoo's written models, against their papers' equations in the papers' own form. */
class WrittenZooTest {
  private static final int N = 60;
  private static final double[] Y = new Random(1).doubles(N, -1, 1).toArray();
  private static final double[] R = new Random(2).doubles(N, -2, 2).toArray();

  private static double logLikelihood(String name, String values) {
    Recipe recipe =
        Zoo.named(name)
            .set(Stream.of(values.split(" ", -1)).map(each -> "priors." + each).toList());
    return recipe.on(Observations.of(Y).with("r", R)).graph().newState().logLikelihood();
  }

  private static double normal(double x, double mean, double sd) {
    return new NormalDistribution(null, mean, sd).logDensity(x);
  }

  /** The coefficients of (1−L)^d. */
  private static double[] fractional(double d) {
    double[] pi = new double[N];
    pi[0] = 1;
    for (int k = 1; k < N; k++) {
      pi[k] = pi[k - 1] * (k - 1 - d) / k;
    }
    return pi;
  }

  @Test
  void fiStarIsSmoothTransitionAfterTheFractionalFilter() {
    double[] pi = fractional(0.4);
    double[] v = new double[N];
    Arrays.setAll(
        v, t -> IntStream.rangeClosed(0, t).mapToDouble(k -> pi[k] * (Y[t - k] - 0.1)).sum());
    double expected = 0;
    for (int t = 2; t < N; t++) {
      double g = 1 / (1 + Math.exp(-2 * ((Y[t - 1] - Y[t - 2]) / 0.5 - 0.3)));
      expected +=
          normal(v[t], (1 - g) * (-0.15 + 0.2 * v[t - 1]) + g * (0.15 - 0.3 * v[t - 1]), 0.5);
    }
    assertThat(
            logLikelihood(
                "fi-star",
                "sigma=0.5 mu=0.1 d=0.4 phi[1]=0.2 phi[2]=-0.3 shift=0.6 speed=2 centre=0.3"))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void hamiltonWithOneMeanIsAnAutoregression() {
    double expected =
        IntStream.range(4, N)
            .mapToDouble(
                t -> normal(Y[t] - 0.1, 0.3 * (Y[t - 1] - 0.1) - 0.2 * (Y[t - 4] - 0.1), 0.5))
            .sum();
    // The chain never leaves regime 1, and so starts there.
    String values =
        "sigma=0.5 mu[1]=0.1 mu[2]=1 phi=0 phi[1]=0.3 phi[4]=-0.2 stay[1]=1 stay[2]=0.5";
    assertThat(logLikelihood("hamilton", values)).isCloseTo(expected, within(1e-8));
  }

  @Test
  void msTvtpIsHamiltonsFilterWithLogisticTransitions() {
    double high = 0.5;
    double expected = 0;
    for (double y : Y) {
      double first = (1 - high) * Math.exp(normal(y, -0.2, 0.5));
      double second = high * Math.exp(normal(y, 0.4, 1));
      expected += Math.log(first + second);
      high =
          (first / (1 + Math.exp(2 - 0.7 * (y + 0.2) / 0.5))
                  + second / (1 + Math.exp(-1 + 0.3 * (y - 0.4))))
              / (first + second);
    }
    String values = "scale=1 sigma[1]=0.5 sigma[2]=1 mu[1]=-0.2 mu[2]=0.4";
    assertThat(logLikelihood("ms-tvtp", values + " a[1]=-2 a[2]=1 b[1]=0.7 b[2]=-0.3"))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void figarchIsItsArchInfinityForm() {
    // h = omega/(1−b) + λ(L)e², where 1 − λ(L) = (1−phi·L)(1−L)^d / (1−b·L), and λ(1) = 1.
    double[] pi = fractional(0.45);
    double[] rest = new double[N];
    rest[0] = 1;
    for (int k = 1; k < N; k++) {
      rest[k] = 0.3 * rest[k - 1] + pi[k] - 0.2 * pi[k - 1];
    }
    double expected = 0;
    for (int t = 0; t < N; t++) {
      double h = 0.64 + 0.05 * (1 - Math.pow(0.3, t)) / 0.7;
      for (int k = 1; k <= t; k++) {
        h -= rest[k] * (Math.pow(Y[t - k] - 0.1, 2) - 0.64);
      }
      double scale = Math.sqrt(h * 4 / 6);
      expected += new TDistribution(null, 6).logDensity((Y[t] - 0.1) / scale) - Math.log(scale);
    }
    assertThat(logLikelihood("figarch", "sigma=0.8 mu=0.1 omega=0.05 d=0.45 phi=0.2 b=0.3 nu=6"))
        .isCloseTo(expected, within(1e-6));
  }

  @Test
  void egarchHasNelsonsDensity() {
    double nu = 1.4;
    double lambda = Math.sqrt(Math.pow(2, -2 / nu) * Gamma.gamma(1 / nu) / Gamma.gamma(3 / nu));
    double meanAbs = lambda * Math.pow(2, 1 / nu) * Gamma.gamma(2 / nu) / Gamma.gamma(1 / nu);
    double constant = Math.log(nu / lambda / Math.pow(2, 1 + 1 / nu) / Gamma.gamma(1 / nu));
    double logH = Math.log(0.64);
    double expected = 0;
    for (double y : Y) {
      double z = (y - 0.1) / Math.exp(logH / 2);
      expected += constant - Math.pow(Math.abs(z / lambda), nu) / 2 - logH / 2;
      logH = 0.1 * Math.log(0.64) + 0.9 * logH - 0.1 * z + 0.2 * (Math.abs(z) - meanAbs);
    }
    assertThat(logLikelihood("egarch", "sigma=0.8 mu=0.1 b=0.9 theta=-0.1 gamma=0.2 nu=1.4"))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void realizedGarchIsTheLogLinearModelInVariances() {
    double logH = Math.log(4);
    double omega = 0.4 * logH - 0.3 * 0.2;
    double xi = 0.2 - 0.9 * logH;
    double expected = 0;
    for (int t = 0; t < N; t++) {
      double z = R[t] / Math.exp(logH / 2);
      double logX = 2 * Y[t];
      expected += normal(R[t], 0, Math.exp(logH / 2)) + Math.log(2);
      expected += normal(logX, xi + 0.9 * logH - 0.2 * z + 0.1 * (z * z - 1), 1);
      logH = omega + 0.6 * logH + 0.3 * logX;
    }
    assertThat(
            logLikelihood(
                "realized-garch",
                "mu=0.1 scale=2 a=0.3 b=0.6 phi=0.9 tau[1]=-0.1 tau[2]=0.05 sigma2=0.25"))
        .isCloseTo(expected, within(1e-8));
  }

  @Test
  void heavyHasTwoLinearRecursionsInTheRealizedMeasure() {
    double level = Math.exp(0.2);
    double h = 4;
    double m = level;
    double expected = 0;
    for (int t = 0; t < N; t++) {
      double measure = Math.exp(2 * Y[t]);
      // A log-normal whose log has variance 1 has its mean at m if the log's is log(m) − 1/2.
      expected +=
          normal(R[t], 0, Math.sqrt(h)) + normal(2 * Y[t], Math.log(m) - 0.5, 1) + Math.log(2);
      h = 0.24 + 0.96 / level * measure + 0.7 * h;
      m = 0.1 * level + 0.3 * measure + 0.6 * m;
    }
    assertThat(
            logLikelihood(
                "heavy", "mu=0.1 scale=2 share[1]=0.75 b[1]=0.6 share[2]=0.8 b[2]=0.7 sigma2=0.25"))
        .isCloseTo(expected, within(1e-8));
  }

  @Tag("long")
  @ParameterizedTest
  @CsvSource({
    "fi-star, logvol, d",
    "figarch, ret, d",
    "egarch, ret, theta",
    "realized-garch, logvol, a",
    "heavy, logvol, b[1]"
  })
  void eachConvergesToOneAnswerInOtherUnits(String name, String column, String unitless) {
    Recipe recipe = Zoo.named(name);
    Reading spx = Reading.of(Shared.file("data/spx.csv")).column(column);
    Summary plain = Fit.of(recipe, ModelData.read(spx, recipe)).run().summary();
    boolean paired = !recipe.columns().isEmpty();
    Recipe other = paired ? recipe.set("columns.r.scale=100") : recipe;
    Summary scaled =
        Fit.of(other, ModelData.read(paired ? spx : spx.scale(100), other)).seed(2).run().summary();

    assertThat(plain.converged() && scaled.converged()).as("%s", plain.warnings()).isTrue();
    ParameterSummary first = plain.parameter(unitless);
    ParameterSummary second = scaled.parameter(unitless);
    assertThat(second.mean())
        .isCloseTo(first.mean(), within(5 * Math.hypot(first.mcseMean(), second.mcseMean())));
  }
}
