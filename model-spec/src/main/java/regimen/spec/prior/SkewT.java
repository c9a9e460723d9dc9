package regimen.spec.prior;

import static org.apache.commons.math3.special.Beta.regularizedBeta;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/**
 * The skewed t law of Hansen (1994), by its mean and standard deviation.
 *
 * <p>z = (x − mean)/sd has density b·c·(1 + w²/(nu − 2))^(−(nu + 1)/2), where w = (b·z + a)/(1 −
 * lambda) below the mode −a/b and (b·z + a)/(1 + lambda) above it. Here c = Γ((nu + 1)/2)/(√(π(nu −
 * 2))·Γ(nu/2)), a = 4·lambda·c·(nu − 2)/(nu − 1) and b² = 1 + 3·lambda² − a².
 *
 * <p>nu exceeds 2. lambda lies in (−1, 1): a negative one lengthens the left tail, and zero gives
 * Student's t. This is the sstd of fGarch and rugarch with xi² = (1 + lambda)/(1 − lambda).
 */
public final class SkewT implements Distribution {
  private final double mean;
  private final double sd;
  private final double nu;
  private final double lambda;
  private final double mode;
  private final double scale;
  private final double constant;

  public SkewT(double mean, double sd, double nu, double lambda) {
    LawArguments.requireMoments("skew_t", mean, sd);
    LawArguments.requireInside("skew_t", "nu", nu, 2, Double.POSITIVE_INFINITY);
    LawArguments.requireInside("skew_t", "lambda", lambda, -1, 1);
    this.mean = mean;
    this.sd = sd;
    this.nu = nu;
    this.lambda = lambda;
    double c = gammaRatio(nu / 2) / Math.sqrt(Math.PI * (nu - 2));
    double a = 4 * lambda * c * (nu - 2) / (nu - 1);
    scale = sd / Math.sqrt(1 + 3 * lambda * lambda - a * a);
    mode = mean - a * scale;
    constant = c / scale;
  }

  /**
   * Γ(x + ½)/Γ(x), by its asymptotic series. A simulation makes a law for every step of every path,
   * and log-gammas would be most of the cost.
   */
  private static double gammaRatio(double x) {
    double product = 1;
    double y = x;
    for (; y < 16; y++) {
      product *= y / (y + 0.5);
    }
    double r = 1 / (y * y);
    double series =
        1.0 / 8 - r * (1.0 / 192 - r * (1.0 / 640 - r * (17.0 / 14336 - r * 31 / 18432)));
    return product * Math.sqrt(y) * Math.exp(-series / y);
  }

  @Override
  public double logDensity(double x) {
    return Math.log(constant) - 0.5 * (nu + 1) * Math.log1p(square(x) / (nu - 2));
  }

  @Override
  public double cdf(double x) {
    return x < mode ? tail(x) : 1 - tail(x);
  }

  @Override
  public double survival(double x) {
    return x < mode ? 1 - tail(x) : tail(x);
  }

  /** The probability beyond x, on its side of the mode. */
  private double tail(double x) {
    return 0.5 * side(x) * regularizedBeta((nu - 2) / (nu - 2 + square(x)), nu / 2, 0.5);
  }

  private double side(double x) {
    return x < mode ? 1 - lambda : 1 + lambda;
  }

  private double square(double x) {
    double w = (x - mode) / (scale * side(x));
    return w * w;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double size = Math.abs(Variates.studentT(nu, random)) * Math.sqrt((nu - 2) / nu);
    return mode + scale * size * (2 * random.nextDouble() < 1 - lambda ? lambda - 1 : lambda + 1);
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
  public String toString() {
    return LawArguments.call("skew_t", mean, sd, nu, lambda);
  }
}
