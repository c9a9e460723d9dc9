package regimen.likelihood.start;

import static regimen.likelihood.start.LagQuadrature.HEAD;
import static regimen.likelihood.start.LagQuadrature.PAST_ROWS;

import java.util.Arrays;
import regimen.likelihood.Equation;
import regimen.likelihood.memory.FractionalWeights;

/**
 * The joint normal law of what the unobserved past leaves behind, for unit shocks: the last p
 * values of u, the last q shocks, and the memory's inputs. Those are the last values of z or v
 * under truncated lags, and else the sums of v that {@link #NODES} needs. Each is linear in the
 * past shocks, so their covariance is a sum over the shocks' ages.
 */
final class PastLaw {
  static final LagQuadrature NODES = new LagQuadrature(16);

  // An impulse response below this has died out.
  private static final double NEGLIGIBLE = 1e-9;
  // Where every response is smooth, one age stands for the neighbours within this share of it.
  private static final int STRIDE_DIVISOR = 128;
  // A truncated filter's response is smooth after this many times its length.
  private static final int FILTER_LENGTHS = 4;
  private static final double SINGULAR = 1e-13;

  private final double[] phi;
  private final double[] theta;
  private final boolean summed;
  private final int lagged;
  private final int memoryAt;
  private final int size;
  // The ARMA stage runs unobserved for these further rows, until the drift's lags exist.
  private final int gap;

  PastLaw(Equation equation, double[] phi, double[] theta) {
    this.phi = phi;
    this.theta = theta;
    int truncation = equation.past().orElseThrow().mostLags();
    summed = truncation == FractionalWeights.ALL_LAGS;
    lagged = summed ? HEAD : truncation;
    memoryAt = phi.length + theta.length;
    size = memoryAt + (summed ? NODES.size() : lagged);
    gap = equation.start() - equation.memoryStart();
  }

  /**
   * The first columns of the covariance's Cholesky factor, with the sums of v taken to the nodes.
   *
   * @param filter the weights that take z to v, if the memory's inputs are values of z; else just 1
   */
  double[][] factor(int rank, double[] filter) {
    double[][] columns = cholesky(summed && memoryAt == 0 ? identity() : covariance(filter), rank);
    for (int j = 0; summed && j < rank; j++) {
      double[] sums = columns[j].clone();
      for (int node = 0; node < NODES.size(); node++) {
        columns[j][memoryAt + node] = NODES.atNode(node, sums, memoryAt);
      }
    }
    return columns;
  }

  private double[][] identity() {
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = 1;
    }
    return matrix;
  }

  private double[][] covariance(double[] filter) {
    int ages = PAST_ROWS + gap;
    double[] arma = armaResponse(ages);
    double[] input = filter.length == 1 ? arma : inverseFiltered(arma, filter);
    int rough = arma.length + memoryAt + gap + FILTER_LENGTHS * lagged;
    int end = summed || filter.length > 1 ? ages : Math.min(ages, rough);
    double[][] sums = new double[phi.length + 1][size - memoryAt - lagged];
    double[][] covariance = new double[size][size];
    double[] response = new double[size];
    int filtered = 0;
    for (int from = 0; from < end; ) {
      int half = from < rough ? 0 : Math.min(from / STRIDE_DIVISOR, (end - from - 1) / 2);
      int age = from + half;
      for (int i = 0; i < phi.length; i++) {
        response[i] = at(arma, age - i);
      }
      for (int i = 0; i < theta.length; i++) {
        response[phi.length + i] = age == i ? 1 : 0;
      }
      for (int i = 0; i < lagged; i++) {
        response[memoryAt + i] = at(input, age - gap - i);
      }
      for (; summed && filtered <= age - gap; filtered++) {
        filterBasis(filtered, sums);
      }
      System.arraycopy(sums[0], 0, response, memoryAt + lagged, sums[0].length);
      for (int i = 0; i < size; i++) {
        double weighted = (2 * half + 1) * response[i];
        for (int j = 0; j <= i; j++) {
          covariance[i][j] += weighted * response[j];
        }
      }
      from = age + half + 1;
    }
    return covariance;
  }

  /** The response of u to a shock, as far as it has not died out. */
  private double[] armaResponse(int ages) {
    double[] response = new double[Math.min(ages, 64)];
    int alive = 0;
    for (int s = 0; s < ages && s <= alive + memoryAt; s++) {
      if (s == response.length) {
        response = Arrays.copyOf(response, Math.min(ages, 4 * s));
      }
      response[s] = s == 0 ? 1 : at(theta, s - 1);
      for (int i = 0; i < Math.min(phi.length, s); i++) {
        response[s] += phi[i] * response[s - 1 - i];
      }
      alive = Math.abs(response[s]) < NEGLIGIBLE ? alive : s;
    }
    return Arrays.copyOf(response, alive + 1);
  }

  private static double[] inverseFiltered(double[] series, double[] filter) {
    double[] result = Arrays.copyOf(series, PAST_ROWS);
    for (int s = 0; s < PAST_ROWS; s++) {
      double value = Math.abs(result[s]) < NEGLIGIBLE * NEGLIGIBLE ? 0 : result[s];
      for (int k = Math.min(filter.length, PAST_ROWS - s) - 1; value != 0 && k > 0; k--) {
        result[s + k] -= filter[k] * value;
      }
    }
    return result;
  }

  /** Runs the ARMA filter over the basis functions for one more lag. The latest comes first. */
  private void filterBasis(int lag, double[][] recent) {
    double[] next = recent[phi.length];
    System.arraycopy(recent, 0, recent, 1, phi.length);
    recent[0] = next;
    System.arraycopy(NODES.basis(lag), 0, next, 0, next.length);
    for (int i = 0; i < memoryAt; i++) {
      int back = i - phi.length;
      double weight = back < 0 ? phi[i] : theta[back];
      double[] earlier = back < 0 ? recent[i + 1] : NODES.basis(Math.max(0, lag - 1 - back));
      for (int k = 0; k < next.length; k++) {
        next[k] += weight * earlier[k];
      }
    }
  }

  private static double at(double[] series, int index) {
    return index >= 0 && index < series.length ? series[index] : 0;
  }

  /** A value that the earlier ones decide gets a column of zeros. */
  private static double[][] cholesky(double[][] lower, int rank) {
    double[][] columns = new double[rank][lower.length];
    for (int j = 0; j < rank; j++) {
      double[] column = columns[j];
      for (int i = j; i < lower.length; i++) {
        column[i] = lower[i][j];
        for (int k = 0; k < j; k++) {
          column[i] -= columns[k][i] * columns[k][j];
        }
      }
      boolean singular = Double.isFinite(column[j]) && column[j] <= SINGULAR * lower[j][j];
      double scale = singular ? 0 : 1 / Math.sqrt(column[j]);
      Arrays.setAll(column, i -> scale * column[i]);
    }
    return columns;
  }
}
