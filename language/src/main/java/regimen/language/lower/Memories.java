package regimen.language.lower;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import regimen.language.memory.FixedMemory;
import regimen.language.memory.LagWeights;
import regimen.language.memory.OrderTable;
import regimen.language.memory.RunningMemory;
import regimen.language.memory.StepMemory;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.NumericFunction;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/** The primitives for the memories of one bound model, which share their tables. Thread-safe. */
public final class Memories {
  private final int rows;
  private final Map<List<Object>, OrderTable> tables = new HashMap<>();

  public Memories(int rows) {
    this.rows = rows;
  }

  private synchronized OrderTable table(Term.Memory memory) {
    Variable series = memory.variable();
    return tables.computeIfAbsent(
        List.of(series, memory.lags()),
        key ->
            series.isKnown()
                ? FixedMemory.table(series.values(), memory.first() - 1, rows, memory.lags())
                : RunningMemory.table(new LagWeights(memory.lags(), rows)));
  }

  /** The memory of a known series, as a function of the order and the row. */
  NumericFunction byRow(Term.Memory memory) {
    OrderTable table = table(memory);
    return new NumericFunction() {
      @Override
      public double value(double[] arguments) {
        return table.at(arguments[0], false, (int) arguments[1] - 1);
      }

      @Override
      public double derivative(int argument, double[] arguments) {
        return table.at(arguments[0], true, (int) arguments[1] - 1);
      }
    };
  }

  /** The memory of a known series in all rows at once, at one order. */
  Primitive whole(Term.Memory memory, Slot order, Slot result) {
    OrderTable table = table(memory);
    return whole(workspace -> (d, slope, out) -> table.fill(d, slope, out, rows), order, result);
  }

  /** The same for a series of zeros and ones, which has no derivative. */
  Primitive ofSteps(Term.Memory memory, Slot series, Slot order, Slot result) {
    OrderTable table = table(memory);
    LagWeights lags = new LagWeights(memory.lags(), rows);
    int first = memory.first() - 1;
    return whole(
        workspace -> {
          double[] values = workspace.array(series);
          RunningMemory running = new RunningMemory(lags, table, values, first, first);
          return new StepMemory(values, first, memory.lags(), running)::fill;
        },
        order,
        result);
  }

  /** Fills in a memory in all rows, or its derivative in the order. */
  private interface Filling {
    void fill(double order, boolean slope, double[] out);
  }

  private Primitive whole(Function<Workspace, Filling> filling, Slot order, Slot result) {
    return workspace ->
        new Primitive.Instance() {
          private final Filling memory = filling.apply(workspace);
          private double[] slopes = {};

          @Override
          public void forward(int row) {
            memory.fill(workspace.array(order)[0], false, workspace.array(result));
          }

          @Override
          public void reverse(int row) {
            slopes = slopes.length == 0 ? new double[rows] : slopes;
            memory.fill(workspace.array(order)[0], true, slopes);
            double[] adjoints = workspace.array(result.adjoint());
            double sum = 0;
            for (int t = 0; t < rows; t++) {
              sum += Arithmetic.chain(adjoints[t], slopes[t]);
            }
            Arrays.fill(adjoints, 0);
            workspace.array(order.adjoint())[0] += sum;
          }
        };
  }

  /** The memory of any other series, row by row from a first one. */
  Primitive running(Term.Memory memory, int from, Slot series, Slot order, Slot result) {
    OrderTable table = table(memory);
    LagWeights lags = new LagWeights(memory.lags(), rows);
    boolean varies = !Terms.isKnown(memory.order());
    return workspace -> {
      RunningMemory running =
          new RunningMemory(lags, table, workspace.array(series), memory.first() - 1, from - 1);
      double[] d = workspace.array(order);
      double[] values = workspace.array(result);
      double[] orderAdjoint = workspace.array(order.adjoint());
      double[] seriesAdjoints = workspace.array(series.adjoint());
      double[] adjoints = workspace.array(result.adjoint());
      return new Primitive.Instance() {
        @Override
        public void forward(int row) {
          values[row - 1] = running.forward(row - 1, d[0]);
        }

        @Override
        public void reverse(int row) {
          double adjoint = adjoints[row - 1];
          adjoints[row - 1] = 0;
          orderAdjoint[0] += varies ? Arithmetic.chain(adjoint, running.slope(row - 1)) : 0;
          running.reverse(row - 1, adjoint, seriesAdjoints);
        }
      };
    };
  }
}
