package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** All mass on one value. A block with this law is no parameter. */
public record Fixed(double value) implements Distribution {
  public Fixed {
    LawArguments.requireFinite("a fixed parameter", "value", value);
  }

  @Override
  public double logDensity(double x) {
    return x == value ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double cdf(double x) {
    return x >= value ? 1 : 0;
  }

  @Override
  public Interval support() {
    return new Interval(value, value);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return value;
  }

  @Override
  public double mean() {
    return value;
  }

  @Override
  public double variance() {
    return 0;
  }

  @Override
  public String toString() {
    return LawArguments.text(value);
  }
}
