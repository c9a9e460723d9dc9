package regimen.data.stats;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * Engle's (1982) Lagrange multiplier test for conditional heteroskedasticity: the rows used times
 * R² in the regression of the squared shocks on a constant and their own lags.
 */
public final class ArchLm {
  private ArchLm() {}

  /**
   * Tests shocks as given, so take the mean out of a raw series first. The statistic is NaN if the
   * squares are constant or the regression has no more rows than coefficients.
   */
  public static ChiSquaredTest of(double[] shocks, int lags) {
    if (lags < 1) {
      throw new IllegalArgumentException("lags must be at least 1, but is " + lags);
    }
    int rows = shocks.length - lags;
    if (rows <= lags + 1) {
      return new ChiSquaredTest(Double.NaN, lags);
    }
    DMatrixRMaj response = new DMatrixRMaj(centredSquares(shocks, lags, rows));
    double[][] lagged = new double[lags][];
    Arrays.setAll(lagged, from -> centredSquares(shocks, from, rows));
    DMatrixRMaj design = CommonOps_DDRM.transpose(new DMatrixRMaj(lagged), null);
    // Pivoting leaves out lags that are combinations of the others.
    LinearSolverDense<DMatrixRMaj> solver =
        LinearSolverFactory_DDRM.leastSquaresQrPivot(false, false);
    DMatrixRMaj slopes = new DMatrixRMaj(lags, 1);
    if (solver.setA(design.copy())) {
      solver.solve(response.copy(), slopes);
    }
    double explained = CommonOps_DDRM.dot(response, CommonOps_DDRM.mult(design, slopes, null));
    return new ChiSquaredTest(rows * explained / CommonOps_DDRM.dot(response, response), lags);
  }

  private static double[] centredSquares(double[] shocks, int from, int rows) {
    return SecondMoments.centred(
        Arrays.stream(shocks, from, from + rows).map(e -> e * e).toArray());
  }
}
