package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

record Uniform(Interval support) implements Distribution {
  Uniform {
    LawArguments.requireFinite("uniform", "lower end", support.lower());
    LawArguments.requirePositive("uniform", "width (upper end less lower end)", support.width());
  }

  @Override
  public double logDensity(double x) {
    return support.contains(x) ? -Math.log(support.width()) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return 0;
  }

  @Override
  public double cdf(double x) {
    return Math.min(1, Math.max(0, (x - support.lower()) / support.width()));
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return support.lower() + support.width() * random.nextDouble();
  }

  @Override
  public String toString() {
    return LawArguments.call("uniform", support.lower(), support.upper());
  }
}
