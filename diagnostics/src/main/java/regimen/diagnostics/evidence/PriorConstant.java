package regimen.diagnostics.evidence;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Model;
import regimen.spec.PriorDraws;

/**
 * The prior probability that all constraints hold, which evidence must divide by: ordered labels,
 * stationarity, minimum durations. Estimated by simulation, and exactly 1 where no draw fails.
 */
final class PriorConstant {
  private static final int FIRST_DRAWS = 5000;
  private static final int MOST_DRAWS = 2_000_000;
  private static final double ERROR = 0.004;

  private PriorConstant() {}

  static LogMean of(Model model, UniformRandomProvider random) {
    DoubleSupplier weights = PriorDraws.weights(model, random);
    double sum = 0;
    double squares = 0;
    for (int n = 1; ; n++) {
      double weight = weights.getAsDouble();
      sum += weight;
      squares += weight * weight;
      double variance = Math.max(0, squares / (sum * sum) - 1.0 / n);
      double se = sum > 0 ? Math.sqrt(variance) : Double.POSITIVE_INFINITY;
      if (n == MOST_DRAWS || (n % FIRST_DRAWS == 0 && se <= ERROR)) {
        return new LogMean(Math.log(sum / n), se, sum * sum / squares);
      }
    }
  }
}
