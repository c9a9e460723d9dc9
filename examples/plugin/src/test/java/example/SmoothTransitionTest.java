package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import regimen.diagnostics.check.Check;
import regimen.runs.SeriesExperiment;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

class SmoothTransitionTest {
  private final Recipe model = Zoo.read(Path.of("fi-star.yaml"));

  @Test
  void theLikelihoodIsThatOfTheFormula() {
    double[] y = new Random(1).doubles(200, -2, 2).toArray();
    Recipe fixed =
        model.set(
            "priors={mu: 0.1, d: 0.3, sigma2: 1, ar_low: -0.4, ar_high: 0.6, midpoint:"
                + " 0.2, speed: 3}");
    double expected = 0;
    double last = 0;
    for (int t = 1; t < y.length; t++) {
      double v = 0;
      double weight = 1;
      for (int k = 0; k <= t; k++) {
        v += weight * (y[t - k] - 0.1);
        weight *= (k - 0.3) / (k + 1);
      }
      double e = v - (-0.4 + 1 / (1 + Math.exp(-3 * (y[t - 1] - 0.2)))) * last;
      expected -= 0.5 * (e * e + Math.log(2 * Math.PI));
      last = v;
    }
    assertEquals(expected, fixed.on(y).graph().newState().logLikelihood(), 1e-6);
  }

  @Test
  void thePlannedKernelsSampleItsPosterior() {
    Check.of(SeriesExperiment.of(model)).replications(300).calibrations(10).run().requirePassed();
  }
}
