package regimen.spec.prior;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/**
 * The law of one number. Its {@code toString} is how a model file would write it. The built-in laws
 * are in {@link Distributions}.
 */
public interface Distribution {
  /** The normalised log density or log mass; negative infinity outside the support. */
  double logDensity(double x);

  /**
   * The derivative of the log density inside the support. The default takes a central difference,
   * with a step that is small beside the value and beside its distance from any bound.
   */
  default double logDensitySlope(double x) {
    double room = Math.min(x - support().lower(), support().upper() - x);
    double step = 1e-6 * Math.min(room, x == 0 ? 1 : Math.abs(x));
    return step > 0 ? (logDensity(x + step) - logDensity(x - step)) / (2 * step) : 0;
  }

  /** The probability of a value at or below {@code x}. */
  double cdf(double x);

  /** The probability of a value above {@code x}. */
  default double survival(double x) {
    return 1 - cdf(x);
  }

  /** The probability of a value above {@code from} and at or below {@code to}. */
  default double mass(double from, double to) {
    double below = cdf(from);
    return Math.max(0, below < 0.5 ? cdf(to) - below : survival(from) - survival(to));
  }

  Interval support();

  double draw(UniformRandomProvider random);

  /** Whether the values are whole numbers. */
  default boolean isDiscrete() {
    return false;
  }

  /** The mean; NaN if there is none, or it is not known. */
  default double mean() {
    return Double.NaN;
  }

  /** The variance; NaN if it is not finite, or not known. */
  default double variance() {
    return Double.NaN;
  }

  /** The law of (x − mean)/sd, if symmetric about 0. Forecasts then simulate antithetic pairs. */
  default Optional<Distribution> symmetricShape() {
    return Optional.empty();
  }
}
