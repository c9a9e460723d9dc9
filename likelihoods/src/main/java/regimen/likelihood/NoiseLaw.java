package regimen.likelihood;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.Internal;
import regimen.spec.Interval;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Normal;
import regimen.spec.prior.Variates;

/** The law of a shock with mean zero and unit variance: normal, Student t, or any other. */
public final class NoiseLaw {
  private static final NoiseLaw NORMAL = new NoiseLaw(Double.POSITIVE_INFINITY);

  private final double nu;
  private final double logConstant;

  private final @Nullable Distribution added;

  private NoiseLaw(Distribution added) {
    this.added = added;
    nu = Double.NaN;
    logConstant = Double.NaN;
  }

  private NoiseLaw(double nu) {
    added = null;
    this.nu = nu;
    logConstant =
        Double.isInfinite(nu)
            ? -0.5 * Math.log(2 * Math.PI)
            : -org.apache.commons.math3.special.Beta.logBeta(nu / 2, 0.5) - 0.5 * Math.log(nu - 2);
  }

  @Internal
  public static NoiseLaw[] byRegime(Equation equation, State state) {
    NoiseLaw[] laws = new NoiseLaw[equation.regimes().count()];
    Arrays.setAll(
        laws, j -> equation.nu().map(nu -> new NoiseLaw(state.get(nu.in(j)))).orElse(NORMAL));
    return laws;
  }

  @Internal
  public static NoiseLaw normal() {
    return NORMAL;
  }

  @Internal
  public static NoiseLaw of(Distribution law) {
    return law.equals(new Normal(0, 1)) ? NORMAL : new NoiseLaw(law);
  }

  /** Whether a shock and its negative are known to be equally likely. */
  public boolean isSymmetric() {
    return added == null;
  }

  /** The log density of a standardised shock. */
  public double logDensity(double shock) {
    return added == null ? logDensityOfSquare(shock * shock) : added.logDensity(shock);
  }

  /** The same given its square, for a law that {@link #isSymmetric}; NaN for any other. */
  @Internal
  public double logDensityOfSquare(double square) {
    return this == NORMAL
        ? logConstant - 0.5 * square
        : logConstant - 0.5 * (nu + 1) * Math.log(1 + square / (nu - 2));
  }

  /** The sum of the log densities of the listed standardised shocks, given their squares. */
  @Internal
  public double logDensityOfSquares(double[] squares, int[] rows, int count) {
    if (this == NORMAL) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        sum += squares[rows[i]];
      }
      return count * logConstant - 0.5 * sum;
    }
    return count * logConstant - 0.5 * (nu + 1) * sumOfLogs(1, 1 / (nu - 2), squares, rows, count);
  }

  public double cdf(double shock) {
    if (added != null) {
      return added.cdf(shock);
    }
    return this == NORMAL
        ? new Normal(0, 1).cdf(shock)
        : new TDistribution(null, nu).cumulativeProbability(shock * Math.sqrt(nu / (nu - 2)));
  }

  public double draw(UniformRandomProvider random) {
    if (added != null) {
      return added.draw(random);
    }
    return this == NORMAL
        ? Variates.normal(random)
        : Variates.studentT(nu, random) * Math.sqrt((nu - 2) / nu);
  }

  /** Σ log(offset + scale·x) over the listed rows, taking one log for many rows. */
  @Internal
  public static double sumOfLogs(double offset, double scale, double[] x, int[] rows, int count) {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < count; i++) {
      product *= offset + scale * x[rows[i]];
      if (!(product > 1e-100 && product < 1e100)) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** The law of a value with this shape and the given moments. */
  @Internal
  public Distribution scaled(double mean, double variance) {
    return new Scaled(this, mean, variance);
  }

  private record Scaled(NoiseLaw shape, double mean, double variance) implements Distribution {
    @Override
    public double logDensity(double x) {
      double sd = Math.sqrt(variance);
      return shape.logDensity((x - mean) / sd) - Math.log(sd);
    }

    @Override
    public double cdf(double x) {
      return shape.cdf((x - mean) / Math.sqrt(variance));
    }

    @Override
    public Interval support() {
      return Interval.REAL;
    }

    @Override
    public double draw(UniformRandomProvider random) {
      return mean + Math.sqrt(variance) * shape.draw(random);
    }

    @Override
    public Optional<Distribution> symmetricShape() {
      return shape.isSymmetric() ? Optional.of(shape.scaled(0, 1)) : Optional.empty();
    }
  }
}
