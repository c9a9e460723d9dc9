package regimen.classical.ml;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * The observed information at a maximum, by central differences. A coordinate on the edge of its
 * range or against a constraint is held, since the usual theory does not apply to it.
 */
public final class ObservedInformation {
  private static final double STEP = 0.01;
  private static final double FAR = 8;
  private static final double FLAT = 1e-3;
  private static final int MOST_PASSES = 3;
  private static final double WELL_CONDITIONED = 1e-3;
  private static final double RESOLUTION = 1e-6;
  private static final double BENT = 0.05;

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
    double[][] axes = new double[free.length][point.length];
    for (int a = 0; a < free.length; a++) {
      axes[a][free[a]] = widths[free[a]];
    }
    expectedGain = free.length == 0 ? 0 : Double.POSITIVE_INFINITY;
    // Along a narrow ridge, differences on the coordinates' own axes lose the ridge's curvature to
    // rounding. So they are taken again on its principal axes, until those are well conditioned.
    for (int pass = 0; pass < MOST_PASSES && free.length > 0; pass++) {
      RealMatrix information = information(f, point, axes, STEP);
      if (!Double.isFinite(information.getNorm())) {
        return;
      }
      EigenDecomposition principal = new EigenDecomposition(information);
      double least = Doubles.min(principal.getRealEigenvalues());
      // A ridge that is flat but bent seems to curve, by an amount that depends on the step.
      boolean conditioned = least > WELL_CONDITIONED;
      if (conditioned
          && pass > 0
          && !(information(f, point, axes, STEP / 2).subtract(information).getNorm() < BENT)) {
        return;
      }
      axes = whitened(axes, principal);
      if (conditioned) {
        accept(f, point, axes);
        return;
      }
    }
  }

  private static RealMatrix information(
      LikelihoodSurface f, double[] point, double[][] axes, double step) {
    RealMatrix information = new Array2DRowRealMatrix(axes.length, axes.length);
    for (int a = 0; a < axes.length; a++) {
      double[] up = moved(point, axes[a], step);
      double[] down = moved(point, axes[a], -step);
      for (int b = 0; b <= a; b++) {
        double mixed = difference(f, up, axes[b], step) - difference(f, down, axes[b], step);
        information.setEntry(a, b, -mixed / (4 * step * step));
        information.setEntry(b, a, information.getEntry(a, b));
      }
    }
    return information;
  }

  /** Axes on which the information would be the identity. */
  private static double[][] whitened(double[][] axes, EigenDecomposition information) {
    double[][] turned = information.getVT().multiply(new Array2DRowRealMatrix(axes)).getData();
    for (int a = 0; a < turned.length; a++) {
      double curvature = Math.max(Math.abs(information.getRealEigenvalue(a)), RESOLUTION);
      MathArrays.scaleInPlace(1 / Math.sqrt(curvature), turned[a]);
    }
    return turned;
  }

  private void accept(LikelihoodSurface f, double[] point, double[][] axes) {
    expectedGain = 0;
    for (double[] axis : axes) {
      double slope = difference(f, point, axis, STEP / 10) / (2 * STEP / 10);
      expectedGain += slope * slope / 2;
      for (int i = 0; i < point.length; i++) {
        newtonStep[i] += slope * axis[i];
        covariance[i] = moved(covariance[i], axis, axis[i]);
      }
    }
  }

  private static double difference(
      LikelihoodSurface f, double[] point, double[] axis, double step) {
    return f.applyAsDouble(moved(point, axis, step)) - f.applyAsDouble(moved(point, axis, -step));
  }

  private static double[] moved(double[] point, double[] axis, double step) {
    return MathArrays.ebeAdd(point, MathArrays.scale(step, axis));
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
