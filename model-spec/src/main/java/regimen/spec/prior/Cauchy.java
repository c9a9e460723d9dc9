package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The Cauchy law, whose quartiles lie at location ± scale. It has no mean. */
public record Cauchy(double location, double scale) implements Distribution {
  public Cauchy {
    LawArguments.requireFinite("cauchy", "location", location);
    LawArguments.requirePositive("cauchy", "scale", scale);
  }

  @Override
  public double logDensity(double x) {
    double z = (x - location) / scale;
    return -Math.log(Math.PI * scale * (1 + z * z));
  }

  @Override
  public double logDensitySlope(double x) {
    return 2 * (location - x) / (scale * scale + (x - location) * (x - location));
  }

  @Override
  public double cdf(double x) {
    return Math.atan2(scale, location - x) / Math.PI;
  }

  @Override
  public double survival(double x) {
    return Math.atan2(scale, x - location) / Math.PI;
  }

  @Override
  public Interval support() {
    return Interval.REAL;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return location + scale * Math.tan(Math.PI * (random.nextDouble() - 0.5));
  }

  @Override
  public String toString() {
    return LawArguments.call("cauchy", location, scale);
  }
}
