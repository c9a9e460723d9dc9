package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.spec.prior.Variates;

/**
 * A normal mixture fitted by EM, grown by splitting components for as long as an information
 * criterion improves. It uses no random numbers and does not depend on the points' units.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record NormalMixtureFit(Ellipsoid[] components, double[] shares, double score) {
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
