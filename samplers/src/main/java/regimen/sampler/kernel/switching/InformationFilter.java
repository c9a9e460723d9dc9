package regimen.sampler.kernel.switching;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Kalman's filter in information form, forwards and backwards, on the quadratics of some {@link
 * TermTable}s. A message is what the rows on one side say about a {@link Window}: the log density
 * −v′·A·v/2, held as the upper triangle of A. One that cannot be integrated has an infinite
 * constant, so it counts as no mass.
 */
final class InformationFilter {
  private static final double LOG_TWO_PI = Math.log(2 * Math.PI);

  final Window window;
  // The length of a message. Its last entry is the constant's.
  final int length;
  private final TermTable[] tables;
  private final int size;
  private final double[] work;
  private final double[] column;
  // Where each entry comes from when the window moves on by a row; negative for a new value's.
  private final int[] sources;

  InformationFilter(State state, Histories histories, List<Block> series) {
    window = new Window(state.model(), series, histories.rows);
    tables = TermTable.of(state, histories, window);
    size = window.size;
    length = size * size;
    work = new double[length];
    column = new double[size];
    int[] earlier = IntStream.range(0, size).map(i -> i < size - 1 ? i - 1 : i).toArray();
    IntStream.range(0, series.size()).forEach(b -> earlier[window.place(b, 0)] = -1);
    sources =
        IntStream.range(0, length)
            .map(
                k ->
                    Math.min(earlier[k / size], earlier[k % size]) < 0
                        ? -1
                        : earlier[k / size] * size + earlier[k % size])
            .toArray();
  }

  /** Tabulates at the state's parameters, and leaves its latent series anywhere. */
  void tabulate() {
    Stream.of(tables).forEach(TermTable::fill);
  }

  /**
   * Tabulates Gaussian terms, whose quadratics need no centre. Differences lose the fewest digits
   * over a spread as large as the series itself, which a first pass finds.
   */
  void tabulateGaussian() {
    Arrays.fill(window.spread, 1);
    tabulate();
    double farthest = 0;
    for (TermTable table : tables) {
      farthest = Math.max(farthest, table.farthestPeak());
    }
    if (farthest > 100) {
      Arrays.fill(window.spread, farthest);
      tabulate();
    }
  }

  private void load(double[] message, int row, int history) {
    System.arraycopy(message, 0, work, 0, length);
    for (TermTable table : tables) {
      table.addTo(work, row, history);
    }
  }

  /** Takes the message of the rows before one to that for the next. They may be the same array. */
  void forward(double[] before, int row, int history, double[] next) {
    load(before, row, history);
    for (int b = 0; b < window.series.size(); b++) {
      integrate(b, window.reach(b), row);
    }
    for (int k = 0; k < length; k++) {
      next[k] = sources[k] < 0 ? 0 : work[sources[k]];
    }
  }

  /**
   * Takes the message of the rows after one to that for the row before.
   *
   * @param laws receives, for each series, the row of A that gives the law of its value in this row
   *     given the earlier rows and the later series
   */
  void backward(double[] after, int row, int history, double[] previous, double[] laws) {
    load(after, row, history);
    for (int b = 0; b < window.series.size(); b++) {
      integrate(b, 0, row);
      System.arraycopy(column, 0, laws, b * size, size);
    }
    Arrays.fill(previous, 0);
    for (int k = 0; k < length; k++) {
      if (sources[k] >= 0) {
        previous[sources[k]] = work[k];
      }
    }
  }

  /** The log integral of a row's terms with the messages of the rows before it and after it. */
  double logIntegral(double[] before, int row, int history, double[] after) {
    load(before, row, history);
    for (int k = 0; k < length; k++) {
      work[k] += after[k];
    }
    for (int b = 0; b < window.series.size(); b++) {
      for (int lag = window.reach(b); lag >= 0; lag--) {
        integrate(b, lag, row);
      }
    }
    return work[length - 1] < Double.POSITIVE_INFINITY
        ? -0.5 * work[length - 1]
        : Double.NEGATIVE_INFINITY;
  }

  /** The sum of a row's quadratics at some values of the window. */
  double logDensity(int row, int history, double[] values) {
    Arrays.fill(work, 0);
    load(work, row, history);
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += 0.5 * work[i * size + i] * values[i] * values[i];
      for (int j = i + 1; j < size; j++) {
        sum += work[i * size + j] * values[i] * values[j];
      }
    }
    return -sum;
  }

  /** Integrates one value out, if it exists, and leaves the row of A that it had. */
  private void integrate(int series, int lag, int row) {
    if (row - lag < window.firstRow(series)) {
      return;
    }
    int place = window.place(series, lag);
    for (int i = 0; i < size; i++) {
      int cell = i < place ? i * size + place : place * size + i;
      column[i] = work[cell];
      work[cell] = 0;
    }
    double pivot = column[place];
    if (!(pivot > 0)) {
      work[length - 1] = Double.POSITIVE_INFINITY;
      return;
    }
    column[place] = 0;
    for (int i = 0; i < size; i++) {
      if (column[i] != 0) {
        double share = column[i] / pivot;
        for (int j = i; j < size; j++) {
          work[i * size + j] -= share * column[j];
        }
      }
    }
    column[place] = pivot;
    work[length - 1] += Math.log(pivot) - LOG_TWO_PI;
  }
}
