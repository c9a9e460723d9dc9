package regimen.classical.ml;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleValueChecker;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;

/**
 * Maximises a log-likelihood by BFGS with numerical slopes. The function may be −∞ beyond a
 * constraint, which Commons Math's gradient methods forbid. Coordinates should be of order one.
 */
public final class Bfgs {
  private static final double SLOPE_STEP = 1e-4;
  private static final double LONGEST_MOVE = 2;
  private static final int MOST_ITERATIONS = 400;
  private static final int MOST_HALVINGS = 30;

  private Bfgs() {}

  /** A local maximum, reached when a step promises to gain less than the tolerance. */
  public static double[] maximise(ToDoubleFunction<double[]> f, double[] start, double tolerance) {
    double value = f.applyAsDouble(start);
    if (start.length == 0 || !Double.isFinite(value)) {
      return start;
    }
    double[] widths = widths(f, start);
    RealVector point = new ArrayRealVector(start);
    RealVector slope = slope(f, start, value, widths);
    RealMatrix inverse =
        MatrixUtils.createRealDiagonalMatrix(Arrays.stream(widths).map(w -> w * w).toArray());
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      RealVector move = inverse.operate(slope);
      if (!(move.dotProduct(slope) > tolerance)) {
        break;
      }
      move.mapMultiplyToSelf(Math.min(1, LONGEST_MOVE / move.getLInfNorm()));
      double next = f.applyAsDouble(point.add(move).toArray());
      for (int halvings = 0; !(next > value + 1e-4 * move.dotProduct(slope)); halvings++) {
        if (halvings == MOST_HALVINGS) {
          return point.toArray();
        }
        next = f.applyAsDouble(point.add(move.mapMultiplyToSelf(0.5)).toArray());
      }
      point = point.add(move);
      value = next;
      RealVector nextSlope = slope(f, point.toArray(), value, widths);
      inverse = updated(inverse, move, slope.subtract(nextSlope));
      slope = nextSlope;
    }
    return point.toArray();
  }

  /** A point at least as high, by Nelder and Mead's method, which can slide along a constraint. */
  public static double[] nelderMead(ToDoubleFunction<double[]> f, double[] start) {
    return new SimplexOptimizer(new SimpleValueChecker(-1, 1e-10, 300 * start.length))
        .optimize(
            MaxEval.unlimited(),
            new ObjectiveFunction(point -> Math.max(f.applyAsDouble(point), -Double.MAX_VALUE)),
            GoalType.MAXIMIZE,
            new InitialGuess(start),
            new NelderMeadSimplex(widths(f, start)))
        .getPoint();
  }

  /** For each coordinate, the distance over which the function falls by a half, but at most 1. */
  static double[] widths(ToDoubleFunction<double[]> f, double[] point) {
    double value = f.applyAsDouble(point);
    double[] widths = new double[point.length];
    for (int i = 0; i < widths.length; i++) {
      widths[i] = 0.01;
      for (int pass = 0; pass < 2; pass++) {
        double step = widths[i] / 10;
        double bend = Math.abs(beside(f, point, i, step) + beside(f, point, i, -step) - 2 * value);
        widths[i] = Double.isFinite(bend) ? Math.min(1, step / Math.sqrt(bend)) : step;
      }
    }
    return widths;
  }

  /** The function with one coordinate moved. */
  static double beside(ToDoubleFunction<double[]> f, double[] point, int coordinate, double step) {
    double[] moved = point.clone();
    moved[coordinate] += step;
    return f.applyAsDouble(moved);
  }

  private static RealVector slope(
      ToDoubleFunction<double[]> f, double[] point, double value, double[] widths) {
    RealVector slope = new ArrayRealVector(point.length);
    for (int i = 0; i < point.length; i++) {
      double step = SLOPE_STEP * widths[i];
      double up = (beside(f, point, i, step) - value) / step;
      double down = (value - beside(f, point, i, -step)) / step;
      // Against a constraint, only a slope that leads away from it counts.
      slope.setEntry(
          i, Double.isFinite(up + down) ? (up + down) / 2 : Math.max(up, 0) + Math.min(down, 0));
    }
    return slope;
  }

  private static RealMatrix updated(RealMatrix inverse, RealVector move, RealVector fall) {
    double bend = move.dotProduct(fall);
    if (!(bend > 0)) {
      // Where the surface is not concave the steps are too short, and BFGS learns nothing.
      return inverse.scalarMultiply(2);
    }
    RealVector image = inverse.operate(fall);
    RealMatrix cross = image.outerProduct(move);
    return inverse
        .add(
            move.outerProduct(move).scalarMultiply((bend + fall.dotProduct(image)) / (bend * bend)))
        .subtract(cross.add(cross.transpose()).scalarMultiply(1 / bend));
  }
}
