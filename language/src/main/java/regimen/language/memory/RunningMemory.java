package regimen.language.memory;

import java.util.Arrays;

/**
 * The memory of a series that is computed in the same pass, at an order that may change by row, and
 * its adjoint. Rows count from zero. It serves one thread.
 */
public final class RunningMemory {
  private final LagWeights lags;
  private final OrderTable table;
  private final double[] series;
  private final int first;
  private final int from;
  private final double[] sums;
  private final double[] weights;
  private final double[] orders;
  private double[] slopes = {};
  private double order = Double.NaN;
  private boolean slope;

  /**
   * For a series that exists from row {@code first}, asked for at each row from {@code from} on.
   *
   * @param table the {@link #table} of those weights
   */
  public RunningMemory(LagWeights lags, OrderTable table, double[] series, int first, int from) {
    this.lags = lags;
    this.table = table;
    this.series = series;
    this.first = first;
    this.from = from;
    sums = new double[lags.sums()];
    weights = new double[lags.sums() + lags.head()];
    orders = new double[series.length - 1];
  }

  public static OrderTable table(LagWeights lags) {
    return new OrderTable(16, () -> lags::at);
  }

  public double forward(int row, double d) {
    orders[row] = d;
    return step(row, d, false);
  }

  private double step(int row, double d, boolean derivative) {
    if (row == from) {
      Arrays.fill(sums, 0);
    }
    int leaving = row - lags.head() - 1;
    for (int r = row == from ? first : Math.max(first, leaving); r <= leaving; r++) {
      lags.discount(sums, series[r]);
    }
    weigh(d, derivative);
    return lags.value(weights, sums, series, -1, row, row - first);
  }

  private void weigh(double d, boolean derivative) {
    if (d != order || derivative != slope) {
      order = d;
      slope = derivative;
      table.fill(d, derivative, weights, weights.length);
    }
  }

  /** The derivative in the order at a row. Rows are asked for from the last to the first. */
  public double slope(int row) {
    if (row == orders.length - 1) {
      slopes = slopes.length == 0 ? new double[orders.length] : slopes;
      for (int r = from; r <= row; r++) {
        slopes[r] = step(r, orders[r], true);
      }
    }
    return slopes[row];
  }

  /** Passes a row's adjoint on to the series. It follows that row's {@link #slope}, if any. */
  public void reverse(int row, double adjoint, double[] adjoints) {
    if (row == orders.length - 1) {
      Arrays.fill(sums, 0);
    }
    // A row that nothing reads may have no valid order.
    weigh(LagWeights.covers(orders[row]) ? orders[row] : 0, false);
    for (int k = Math.min(lags.head(), row - first); k >= 1; k--) {
      adjoints[row - k] += adjoint * weights[sums.length + k - 1];
    }
    int leaving = row - lags.head() - 1;
    int last = row == from ? first : Math.max(first, leaving);
    for (int r = leaving; r >= last && sums.length > 0; r--) {
      adjoints[r] += lags.discountBack(sums, weights, r == leaving ? adjoint : 0);
    }
  }
}
