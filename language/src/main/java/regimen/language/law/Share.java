package regimen.language.law;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;

/** A random share of what the earlier elements of a Dirichlet vector have left. */
record Share(Distribution share, double left) implements Distribution {
  Share {
    if (!(left > 0)) {
      throw new ModelException("The elements of a Dirichlet vector must sum to one.");
    }
  }

  @Override
  public double logDensity(double x) {
    return share.logDensity(x / left) - Math.log(left);
  }

  @Override
  public double cdf(double x) {
    return share.cdf(x / left);
  }

  @Override
  public Interval support() {
    return new Interval(0, left);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return left * share.draw(random);
  }

  @Override
  public double mean() {
    return left * share.mean();
  }

  @Override
  public double variance() {
    return left * left * share.variance();
  }

  /** The last element, which takes all that is left, up to rounding. */
  record Last(double mean) implements Distribution {
    @Override
    public double logDensity(double x) {
      return Math.abs(x - mean) < Categorical.TOLERANCE ? 0 : Double.NEGATIVE_INFINITY;
    }

    @Override
    public double cdf(double x) {
      return x >= mean ? 1 : 0;
    }

    @Override
    public Interval support() {
      return Interval.UNIT;
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return mean;
    }

    @Override
    public double variance() {
      return 0;
    }
  }
}
