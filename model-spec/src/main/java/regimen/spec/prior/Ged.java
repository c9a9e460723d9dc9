package regimen.spec.prior;

import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/**
 * The generalised error law (Nelson 1991), by its mean and standard deviation, as in fGarch and
 * rugarch.
 *
 * <p>The density is shape·exp(−|(x − mean)/s|^shape)/(2·s·Γ(1/shape)), with s =
 * sd·√(Γ(1/shape)/Γ(3/shape)). The shape is positive: 2 gives the normal law, 1 Laplace's, and a
 * smaller one heavier tails.
 */
public final class Ged implements Distribution {
  private final double mean;
  private final double sd;
  private final double shape;
  private final double logScale;
  private final double logConstant;

  public Ged(double mean, double sd, double shape) {
    LawArguments.requireMoments("ged", mean, sd);
    LawArguments.requirePositive("ged", "shape", shape);
    this.mean = mean;
    this.sd = sd;
    this.shape = shape;
    double logGamma = Gamma.logGamma(1 / shape);
    logScale = Math.log(sd) + 0.5 * (logGamma - Gamma.logGamma(3 / shape));
    logConstant = Math.log(shape / 2) - logScale - logGamma;
  }

  @Override
  public double logDensity(double x) {
    return logConstant - power(x);
  }

  @Override
  public double cdf(double x) {
    return x < mean ? tail(x) : 1 - tail(x);
  }

  @Override
  public double survival(double x) {
    return x < mean ? 1 - tail(x) : tail(x);
  }

  private double power(double x) {
    return Math.exp(shape * (Math.log(Math.abs(x - mean)) - logScale));
  }

  /** The probability beyond x, on its side of the mean. */
  private double tail(double x) {
    double power = power(x);
    if (power < 1e-17) {
      // The density is flat up to x, and under a large shape the power would underflow.
      return 0.5 - Math.abs(x - mean) * Math.exp(logConstant);
    }
    return Double.isInfinite(power) ? 0 : 0.5 * Gamma.regularizedGammaQ(1 / shape, power);
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double reach = Math.exp(logScale + Math.log(Variates.gamma(1 + 1 / shape, random)) / shape);
    return mean + reach * (2 * random.nextDouble() - 1);
  }

  @Override
  public Interval support() {
    return Interval.REAL;
  }

  @Override
  public double mean() {
    return mean;
  }

  @Override
  public double variance() {
    return sd * sd;
  }

  @Override
  public Optional<Distribution> symmetricShape() {
    return Optional.of(new Ged(0, 1, shape));
  }

  @Override
  public String toString() {
    return LawArguments.call("ged", mean, sd, shape);
  }
}
