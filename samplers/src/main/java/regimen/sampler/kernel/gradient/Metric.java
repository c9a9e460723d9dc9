package regimen.sampler.kernel.gradient;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.TriangularSolver_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.ejml.interfaces.decomposition.QRDecomposition;
import regimen.sampler.kernel.Adaptation;

/**
 * A linear map under which the posterior is nearly a standard normal: a scale for each coordinate,
 * and a further stretch along some orthogonal directions. With no directions it is a diagonal
 * metric, and with all of them a dense one.
 *
 * <p>It is learned from gradients as well as draws, as in the sampler nutpie. For a normal law of
 * variance Σ the gradients have variance Σ⁻¹·S·Σ⁻¹ wherever draws have variance S. So the two give
 * Σ exactly from a few draws, even from a chain that has not mixed yet. Half of the draws suggest
 * directions, and the other half measure them, which drops those that are only noise.
 */
final class Metric {
  // A direction whose variance is within this factor of 1 is not worth its cost.
  private static final double LEAST_RATIO = 1.5;
  private static final double LEAST_RIDGE = 1e-9;

  final double[] scales;
  private final List<double[]> directions = new ArrayList<>();
  // The standard deviation along each direction, less 1.
  private final List<Double> stretches = new ArrayList<>();

  /** The identity. */
  Metric(int dimension) {
    scales = new double[dimension];
    Arrays.fill(scales, 1);
  }

  /** From points and the gradients at them. Where they show no variation, the old scale stays. */
  Metric(List<double[]> points, List<double[]> gradients, Metric old) {
    DMatrixRMaj x = centred(points);
    DMatrixRMaj g = centred(gradients);
    scales = old.scales.clone();
    for (int k = 0; k < scales.length; k++) {
      double ofPoints = NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(x, k, null));
      double ofGradients = NormOps_DDRM.normF(CommonOps_DDRM.extractColumn(g, k, null));
      double scale =
          ofGradients > 0 ? Math.sqrt(ofPoints / ofGradients) : ofPoints / Math.sqrt(x.numRows);
      scales[k] = scale > 0 && Double.isFinite(scale) ? scale : scales[k];
    }
    CommonOps_DDRM.divideCols(x, scales);
    CommonOps_DDRM.multCols(g, scales);
    DMatrixRMaj heldPoints = everyOther(x, 1);
    DMatrixRMaj heldGradients = everyOther(g, 1);
    for (DMatrixRMaj direction : suggest(everyOther(x, 0), everyOther(g, 0))) {
      double variance =
          NormOps_DDRM.normF(CommonOps_DDRM.mult(heldPoints, direction, null))
              / NormOps_DDRM.normF(CommonOps_DDRM.mult(heldGradients, direction, null));
      double departure = Math.abs(Math.log(variance));
      if (departure > Math.log(LEAST_RATIO) && Double.isFinite(departure)) {
        directions.add(direction.data);
        stretches.add(Math.sqrt(variance) - 1);
      }
    }
  }

  void checkpoint(Adaptation adaptation) {
    adaptation.keep(scales);
    double[] kept = adaptation.keepAnyLength(Doubles.toArray(stretches));
    stretches.clear();
    stretches.addAll(Doubles.asList(kept));
    while (directions.size() < kept.length) {
      directions.add(new double[scales.length]);
    }
    directions.forEach(adaptation::keep);
  }

  /** Turns a momentum into a velocity of the coordinates. */
  void velocity(double[] momentum, double[] out) {
    System.arraycopy(momentum, 0, out, 0, out.length);
    stretch(out);
    for (int k = 0; k < out.length; k++) {
      out[k] *= scales[k];
    }
  }

  /** Turns a gradient, in place, into the force on the momentum. */
  void force(double[] gradient) {
    for (int k = 0; k < gradient.length; k++) {
      gradient[k] *= scales[k];
    }
    stretch(gradient);
  }

  private void stretch(double[] vector) {
    for (int d = 0; d < directions.size(); d++) {
      double[] direction = directions.get(d);
      Trajectory.add(stretches.get(d) * Trajectory.dot(direction, vector), direction, vector);
    }
  }

  /**
   * The eigenvectors of the Σ that solves Σ·G·Σ = S, for the variances S of the points and G of the
   * gradients. With fewer rows than dimensions, it works in their span and shrinks toward 1.
   */
  private static List<DMatrixRMaj> suggest(DMatrixRMaj x, DMatrixRMaj g) {
    DMatrixRMaj basis = CommonOps_DDRM.identity(Math.min(x.numCols, 2 * x.numRows));
    if (x.numCols > basis.numCols) {
      QRDecomposition<DMatrixRMaj> qr = DecompositionFactory_DDRM.qr();
      if (!qr.decompose(CommonOps_DDRM.transpose(CommonOps_DDRM.concatRowsMulti(x, g), null))) {
        return List.of();
      }
      basis = qr.getQ(null, true);
    }
    double ridge = x.numRows > 1.5 * x.numCols ? LEAST_RIDGE : 1;
    DMatrixRMaj root = variance(g, basis, ridge);
    if (!DecompositionFactory_DDRM.chol(true).decompose(root)) {
      return List.of();
    }
    // With G = L·L′ and L′·S·L = V·Λ·V′, Σ is B·B′ for B = L′⁻¹·V·Λ^(1/4).
    DMatrixRMaj right = CommonOps_DDRM.mult(variance(x, basis, ridge), root, null);
    EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(true, true);
    if (!eigen.decompose(CommonOps_DDRM.multTransA(root, right, null))) {
      return List.of();
    }
    DMatrixRMaj sigma = new DMatrixRMaj(root.numRows, root.numRows);
    for (int k = 0; k < root.numRows; k++) {
      DMatrixRMaj column = Objects.requireNonNull(eigen.getEigenVector(k)).copy();
      TriangularSolver_DDRM.solveTranL(root.data, column.data, root.numRows);
      double weight = Math.sqrt(Math.abs(eigen.getEigenvalue(k).real));
      VectorVectorMult_DDRM.rank1Update(weight, sigma, column, column);
    }
    EigenDecomposition_F64<DMatrixRMaj> axes = DecompositionFactory_DDRM.eig(true, true);
    List<DMatrixRMaj> suggested = new ArrayList<>();
    boolean found = !MatrixFeatures_DDRM.hasUncountable(sigma) && axes.decompose(sigma);
    for (int k = 0; found && k < root.numRows; k++) {
      suggested.add(
          CommonOps_DDRM.mult(basis, Objects.requireNonNull(axes.getEigenVector(k)), null));
    }
    return suggested;
  }

  private static DMatrixRMaj variance(DMatrixRMaj rows, DMatrixRMaj basis, double ridge) {
    DMatrixRMaj projected = CommonOps_DDRM.mult(rows, basis, null);
    DMatrixRMaj sum = CommonOps_DDRM.identity(basis.numCols);
    CommonOps_DDRM.scale(ridge, sum);
    CommonOps_DDRM.multAddTransA(1.0 / rows.numRows, projected, projected, sum);
    return sum;
  }

  /** Subtracting the first row beforehand makes a constant column exactly zero. */
  private static DMatrixRMaj centred(List<double[]> rows) {
    DMatrixRMaj matrix = new DMatrixRMaj(rows.size(), rows.get(0).length);
    for (int k = 0; k < matrix.numCols; k++) {
      double mean = 0;
      for (double[] row : rows) {
        mean += (row[k] - rows.get(0)[k]) / rows.size();
      }
      for (int n = 0; n < rows.size(); n++) {
        matrix.set(n, k, rows.get(n)[k] - rows.get(0)[k] - mean);
      }
    }
    return matrix;
  }

  private static DMatrixRMaj everyOther(DMatrixRMaj rows, int first) {
    int[] taken = IntStream.range(0, rows.numRows / 2).map(n -> first + 2 * n).toArray();
    int[] all = IntStream.range(0, rows.numCols).toArray();
    return CommonOps_DDRM.extract(rows, taken, taken.length, all, all.length, null);
  }
}
