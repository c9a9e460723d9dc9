package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The law of exp(x) for a normal x. */
record LogNormal(Normal log) implements Distribution {
  @Override
  public double logDensity(double x) {
    return x > 0 ? log.logDensity(Math.log(x)) - Math.log(x) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return (log.logDensitySlope(Math.log(x)) - 1) / x;
  }

  @Override
  public double cdf(double x) {
    return x > 0 ? log.cdf(Math.log(x)) : 0;
  }

  @Override
  public double survival(double x) {
    return x > 0 ? log.survival(Math.log(x)) : 1;
  }

  @Override
  public Interval support() {
    return Interval.POSITIVE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Math.exp(log.draw(random));
  }

  @Override
  public double mean() {
    return Math.exp(log.mean() + log.variance() / 2);
  }

  @Override
  public double variance() {
    return Math.expm1(log.variance()) * mean() * mean();
  }

  @Override
  public String toString() {
    return LawArguments.call("log_normal", log.mean(), log.sd());
  }
}
