package regimen.spec.prior;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import regimen.spec.Interval;
import regimen.spec.ModelException;

record Poisson(double mean) implements Distribution {
  static final double LARGEST_MEAN = 1e9;

  Poisson {
    LawArguments.requirePositive("poisson", "mean", mean);
    if (mean > LARGEST_MEAN) {
      throw new ModelException("The mean of poisson must be at most 1e9, not " + mean + ".");
    }
  }

  @Override
  public double logDensity(double x) {
    boolean count = x >= 0 && x % 1 == 0;
    return count ? x * Math.log(mean) - mean - Gamma.logGamma(x + 1) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    return x < 0 ? 0 : Double.isInfinite(x) ? 1 : Gamma.regularizedGammaQ(Math.floor(x) + 1, mean);
  }

  @Override
  public double survival(double x) {
    return x < 0 ? 1 : Double.isInfinite(x) ? 0 : Gamma.regularizedGammaP(Math.floor(x) + 1, mean);
  }

  @Override
  public Interval support() {
    return Interval.POSITIVE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return PoissonSampler.of(random, mean).sample();
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double variance() {
    return mean;
  }

  @Override
  public String toString() {
    return LawArguments.call("poisson", mean);
  }
}
