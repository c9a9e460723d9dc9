package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import regimen.spec.Internal;

/** Standard random variates. They keep no state but the generator's. */
public final class Variates {
  private Variates() {}

  public static double normal(UniformRandomProvider random) {
    return ZigguratSampler.NormalizedGaussian.of(random).sample();
  }

  /** A standard exponential: minus the log of a uniform. */
  public static double exponential(UniformRandomProvider random) {
    return ZigguratSampler.Exponential.of(random).sample();
  }

  /** A gamma with unit scale. */
  public static double gamma(double shape, UniformRandomProvider random) {
    return AhrensDieterMarsagliaTsangGammaSampler.of(random, shape, 1).sample();
  }

  public static double studentT(double degrees, UniformRandomProvider random) {
    return normal(random) / Math.sqrt(2 * gamma(degrees / 2, random) / degrees);
  }

  /** Fills {@code out} with a Dirichlet draw. */
  public static void dirichlet(double[] weights, UniformRandomProvider random, double[] out) {
    // In logs, because gammas of small shape underflow: G(a) = G(a + 1)·U^(1/a).
    for (int i = 0; i < weights.length; i++) {
      double a = weights[i];
      double log = Math.log(gamma(a < 1 ? a + 1 : a, random));
      out[i] = a < 1 ? log - exponential(random) / a : log;
    }
    normalise(out, weights.length);
  }

  /** Turns the first log weights into shares, and returns the log of their total. */
  @Internal
  public static double normalise(double[] logWeights, int size) {
    double peak = Double.NEGATIVE_INFINITY;
    for (int k = 0; k < size; k++) {
      peak = Math.max(peak, logWeights[k]);
    }
    double total = 0;
    for (int k = 0; k < size; k++) {
      logWeights[k] = Math.exp(logWeights[k] - peak);
      total += logWeights[k];
    }
    for (int k = 0; k < size; k++) {
      logWeights[k] /= total;
    }
    return peak + Math.log(total);
  }

  /** An index below {@code size}, with probability proportional to its weight. */
  public static int categorical(double[] weights, int size, UniformRandomProvider random) {
    double total = 0;
    for (int i = 0; i < size; i++) {
      total += weights[i];
    }
    double u = random.nextDouble() * total;
    int chosen = 0;
    for (int i = 0; i < size && u >= 0; i++) {
      chosen = weights[i] > 0 ? i : chosen;
      u -= weights[i];
    }
    return chosen;
  }
}
