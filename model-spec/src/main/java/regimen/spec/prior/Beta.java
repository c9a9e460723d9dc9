package regimen.spec.prior;

import static org.apache.commons.math3.special.Beta.logBeta;
import static org.apache.commons.math3.special.Beta.regularizedBeta;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Interval;

/** The beta law, with density proportional to x^(a−1)·(1−x)^(b−1). */
public final class Beta implements Distribution {
  private final double a;
  private final double b;
  private final double logConstant;

  Beta(double a, double b) {
    LawArguments.requirePositive("beta", "first shape", a);
    LawArguments.requirePositive("beta", "second shape", b);
    this.a = a;
    this.b = b;
    logConstant = -logBeta(a, b);
  }

  /** The two shapes, as the weights of a Dirichlet law on (x, 1 − x). */
  public double[] weights() {
    return new double[] {a, b};
  }

  @Override
  public double logDensity(double x) {
    return x > 0 && x < 1
        ? logConstant + (a - 1) * Math.log(x) + (b - 1) * Math.log(1 - x)
        : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double logDensitySlope(double x) {
    return (a - 1) / x - (b - 1) / (1 - x);
  }

  @Override
  public double cdf(double x) {
    return x <= 0 ? 0 : x >= 1 ? 1 : regularizedBeta(x, a, b);
  }

  @Override
  public double survival(double x) {
    return x <= 0 ? 1 : x >= 1 ? 0 : regularizedBeta(1 - x, b, a);
  }

  @Override
  public Interval support() {
    return Interval.UNIT;
  }

  @Override
  public double draw(UniformRandomProvider random) {
    double[] shares = new double[2];
    Variates.dirichlet(weights(), random, shares);
    return shares[0];
  }

  @Override
  public double mean() {
    return a / (a + b);
  }

  @Override
  public double variance() {
    return a * b / ((a + b) * (a + b) * (a + b + 1));
  }

  @Override
  public String toString() {
    return LawArguments.call("beta", a, b);
  }
}
