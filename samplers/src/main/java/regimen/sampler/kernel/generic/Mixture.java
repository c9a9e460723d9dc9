package regimen.sampler.kernel.generic;

import com.google.common.collect.ObjectArrays;
import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.prior.Variates;

/** A mixture of multivariate Student laws that imitates a cloud of draws. Immutable. */
public final class Mixture {
  private static final double DEGREES = 8;
  // Raising weights to this power proposes the lesser modes more often than they occur.
  private static final double FLATTENING = 0.75;

  private static final double STRETCH = 4;
  private static final double TAIL_SHARE = 0.05;

  private final Ellipsoid[] components;
  private final double[] weights;
  private final double[] logConstants;
  private final int dimension;

  private Mixture(Ellipsoid[] components, double[] weights) {
    this.components = components;
    this.weights = weights;
    dimension = components[0].mean().length;
    double student =
        Gamma.logGamma((DEGREES + dimension) / 2)
            - Gamma.logGamma(DEGREES / 2)
            - 0.5 * dimension * Math.log(DEGREES * Math.PI);
    logConstants = new double[weights.length];
    Arrays.setAll(
        logConstants, k -> student + Math.log(this.weights[k]) - components[k].logVolume());
  }

  private static Mixture normalised(Ellipsoid[] components, double[] weights) {
    double total = Arrays.stream(weights).sum();
    return new Mixture(components, Arrays.stream(weights).map(w -> w / total).toArray());
  }

  /** Saves a mixture or its absence, or returns the one that was saved. */
  public static @Nullable Mixture keep(@Nullable Mixture current, Adaptation adaptation) {
    double[] weights = adaptation.keepAnyLength(current == null ? new double[0] : current.weights);
    Ellipsoid[] components =
        Arrays.copyOf(current == null ? new Ellipsoid[0] : current.components, weights.length);
    Arrays.setAll(components, k -> Ellipsoid.keep(components[k], adaptation));
    return weights.length == 0 ? null : new Mixture(components, weights);
  }

  /** Fits a mixture with as many components as the points support; empty if they are singular. */
  public static Optional<Mixture> fit(double[][] points) {
    return NormalMixtureFit.best(points)
        .map(fit -> normalised(fit.components(), flattened(fit.shares())));
  }

  private static double[] flattened(double[] shares) {
    return Arrays.stream(shares).map(w -> Math.pow(w, FLATTENING)).toArray();
  }

  /** This mixture with a share of its weight given to another. */
  Mixture blend(Mixture other, double share) {
    double[] kept = MathArrays.scale(1 - share, weights);
    return normalised(
        ObjectArrays.concat(components, other.components, Ellipsoid.class),
        Doubles.concat(kept, MathArrays.scale(share, other.weights)));
  }

  /**
   * This mixture with a small share for copies of its main component, each stretched along one
   * coordinate. A Student law's tail thins with the dimension, so it is far lighter than the
   * exponential tail of a single bounded parameter, where an independence sampler would then stick.
   */
  Mixture withLongTails() {
    Ellipsoid main = components[Doubles.indexOf(weights, Doubles.max(weights))];
    Ellipsoid[] tails =
        IntStream.range(0, dimension)
            .boxed()
            .flatMap(axis -> main.stretched(axis, STRETCH).stream())
            .toArray(Ellipsoid[]::new);
    double[] equal = new double[tails.length];
    Arrays.fill(equal, 1);
    return tails.length == 0 ? this : blend(normalised(tails, equal), TAIL_SHARE);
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

  /**
   * A normal mixture fitted by EM, grown by splitting components for as long as an information
   * criterion improves. It uses no random numbers and does not depend on the points' units.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record NormalMixtureFit(Ellipsoid[] components, double[] shares, double score) {
    private static final int MAX_POINTS = 2000;
    private static final int MAX_COMPONENTS = 8;
    private static final int ITERATIONS = 10;
    // In log-likelihood units for each parameter; high because draws of a chain are correlated.
    private static final double PENALTY = 2.5;
    private static final double RIDGE = 0.05;

    static Optional<NormalMixtureFit> best(double[][] all) {
      int stride = 1 + (all.length - 1) / MAX_POINTS;
      double[][] points =
          IntStream.range(0, all.length / Math.max(stride, 1))
              .mapToObj(n -> all[n * stride])
              .toArray(double[][]::new);
      Ellipsoid whole = Ellipsoid.of(points).orElse(null);
      if (whole == null || points.length < 3 * whole.mean().length) {
        return Optional.empty();
      }
      double[] ridge = Arrays.stream(whole.variances()).map(v -> RIDGE * v).toArray();
      double[][] membership = new double[1][points.length];
      NormalMixtureFit best = assign(points, new Ellipsoid[] {whole}, new double[] {1}, membership);
      while (best.components.length < MAX_COMPONENTS) {
        double[][] split = split(points, best.components, membership);
        NormalMixtureFit next = best;
        for (int i = 0; i < ITERATIONS; i++) {
          next = improve(points, split, ridge).orElse(best);
        }
        if (next.score <= best.score) {
          break;
        }
        best = next;
        membership = split;
      }
      return Optional.of(best);
    }

    /** Cuts in two the component and axis along which the points look least normal. */
    private static double[][] split(
        double[][] points, Ellipsoid[] components, double[][] membership) {
      int worst = 0;
      int axis = 0;
      double most = -1;
      for (int k = 0; k < components.length; k++) {
        for (int i = 0; i < points[0].length; i++) {
          double departure = jarqueBera(points, membership[k], i, components[k]);
          if (departure > most) {
            most = departure;
            worst = k;
            axis = i;
          }
        }
      }
      double[][] split = new double[components.length + 1][];
      Arrays.setAll(
          split, k -> k < components.length ? membership[k].clone() : new double[points.length]);
      for (int n = 0; n < points.length; n++) {
        if (points[n][axis] > components[worst].mean()[axis]) {
          split[components.length][n] = split[worst][n];
          split[worst][n] = 0;
        }
      }
      return split;
    }

    /** Jarque and Bera's statistic, with heavy tails capped since the proposal has its own. */
    private static double jarqueBera(
        double[][] points, double[] weights, int axis, Ellipsoid component) {
      double sd = Math.sqrt(component.variances()[axis]);
      double total = 0;
      double third = 0;
      double fourth = 0;
      for (int n = 0; n < points.length; n++) {
        double z = (points[n][axis] - component.mean()[axis]) / sd;
        total += weights[n];
        third += weights[n] * z * z * z;
        fourth += weights[n] * z * z * z * z;
      }
      double skewness = third / total;
      double excess = Math.min(fourth / total - 3, 1);
      return total * (Math.min(skewness * skewness, 4) + excess * excess / 4);
    }

    private static Optional<NormalMixtureFit> improve(
        double[][] points, double[][] membership, double[] ridge) {
      Ellipsoid[] components = new Ellipsoid[membership.length];
      double[] shares = new double[membership.length];
      for (int k = 0; k < membership.length; k++) {
        shares[k] = Arrays.stream(membership[k]).sum() / points.length;
        Optional<Ellipsoid> moments = Ellipsoid.of(points, membership[k], ridge);
        if (moments.isEmpty() || shares[k] * points.length < ridge.length + 2) {
          return Optional.empty();
        }
        components[k] = moments.get();
      }
      return Optional.of(assign(points, components, shares, membership));
    }

    private static NormalMixtureFit assign(
        double[][] points, Ellipsoid[] components, double[] shares, double[][] membership) {
      int dimension = points[0].length;
      double[] work = new double[dimension];
      double[] constants = new double[shares.length];
      Arrays.setAll(constants, k -> Math.log(shares[k]) - components[k].logVolume());
      double[] row = new double[shares.length];
      double score = -PENALTY * shares.length * (dimension + 1) * (dimension + 2) / 2;
      for (int n = 0; n < points.length; n++) {
        for (int k = 0; k < row.length; k++) {
          row[k] = constants[k] - 0.5 * components[k].distance(points[n], work);
        }
        score += Variates.normalise(row, row.length);
        for (int k = 0; k < row.length; k++) {
          membership[k][n] = row[k];
        }
      }
      return new NormalMixtureFit(components, shares, score);
    }
  }
}
