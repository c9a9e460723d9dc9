package regimen.likelihood.start;

import java.util.Arrays;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealVector;

/**
 * Sums Σ κ(s)·v_s over the 10,000 lags s of the unobserved past, from the values of a smooth κ at a
 * few nodes. The first two lags are nodes of their own. Over the rest, κ(s)·√(s+½) is expanded in
 * the polynomials of log(s+½) that are orthonormal under the weights 1/(s+½), by Gauss's rule. The
 * kernels of long memory are analytic in that variable, so each term halves the error.
 */
public final class LagQuadrature {
  /** The rows for which the process ran before the first one. */
  public static final int PAST_ROWS = 10_000;

  /** The latest lags, at which a kernel may not be smooth. */
  static final int HEAD = 2;

  private final double[] lags;
  private final double[][] basis;
  private final double[][] toNodes;
  private final double[] spread;

  /** A rule with so many nodes, those of the latest lags included. */
  public LagQuadrature(int nodes) {
    int size = nodes - HEAD;
    basis = new double[PAST_ROWS][size];
    double[] x = new double[PAST_ROWS];
    Arrays.setAll(x, s -> Math.log(s + 0.5));
    double[] diagonal = new double[size];
    double[] norms = new double[size];
    // Stieltjes's procedure gives the polynomials and their three-term recurrence together.
    for (int k = 0; k < size; k++) {
      double squares = 0;
      for (int s = HEAD; s < PAST_ROWS; s++) {
        double[] p = basis[s];
        double older = k < 2 ? 0 : norms[k - 1] * p[k - 2];
        p[k] = k == 0 ? 1 / Math.sqrt(s + 0.5) : (x[s] - diagonal[k - 1]) * p[k - 1] - older;
        squares += p[k] * p[k];
      }
      norms[k] = Math.sqrt(squares);
      for (int s = HEAD; s < PAST_ROWS; s++) {
        basis[s][k] /= norms[k];
        diagonal[k] += x[s] * basis[s][k] * basis[s][k];
      }
    }
    EigenDecomposition jacobi =
        new EigenDecomposition(diagonal, Arrays.copyOfRange(norms, 1, size));
    lags = new double[nodes];
    spread = new double[nodes];
    toNodes = new double[nodes][nodes];
    for (int i = 0; i < HEAD; i++) {
      lags[i] = i;
      spread[i] = 1;
      toNodes[i][i] = 1;
    }
    for (int i = HEAD; i < nodes; i++) {
      double node = jacobi.getRealEigenvalue(nodes - 1 - i);
      RealVector vector = jacobi.getEigenvector(nodes - 1 - i);
      double scale = norms[0] * vector.getEntry(0) * Math.exp(node / 2);
      lags[i] = Math.exp(node) - 0.5;
      spread[i] = Math.abs(scale);
      System.arraycopy(vector.mapMultiply(scale).toArray(), 0, toNodes[i], HEAD, size);
    }
  }

  public int size() {
    return lags.length;
  }

  /** A node's lag, from 0 for the row before the first. */
  public double lag(int node) {
    return lags[node];
  }

  /** The sd of what multiplies κ at a node, if v is unit white noise. These are independent. */
  public double spread(int node) {
    return spread[node];
  }

  /** The basis functions at a lag. */
  double[] basis(int lag) {
    return basis[lag];
  }

  /**
   * What multiplies κ at a node, given the latest values of v and then its sums against the basis
   * functions, which lie in an array from {@code at}.
   */
  double atNode(int node, double[] sums, int at) {
    double value = 0;
    for (int k = 0; k < lags.length; k++) {
      value += toNodes[node][k] * sums[at + k];
    }
    return value;
  }
}
