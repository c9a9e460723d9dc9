package regimen.language.memory;

import java.util.Arrays;
import regimen.likelihood.memory.RowSums;

/**
 * The memory of a series that seldom changes, such as whether a regime holds. It is a sum of steps,
 * and the memory of a step is a running sum of the weights. A series that changes often is filtered
 * row by row instead. Rows count from zero. It serves one thread.
 */
public final class StepMemory {
  // So many steps cost about as much as going row by row.
  private static final int MAX_STEPS = 500;

  private final double[] series;
  private final int first;
  private final int lags;
  private final int rows;
  private final RunningMemory running;
  private final double[] response;
  private final double[] shifted;
  private double order = Double.NaN;
  private boolean slope;

  /** For a series that exists from row {@code first}, with its memory row by row. */
  public StepMemory(double[] series, int first, int lags, RunningMemory running) {
    this.series = series;
    this.first = first;
    this.lags = lags;
    this.running = running;
    rows = series.length - 1;
    response = new double[rows];
    shifted = new double[rows];
  }

  /** Fills in the memory at an order or, after that, its derivative in the order. */
  public void fill(double d, boolean derivative, double[] out) {
    int steps = 0;
    for (int t = first + 1; t < rows; t++) {
      steps += series[t] == series[t - 1] ? 0 : 1;
    }
    if (steps > MAX_STEPS || !LagWeights.covers(d)) {
      for (int t = first; t < rows; t++) {
        int row = derivative ? rows - 1 - (t - first) : t;
        out[row] = derivative ? running.slope(row) : running.forward(row, d);
      }
      return;
    }
    respond(d, derivative);
    Arrays.fill(out, 0, rows, 0);
    for (int t = first; t < rows; t++) {
      double step = series[t] - (t == first ? 0 : series[t - 1]);
      if (step != 0) {
        // The JIT vectorises the sum only if both arrays have the same index.
        System.arraycopy(response, 0, shifted, t, rows - t);
        RowSums.addOne(shifted, step, out, t, rows);
      }
    }
  }

  /** The memory of a unit step at each lag after it. */
  private void respond(double d, boolean derivative) {
    if (d == order && derivative == slope) {
      return;
    }
    order = d;
    slope = derivative;
    double weight = 1;
    double weightSlope = 0;
    for (int k = 1; k < rows; k++) {
      double inverse = 1.0 / k;
      double ratio = (k - 1 - d) * inverse;
      weightSlope = weightSlope * ratio - weight * inverse;
      weight *= ratio;
      response[k] = response[k - 1] - (k > lags ? 0 : derivative ? weightSlope : weight);
    }
  }
}
