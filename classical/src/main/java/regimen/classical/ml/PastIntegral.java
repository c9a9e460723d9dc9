package regimen.classical.ml;

import java.util.Arrays;
import java.util.function.DoubleSupplier;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Regression;

/**
 * A likelihood with the standard normal values of an unknown past integrated out, by Laplace's
 * method. That is exact where the shocks are normal with a constant variance in each regime. It
 * leaves the values at their mode, from which forecasts then start.
 */
public final class PastIntegral implements DoubleSupplier {
  private static final double STEP = 0.25;
  private static final int MOST_ITERATIONS = 30;
  private static final double CONVERGED = 1e-7;

  private final State state;
  private final DoubleSupplier likelihood;
  private final int[] coordinates;

  private PastIntegral(State state, DoubleSupplier likelihood) {
    this.state = state;
    this.likelihood = likelihood;
    coordinates =
        Block.coordinates(state.model().freeBlocks().stream().filter(Block::isAuxiliary).toList());
  }

  /** Whether a model has such values. */
  public static boolean isNeeded(Model graph) {
    return graph.freeBlocks().stream().anyMatch(Block::isAuxiliary);
  }

  /** Whether the likelihood is known to be normal in them. */
  public static boolean isExact(State state) {
    return state.capability(MarkovLaw.class).isEmpty()
        && state
            .capability(Regression.class)
            .filter(sums -> sums.coefficients().stream().anyMatch(Block::isAuxiliary))
            .isPresent();
  }

  /** The integral of a likelihood that reads a state; the likelihood itself if none is needed. */
  static DoubleSupplier of(State state, DoubleSupplier likelihood) {
    return isNeeded(state.model()) ? new PastIntegral(state, likelihood) : likelihood;
  }

  @Override
  public double getAsDouble() {
    int size = coordinates.length;
    double[] point = new double[size];
    double value = at(point);
    double logDeterminant = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      double[] slope = new double[size];
      double[][] bend = differences(point, value, slope);
      if (!Double.isFinite(Arrays.stream(bend).mapToDouble(StatUtils::sum).sum())) {
        return Double.NEGATIVE_INFINITY;
      }
      EigenDecomposition precision = new EigenDecomposition(MatrixUtils.createRealMatrix(bend));
      RealVector move = MatrixUtils.createRealVector(new double[size]);
      logDeterminant = 0;
      for (int axis = 0; axis < size; axis++) {
        // Where heavy-tailed noise makes the likelihood convex, the prior alone gives the width.
        double curvature = Math.max(1, precision.getRealEigenvalue(axis));
        RealVector direction = precision.getEigenvector(axis);
        double along = direction.dotProduct(MatrixUtils.createRealVector(slope));
        move = move.add(direction.mapMultiply(along / curvature));
        logDeterminant += Math.log(curvature);
      }
      if (move.getNorm() < CONVERGED) {
        break;
      }
      // Differences this wide misplace the mode a little, so a short move need not rise.
      RealVector from = MatrixUtils.createRealVector(point);
      while (move.getNorm() > STEP && !(at(from.add(move).toArray()) > value)) {
        move = move.mapMultiply(0.5);
      }
      point = from.add(move).toArray();
      value = at(point);
    }
    return at(point) - 0.5 * logDeterminant;
  }

  /** Fills in the gradient, and returns the negative Hessian. */
  private double[][] differences(double[] point, double value, double[] slope) {
    double[][] bend = new double[point.length][point.length];
    double[] up = new double[point.length];
    for (int i = 0; i < point.length; i++) {
      up[i] = beside(point, STEP, i);
      double down = beside(point, -STEP, i);
      slope[i] = (up[i] - down) / (2 * STEP);
      bend[i][i] = (2 * value - up[i] - down) / (STEP * STEP);
      for (int j = 0; j < i; j++) {
        bend[i][j] = (up[i] + up[j] - value - beside(point, STEP, i, j)) / (STEP * STEP);
        bend[j][i] = bend[i][j];
      }
    }
    return bend;
  }

  private double beside(double[] point, double step, int... axes) {
    double[] moved = point.clone();
    Arrays.stream(axes).forEach(axis -> moved[axis] += step);
    return at(moved);
  }

  private double at(double[] point) {
    for (int i = 0; i < point.length; i++) {
      state.set(coordinates[i], point[i]);
    }
    return likelihood.getAsDouble() - 0.5 * StatUtils.sumSq(point);
  }
}
