package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** One with probability {@code p}, else zero. */
public record Bernoulli(double p) implements Distribution {
  public Bernoulli {
    LawArguments.requireProbability("bernoulli", p);
  }

  @Override
  public double logDensity(double x) {
    return x == 1 ? Math.log(p) : x == 0 ? Math.log1p(-p) : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    return x < 0 ? 0 : x < 1 ? 1 - p : 1;
  }

  @Override
  public double survival(double x) {
    return x < 0 ? 1 : x < 1 ? p : 0;
  }

  @Override
  public Interval support() {
    return Interval.UNIT;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return random.nextDouble() < p ? 1 : 0;
  }

  @Override
  public boolean isDiscrete() {
    return true;
  }

  @Override
  public double mean() {
    return p;
  }

  @Override
  public double variance() {
    return p * (1 - p);
  }

  @Override
  public String toString() {
    return LawArguments.call("bernoulli", p);
  }
}
