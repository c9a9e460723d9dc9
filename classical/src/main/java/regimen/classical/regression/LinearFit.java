package regimen.classical.regression;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/** Ordinary least squares by QR, on columns scaled to unit length so that units don't matter. */
public final class LinearFit {
  private static final double COLLINEAR = 1e-10;

  private final double[][] unitColumns;
  private final double[] norms;
  private final double[] coefficients;
  private final double[] residuals;
  private final @Nullable QRDecomposition factors;

  private LinearFit(
      double[][] unitColumns, double[] norms, @Nullable QRDecomposition factors, double[] y) {
    this.unitColumns = unitColumns;
    this.norms = norms;
    this.factors = factors;
    RealVector response = new ArrayRealVector(y);
    coefficients = factors == null ? new double[0] : factors.getSolver().solve(response).toArray();
    residuals = y.clone();
    for (int i = 0; i < coefficients.length; i++) {
      for (int t = 0; t < y.length; t++) {
        residuals[t] -= coefficients[i] * unitColumns[i][t];
      }
      coefficients[i] /= norms[i];
    }
  }

  /** The fit, or none if the columns are collinear or as many as the rows. */
  public static Optional<LinearFit> of(double[][] columns, double[] y) {
    double[] norms =
        Arrays.stream(columns).mapToDouble(x -> Math.sqrt(StatUtils.sumSq(x))).toArray();
    if (y.length <= columns.length || Arrays.stream(norms).anyMatch(norm -> !(norm > 0))) {
      return Optional.empty();
    }
    double[][] unit = new double[columns.length][];
    Arrays.setAll(unit, i -> Arrays.stream(columns[i]).map(x -> x / norms[i]).toArray());
    if (unit.length == 0) {
      return Optional.of(new LinearFit(unit, norms, null, y));
    }
    QRDecomposition factors =
        new QRDecomposition(new Array2DRowRealMatrix(unit, false).transpose(), COLLINEAR);
    return factors.getSolver().isNonSingular()
        ? Optional.of(new LinearFit(unit, norms, factors, y))
        : Optional.empty();
  }

  public double[] coefficients() {
    return coefficients;
  }

  public double[] residuals() {
    return residuals;
  }

  public double sumOfSquares() {
    return StatUtils.sumSq(residuals);
  }

  /** The covariance of the coefficients under independent errors of one variance. */
  public double[][] covariance() {
    double variance = sumOfSquares() / (residuals.length - norms.length);
    return factors == null ? new double[0][] : unscaled(bread(factors).scalarMultiply(variance));
  }

  /**
   * The covariance of Newey and West (1987), with Bartlett weights and neither prewhitening nor a
   * small-sample factor. With no lags it is White's.
   */
  public double[][] neweyWest(int lags) {
    if (factors == null) {
      return new double[0][];
    }
    int k = norms.length;
    int n = residuals.length;
    // Sums over sliding windows of lags + 1 rows pair two rows as often as Bartlett weights them.
    double[] window = new double[k];
    double[][] meat = new double[k][k];
    for (int t = 0; t < n + lags; t++) {
      for (int i = 0; i < k; i++) {
        window[i] += score(i, t) - score(i, t - lags - 1);
        for (int j = 0; j <= i; j++) {
          meat[i][j] += window[i] * window[j] / (lags + 1);
          meat[j][i] = meat[i][j];
        }
      }
    }
    RealMatrix bread = bread(factors);
    return unscaled(bread.multiply(new Array2DRowRealMatrix(meat, false)).multiply(bread));
  }

  private double score(int column, int row) {
    return row < 0 || row >= residuals.length ? 0 : unitColumns[column][row] * residuals[row];
  }

  private RealMatrix bread(QRDecomposition qr) {
    int last = norms.length - 1;
    RealMatrix inverse = MatrixUtils.inverse(qr.getR().getSubMatrix(0, last, 0, last));
    return inverse.multiply(inverse.transpose());
  }

  private double[][] unscaled(RealMatrix matrix) {
    double[][] values = matrix.getData();
    for (int i = 0; i < values.length; i++) {
      for (int j = 0; j < values.length; j++) {
        values[i][j] /= norms[i] * norms[j];
      }
    }
    return values;
  }
}
