package regimen.spec.prior;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlopesTest {
  static List<Distribution> laws() {
    return List.of(
        Distributions.normal(1, 2),
        Distributions.studentT(4, 1, 0.3),
        Distributions.uniform(0, 2),
        Distributions.beta(2, 0.5),
        Distributions.gamma(0.7, 3),
        Distributions.inverseGamma(3, 2),
        Distributions.logNormal(-1, 0.6),
        Distributions.truncated(new Cauchy(0.2, 0.5), 0, 1),
        new HalfNormal(2),
        new Laplace(0.5, 2),
        // It has no formula of its own, as a plug-in's law may not.
        new Ged(0.5, 1, 1.5));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void theSlopeIsTheDerivativeOfTheLogDensity(Distribution law) {
    for (double x : new double[] {0.05, 0.4, 0.9}) {
      double expected = (law.logDensity(x + 1e-5) - law.logDensity(x - 1e-5)) / 2e-5;
      assertThat(law.logDensitySlope(x))
          .isCloseTo(expected, within(1e-6 * (1 + Math.abs(expected))));
    }
  }
}
