package regimen.sampler.kernel.path;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.spec.capability.Switches;

class DecaySurrogateTest {
  private static final double[] RATES = {0.999, 0.95, 0.5, 0};

  private record Linear(
      int presample, double[] base, double[] direct, double[] gap, double[] sizes) {
    Switches.Response response() {
      double[] variances = {variance(0), variance(1)};
      return new Switches.Response(
          presample, base, direct, gap, weights(), RATES, sizes, variances);
    }

    double[] weights() {
      return IntStream.range(0, base.length).mapToDouble(this::weight).toArray();
    }

    private double weight(int lag) {
      return IntStream.range(0, RATES.length)
          .mapToDouble(m -> lag == 0 ? 0 : sizes[m] * Math.pow(RATES[m], lag - 1))
          .sum();
    }

    double variance(int regime) {
      return 0.5 + 2 * regime;
    }

    double logDensity(byte[] path) {
      double[] weights = weights();
      double sum = 0;
      for (int row = 0, t = presample; row < path.length; row++, t++) {
        double e = base[t] + path[row] * direct[t];
        for (int k = 1; k <= t; k++) {
          e += weights[k] * path[Math.max(0, row - k)] * gap[t - k];
        }
        sum -= 0.5 * (e * e / variance(path[row]) + Math.log(variance(path[row])));
      }
      return sum;
    }
  }

  @ParameterizedTest
  @CsvSource({"200, 0, 5", "192, 3, 32", "131, 7, 50", "20, 2, 4"})
  void everyChangeInBothDirectionsEqualsTheDirectSum(int rows, int presample, int size) {
    Random random = new Random(rows);
    Linear linear =
        new Linear(
            presample,
            random.doubles(presample + rows, -2, 2).toArray(),
            random.doubles(presample + rows, -2, 2).toArray(),
            random.doubles(presample + rows, 0, 2).toArray(),
            random.doubles(RATES.length, -0.2, 0.1).toArray());
    DecaySurrogate judge = new DecaySurrogate(linear.response());
    byte[] path = new byte[rows];
    int count = (rows + size - 1) / size;
    for (int sweep = 0; sweep < 6; sweep++) {
      boolean forwards = sweep % 2 == 0;
      judge.use(linear.response(), new double[count + 1][RATES.length]);
      for (int s = 0; s < count; s++) {
        if (forwards) {
          replace(judge, linear, path, s, size, random);
        }
        judge.pass(s, path, s * size, Math.min(rows, (s + 1) * size));
      }
      for (int s = count - 1; !forwards && s >= 0; s--) {
        replace(judge, linear, path, s, size, random);
      }
    }
  }

  private static void replace(
      DecaySurrogate judge, Linear linear, byte[] path, int segment, int size, Random random) {
    int from = segment * size;
    int to = Math.min(path.length, from + size);
    int first = random.nextInt(from, to);
    int last = random.nextInt(first, to);
    byte[] proposal = Arrays.copyOf(path, path.length);
    for (int t = first; t <= last; t++) {
      proposal[t] = (byte) (1 - path[t]);
    }
    assertThat(judge.change(segment, path, proposal, from, first, last))
        .isCloseTo(linear.logDensity(proposal) - linear.logDensity(path), within(1e-8));
    System.arraycopy(proposal, 0, path, 0, path.length);
  }
}
