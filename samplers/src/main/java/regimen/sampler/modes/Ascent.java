package regimen.sampler.modes;

import java.util.Arrays;
import java.util.function.BiPredicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.generic.Ellipsoid;

/**
 * One climb of a {@link MarginalPosterior}'s objective by BFGS. It takes its units from the
 * curvature and the priors, backs away from points without mass, and can be stopped on the way.
 */
final class Ascent {
  // A climb ends when a step promises to gain less than this.
  private static final double TOLERANCE = 2e-3;
  private static final double ROUGH_TOLERANCE = 1;
  private static final int ROUGH_ITERATIONS = 5;
  private static final int ITERATIONS = 40;
  private static final int ITERATIONS_PER_DIMENSION = 3;
  private static final int MOST_BACKTRACKS = 20;
  private static final int MOST_RESCALINGS = 8;
  // Second differences span this many conditional standard deviations.
  private static final double SPAN = 0.1;

  private final MarginalPosterior posterior;
  private final double[] spreads;
  private final int size;
  private double[] point;
  private double value;
  private double[] widths;

  /**
   * Stands at a start.
   *
   * @param spreads the priors' scale of each coordinate, which no step exceeds
   * @param widths a guess at the conditional standard deviations
   */
  Ascent(MarginalPosterior posterior, double[] start, double[] spreads, double[] widths) {
    this.posterior = posterior;
    this.spreads = spreads;
    this.widths = widths;
    size = start.length;
    point = start;
    value = posterior.objective(start);
  }

  double[] point() {
    return point;
  }

  double value() {
    return value;
  }

  double[] widths() {
    return widths;
  }

  /**
   * Climbs until no step gains, or until a test of the point and its value holds.
   *
   * @param guess a normal law whose covariance shapes the first steps; without one, the widths do
   * @return whether the test stopped it
   */
  boolean climb(@Nullable Ellipsoid guess, BiPredicate<double[], Double> stop) {
    int iterations = ITERATIONS + ITERATIONS_PER_DIMENSION * size;
    return climb(guess == null ? diagonal() : guess.covariance(), TOLERANCE, iterations, stop);
  }

  /** Climbs roughly with one coordinate held, which leads onto any ridge that passes there. */
  void climbHolding(int held) {
    DMatrixRMaj inverse = diagonal();
    inverse.set(held, held, 0);
    climb(inverse, ROUGH_TOLERANCE, ROUGH_ITERATIONS, (at, height) -> false);
  }

  /** Climbs with a weighted sum of the coordinates held. */
  void climbHolding(double[] weights) {
    DMatrixRMaj inverse = diagonal();
    DMatrixRMaj image = CommonOps_DDRM.mult(inverse, column(weights), null);
    VectorVectorMult_DDRM.rank1Update(-1 / dot(weights, image.data), inverse, image, image);
    climb(inverse, TOLERANCE, ITERATIONS, (at, height) -> height == Double.NEGATIVE_INFINITY);
  }

  private boolean climb(
      DMatrixRMaj inverse, double tolerance, int iterations, BiPredicate<double[], Double> stop) {
    double[] slope = null;
    double[] move = null;
    for (int n = 0; n < iterations; n++) {
      if (stop.test(point, value)) {
        return true;
      }
      double[] next = posterior.gradient(point, value, widths);
      if (slope != null && move != null) {
        update(inverse, move, slope, next);
      }
      slope = next;
      double[] direction = CommonOps_DDRM.mult(inverse, column(slope), null).data;
      double promise = dot(direction, slope);
      double length = promise > tolerance ? lineSearch(direction, promise) : 0;
      if (length == 0) {
        return false;
      }
      move = direction;
      for (int i = 0; i < size; i++) {
        move[i] *= length;
      }
      if (length > 1) {
        CommonOps_DDRM.scale(Math.sqrt(length), inverse);
      }
    }
    return stop.test(point, value);
  }

  /** Moves along a direction, and returns how far: zero if no step gains. */
  private double lineSearch(double[] direction, double promise) {
    double longest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < size; i++) {
      longest = Math.min(longest, spreads[i] / Math.abs(direction[i]));
    }
    double length = Math.min(1, longest);
    double reached = posterior.objective(along(direction, length));
    int backtracks = 0;
    while (!(reached - value > 0.01 * length * promise)) {
      if (++backtracks > MOST_BACKTRACKS) {
        return 0;
      }
      // The top of the parabola through both values, within limits.
      length *= Math.max(0.2, 0.5 / (1 - (reached - value) / (length * promise)));
      reached = posterior.objective(along(direction, length));
    }
    // A value costs far less than a gradient, so a step that is still steep is lengthened.
    while (backtracks == 0 && reached - value > 0.65 * length * promise && length < longest) {
      double longer = Math.min(longest, 3 * length);
      double further = posterior.objective(along(direction, longer));
      if (!(further > reached)) {
        break;
      }
      length = longer;
      reached = further;
    }
    point = along(direction, length);
    value = reached;
    return length;
  }

  private double[] along(double[] direction, double length) {
    double[] moved = new double[size];
    for (int i = 0; i < size; i++) {
      moved[i] = point[i] + length * direction[i];
    }
    return moved;
  }

  private void update(DMatrixRMaj inverse, double[] move, double[] before, double[] after) {
    double[] fall = new double[size];
    for (int i = 0; i < size; i++) {
      fall[i] = before[i] - after[i];
    }
    double bend = dot(move, fall);
    if (bend > 0) {
      DMatrixRMaj step = column(move);
      DMatrixRMaj image = CommonOps_DDRM.mult(inverse, column(fall), null);
      double along = (bend + dot(fall, image.data)) / (bend * bend);
      VectorVectorMult_DDRM.rank1Update(along, inverse, step, step);
      VectorVectorMult_DDRM.rank1Update(-1 / bend, inverse, step, image);
      VectorVectorMult_DDRM.rank1Update(-1 / bend, inverse, image, step);
    }
  }

  /** Measures the widths where it stands. None exceeds its prior's spread. */
  void rescale() {
    widths = widths.clone();
    for (int i = 0; i < size; i++) {
      for (int n = 0; n < MOST_RESCALINGS; n++) {
        double old = widths[i];
        double step = SPAN * old;
        double sides = posterior.beside(point, i, step) + posterior.beside(point, i, -step);
        double width = step / Math.sqrt(Math.abs(2 * value - sides));
        widths[i] =
            Double.isFinite(sides) ? Math.min(spreads[i], Math.max(old / 1e3, width)) : step;
        if (widths[i] > old / 4 && widths[i] < old * 30) {
          break;
        }
      }
    }
  }

  /**
   * The normal approximation where it stands, from differences of the gradient. Where the objective
   * is not concave, the diagonal is raised until it is.
   */
  Ellipsoid normal() {
    double[][] slopes = new double[2 * size][];
    for (int k = 0; k < slopes.length; k++) {
      double[] beside = point.clone();
      beside[k / 2] += (k % 2 == 0 ? SPAN : -SPAN) * widths[k / 2];
      double there = posterior.objective(beside);
      slopes[k] =
          Double.isFinite(there) ? posterior.gradient(beside, there, widths) : new double[size];
    }
    // In units of the widths, so that the diagonal is about 1.
    DMatrixRMaj curvature = new DMatrixRMaj(size, size);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        double half = (slopes[2 * i + 1][j] - slopes[2 * i][j]) * widths[j] / (4 * SPAN);
        curvature.add(i, j, half);
        curvature.add(j, i, half);
      }
    }
    for (double ridge = 0.01; ridge < 1e6; ridge *= 10) {
      DMatrixRMaj covariance = new DMatrixRMaj(size, size);
      DMatrixRMaj raised = curvature.copy();
      for (int i = 0; i < size; i++) {
        double bySpread = Math.pow(widths[i] / spreads[i], 2);
        raised.add(i, i, ridge * (ridge < 1 ? bySpread : Math.max(bySpread, 1e-3)));
      }
      if (CommonOps_DDRM.invertSPD(raised, covariance)) {
        CommonOps_DDRM.multRows(widths, covariance);
        CommonOps_DDRM.multCols(covariance, widths);
        Ellipsoid found = Ellipsoid.of(point, covariance).orElse(null);
        if (found != null) {
          return found;
        }
      }
    }
    return Ellipsoid.of(point, diagonal()).orElseThrow();
  }

  private DMatrixRMaj diagonal() {
    return CommonOps_DDRM.diag(Arrays.stream(widths).map(width -> width * width).toArray());
  }

  private static DMatrixRMaj column(double[] values) {
    return DMatrixRMaj.wrap(values.length, 1, values);
  }

  private static double dot(double[] first, double[] second) {
    return VectorVectorMult_DDRM.innerProd(column(first), column(second));
  }
}
