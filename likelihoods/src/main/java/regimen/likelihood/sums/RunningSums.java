package regimen.likelihood.sums;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import regimen.likelihood.Arranged;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.ChebyshevPanels;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/**
 * Sums of squares in a time that does not depend on the length of the series. With the rows
 * arranged so that each regime is one block of rows, its cross products are a difference of running
 * sums; and those are smooth in d, so they are stored at Chebyshev nodes and interpolated. For
 * equations without ARMA terms in which a row depends on its own regime alone. Thread-safe.
 */
public final class RunningSums implements SumSource {
  private static final int NODES = 16;
  private static final int MAX_STORED = 1 << 22;

  private final CentredDesign centred;
  private final Equation equation;
  private final Arranged regimes;
  private final int width;
  private final int entries;
  private final int stride;
  private final Map<Integer, Table> tables = new ConcurrentHashMap<>();

  public RunningSums(CentredDesign centred, Arranged regimes) {
    this.centred = centred;
    this.regimes = regimes;
    equation = centred.design().equation();
    width = equation.terms().size() + 1;
    entries = SumsOfSquares.Group.index(width, 0);
    int rows = centred.design().length() - equation.presample();
    long perRow = (long) entries * (centred.isInterpolated() ? NODES : 1);
    stride = regimes.count() == 1 ? rows : (int) (1 + rows * perRow / MAX_STORED);
  }

  public static boolean suits(CentredDesign centred) {
    Equation equation = centred.design().equation();
    return !equation.isPathDependent()
        && equation.past().isEmpty()
        && equation.ar().isEmpty()
        && equation.ma().isEmpty()
        && (equation.memory().isEmpty() || centred.isInterpolated());
  }

  @Override
  public void fill(State state, SumsOfSquares sums) {
    int key = regimes.arrangement(state);
    Table table = tables.get(key);
    if (table == null) {
      table = tables.computeIfAbsent(key, k -> new Table(regimes.order(k)));
    }
    Parameter d = centred.isInterpolated() ? equation.memory().orElseThrow().d() : null;
    int from = 0;
    for (int j = 0; j < sums.size(); j++) {
      int to = j == sums.size() - 1 ? table.order.length : regimes.boundary(state, j);
      sums.group(j).setCount(to - from);
      table.between(from, to, d == null ? 0 : state.get(d.in(j)), sums.group(j).products());
      from = to;
    }
  }

  /** The running sums for one arrangement of the rows, kept at every stride-th row. */
  private final class Table {
    private final int[] order;
    private final ChebyshevPanels<double[][]> panels;
    private final double[] plain;

    Table(int[] order) {
      this.order = order;
      panels =
          new ChebyshevPanels<>(
              NODES,
              ds -> Arrays.stream(ds).mapToObj(d -> accumulate(order, d)).toArray(double[][]::new));
      plain = centred.isInterpolated() ? new double[0] : accumulate(order, 0);
    }

    void between(int from, int to, double d, double[] products) {
      int low = from / stride;
      int high = to / stride;
      Arrays.fill(products, 0);
      if (plain.length > 0) {
        addDifference(plain, low, high, 1, products);
      } else if (ChebyshevPanels.covers(d)) {
        double[] weights = new double[NODES];
        panels.weigh(d, weights);
        double[][] nodes = panels.table(d);
        for (int c = 0; c < NODES; c++) {
          addDifference(nodes[c], low, high, weights[c], products);
        }
      } else {
        addRows(columns(d), order, from, to, products);
        return;
      }
      addRemainder(high * stride, to, d, 1, products);
      addRemainder(low * stride, from, d, -1, products);
    }

    private void addRemainder(int from, int to, double d, double sign, double[] products) {
      for (int k = from; k < to; k++) {
        double[] row = new double[width];
        int t = equation.presample() + order[k];
        for (int i = 0; i < width; i++) {
          row[i] = isFiltered(i) ? centred.filtered(input(i)).at(d, t) : raw(i)[t];
        }
        addRow(row, sign, products);
      }
    }

    private void addDifference(double[] sums, int low, int high, double weight, double[] products) {
      for (int k = 0; k < entries; k++) {
        products[k] += weight * (sums[high * entries + k] - sums[low * entries + k]);
      }
    }
  }

  private double[] accumulate(int[] order, double d) {
    double[][] columns = columns(d);
    int stops = order.length / stride;
    double[] sums = new double[(stops + 1) * entries];
    double[] running = new double[entries];
    for (int stop = 1; stop <= stops; stop++) {
      addRows(columns, order, (stop - 1) * stride, stop * stride, running);
      System.arraycopy(running, 0, sums, stop * entries, entries);
    }
    return sums;
  }

  private void addRows(double[][] columns, int[] order, int from, int to, double[] products) {
    double[] row = new double[width];
    for (int k = from; k < to; k++) {
      for (int i = 0; i < width; i++) {
        row[i] = columns[i][equation.presample() + order[k]];
      }
      addRow(row, 1, products);
    }
  }

  private static void addRow(double[] row, double sign, double[] products) {
    for (int i = 0, k = 0; i < row.length; i++) {
      for (int j = 0; j <= i; j++) {
        products[k++] += sign * row[i] * row[j];
      }
    }
  }

  private double[][] columns(double d) {
    double[][] columns = new double[width][];
    for (int i = 0; i < width; i++) {
      columns[i] = raw(i);
      if (isFiltered(i)) {
        columns[i] = new double[columns[i].length];
        centred.filtered(input(i)).at(d, columns[i], 0, columns[i].length);
      }
    }
    return columns;
  }

  private boolean isFiltered(int column) {
    return centred.isInterpolated() && (column < equation.level().size() || column == width - 1);
  }

  private int input(int column) {
    return Math.min(column, equation.level().size());
  }

  private double[] raw(int column) {
    return column < width - 1 ? centred.design().columns()[column] : centred.input(input(column));
  }
}
