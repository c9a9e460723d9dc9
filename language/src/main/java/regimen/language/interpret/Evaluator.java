package regimen.language.interpret;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;

/** The value of a term, at the current row and counters. It serves one thread. */
public class Evaluator {
  private double[][] values = {};
  private double[] counters = {};
  private int row;

  public Evaluator() {}

  /** An evaluator that takes over the values of another, which must not be used again. */
  protected Evaluator(Evaluator other) {
    values = other.values;
  }

  /** Moves to a row, counted from 1. */
  public final void setRow(int row) {
    this.row = row;
  }

  public final int row() {
    return row;
  }

  public final void set(Term.Counter counter, double value) {
    if (counter.id() >= counters.length) {
      counters = Arrays.copyOf(counters, 2 * counter.id() + 1);
    }
    counters[counter.id()] = value;
  }

  /** This evaluator's own cells of a variable, to be changed. They start as its known values. */
  public final double[] edit(Variable variable) {
    int id = variable.id();
    if (id >= values.length) {
      values = Arrays.copyOf(values, 2 * id + 1);
    }
    if (values[id] == null) {
      values[id] = variable.isKnown() ? variable.values().clone() : variable.blank();
    }
    return values[id];
  }

  /** The cells of a variable, for reading only. */
  public final double[] read(Variable variable) {
    int id = variable.id();
    boolean own = id < values.length && values[id] != null;
    return own || !variable.isKnown() ? edit(variable) : variable.values();
  }

  /** Where an element lies among its variable's cells; the spare one if it is out of range. */
  public final int cell(Term.Read read) {
    Variable variable = read.variable();
    double offset = 0;
    if (read instanceof Term.Lagged lagged) {
      offset = Arithmetic.within(row - value(lagged.lag()), variable.size());
    } else {
      for (int k = 0; k < variable.rank(); k++) {
        int extent = variable.extent(k);
        offset = offset * extent + Arithmetic.within(value(read.part(k)), extent);
      }
    }
    return offset >= 0 ? (int) offset : variable.size();
  }

  public final double[] values(List<Term> terms) {
    double[] result = new double[terms.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = value(terms.get(i));
    }
    return result;
  }

  public final double value(Term term) {
    if (term instanceof Term.Apply apply) {
      List<Term> parts = apply.parts();
      double first = value(parts.get(0));
      if (apply.op() == Op.SELECT) {
        return Double.isNaN(first) ? first : value(parts.get(first == 0 ? 2 : 1));
      }
      return apply.op().apply(first, parts.size() > 1 ? value(parts.get(1)) : 0, 0);
    }
    if (term instanceof Term.Constant constant) {
      return constant.value();
    }
    if (term instanceof Term.Element element) {
      return read(element.variable())[cell(element)];
    }
    if (term instanceof Term.Lagged lagged) {
      return lagged(lagged);
    }
    if (term instanceof Term.Counter counter) {
      return counters[counter.id()];
    }
    if (term instanceof Term.Sum sum) {
      return sum(sum);
    }
    if (term instanceof Term.Call call) {
      return call.function().value(values(call.parts()));
    }
    if (term instanceof Term.Rows rows) {
      return rows.count();
    }
    if (term == Term.ROW) {
      return row;
    }
    throw new IllegalArgumentException("A memory is the whole of a rule, and no part of a term.");
  }

  /** A series at an earlier row, or at this one. */
  protected double lagged(Term.Lagged read) {
    return read(read.variable())[cell(read)];
  }

  private double sum(Term.Sum sum) {
    double total = 0;
    int to = (int) value(sum.counter().to());
    for (int i = (int) value(sum.counter().from()); i <= to; i++) {
      set(sum.counter(), i);
      total += value(sum.body());
    }
    return total;
  }

  /** Runs an action for each value of some counters, the last of them fastest. */
  public final void loop(List<Term.Counter> loops, Runnable action) {
    if (loops.isEmpty()) {
      action.run();
      return;
    }
    Term.Counter outer = loops.get(0);
    List<Term.Counter> inner = loops.subList(1, loops.size());
    int to = (int) value(outer.to());
    for (int i = (int) value(outer.from()); i <= to; i++) {
      set(outer, i);
      loop(inner, action);
    }
  }

  /** Runs an action for each element, or each row of the data, that a rule is about. */
  public final void forEach(Rule rule, Runnable action) {
    if (!rule.isByRow()) {
      loop(rule.counters(), action);
      return;
    }
    for (row = rule.from(); row <= Math.min(rule.to(), rule.variable().size()); row++) {
      action.run();
    }
  }

  /** The cells of those elements, in order. */
  public final int[] cells(Rule rule) {
    IntStream.Builder cells = IntStream.builder();
    forEach(rule, () -> cells.add(cell(rule.target())));
    return cells.build().toArray();
  }
}
