package regimen.sampler.kernel.conjugate;

import java.util.Arrays;

/**
 * A small symmetric matrix, factored in place as L·L′. Zeros before the first entry of a row stay
 * zero and are skipped, so regimes that share no coefficient cost no more than separate systems.
 * EJML has no such factorisation, and this one runs at every evaluation of a collapsed density.
 */
final class EnvelopeCholesky {
  private final double[][] rows;
  private final int[] first;

  /** A matrix whose row i is zero before column {@code first[i]}. */
  EnvelopeCholesky(int[] first) {
    this.first = first.clone();
    rows = new double[first.length][];
    Arrays.setAll(rows, i -> new double[i + 1]);
  }

  /** The lower triangle: to be filled before {@link #factor()}, and L afterwards. */
  double[][] lower() {
    return rows;
  }

  void clear() {
    for (int i = 0; i < rows.length; i++) {
      Arrays.fill(rows[i], first[i], i + 1, 0);
    }
  }

  /** Returns false if the matrix is not positive definite. */
  boolean factor() {
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double pivot = row[i];
      for (int j = first[i]; j < i; j++) {
        double[] other = rows[j];
        double sum = row[j];
        for (int k = Math.max(first[i], first[j]); k < j; k++) {
          sum -= row[k] * other[k];
        }
        row[j] = sum / other[j];
        pivot -= row[j] * row[j];
      }
      if (!(pivot > 0 && pivot < Double.POSITIVE_INFINITY)) {
        return false;
      }
      row[i] = Math.sqrt(pivot);
    }
    return true;
  }

  /** The log determinant of L: half that of the matrix. */
  double logDeterminant() {
    double sum = 0;
    double product = 1;
    for (int i = 0; i < rows.length; i++) {
      product *= rows[i][i];
      if (product < 1e-100 || product > 1e100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }

  /** Replaces x by L⁻¹·x, and returns its squared length. */
  double solveLower(double[] x) {
    double squares = 0;
    for (int i = 0; i < rows.length; i++) {
      double[] row = rows[i];
      double sum = x[i];
      for (int k = first[i]; k < i; k++) {
        sum -= row[k] * x[k];
      }
      x[i] = sum / row[i];
      squares += x[i] * x[i];
    }
    return squares;
  }

  /** Replaces x by L′⁻¹·x. */
  void solveUpper(double[] x) {
    for (int i = rows.length - 1; i >= 0; i--) {
      double[] row = rows[i];
      x[i] /= row[i];
      for (int k = first[i]; k < i; k++) {
        x[k] -= row[k] * x[i];
      }
    }
  }
}
