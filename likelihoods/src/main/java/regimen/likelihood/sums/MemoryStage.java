package regimen.likelihood.sums;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.FilteredSeries;
import regimen.likelihood.memory.FractionalFilter;
import regimen.likelihood.memory.MovingAverageInverse;
import regimen.spec.Runs;
import regimen.spec.State;

/** Takes z to v along a history, by the cheapest route that the structure allows. */
final class MemoryStage {
  private final CentredDesign centred;
  private final Equation equation;
  private final int length;
  private final double[] scratch;
  private final double[] masked;
  private final double[][] steps;
  private final double[] stepOrders;
  private @Nullable FractionalFilter filter;

  MemoryStage(CentredDesign centred) {
    this.centred = centred;
    equation = centred.design().equation();
    length = centred.design().length();
    scratch = new double[length];
    masked = new double[length];
    steps = new double[equation.regimes().count()][0];
    stepOrders = new double[steps.length];
    Arrays.fill(stepOrders, Double.NaN);
  }

  /** Filters one of the design's fixed inputs. */
  void ofInput(int input, State state, History history, double[] out) {
    if (centred.isInterpolated()) {
      FilteredSeries series = centred.filtered(input);
      byRegime(orders(state, history), history, series::at, out);
    } else {
      of(centred.input(input), state, history, out);
    }
  }

  /** Filters a level regressor that is zero outside one regime. */
  void ofInputIn(int regime, int input, State state, History history, double[] out) {
    if (history.count(regime) == 0) {
      Arrays.fill(out, 0);
    } else if (centred.isInterpolated()
        && equation.level().get(input).regressor().isConstant()
        && history.isRun(regime)) {
      ofPlateau(history.first(regime), history.end(regime), input, state, history, out);
    } else {
      mask(centred.input(input), history, regime, masked);
      of(masked, state, history, out);
    }
  }

  /** Filters any series. */
  void of(double[] z, State state, History history, double[] out) {
    if (equation.memory().isEmpty()) {
      System.arraycopy(z, 0, out, 0, length);
      return;
    }
    int lags = equation.memory().get().lags(state);
    double[] orders = orders(state, history);
    if (equation.isRecursive()) {
      MovingAverageInverse.solve(z, orders, history.path(), lags, equation.start(), out);
      return;
    }
    if (filter == null) {
      filter = new FractionalFilter(length);
    }
    FractionalFilter loaded = filter;
    System.arraycopy(z, 0, scratch, 0, length);
    Arrays.fill(scratch, 0, equation.memoryStart(), 0);
    loaded.load(scratch);
    byRegime(orders, history, (d, into, from, to) -> loaded.apply(d, lags, into), out);
  }

  /** Copies a regime's rows of a series, and makes the others zero. */
  static void mask(double[] series, History history, int regime, double[] out) {
    Arrays.fill(out, 0);
    int[] rows = history.rows(regime);
    int count = history.count(regime);
    if (count > 0) {
      int first = history.first(regime);
      System.arraycopy(series, first, out, first, rows[0] - first);
    }
    for (int i = 0; i < count; i++) {
      out[rows[i]] = series[rows[i]];
    }
  }

  /** A plateau is a step up and a step down, and a filtered step is the filtered constant. */
  private void ofPlateau(
      int first, int end, int constant, State state, History history, double[] out) {
    double[] orders = orders(state, history);
    int origin = equation.memoryStart();
    int rise = Math.max(first, origin);
    Arrays.fill(out, 0, rise, 0);
    for (int from = rise; from < length; ) {
      int regime = orders.length == 1 ? 0 : history.path()[from];
      int to = orders.length == 1 ? length : Runs.end(history.path(), from);
      double[] step = filteredStep(constant, regime, orders[regime]);
      System.arraycopy(step, origin + from - rise, out, from, to - from);
      for (int t = Math.max(from, end); t < to; t++) {
        out[t] -= step[origin + t - end];
      }
      from = to;
    }
  }

  private double[] filteredStep(int constant, int slot, double d) {
    if (stepOrders[slot] != d) {
      if (steps[slot].length == 0) {
        steps[slot] = new double[length];
      }
      centred.filtered(constant).at(d, steps[slot], 0, length);
      stepOrders[slot] = d;
    }
    return steps[slot];
  }

  private double[] orders(State state, History history) {
    Parameter d = equation.memory().orElseThrow().d();
    return history.isConstant() || !d.switches()
        ? new double[] {state.get(d.in(history.path()[0]))}
        : d.values(state, equation.regimes().count());
  }

  private void byRegime(double[] orders, History history, Source source, double[] out) {
    if (orders.length == 1) {
      source.fill(orders[0], out, 0, length);
      return;
    }
    // The largest regime fills the series, and the others then replace their own rows.
    int largest = 0;
    for (int j = 1; j < orders.length; j++) {
      largest = history.count(j) > history.count(largest) ? j : largest;
    }
    source.fill(orders[largest], out, history.first(largest), history.end(largest));
    for (int j = 0; j < orders.length; j++) {
      if (j == largest || history.count(j) == 0) {
        continue;
      }
      int first = history.first(j);
      source.fill(orders[j], scratch, first, history.end(j));
      int[] rows = history.rows(j);
      if (history.isRun(j)) {
        System.arraycopy(scratch, first, out, first, history.end(j) - first);
        continue;
      }
      System.arraycopy(scratch, first, out, first, rows[0] - first);
      for (int i = 0, count = history.count(j); i < count; i++) {
        out[rows[i]] = scratch[rows[i]];
      }
    }
  }

  /** Writes at least the given rows of a series filtered at d. */
  private interface Source {
    void fill(double d, double[] out, int from, int to);
  }
}
