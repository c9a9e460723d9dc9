package regimen.sampler.kernel.generic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class MixtureTailsTest {
  private static final int DIMENSION = 6;

  @Test
  void stretchingScalesOneCoordinateAndKeepsTheOthersGivenIt() {
    DMatrixRMaj covariance = new DMatrixRMaj(new double[][] {{4, 1}, {1, 1}});
    Ellipsoid long4 =
        Ellipsoid.of(new double[2], covariance).orElseThrow().stretched(0, 4).orElseThrow();

    // The second has slope 1/4 on the first, and a residual variance of 3/4.
    assertThat(long4.variances())
        .containsExactly(new double[] {64, 0.75 + 64 / 16.0}, within(1e-12));
    assertThat(long4.distance(new double[] {8, 2}, new double[2])).isCloseTo(1, within(1e-12));
  }

  @Test
  void longTailsCoverAnExponentialTailInEachCoordinate() {
    Random random = new Random(1);
    double[][] points = new double[2000][];
    Arrays.setAll(
        points, n -> DoubleStream.generate(random::nextGaussian).limit(DIMENSION).toArray());
    Mixture plain = Mixture.fit(points).orElseThrow();

    for (int axis = 0; axis < DIMENSION; axis++) {
      double[] far = new double[DIMENSION];
      far[axis] = 10;
      // A tail of rate 1 has fallen by 10 there.
      assertThat(fall(plain, far)).isGreaterThan(15);
      assertThat(fall(plain.withLongTails(), far)).isLessThan(12);
    }
  }

  private static double fall(Mixture mixture, double[] point) {
    return mixture.logDensity(new double[DIMENSION]) - mixture.logDensity(point);
  }
}
