package regimen.likelihood.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FractionalFilterTest {
  private static final double[] ORDERS = {
    -1.2, -1, -0.999, -0.5, -0.2, 0, 1e-9, 0.1, 0.25, 0.4, 0.5, 0.8, 1, 1.3, 1.5, 1.6, 2
  };

  @ParameterizedTest
  @ValueSource(ints = {100, 250_000})
  void theFineDecaysAreCloseToEveryWeight(int length) {
    Decays decays = Decays.fine(length);
    for (double d : new double[] {-0.4, 0.1, 0.45, 0.9}) {
      double[] weights = FractionalWeights.of(d, length);
      double[] sizes = decays.sizes(d);
      for (int k = 1; k < length; k += 1 + k / 5) {
        double sum = 0;
        for (int m = 0; m < sizes.length; m++) {
          sum += sizes[m] * Math.pow(decays.rates()[m], k - 1);
        }
        assertThat(sum / weights[k]).as("d %s, lag %d", d, k).isCloseTo(1, within(0.003));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, all",
    "2, all",
    "16, all",
    "17, 3",
    "33, all",
    "49, 47",
    "49, 48",
    "700, 0",
    "700, 16",
    "700, 40",
    "2500, all",
    "250000, all"
  })
  void everyFilterEqualsTheDirectSum(int length, String truncation) {
    int lags = truncation.equals("all") ? FractionalWeights.ALL_LAGS : Integer.parseInt(truncation);
    Random random = new Random(1);
    double[] x = random.doubles(length, -1, 3).toArray();
    int[] rows =
        IntStream.concat(random.ints(40, 0, length), IntStream.of(0, length - 1)).toArray();
    FractionalFilter filter = new FractionalFilter(length);
    filter.load(x);
    FilteredSeries stored = new FilteredSeries(x, lags);
    double[][] outputs = new double[3][length];
    for (double d : ORDERS) {
      filter.apply(d, lags, outputs[0]);
      stored.at(d, outputs[1], 0, length);
      LagMemory memory = LagMemory.of(new double[] {d}, lags, length);
      double[] past = new double[memory.width()];
      for (int t = 0; t < length; t++) {
        outputs[2][t] = x[t] + past[0];
        memory.push(past, 0, x[t], past);
      }
      for (int t : rows) {
        double sum = 0;
        double size = 0;
        double weight = 1;
        for (int k = 0; k <= Math.min(t, lags); k++) {
          sum += weight * x[t - k];
          size += Math.abs(weight);
          weight *= (k - d) / (k + 1);
        }
        for (int route = 0; route < outputs.length; route++) {
          assertThat(outputs[route][t])
              .as("route %d, d %s, row %d", route, d, t)
              .isCloseTo(sum, within(1e-9 * size));
        }
      }
    }
  }
}
