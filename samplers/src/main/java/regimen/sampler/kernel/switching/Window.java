package regimen.sampler.kernel.switching;

import java.util.Arrays;
import java.util.List;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * The values of continuous latent series that one row's density reads: of each series, that row's
 * and some earlier ones. They are measured from a centre in units of a spread, and numbered by
 * series and then by lag. One more place, the last, stands for the constant 1.
 */
final class Window {
  final List<Block> series;
  final int rows;
  // By series and row, counted among all rows.
  final double[][] centre;
  final double[] spread;
  final int size;
  private final int[] offsets;
  private final int[] firstRows;

  Window(Model model, List<Block> series, int rows) {
    this.series = series;
    this.rows = rows;
    centre = new double[series.size()][rows];
    spread = new double[series.size()];
    Arrays.fill(spread, 1);
    firstRows = series.stream().mapToInt(block -> rows - block.size()).toArray();
    offsets = new int[series.size() + 1];
    for (int b = 0; b < series.size(); b++) {
      offsets[b + 1] = offsets[b] + Histories.reach(model, List.of(series.get(b))) + 1;
    }
    size = offsets[series.size()] + 1;
  }

  int place(int index, int lag) {
    return offsets[index] + lag;
  }

  /** The longest lag of a series. */
  int reach(int index) {
    return offsets[index + 1] - offsets[index] - 1;
  }

  int firstRow(int index) {
    return firstRows[index];
  }

  /** A series' value in a row, in the window's units; zero before it begins. */
  double get(State state, int index, int row) {
    return row < firstRows[index]
        ? 0
        : (state.get(series.get(index), row - firstRows[index]) - centre[index][row])
            / spread[index];
  }

  void set(State state, int index, int row, double value) {
    if (row >= firstRows[index]) {
      state.set(
          series.get(index).coordinate(row - firstRows[index]),
          centre[index][row] + spread[index] * value);
    }
  }

  /** Fills in the values at a row. */
  void read(State state, int row, double[] values) {
    for (int b = 0; b < firstRows.length; b++) {
      for (int lag = 0; lag <= reach(b); lag++) {
        values[place(b, lag)] = get(state, b, row - lag);
      }
    }
    values[size - 1] = 1;
  }
}
