package regimen.language.memory;

/** The plain way to keep up one {@code memory} as its series grows. Rows count from zero. */
public final class Recall {
  private final LagWeights lags;
  private final int first;
  private final double[] sums;
  // The first row that the sums do not hold yet.
  private int next;
  private double order = Double.NaN;
  private double[] weights = {};

  /** For a series that exists from row {@code first}. */
  public Recall(LagWeights lags, int first) {
    this.lags = lags;
    this.first = first;
    sums = new double[lags.sums()];
    next = first;
  }

  public Recall copy() {
    Recall copy = new Recall(lags, first);
    System.arraycopy(sums, 0, copy.sums, 0, sums.length);
    copy.next = next;
    copy.order = order;
    copy.weights = weights;
    return copy;
  }

  public LagWeights lags() {
    return lags;
  }

  /** The weights at the order last asked for, for reading only. */
  public double[] weights() {
    return weights;
  }

  /** How many earlier rows of the series it reads. */
  public int reach() {
    return lags.head() + 1;
  }

  /** Gets ready for a row of a series that holds row r at {@code r & mask}. */
  public void advanceTo(int row, double[] series, int mask) {
    for (; next < row - lags.head(); next++) {
      lags.discount(sums, series[next & mask]);
    }
  }

  public double value(int row, double[] series, int mask, double d) {
    advanceTo(row, series, mask);
    if (d != order) {
      order = d;
      weights = lags.at(d);
    }
    return LagWeights.covers(d)
        ? lags.value(weights, sums, series, mask, row, row - first)
        : Double.NaN;
  }
}
