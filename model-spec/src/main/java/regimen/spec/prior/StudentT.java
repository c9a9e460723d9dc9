package regimen.spec.prior;

import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** Student's t law, moved and scaled. */
final class StudentT implements Distribution {
  private final TDistribution standard;
  private final double location;
  private final double scale;

  StudentT(double degrees, double location, double scale) {
    LawArguments.requirePositive("student_t", "degrees of freedom", degrees);
    LawArguments.requireFinite("student_t", "location", location);
    LawArguments.requirePositive("student_t", "scale", scale);
    this.standard = new TDistribution(null, degrees);
    this.location = location;
    this.scale = scale;
  }

  double location() {
    return location;
  }

  double scale() {
    return scale;
  }

  @Override
  public double logDensity(double x) {
    return standard.logDensity((x - location) / scale) - Math.log(scale);
  }

  @Override
  public double logDensitySlope(double x) {
    double degrees = standard.getDegreesOfFreedom();
    double gap = location - x;
    return (degrees + 1) * gap / (degrees * scale * scale + gap * gap);
  }

  @Override
  public double cdf(double x) {
    return standard.cumulativeProbability((x - location) / scale);
  }

  @Override
  public double survival(double x) {
    return standard.cumulativeProbability((location - x) / scale);
  }

  @Override
  public Interval support() {
    return Interval.REAL;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return location + scale * Variates.studentT(standard.getDegreesOfFreedom(), random);
  }

  @Override
  public double mean() {
    return location + standard.getNumericalMean();
  }

  @Override
  public double variance() {
    return standard.getDegreesOfFreedom() > 2
        ? scale * scale * standard.getNumericalVariance()
        : Double.NaN;
  }

  @Override
  public String toString() {
    return LawArguments.call("student_t", standard.getDegreesOfFreedom(), location, scale);
  }
}
