package regimen.classical.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;

/**
 * The observed information at a maximum, by central differences. A coordinate on the edge of its
 * range or against a constraint is held, since the usual theory does not apply to it.
 */
public final class ObservedInformation {
  private static final double STEP = 0.01;
  private static final double FAR = 8;
  private static final double FLAT = 1e-3;
  private static final double SINGULAR = 1e-6;

  private final List<Integer> held = new ArrayList<>();
  private final double[][] covariance;
  private final double[] newtonStep;
  private boolean constrained;
  private double expectedGain = Double.POSITIVE_INFINITY;

  public ObservedInformation(LikelihoodSurface f, double[] point) {
    covariance = new double[point.length][point.length];
    newtonStep = new double[point.length];
    double value = f.applyAsDouble(point);
    double[] widths = Bfgs.widths(f, point);
    for (int i = 0; i < point.length; i++) {
      double reach = 4 * STEP * widths[i];
      boolean wall =
          !Double.isFinite(Bfgs.beside(f, point, i, reach) + Bfgs.beside(f, point, i, -reach));
      boolean edge =
          f.isBounded(i) && Bfgs.beside(f, point, i, Math.copySign(FAR, point[i])) > value - FLAT;
      constrained |= wall;
      if (wall || edge) {
        held.add(i);
      }
    }
    int[] free = IntStream.range(0, point.length).filter(i -> !held.contains(i)).toArray();
    double[] slope = new double[free.length];
    double[][] information = new double[free.length][free.length];
    for (int a = 0; a < free.length; a++) {
      double[] up = point.clone();
      double[] down = point.clone();
      up[free[a]] += STEP * widths[free[a]];
      down[free[a]] -= STEP * widths[free[a]];
      slope[a] = (f.applyAsDouble(up) - f.applyAsDouble(down)) / (2 * STEP);
      for (int b = 0; b <= a; b++) {
        double step = STEP * widths[free[b]];
        double mixed =
            Bfgs.beside(f, up, free[b], step)
                - Bfgs.beside(f, up, free[b], -step)
                - Bfgs.beside(f, down, free[b], step)
                + Bfgs.beside(f, down, free[b], -step);
        information[a][b] = -mixed / (4 * STEP * STEP);
        information[b][a] = information[a][b];
      }
    }
    inverse(information).ifPresent(inverse -> accept(inverse, slope, free, widths));
  }

  private void accept(double[][] inverse, double[] slope, int[] free, double[] widths) {
    expectedGain = 0;
    for (int a = 0; a < free.length; a++) {
      for (int b = 0; b < free.length; b++) {
        covariance[free[a]][free[b]] = inverse[a][b] * widths[free[a]] * widths[free[b]];
        newtonStep[free[a]] += inverse[a][b] * slope[b] * widths[free[a]];
        expectedGain += slope[a] * inverse[a][b] * slope[b] / 2;
      }
    }
  }

  private static Optional<double[][]> inverse(double[][] information) {
    if (information.length == 0) {
      return Optional.of(information);
    }
    if (!Arrays.stream(information).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
      return Optional.empty();
    }
    try {
      RealMatrix matrix = new Array2DRowRealMatrix(information);
      return Optional.of(
          new CholeskyDecomposition(matrix, 1, SINGULAR).getSolver().getInverse().getData());
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }

  /** The inverse information; zero for held coordinates, and throughout if it is singular. */
  public double[][] covariance() {
    return covariance;
  }

  public List<Integer> held() {
    return held;
  }

  public boolean isAgainstConstraint() {
    return constrained;
  }

  public double[] newtonStep() {
    return newtonStep;
  }

  /** The gain that a Newton step promises; infinite if the information is singular. */
  public double expectedGain() {
    return expectedGain;
  }
}
