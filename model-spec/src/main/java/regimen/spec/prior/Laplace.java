package regimen.spec.prior;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The double exponential law, with density exp(−|x − location|/scale)/(2·scale). */
public record Laplace(double location, double scale) implements Distribution {
  public Laplace {
    LawArguments.requireFinite("laplace", "location", location);
    LawArguments.requirePositive("laplace", "scale", scale);
  }

  @Override
  public double logDensity(double x) {
    return -Math.abs(x - location) / scale - Math.log(2 * scale);
  }

  @Override
  public double logDensitySlope(double x) {
    return Math.signum(location - x) / scale;
  }

  @Override
  public double cdf(double x) {
    return above(location - x);
  }

  @Override
  public double survival(double x) {
    return above(x - location);
  }

  private double above(double deviation) {
    double tail = 0.5 * Math.exp(-Math.abs(deviation) / scale);
    return deviation > 0 ? tail : 1 - tail;
  }

  @Override
  public Interval support() {
    return Interval.REAL;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return location + (random.nextBoolean() ? scale : -scale) * Variates.exponential(random);
  }

  @Override
  public double mean() {
    return location;
  }

  @Override
  public double variance() {
    return 2 * scale * scale;
  }

  @Override
  public Optional<Distribution> symmetricShape() {
    return Optional.of(new Laplace(0, Math.sqrt(0.5)));
  }

  @Override
  public String toString() {
    return LawArguments.call("laplace", location, scale);
  }
}
