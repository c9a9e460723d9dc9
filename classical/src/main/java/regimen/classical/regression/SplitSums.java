package regimen.classical.regression;

import java.util.Arrays;

/**
 * The residual sum of squares of any split of some ordered rows, from running sums of products.
 * Each regime's own coefficients are eliminated from its sums, and the shared ones from the total
 * of what is left, so a split costs the same whatever the number of rows. Not thread-safe.
 */
public final class SplitSums {
  private static final double COLLINEAR = 1e-12;

  private final int own;
  private final int width;
  private final int size;
  private final int rows;
  private final double[][] fixed;
  private final double[] running;
  private final double[] segment;
  private final double[] total;

  /**
   * Sums the rows in the given order.
   *
   * @param columns the regressors whose coefficients switch, then those that are shared
   * @param own how many of them switch
   * @param fixed the switching coefficients as [regime][column], NaN where free; empty if all are
   */
  public SplitSums(double[][] columns, int own, double[][] fixed, double[] y, int[] order) {
    this.own = own;
    this.fixed = fixed;
    width = columns.length + 1;
    size = width * (width + 1) / 2;
    rows = order.length;
    running = new double[Math.multiplyExact(rows + 1, size)];
    segment = new double[size];
    total = new double[size];
    double[] row = new double[width];
    for (int p = 0, at = size; p < rows; p++) {
      for (int i = 0; i < width; i++) {
        row[i] = i < columns.length ? columns[i][order[p]] : y[order[p]];
        for (int k = 0; k <= i; k++, at++) {
          running[at] = running[at - size] + row[i] * row[k];
        }
      }
    }
  }

  /** Whether no coefficient is shared, so that a split's sum is that of its {@link #segment}s. */
  boolean isSeparable() {
    return own == width - 1;
  }

  /** The sum of squares of a split; infinite if a shared coefficient is not identified. */
  public double of(int[] cuts) {
    Arrays.fill(total, 0);
    for (int j = 0; j <= cuts.length; j++) {
      segment(j, j == 0 ? 0 : cuts[j - 1], j == cuts.length ? rows : cuts[j]);
      for (int at = index(own, own); at < size; at++) {
        total[at] += segment[at];
      }
    }
    for (int i = own; i < width - 1; i++) {
      if (!eliminate(total, i, rows)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return Math.max(0, total[size - 1]);
  }

  /** The sum of squares of the positions from {@code from} to before {@code to}, as one regime. */
  double segment(int regime, int from, int to) {
    for (int at = 0; at < size; at++) {
      segment[at] = running[to * size + at] - running[from * size + at];
    }
    for (int i = 0; i < own; i++) {
      if (fixed.length > 0 && !Double.isNaN(fixed[regime][i])) {
        subtract(i, fixed[regime][i]);
      } else {
        // A regressor that says nothing in these rows, as a dummy may, explains nothing there.
        eliminate(segment, i, to);
      }
    }
    return segment[size - 1];
  }

  /** Takes a multiple of a column from y. */
  private void subtract(int column, double coefficient) {
    int y = width - 1;
    segment[size - 1] +=
        coefficient
            * (coefficient * segment[index(column, column)] - 2 * segment[index(y, column)]);
    for (int k = column + 1; k < y; k++) {
      segment[index(y, k)] -= coefficient * segment[index(k, column)];
    }
  }

  /** Projects the later columns and y off a column, unless only rounding error is left of it. */
  private boolean eliminate(double[] sums, int column, int end) {
    int diagonal = index(column, column);
    if (!(sums[diagonal] > COLLINEAR * running[end * size + diagonal])) {
      return false;
    }
    double inverse = 1 / sums[diagonal];
    for (int i = column + 1; i < width; i++) {
      int start = index(i, 0);
      double factor = sums[start + column] * inverse;
      for (int k = column + 1; k <= i; k++) {
        sums[start + k] -= factor * sums[index(k, column)];
      }
    }
    return true;
  }

  private static int index(int row, int column) {
    return ((row * (row + 1)) >> 1) + column;
  }
}
