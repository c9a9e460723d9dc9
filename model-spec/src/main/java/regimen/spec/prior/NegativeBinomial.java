package regimen.spec.prior;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Beta.regularizedBeta;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/**
 * A Poisson count whose rate is gamma with this mean and with shape {@code size}. The variance is
 * mean + mean²/size.
 */
public record NegativeBinomial(double mean, double size) implements Distribution {
  public NegativeBinomial {
    LawArguments.requirePositive("negative_binomial", "mean", mean);
    LawArguments.requirePositive("negative_binomial", "size", size);
  }

  @Override
  public double logDensity(double x) {
    if (!(x >= 0 && x % 1 == 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    double atZero = -size * Math.log1p(mean / size);
    return x == 0 ? atZero : atZero - x * Math.log1p(size / mean) - Math.log(x) - logBeta(size, x);
  }

  @Override
  public double cdf(double x) {
    return x < 0
        ? 0
        : Double.isInfinite(x) ? 1 : regularizedBeta(size / (size + mean), size, Math.floor(x) + 1);
  }

  @Override
  public double survival(double x) {
    return x < 0
        ? 1
        : Double.isInfinite(x) ? 0 : regularizedBeta(mean / (size + mean), Math.floor(x) + 1, size);
  }

  @Override
  public Interval support() {
    return Interval.POSITIVE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double rate = mean * Variates.gamma(size, random) / size;
    if (rate > Poisson.LARGEST_MEAN) {
      // There the Poisson law's skewness is below 4e-5.
      return Math.rint(rate + Math.sqrt(rate) * Variates.normal(random));
    }
    return rate > 0 ? new Poisson(rate).draw(random) : 0;
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double variance() {
    return mean + mean * mean / size;
  }

  @Override
  public String toString() {
    return LawArguments.call("negative_binomial", mean, size);
  }
}
