package regimen.likelihood.sums;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FilteredSeries;
import regimen.likelihood.memory.RowSums;
import regimen.likelihood.regime.BreakDates;
import regimen.spec.State;
import regimen.spec.capability.SumsOfSquares;

/**
 * Sums of squares where a constant level breaks under long memory. Each regime's level is a step up
 * and a step down, and filtered steps differ only by a shift. A regime's rows need the steps before
 * them alone, and what was filtered at its d is kept while the dates move.
 */
public final class BreakSums implements SumSource {
  private static final int TILE = 512;

  private final CentredDesign centred;
  private final Equation equation;
  private final BreakDates dates;
  private final int constant;
  // The columns that follow the levels' in each group: the other terms, then the response.
  private final int[] others;
  private final Filtered[][] filtered;
  private final double[][] tile;
  // The last two answers for each regime, the latest first.
  private final Products[][] recent;

  public BreakSums(CentredDesign centred, BreakDates dates) {
    this.centred = centred;
    this.dates = dates;
    equation = centred.design().equation();
    constant = switchingLevels(equation)[0];
    others = IntStream.rangeClosed(0, equation.terms().size()).filter(i -> i != constant).toArray();
    filtered = new Filtered[order().blocks().size()][equation.level().size() + 1];
    for (Filtered[] inputs : filtered) {
      Arrays.setAll(inputs, i -> new Filtered(centred.filtered(i), centred.design().length()));
    }
    tile = new double[dates.count() + others.length][TILE];
    recent = new Products[dates.count()][];
    Arrays.setAll(recent, j -> new Products[] {new Products(), new Products()});
  }

  public static boolean suits(CentredDesign centred) {
    Equation equation = centred.design().equation();
    int[] switching = switchingLevels(equation);
    return equation.isPathDependent()
        && equation.past().isEmpty()
        && centred.isInterpolated()
        && equation.ar().isEmpty()
        && equation.ma().isEmpty()
        && switching.length == 1
        && equation.level().get(switching[0]).regressor().isConstant();
  }

  private static int[] switchingLevels(Equation equation) {
    return IntStream.range(0, equation.level().size())
        .filter(i -> equation.level().get(i).coefficient().switches())
        .toArray();
  }

  private Parameter order() {
    return equation.memory().orElseThrow().d();
  }

  @Override
  public List<Column> layout(int regime, int terms) {
    return IntStream.range(0, regime + others.length)
        .mapToObj(
            c -> c <= regime ? new Column(constant, c) : new Column(others[c - regime - 1], regime))
        .toList();
  }

  @Override
  public void fill(State state, SumsOfSquares sums) {
    int[] starts = new int[dates.count() + 1];
    for (int j = 1; j < dates.count(); j++) {
      starts[j] = equation.presample() + dates.boundary(state, j - 1);
    }
    starts[0] = equation.memoryStart();
    starts[dates.count()] = centred.design().length();
    for (int j = 0; j < dates.count(); j++) {
      SumsOfSquares.Group group = sums.group(j);
      double d = state.get(order().in(j));
      group.setCount(starts[j + 1] - Math.max(starts[j], equation.presample()));
      Products known = recent[j][0];
      if (!known.isFor(d, starts)) {
        known = recent[j][1];
        recent[j][1] = recent[j][0];
        recent[j][0] = known;
        if (!known.isFor(d, starts)) {
          known.order = d;
          known.starts = Arrays.copyOf(starts, j + 2);
          known.values = new double[group.products().length];
          fill(d, j, starts, known.values);
        }
      }
      System.arraycopy(known.values, 0, group.products(), 0, known.values.length);
    }
  }

  private void fill(double d, int regime, int[] starts, double[] products) {
    Filtered[] inputs = filtered[order().switches() ? regime : 0];
    int first = Math.max(starts[regime], equation.presample());
    int end = starts[regime + 1];

    for (int from = first; from < end; from += TILE) {
      int size = Math.min(TILE, end - from);
      double[] step = inputs[constant].at(d, 0, end);
      for (int j = 0; j <= regime; j++) {
        System.arraycopy(step, starts[0] + from - starts[j], tile[j], 0, size);
        if (j > 0) {
          RowSums.addOne(tile[j], -1, tile[j - 1], 0, size);
        }
      }
      for (int c = 0; c < others.length; c++) {
        double[] column = column(others[c], inputs, d, from, from + size);
        System.arraycopy(column, from, tile[regime + 1 + c], 0, size);
      }
      CrossProducts.add(tile, regime + 1 + others.length, 0, size, products);
    }
  }

  private double[] column(int term, Filtered[] inputs, double d, int from, int to) {
    int levels = inputs.length - 1;
    double[][] columns = centred.design().columns();
    return term >= levels && term < columns.length
        ? columns[term]
        : inputs[Math.min(term, levels)].at(d, from, to);
  }

  /** One regime's cross products, with its d and the rows at which it and those before it lie. */
  private static final class Products {
    private double order = Double.NaN;
    private int[] starts = {};
    private double[] values = {};

    boolean isFor(double d, int[] all) {
      return d == order && Arrays.equals(starts, 0, starts.length, all, 0, starts.length);
    }
  }

  /** One input, with the range of rows that it has been filtered over at the latest d. */
  private static final class Filtered {
    private final FilteredSeries series;
    private final double[] values;
    private double order = Double.NaN;
    private int first;
    private int end;

    Filtered(FilteredSeries series, int length) {
      this.series = series;
      values = new double[length];
    }

    double[] at(double d, int from, int to) {
      if (d != order || from > end || to < first) {
        order = d;
        first = from;
        end = from;
      }
      if (from < first) {
        series.at(d, values, from, first);
        first = from;
      }
      if (to > end) {
        series.at(d, values, end, to);
        end = to;
      }
      return values;
    }
  }
}
