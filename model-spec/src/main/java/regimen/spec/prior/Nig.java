package regimen.spec.prior;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/**
 * The normal inverse Gaussian law (Barndorff-Nielsen 1997), by its mean and standard deviation,
 * with the shape and skew of rugarch.
 *
 * <p>The density is α·δ·K₁(α·q)·exp(δ·γ + β·(x − μ))/(π·q), with q² = δ² + (x − μ)² and γ² = α² −
 * β². The shape is ζ = δ·γ, which is positive, and the skew is ρ = β/α, which lies in (−1, 1). They
 * leave γ = √(ζ/(1 − ρ²))/sd and μ = mean − δ·β/γ. The skewness is 3ρ/√ζ and the excess kurtosis
 * 3(1 + 4ρ²)/ζ, so a large shape gives the normal law.
 */
public final class Nig implements Distribution {
  private static final Normal STANDARD = new Normal(0, 1);

  private final double mean;
  private final double sd;
  private final double shape;
  private final double skew;
  // These are of (x − mean)/sd, which is μ + β·v + √v·normal for an inverse Gaussian v.
  private final double alpha;
  private final double beta;
  private final double delta;
  private final double mu;
  private final double meanOfV;

  public Nig(double mean, double sd, double shape, double skew) {
    LawArguments.requireMoments("nig", mean, sd);
    LawArguments.requirePositive("nig", "shape", shape);
    LawArguments.requireInside("nig", "skew", skew, -1, 1);
    this.mean = mean;
    this.sd = sd;
    this.shape = shape;
    this.skew = skew;
    meanOfV = (1 - skew) * (1 + skew);
    alpha = Math.sqrt(shape) / meanOfV;
    beta = skew * alpha;
    delta = Math.sqrt(shape * meanOfV);
    mu = -beta * meanOfV;
  }

  @Override
  public double logDensity(double x) {
    double z = (x - mean) / sd - mu;
    double q = Math.sqrt(delta * delta + z * z);
    return Double.isInfinite(q)
        ? Double.NEGATIVE_INFINITY
        : shape
            + beta * z
            - alpha * q
            + Math.log(alpha * delta * Bessel.scaledK1(alpha * q) / (Math.PI * q * sd));
  }

  @Override
  public double cdf(double x) {
    return x < mean ? tail(x) : 1 - tail(x);
  }

  @Override
  public double survival(double x) {
    return x < mean ? 1 - tail(x) : tail(x);
  }

  /**
   * The probability beyond x, on its side of the mean: a normal tail, averaged over log v by the
   * trapezoid rule. The nodes spread out from the mode of v given x, in steps that resolve the
   * curvature α·q there.
   */
  private double tail(double x) {
    if (Math.exp(logDensity(x) + Math.log(sd)) == 0) {
      return 0;
    }
    double z = (x - mean) / sd - mu;
    double q = Math.sqrt(delta * delta + z * z);
    double step = 1 / Math.sqrt(25 + 3 * alpha * q);
    double centre = Math.log(q / (alpha * meanOfV));
    double sum = 0;
    for (int direction = -1; direction <= 1; direction += 2) {
      double term = 1;
      for (int node = Math.min(direction, 0); term > 1e-17 * sum; node += direction) {
        double s = centre + node * step;
        double v = meanOfV * Math.exp(s);
        double deviate = (z - beta * v) / Math.sqrt(v);
        term =
            Math.exp(-0.5 * s - shape * (Math.cosh(s) - 1))
                * STANDARD.cdf(x < mean ? deviate : -deviate);
        sum += term;
      }
    }
    return sum * step * Math.sqrt(shape / (2 * Math.PI));
  }

  /** Draws v by the method of Michael, Schucany and Haas (1976). */
  @Override
  public double draw(UniformRandomProvider random) {
    double normal = Variates.normal(random);
    double y = normal * normal / (2 * shape);
    double root = 1 + y + Math.sqrt(y * (y + 2));
    double v = meanOfV * (random.nextDouble() * (1 + root) < 1 ? root : 1 / root);
    return mean + sd * (mu + beta * v + Math.sqrt(v) * Variates.normal(random));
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
    return LawArguments.call("nig", mean, sd, shape, skew);
  }
}
