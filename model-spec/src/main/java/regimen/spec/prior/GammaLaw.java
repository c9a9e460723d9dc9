package regimen.spec.prior;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The gamma law, with density proportional to x^(shape−1)·exp(−rate·x). */
final class GammaLaw implements Distribution {
  private final double shape;
  private final double rate;
  private final double logConstant;

  GammaLaw(double shape, double rate) {
    LawArguments.requirePositive("gamma", "shape", shape);
    LawArguments.requirePositive("a gamma or exponential law", "rate", rate);
    this.shape = shape;
    this.rate = rate;
    logConstant = shape * Math.log(rate) - Gamma.logGamma(shape);
  }

  @Override
  public double logDensity(double x) {
    return x > 0 && x < Double.POSITIVE_INFINITY
        ? logConstant + (shape - 1) * Math.log(x) - rate * x
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return (shape - 1) / x - rate;
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : Double.isInfinite(rate * x) ? 1 : Gamma.regularizedGammaP(shape, rate * x);
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : Double.isInfinite(rate * x) ? 0 : Gamma.regularizedGammaQ(shape, rate * x);
  }

  @Override
  public Interval support() {
    return Interval.POSITIVE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return Variates.gamma(shape, random) / rate;
  }

  @Override
  public double mean() {
    return shape / rate;
  }

  @Override
  public double variance() {
    return shape / (rate * rate);
  }

  @Override
  public String toString() {
    return shape == 1
        ? LawArguments.call("exponential", rate)
        : LawArguments.call("gamma", shape, rate);
  }
}
