package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * A series that never changes, filtered at any d by interpolation between twelve stored orders. The
 * relative error is below 1e-9 up to 250,000 rows. A step needs no table. Thread-safe.
 */
public final class FilteredSeries {
  private final double[] series;
  private final int lags;
  private final ChebyshevPanels<ChebyshevSeries> panels;
  // The row at which a series of zeros and then ones rises; negative for any other series.
  private final int rise;
  private final FilteredStep step;

  public FilteredSeries(double[] series, int lags) {
    double[] copy = series.clone();
    this.series = copy;
    this.lags = lags;
    panels =
        new ChebyshevPanels<>(
            ChebyshevSeries.TERMS, orders -> new ChebyshevSeries(filter(copy, lags, orders)));
    rise = rise(copy);
    step = new FilteredStep(rise < 0 ? 0 : copy.length, lags);
  }

  private static int rise(double[] series) {
    int rise = 0;
    while (rise < series.length && series[rise] == 0) {
      rise++;
    }
    return Arrays.stream(series, rise, series.length).allMatch(x -> x == 1) ? rise : -1;
  }

  /** Fills rows {@code from} (inclusive) to {@code to} of {@code out}, and maybe earlier ones. */
  public void at(double d, double[] out, int from, int to) {
    if (rise >= 0) {
      Arrays.fill(out, 0, Math.min(rise, to), 0);
      step.at(d, out, rise, to);
    } else if (ChebyshevPanels.covers(d)) {
      panels.table(d).at(ChebyshevPanels.position(d), out, from, to);
    } else {
      System.arraycopy(filter(series, lags, new double[] {d})[0], from, out, from, to - from);
    }
  }

  /** One row, at a d that {@link ChebyshevPanels#covers}. */
  public double at(double d, int row) {
    return panels.table(d).at(ChebyshevPanels.position(d), row);
  }

  private static double[][] filter(double[] series, int lags, double[] orders) {
    FractionalFilter filter = new FractionalFilter(series.length);
    filter.load(series);
    double[][] filtered = new double[orders.length][series.length];
    for (int c = 0; c < orders.length; c++) {
      filter.apply(orders[c], lags, filtered[c]);
    }
    return filtered;
  }

  /**
   * A unit step after the filter (1−L)^d. At k rows past the step it is the running sum of the
   * weights, Π (1 − d/i) over i from 1 to k, or to the number of lags if that is less. Immutable.
   */
  private static final class FilteredStep {
    private final double[] reciprocals;

    /** For steps that last at most {@code length} rows. */
    FilteredStep(int length, int lags) {
      reciprocals = new double[Math.min(length, lags) + 1];
      Arrays.setAll(reciprocals, i -> i == 0 ? 0 : 1.0 / i);
    }

    /** Fills the rows of {@code out} from a step at {@code rise} to {@code to}. */
    void at(double d, double[] out, int rise, int to) {
      int count = Math.min(to - rise, reciprocals.length);
      double value = 1;
      int k = 0;
      // In pairs, so that only every second product waits for the one before.
      for (; k < count - 1; k += 2) {
        double first = 1 - d * reciprocals[k];
        out[rise + k] = value * first;
        value *= first * (1 - d * reciprocals[k + 1]);
        out[rise + k + 1] = value;
      }
      if (k < count) {
        value *= 1 - d * reciprocals[k];
        out[rise + k] = value;
      }
      if (rise + count < to) {
        Arrays.fill(out, rise + count, to, value);
      }
    }
  }
}
