package regimen.spec.prior;

import java.util.Optional;
import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The normal law, by its mean and standard deviation. */
public record Normal(double mean, double sd) implements Distribution {
  private static final double ROOT_TWO_PI = Math.sqrt(2 * Math.PI);

  public Normal {
    LawArguments.requireFinite("normal", "mean", mean);
    LawArguments.requirePositive("normal", "standard deviation", sd);
  }

  /** How many standard deviations a value lies above the mean. */
  public double standardise(double x) {
    return (x - mean) / sd;
  }

  @Override
  public double logDensity(double x) {
    double z = standardise(x);
    return -0.5 * z * z - Math.log(sd * ROOT_TWO_PI);
  }

  @Override
  public double logDensitySlope(double x) {
    return (mean - x) / (sd * sd);
  }

  @Override
  public double cdf(double x) {
    return 0.5 * Erf.erfc((mean - x) / (sd * Math.sqrt(2)));
  }

  @Override
  public double survival(double x) {
    return 0.5 * Erf.erfc((x - mean) / (sd * Math.sqrt(2)));
  }

  @Override
  public Interval support() {
    return Interval.REAL;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return mean + sd * Variates.normal(random);
  }

  @Override
  public double variance() {
    return sd * sd;
  }

  @Override
  public Optional<Distribution> symmetricShape() {
    return Optional.of(new Normal(0, 1));
  }

  @Override
  public String toString() {
    return LawArguments.call("normal", mean, sd);
  }
}
