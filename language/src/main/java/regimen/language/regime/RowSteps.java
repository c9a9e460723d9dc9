package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.language.interpret.Evaluator;
import regimen.language.memory.LagWeights;
import regimen.language.memory.OrderTable;
import regimen.language.memory.RunningMemory;
import regimen.language.syntax.Span;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Bounds;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;

/**
 * A row's density in each regime, given a filter state that holds what depends on earlier regimes:
 * the latest rows of some series, and the sums behind each memory. All else is computed for the
 * whole series at once, so only a few operations are left for each step. Immutable once made.
 */
final class RowSteps {
  /** A number at a step's row and filter state. */
  private interface Formula {
    double at(Stepper step);
  }

  /** Rows up to a last one: by regime, their density and what they add to each part of a state. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Stretch(int to, Formula[] densities, Formula[][] newest) {}

  /** A part of the filter state: the latest rows of a series, or all that its memory needs. */
  private record Part(
      Variable series, int first, int offset, int size, @Nullable LagWeights lags) {}

  final Chains chains;
  private final Tables tables;
  private final Map<Object, Part> parts = new LinkedHashMap<>();
  private final Map<Object, Formula> memories = new HashMap<>();
  private final Stretch[] stretches;
  private int width;

  /**
   * Writes the steps out.
   *
   * @param withLaws whether they carry the ratio of the chains' law to the uniform one
   */
  RowSteps(Chains chains, boolean withLaws) {
    this.chains = chains;
    tables = new Tables(chains.binding, chains.observed.get(0));
    List<Rule> laws = withLaws ? joined(chains.observed, chains.laws) : chains.observed;
    List<Rule> rules = joined(laws, chains.dependence.definitions(laws));
    layOut(rules);
    NavigableSet<Integer> changes = Dependence.changes(rules);
    changes.addAll(List.of(chains.skipped + 1, chains.skipped + 2));
    parts.values().forEach(part -> changes.add(part.first()));
    stretches =
        changes.stream()
            .map(row -> stretch(row, Dependence.last(changes, row), withLaws))
            .toArray(Stretch[]::new);
  }

  private void layOut(List<Rule> rules) {
    Map<Variable, Integer> reaches = new LinkedHashMap<>();
    Bounds bounds = chains.bounds();
    for (Rule rule : rules) {
      rule.forEachRead(
          read -> {
            if (read instanceof Term.Memory memory && !parts.containsKey(key(memory))) {
              LagWeights lags = new LagWeights(memory.lags(), chains.analysis.rows());
              add(key(memory), memory.variable(), memory.first(), lags.sums() + lags.head(), lags);
            } else if (read instanceof Term.Lagged lagged
                && chains.dependence.covers(read.variable())) {
              reaches.merge(read.variable(), (int) bounds.of(lagged.lag()).upper(), Math::max);
            }
          });
    }
    reaches.values().removeIf(reach -> reach == 0);
    reaches.forEach((series, reach) -> add(series, series, 1, reach, null));
  }

  private static Object key(Term.Memory memory) {
    return List.of(memory.variable(), memory.lags());
  }

  private void add(Object key, Variable series, int first, int size, @Nullable LagWeights lags) {
    parts.put(key, new Part(series, first, width, size, lags));
    width += size;
  }

  private Stretch stretch(int from, int to, boolean withLaws) {
    Formula[] densities = new Formula[chains.count()];
    Formula[][] newest = new Formula[chains.count()][];
    Span at = chains.observed.get(0).at();
    for (int j = 0; j < densities.length; j++) {
      int regime = j;
      // The first row of a path takes the law of row 1, and all rows up to it are in its regime.
      int shift = from == chains.skipped + 1 ? chains.skipped : 0;
      Substitution known =
          new Substitution(
              chains.dependence,
              chains.bounds(),
              from,
              (series, lag) ->
                  lag == 0 || (lag <= shift && chains.series.contains(series))
                      ? chains.given(series, regime)
                      : new Term.Lagged(series, Terms.number(lag), at));
      Term density = known.observations(chains.observed);
      for (int c = 0; withLaws && c < chains.series.size(); c++) {
        Rule law = chains.dependence.ruleAt(chains.series.get(c), from - shift).orElse(null);
        if (law != null) {
          Term own = known.logDensity(law, Terms.number(chains.value(c, j)), shift);
          density = Terms.plus(density, Terms.plus(own, Math.log(chains.count(c))));
        }
      }
      densities[j] = formula(density, from, to);
      newest[j] =
          parts.values().stream()
              .map(
                  part ->
                      from < part.first()
                          ? Terms.ZERO
                          : known.of(new Term.Lagged(part.series(), Terms.ZERO, at)))
              .map(term -> formula(term, from, to))
              .toArray(Formula[]::new);
    }
    return new Stretch(to, densities, newest);
  }

  private Formula formula(Term term, int from, int to) {
    if (term instanceof Term.Constant constant) {
      double value = constant.value();
      return step -> value;
    }
    if (!chains.dependence.isIn(term) && !term.has(Term.Memory.class::isInstance)) {
      int table = tables.of(term, from, to);
      int mask = tables.mask(table);
      return step -> step.cells[table][step.row & mask];
    }
    if (term instanceof Term.Lagged read && chains.dependence.covers(read.variable())) {
      int cell = part(read.variable()).offset() + (int) new Evaluator().value(read.lag()) - 1;
      // Proposals average filter states, which leaves a regime between two values.
      return chains.series.contains(read.variable())
          ? step -> Math.rint(step.past[cell])
          : step -> step.past[cell];
    }
    Formula[] inner =
        term.parts().stream().map(part -> formula(part, from, to)).toArray(Formula[]::new);
    if (term instanceof Term.Memory memory) {
      return memory(memory, inner[0], List.of(memory, to));
    }
    if (term instanceof Term.Read read) {
      return element(read, inner);
    }
    if (term instanceof Term.Call call) {
      return step -> call.function().value(Stream.of(inner).mapToDouble(f -> f.at(step)).toArray());
    }
    return operation(((Term.Apply) term).op(), inner);
  }

  private Part part(Object key) {
    return Objects.requireNonNull(parts.get(key));
  }

  private static Formula operation(Op op, Formula[] inner) {
    Formula a = inner[0];
    Formula b = inner[Math.min(1, inner.length - 1)];
    Formula c = inner[inner.length - 1];
    return switch (op) {
      case ADD -> step -> a.at(step) + b.at(step);
      case SUBTRACT -> step -> a.at(step) - b.at(step);
      case MULTIPLY -> step -> a.at(step) * b.at(step);
      case DIVIDE -> step -> a.at(step) / b.at(step);
      case SELECT ->
          step -> {
            double condition = a.at(step);
            return Double.isNaN(condition) ? condition : (condition == 0 ? c : b).at(step);
          };
      default ->
          inner.length == 1
              ? step -> op.apply(a.at(step), 0, 0)
              : step -> op.apply(a.at(step), b.at(step), 0);
    };
  }

  /** A read whose indices, or whose lag, depend on the filter state. */
  private Formula element(Term.Read read, Formula[] indices) {
    Variable array = read.variable();
    tables.expose(List.of(array));
    return step -> {
      double offset = 0;
      for (int k = 0; k < indices.length; k++) {
        double index = Math.rint(indices[k].at(step));
        index = read instanceof Term.Lagged ? step.row + 1 - index : index;
        offset = offset * array.extent(k) + Arithmetic.within(index, array.extent(k));
      }
      double[] cells = step.frame.exposed(array);
      return cells[Arithmetic.cell(offset, cells)];
    };
  }

  private Formula memory(Term.Memory memory, Formula order, Object key) {
    Part part = part(key(memory));
    OrderTable table = RunningMemory.table(Objects.requireNonNull(part.lags()));
    int number = memories.size();
    return memories.computeIfAbsent(
        key,
        any ->
            step -> {
              double d = order.at(step);
              if (d != step.orders[number]) {
                step.orders[number] = d;
                step.weights[number] = new double[part.size()];
                table.fill(d, false, step.weights[number], part.size());
              }
              return LagWeights.dot(step.weights[number], step.past, part.offset());
            });
  }

  Stepper newStep() {
    return new Stepper();
  }

  /** One thread's step. Its rows are those of the path, counted from zero. */
  final class Stepper implements CausalStep {
    private final Tables.Frame frame = tables.newFrame();
    private final double[][] cells = frame.values();
    private final Part[] layout = parts.values().toArray(Part[]::new);
    private final double[] newest = new double[layout.length];
    private final double[] orders = new double[memories.size()];
    private final double[][] weights = new double[orders.length][0];
    private double[] past = {};
    // Among all rows, from zero.
    private int row;

    /** Takes the parameters from a state, for all steps until the next call. */
    Stepper at(State state) {
      frame.run(state::get);
      Arrays.fill(orders, Double.NaN);
      return this;
    }

    @Override
    public int width() {
      return width;
    }

    @Override
    public void begin(int regime, double[] state) {
      Arrays.fill(state, 0, width, 0);
      for (int early = -chains.skipped; early < 0; early++) {
        advance(state, early, regime, state);
      }
    }

    private Stretch enter(double[] state, int place) {
      past = state;
      row = chains.skipped + place;
      int s = stretches.length - 1;
      while (s > 0 && stretches[s - 1].to() > row) {
        s--;
      }
      return stretches[s];
    }

    @Override
    public double logDensity(double[] state, int place, int regime) {
      double density = enter(state, place).densities()[regime].at(this);
      return Double.isFinite(density) ? density : Double.NEGATIVE_INFINITY;
    }

    @Override
    public void advance(double[] state, int place, int regime, double[] next) {
      Formula[] formulas = enter(state, place).newest()[regime];
      for (int p = 0; p < newest.length; p++) {
        newest[p] = formulas[p].at(this);
      }
      for (int p = 0; p < newest.length; p++) {
        Part part = layout[p];
        LagWeights lags = part.lags();
        if (lags != null) {
          lags.push(state, part.offset(), newest[p], next);
        } else {
          System.arraycopy(state, part.offset(), next, part.offset() + 1, part.size() - 1);
          next[part.offset()] = newest[p];
        }
      }
    }
  }
}
