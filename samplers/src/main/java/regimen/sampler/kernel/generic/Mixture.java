package regimen.sampler.kernel.generic;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.prior.Variates;

/** A mixture of multivariate Student laws that imitates a cloud of draws. Immutable. */
public final class Mixture {
  private static final double DEGREES = 8;
  // Raising weights to this power proposes the lesser modes more often than they occur.
  private static final double FLATTENING = 0.75;

  private final Ellipsoid[] components;
  private final double[] weights;
  private final double[] logConstants;
  private final int dimension;

  private Mixture(Ellipsoid[] components, double[] weights) {
    double total = Arrays.stream(weights).sum();
    this.components = components;
    this.weights = Arrays.stream(weights).map(w -> w / total).toArray();
    dimension = components[0].mean().length;
    double student =
        Gamma.logGamma((DEGREES + dimension) / 2)
            - Gamma.logGamma(DEGREES / 2)
            - 0.5 * dimension * Math.log(DEGREES * Math.PI);
    logConstants = new double[weights.length];
    Arrays.setAll(
        logConstants, k -> student + Math.log(this.weights[k]) - components[k].logVolume());
  }

  /** Fits a mixture with as many components as the points support; empty if they are singular. */
  public static Optional<Mixture> fit(double[][] points) {
    return NormalMixtureFit.best(points)
        .map(fit -> new Mixture(fit.components(), flattened(fit.shares())));
  }

  private static double[] flattened(double[] shares) {
    return Arrays.stream(shares).map(w -> Math.pow(w, FLATTENING)).toArray();
  }

  /** This mixture with a share of its weight given to another. */
  Mixture blend(Mixture other, double share) {
    double[] kept = MathArrays.scale(1 - share, weights);
    return new Mixture(
        ObjectArrays.concat(components, other.components, Ellipsoid.class),
        Doubles.concat(kept, MathArrays.scale(share, other.weights)));
  }

  /** The normalised log density. */
  public double logDensity(double[] point) {
    return logDensity(point, new double[components.length]);
  }

  private double logDensity(double[] point, double[] shares) {
    double[] work = new double[dimension];
    for (int k = 0; k < shares.length; k++) {
      double spread = 1 + components[k].distance(point, work) / DEGREES;
      shares[k] = logConstants[k] - 0.5 * (DEGREES + dimension) * Math.log(spread);
    }
    return Variates.normalise(shares, shares.length);
  }

  /** Fills {@code out} with an independent draw. */
  public void draw(UniformRandomProvider random, double[] out) {
    components[Variates.categorical(weights, weights.length, random)].drawStudent(
        DEGREES, random, out);
  }

  /**
   * A step that is reversible for this mixture: it draws the component and the scale given the
   * point, then takes an autoregressive step in that normal law (Cotter and others 2013).
   *
   * @param size from near 0, a small step, to 1, a fresh draw from the component
   */
  void step(double[] point, double size, UniformRandomProvider random, double[] out) {
    double[] shares = new double[components.length];
    logDensity(point, shares);
    Ellipsoid component = components[Variates.categorical(shares, shares.length, random)];
    double rate = (DEGREES + component.distance(point, out)) / 2;
    double scale = rate / Variates.gamma((DEGREES + dimension) / 2, random);
    double memory = Math.sqrt(1 - size * size);
    for (int i = 0; i < dimension; i++) {
      out[i] = component.mean()[i] + memory * (point[i] - component.mean()[i]);
    }
    component.addNoise(size * Math.sqrt(scale), random, out);
  }
}
