package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.kernel.Target;
import regimen.sampler.kernel.path.NonCentredPath;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.State;
import regimen.spec.capability.Switches;
import regimen.zoo.Zoo;

/** The path kernels for shocks that are linear in the path, against enumeration and quadrature. */
class TwoRegimeMemoryTest {
  private static final double[] Y = {0.3, 2.1, 1.7, -0.4, 0.9, 1.2, 3.0, 0.1, 0.8, 1.9, -0.2};
  private static final int BATCHES = 50;
  private static final int SWEEPS = 1500;
  private static final int NODES = 60;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "memory: {lags: 2}",
        "memory: {lags: all}",
        "memory: {lags: 4}\ndrift: ['lag(y,2)']",
        "memory: {lags: all, form: ma}\ndrift: ['lag(y,2)']"
      })
  void stretchesAndTheFollowingPathKeepThePosterior(String parts) {
    String text =
        """
        level: [const]
        regimes: {type: markov, count: 2, switching: [mu, sigma2], history: carried, order: none}
        priors:
          mu[1]: 0
          mu[2]: uniform(0, 3)
          d: 0.45
          sigma2[1]: 0.4
          sigma2[2]: 1.1
          P[1]: [0.8, 0.2]
          P[2]: [0.35, 0.65]
        """
            + (parts.contains("drift") ? "  gamma_y_lag2: 0.3\n" : "");
    Model model = Zoo.parse(text + parts, "case").on(Y).graph();
    State state = model.newState();
    assertThat(state.capability(Switches.class)).isPresent();
    Block mean = model.block("mu[2]");
    Block path = model.block("path");
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(1L);
    PriorDraws.start(state, random);
    double[] expected = enumerate(state, mean, path);
    List<Kernel> kernels =
        List.of(
            Kernels.CHIB_METROPOLIS.create(Target.conditional(state, List.of(path)), List.of(path)),
            Kernels.RANDOM_WALK.create(
                new NonCentredPath(state, List.of(mean), path), List.of(mean)));
    double[][] batches = new double[expected.length][BATCHES];
    for (int i = -SWEEPS; i < BATCHES * SWEEPS; i++) {
      for (Kernel kernel : kernels) {
        kernel.update(random, i < 0);
      }
      for (int t = 0; i >= 0 && t < expected.length; t++) {
        batches[t][i / SWEEPS] += value(state, mean, path, t) / SWEEPS;
      }
    }
    for (int t = 0; t < expected.length; t++) {
      SummaryStatistics found = new SummaryStatistics();
      Arrays.stream(batches[t]).forEach(found::addValue);
      double error = found.getStandardDeviation() / Math.sqrt(BATCHES);
      assertThat(error).isLessThan(0.01);
      assertThat(found.getMean()).as("entry %d", t).isCloseTo(expected[t], within(5 * error));
    }
  }

  /** The regime of each row, and after them the mean. */
  private static double value(State state, Block mean, Block path, int entry) {
    return entry < path.size() ? state.path(path)[entry] : state.get(mean);
  }

  private static double[] enumerate(State state, Block mean, Block path) {
    double[] sums = new double[path.size() + 1];
    double total = 0;
    for (int bits = 0; bits < 1 << path.size(); bits++) {
      for (int t = 0; t < path.size(); t++) {
        state.editPath(path)[t] = (byte) (bits >> t & 1);
      }
      for (int node = 0; node < NODES; node++) {
        state.set(mean, 3 * (node + 0.5) / NODES);
        double weight = Math.exp(state.logPosterior());
        total += weight;
        for (int t = 0; t < sums.length; t++) {
          sums[t] += weight * value(state, mean, path, t);
        }
      }
    }
    for (int t = 0; t < sums.length; t++) {
      sums[t] /= total;
    }
    return sums;
  }
}
