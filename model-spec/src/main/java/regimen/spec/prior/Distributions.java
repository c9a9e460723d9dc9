package regimen.spec.prior;

import regimen.spec.Interval;

/** The built-in laws, under the names and with the arguments that model files use. */
public final class Distributions {
  private Distributions() {}

  public static Distribution normal(double mean, double sd) {
    return new Normal(mean, sd);
  }

  public static Distribution studentT(double degrees, double location, double scale) {
    return new StudentT(degrees, location, scale);
  }

  public static Distribution uniform(double lower, double upper) {
    return new Uniform(new Interval(lower, upper));
  }

  public static Distribution beta(double a, double b) {
    return new Beta(a, b);
  }

  public static Distribution gamma(double shape, double rate) {
    return new GammaLaw(shape, rate);
  }

  public static Distribution inverseGamma(double shape, double scale) {
    return new InverseGamma(shape, scale);
  }

  public static Distribution exponential(double rate) {
    return new GammaLaw(1, rate);
  }

  /** The law of a number whose log has this mean and standard deviation. */
  public static Distribution logNormal(double mean, double sd) {
    return new LogNormal(new Normal(mean, sd));
  }

  public static Distribution poisson(double mean) {
    return new Poisson(mean);
  }

  public static Distribution halfNormal(double sd) {
    return new HalfNormal(sd);
  }

  public static Distribution cauchy(double location, double scale) {
    return new Cauchy(location, scale);
  }

  public static Distribution laplace(double location, double scale) {
    return new Laplace(location, scale);
  }

  public static Distribution bernoulli(double p) {
    return new Bernoulli(p);
  }

  public static Distribution binomial(double n, double p) {
    return new Binomial(n, p);
  }

  public static Distribution negativeBinomial(double mean, double size) {
    return new NegativeBinomial(mean, size);
  }

  public static Distribution skewT(double mean, double sd, double nu, double lambda) {
    return new SkewT(mean, sd, nu, lambda);
  }

  public static Distribution ged(double mean, double sd, double shape) {
    return new Ged(mean, sd, shape);
  }

  public static Distribution nig(double mean, double sd, double shape, double skew) {
    return new Nig(mean, sd, shape, skew);
  }

  /** Equal probabilities on the given whole numbers. */
  public static Distribution choice(int... values) {
    return new Choice(values);
  }

  public static Distribution fixed(double value) {
    return new Fixed(value);
  }

  /** The law restricted to an interval, both ends included. */
  public static Distribution truncated(Distribution law, double lower, double upper) {
    Interval bounds = new Interval(lower, upper);
    return bounds.contains(law.support()) ? law : new Truncated(law, bounds);
  }
}
