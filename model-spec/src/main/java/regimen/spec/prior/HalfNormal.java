package regimen.spec.prior;

import org.apache.commons.math3.special.Erf;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The law of |x| for a normal x with mean zero and standard deviation {@code sd}. */
public record HalfNormal(double sd) implements Distribution {
  private static final double LOG_CONSTANT = 0.5 * Math.log(2 / Math.PI);

  public HalfNormal {
    LawArguments.requirePositive("half_normal", "standard deviation", sd);
  }

  @Override
  public double logDensity(double x) {
    double z = x / sd;
    return x >= 0 ? LOG_CONSTANT - 0.5 * z * z - Math.log(sd) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return -x / (sd * sd);
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : Erf.erf(x / (sd * Math.sqrt(2)));
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : Erf.erfc(x / (sd * Math.sqrt(2)));
  }

  @Override
  public Interval support() {
    return Interval.POSITIVE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return sd * Math.abs(Variates.normal(random));
  }

  @Override
  public double mean() {
    return sd * Math.sqrt(2 / Math.PI);
  }

  @Override
  public double variance() {
    return sd * sd * (1 - 2 / Math.PI);
  }

  @Override
  public String toString() {
    return LawArguments.call("half_normal", sd);
  }
}
