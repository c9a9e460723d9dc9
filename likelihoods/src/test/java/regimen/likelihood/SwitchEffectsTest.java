package regimen.likelihood;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.likelihood.sums.SwitchEffects;
import regimen.spec.capability.Switches;

class SwitchEffectsTest {
  static LongStream seeds() {
    return LongStream.iterate(0, seed -> seed + 1)
        .filter(seed -> SwitchEffects.suits(new RandomEquation(seed).equation))
        .limit(40);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLinearResponseGivesThePlainEquationsDensities(long seed) {
    RandomEquation model = new RandomEquation(seed);
    PlainEquation plain = new PlainEquation(model.equation, model.data, model.state);
    Switches switches = model.likelihood().capability(Switches.class).orElseThrow();
    for (int round = 0; round < 4; round++) {
      byte[] path = plain.regimes();
      double[] expected = plain.logDensities();
      double[] shocks = new double[path.length];
      Switches.Response response = switches.response(model.state);
      switches.shocks(model.state, shocks);
      for (int t = 0; t < path.length; t++) {
        double variance = response.variance(path[t]);
        for (double e : new double[] {shocks[t], shock(response, path, t)}) {
          assertThat(-0.5 * (Math.log(2 * Math.PI * variance) + e * e / variance))
              .isCloseTo(expected[t], within(1e-7 * Math.abs(expected[t])));
        }
      }
      model.move();
      model.move();
    }
  }

  private static double shock(Switches.Response response, byte[] path, int row) {
    int t = response.presample() + row;
    double sum = response.base()[t] + path[row] * response.direct()[t];
    for (int k = 1; k < response.weights().length && k <= t; k++) {
      sum += response.weights()[k] * path[Math.max(0, row - k)] * response.gap()[t - k];
    }
    return sum;
  }
}
