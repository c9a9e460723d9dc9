package regimen.forecast.paths;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.prior.Distribution;

/** The law of a path that has exploded: it lies beyond every number, on one side. */
record AtInfinity(double mean) implements Distribution {
  @Override
  public double logDensity(double x) {
    return Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    return mean < 0 ? 1 : 0;
  }

  @Override
  public Interval support() {
    return new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return mean;
  }
}
