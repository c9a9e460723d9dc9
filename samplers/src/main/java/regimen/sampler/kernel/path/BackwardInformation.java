package regimen.sampler.kernel.path;

import java.util.Arrays;

/**
 * The log density of all rows from the start of a block on, as a function of the filter state x
 * that they inherit: a constant − b·x − x·A·x/2 (the backward information filter of Gerlach, Carter
 * and Kohn 2000). A filter state is a set of geometrically decaying sums, whose total is its part
 * in the next shock.
 */
final class BackwardInformation {
  static final int BLOCK = 32;

  private final int terms;
  // For k rows into a block: each rate to the power k; and those vectors' outer products, summed.
  private final double[][] powers;
  private final double[][] summed;
  private final double[] outerAcross;
  private final double[][] linear;
  // Matrices are flat, since the JIT vectorises long loops only.
  private final double[][] quadratic;
  private final double[] work;

  /** After the last block, which may be short, the density is constant. */
  BackwardInformation(double[] rates, int blocks) {
    terms = rates.length;
    powers = new double[BLOCK + 1][terms];
    summed = new double[BLOCK + 1][terms * terms];
    Arrays.fill(powers[0], 1);
    for (int k = 0; k < BLOCK; k++) {
      for (int m = 0; m < terms; m++) {
        powers[k + 1][m] = powers[k][m] * rates[m];
      }
      summed[k + 1] = outer(powers[k]);
      add(1, summed[k], summed[k + 1]);
    }
    outerAcross = outer(powers[BLOCK]);
    linear = new double[blocks + 1][terms];
    quadratic = new double[blocks + 1][terms * terms];
    work = new double[terms];
  }

  private static double[] outer(double[] x) {
    double[] products = new double[x.length * x.length];
    Arrays.setAll(products, i -> x[i / x.length] * x[i % x.length]);
    return products;
  }

  /**
   * Finds a block's function from the next block's.
   *
   * @param shocks those of its rows if it inherited no filter state
   * @param left the filter state that it would then leave
   */
  void fold(int block, int rows, double[] shocks, double[] precisions, double[] left) {
    multiply(powers[BLOCK], slope(block + 1, left), linear[block]);
    multiply(outerAcross, quadratic[block + 1], quadratic[block]);
    for (int k = 0; k < rows; k++) {
      add(precisions[k] * shocks[k], powers[k], linear[block]);
      double drop = precisions[k] - (k + 1 < rows ? precisions[k + 1] : 0);
      if (drop != 0) {
        add(drop, summed[k + 1], quadratic[block]);
      }
    }
  }

  /** How much the log density rises when one filter state replaces another. */
  double change(int block, double[] before, double[] after) {
    double[] middle = new double[terms];
    for (int m = 0; m < terms; m++) {
      middle[m] = 0.5 * (before[m] + after[m]);
    }
    double[] slope = slope(block, middle);
    double sum = 0;
    for (int m = 0; m < terms; m++) {
      sum += (before[m] - after[m]) * slope[m];
    }
    return sum;
  }

  /** b + A·x, valid until the next call. */
  private double[] slope(int block, double[] x) {
    double[] matrix = quadratic[block];
    for (int m = 0; m < terms; m++) {
      double sum = linear[block][m];
      for (int j = 0; j < terms; j++) {
        sum += matrix[m * terms + j] * x[j];
      }
      work[m] = sum;
    }
    return work;
  }

  private static void multiply(double[] a, double[] b, double[] out) {
    for (int m = 0; m < out.length; m++) {
      out[m] = a[m] * b[m];
    }
  }

  private static void add(double weight, double[] row, double[] sum) {
    for (int m = 0; m < sum.length; m++) {
      sum[m] += weight * row[m];
    }
  }
}
