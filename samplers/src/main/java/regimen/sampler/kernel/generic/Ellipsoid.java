package regimen.sampler.kernel.generic;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.decomposition.chol.CholeskyDecompositionInner_DDRM;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.prior.Variates;

/**
 * A mean, and a covariance as its Cholesky factor.
 *
 * @param root the lower triangle L, by rows
 * @param logVolume half the log determinant of the covariance
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Ellipsoid(double[] mean, double[] variances, double[] root, double logVolume) {

  /** From the upper triangle of a covariance, which is overwritten; empty if it is singular. */
  public static Optional<Ellipsoid> of(double[] mean, DMatrixRMaj covariance) {
    double[] variances = new double[mean.length];
    Arrays.setAll(variances, i -> covariance.get(i, i));
    if (!new CholeskyDecompositionInner_DDRM().decompose(covariance)) {
      return Optional.empty();
    }
    double logVolume =
        IntStream.range(0, mean.length).mapToDouble(i -> Math.log(covariance.get(i, i))).sum();
    return Optional.of(new Ellipsoid(mean, variances, covariance.data, logVolume))
        .filter(e -> Double.isFinite(logVolume));
  }

  /** The moments of some points; empty if their covariance is singular. */
  public static Optional<Ellipsoid> of(double[][] points) {
    double[] weights = new double[points.length];
    Arrays.fill(weights, 1);
    return points.length < 2 ? Optional.empty() : of(points, weights, new double[points[0].length]);
  }

  /** Weighted moments, with one more point's worth of the variances in {@code ridge}. */
  public static Optional<Ellipsoid> of(double[][] points, double[] weights, double[] ridge) {
    int dimension = ridge.length;
    double total = Arrays.stream(weights).sum();
    double[] mean = new double[dimension];
    for (int n = 0; n < points.length; n++) {
      for (int i = 0; i < dimension; i++) {
        mean[i] += weights[n] / total * (points[n][i] - points[0][i]);
      }
    }
    Arrays.setAll(mean, i -> mean[i] + points[0][i]);
    DMatrixRMaj covariance = new DMatrixRMaj(dimension, dimension);
    double[] centred = new double[dimension];
    for (int n = 0; n < points.length; n++) {
      for (int i = 0; weights[n] > 1e-6 && i < dimension; i++) {
        centred[i] = points[n][i] - mean[i];
        double scaled = weights[n] / total * centred[i];
        for (int j = 0; j <= i; j++) {
          covariance.data[j * dimension + i] += scaled * centred[j];
        }
      }
    }
    for (int i = 0; i < dimension; i++) {
      // A chain's few distinct points understate the narrowest directions.
      covariance.set(i, i, covariance.get(i, i) * (1 + 1 / total) + ridge[i] / total);
    }
    return of(mean, covariance);
  }

  /** A new copy of the covariance. */
  public DMatrixRMaj covariance() {
    DMatrixRMaj lower = DMatrixRMaj.wrap(mean.length, mean.length, root);
    return CommonOps_DDRM.multTransB(lower, lower, null);
  }

  /** The point whose standardised position is z. */
  public double[] place(double[] z) {
    double[] point = mean.clone();
    for (int i = 0; i < z.length; i++) {
      for (int j = 0; j <= i; j++) {
        point[i] += root[i * z.length + j] * z[j];
      }
    }
    return point;
  }

  /** The squared Mahalanobis distance of a point; {@code work} is left holding it standardised. */
  public double distance(double[] point, double[] work) {
    for (int i = 0; i < mean.length; i++) {
      work[i] = point[i] - mean[i];
    }
    TriangularSolver_DDRM.solveL(root, work, mean.length);
    double squares = 0;
    for (int i = 0; i < mean.length; i++) {
      squares += work[i] * work[i];
    }
    return squares;
  }

  /** Adds to x a normal draw whose covariance is scale² times this one. */
  void addNoise(double scale, UniformRandomProvider random, double[] x) {
    for (int j = 0; j < mean.length; j++) {
      double z = scale * Variates.normal(random);
      for (int i = j; i < mean.length; i++) {
        x[i] += root[i * mean.length + j] * z;
      }
    }
  }

  /** Fills {@code out} with a draw from the Student law of this centre and scale. */
  public void drawStudent(double degrees, UniformRandomProvider random, double[] out) {
    System.arraycopy(mean, 0, out, 0, mean.length);
    addNoise(Math.sqrt(degrees / 2 / Variates.gamma(degrees / 2, random)), random, out);
  }

  /**
   * This one made longer along one coordinate, with the law of the others given that one unchanged.
   */
  Optional<Ellipsoid> stretched(int axis, double factor) {
    DMatrixRMaj covariance = covariance();
    DMatrixRMaj along = CommonOps_DDRM.extractColumn(covariance, axis, null);
    CommonOps_DDRM.multAddTransB((factor * factor - 1) / variances[axis], along, along, covariance);
    return of(mean, covariance);
  }

  /** Saves an ellipsoid or its absence, or returns the one that was saved. */
  public static @Nullable Ellipsoid keep(@Nullable Ellipsoid current, Adaptation adaptation) {
    if (!adaptation.keep(current != null)) {
      return null;
    }
    double[] none = {};
    Ellipsoid from = current == null ? new Ellipsoid(none, none, none, 0) : current;
    return new Ellipsoid(
        adaptation.keepAnyLength(from.mean),
        adaptation.keepAnyLength(from.variances),
        adaptation.keepAnyLength(from.root),
        adaptation.keep(from.logVolume));
  }
}
