package regimen.spec.prior;

import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The inverse gamma law, with density proportional to x^(−shape−1)·exp(−scale/x). */
public final class InverseGamma implements Distribution {
  private final double shape;
  private final double scale;
  private final double logConstant;
  private final GammaLaw reciprocal;

  InverseGamma(double shape, double scale) {
    LawArguments.requirePositive("inv_gamma", "shape", shape);
    LawArguments.requirePositive("inv_gamma", "scale", scale);
    this.shape = shape;
    this.scale = scale;
    logConstant = shape * Math.log(scale) - Gamma.logGamma(shape);
    reciprocal = new GammaLaw(shape, scale);
  }

  public double shape() {
    return shape;
  }

  public double scale() {
    return scale;
  }

  @Override
  public double logDensity(double x) {
    return x > 0 ? logConstant - (shape + 1) * Math.log(x) - scale / x : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return (scale / x - shape - 1) / x;
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : reciprocal.survival(1 / x);
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : reciprocal.cdf(1 / x);
  }

  @Override
  public Interval support() {
    return Interval.POSITIVE;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    return 1 / reciprocal.draw(random);
  }

  @Override
  public double mean() {
    return shape > 1 ? scale / (shape - 1) : Double.NaN;
  }

  @Override
  public double variance() {
    return shape > 2 ? mean() * mean() / (shape - 2) : Double.NaN;
  }

  @Override
  public String toString() {
    return LawArguments.call("inv_gamma", shape, scale);
  }
}
