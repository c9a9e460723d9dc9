package regimen.spec.prior;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Beta.regularizedBeta;

import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;
import regimen.spec.ModelException;

/** The number of successes in {@code n} independent trials, each with probability {@code p}. */
public record Binomial(double n, double p) implements Distribution {
  public Binomial {
    if (!(n >= 0 && n <= 1e9 && n % 1 == 0)) {
      throw new ModelException(
          "The n of binomial must be a whole number from 0 to 1e9, not "
              + LawArguments.text(n)
              + ".");
    }
    LawArguments.requireProbability("binomial", p);
  }

  @Override
  public double logDensity(double x) {
    if (!(x >= 0 && x <= n && x % 1 == 0)) {
      return Double.NEGATIVE_INFINITY;
    }
    return (x > 0 ? x * Math.log(p) : 0)
        + (x < n ? (n - x) * Math.log1p(-p) : 0)
        - Math.log1p(n)
        - logBeta(x + 1, n - x + 1);
  }

  @Override
  public double cdf(double x) {
    double k = Math.floor(x);
    return k < 0 ? 0 : k >= n ? 1 : regularizedBeta(1 - p, n - k, k + 1);
  }

  @Override
  public double survival(double x) {
    double k = Math.floor(x);
    return k < 0 ? 1 : k >= n ? 0 : regularizedBeta(p, k + 1, n - k);
  }

  @Override
  public Interval support() {
    return new Interval(0, n);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return new BinomialDistribution(null, (int) n, p)
        .inverseCumulativeProbability(1 - random.nextDouble());
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double mean() {
    return n * p;
  }

  @Override
  public double variance() {
    return n * p * (1 - p);
  }

  @Override
  public String toString() {
    return LawArguments.call("binomial", n, p);
  }
}
