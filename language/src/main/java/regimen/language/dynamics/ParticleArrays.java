package regimen.language.dynamics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import regimen.language.interpret.Evaluator;
import regimen.language.latent.Lags;
import regimen.language.memory.LagWeights;
import regimen.language.tree.Arithmetic;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * The latest rows of many particles, with an array over the particles for each series and row, so
 * that a term is computed for all of them in a few tight loops. It serves one thread.
 */
final class ParticleArrays extends Evaluator {
  private static final int MOST_ORDERS = 256;

  private final int count;
  private final Lags latent;
  // Of each series that depends on a latent one: row r lies at r modulo the ring's length.
  private final Map<Variable, double[][]> rings = new LinkedHashMap<>();
  private final List<Remembered> remembered = new ArrayList<>();
  private final Map<Term, Values> compiled = new HashMap<>();
  private final double[] undefined;
  private double[] spare;
  // The one that the evaluator reads, for terms that have no loop of their own.
  private int particle;

  /** A term's value for each particle in the current row, for reading only. */
  interface Values {
    double[] get();
  }

  /** Takes over an evaluator that holds the parameters, and all series that are not latent. */
  ParticleArrays(Evaluator known, Recursion recursion, Lags latent, int count) {
    super(known);
    this.count = count;
    this.latent = latent;
    undefined = new double[count];
    Arrays.fill(undefined, Double.NaN);
    spare = new double[count];
    recursion.lags.forEach(
        (series, lag) -> {
          if (latent.covers(series)) {
            double[][] ring = new double[Math.min(lag, series.size()) + 1][];
            Arrays.setAll(ring, any -> undefined.clone());
            rings.put(series, ring);
          }
        });
    for (Rule rule : recursion.memories) {
      if (latent.covers(rule.variable())) {
        compiled.computeIfAbsent(rule.value(), any -> newMemory((Term.Memory) rule.value()));
      }
    }
  }

  private Values newMemory(Term.Memory memory) {
    Remembered sums = new Remembered(memory);
    remembered.add(sums);
    return sums;
  }

  /** The current row of a series that depends on a latent one, to be filled in. */
  double[] current(Variable series) {
    double[][] ring = Objects.requireNonNull(rings.get(series));
    return ring[row() % ring.length];
  }

  /** A term's values. Equal terms are computed once in each row. */
  Values of(Term term) {
    Values found = compiled.get(term);
    if (found == null) {
      found = compile(term);
      compiled.put(term, found);
    }
    return found;
  }

  private Values compile(Term term) {
    if (!latent.isIn(term)) {
      return once(Terms.isInvariant(term), out -> Arrays.fill(out, value(term)));
    }
    if (term instanceof Term.Lagged read && !latent.isIn(read.lag())) {
      double[][] ring = Objects.requireNonNull(rings.get(read.variable()));
      return () -> back(ring, value(read.lag()));
    }
    if (term instanceof Term.Apply apply) {
      Values a = of(term.part(0));
      Values b = of(term.part(Math.min(1, term.parts().size() - 1)));
      Values c = of(term.part(term.parts().size() - 1));
      return once(false, out -> apply(apply.op(), a.get(), b.get(), c.get(), out));
    }
    if (term instanceof Term.Element element) {
      List<Values> indices = term.parts().stream().map(this::of).toList();
      return once(false, out -> pick(element.variable(), indices, out));
    }
    return once(
        false,
        out -> {
          for (particle = 0; particle < count; particle++) {
            out[particle] = value(term);
          }
        });
  }

  private Values once(boolean forAllRows, Consumer<double[]> fill) {
    double[] out = new double[count];
    int[] filledAt = {0};
    return () -> {
      if (filledAt[0] == 0 || (filledAt[0] != row() && !forAllRows)) {
        fill.accept(out);
        filledAt[0] = row();
      }
      return out;
    };
  }

  private double[] back(double[][] ring, double lag) {
    return lag >= 0 && lag < Math.min(row(), ring.length) && lag == (int) lag
        ? ring[(row() - (int) lag) % ring.length]
        : undefined;
  }

  @Override
  protected double lagged(Term.Lagged read) {
    double[][] ring = rings.get(read.variable());
    return ring == null ? super.lagged(read) : back(ring, value(read.lag()))[particle];
  }

  private void pick(Variable array, List<Values> indices, double[] out) {
    Arrays.fill(out, 0);
    for (int k = 0; k < indices.size(); k++) {
      double[] index = indices.get(k).get();
      int extent = array.extent(k);
      for (int i = 0; i < count; i++) {
        out[i] = out[i] * extent + Arithmetic.within(index[i], extent);
      }
    }
    double[] cells = read(array);
    for (int i = 0; i < count; i++) {
      out[i] = cells[Arithmetic.cell(out[i], cells)];
    }
  }

  /** The common operations have loops of their own, which the JIT can vectorise. */
  private static void apply(Op op, double[] a, double[] b, double[] c, double[] out) {
    if (op == Op.ADD || op == Op.SUBTRACT) {
      double sign = op == Op.ADD ? 1 : -1;
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] + sign * b[i];
      }
    } else if (op == Op.MULTIPLY || op == Op.SQUARE) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] * b[i];
      }
    } else if (op == Op.DIVIDE) {
      for (int i = 0; i < out.length; i++) {
        out[i] = a[i] / b[i];
      }
    } else {
      for (int i = 0; i < out.length; i++) {
        out[i] = op.apply(a[i], b[i], c[i]);
      }
    }
  }

  /** Lets the memories take in the current row. */
  void endRow() {
    remembered.forEach(Remembered::absorb);
  }

  /** Makes each particle a copy of its parent. */
  void resample(int[] parents) {
    for (double[][] ring : rings.values()) {
      // No later row reads the oldest.
      for (int lag = 0; lag < Math.min(row(), ring.length - 1); lag++) {
        double[] old = ring[(row() - lag) % ring.length];
        for (int i = 0; i < count; i++) {
          spare[i] = old[parents[i]];
        }
        ring[(row() - lag) % ring.length] = spare;
        spare = old;
      }
    }
    remembered.forEach(memory -> memory.resample(parents));
  }

  /** Each particle's discounted sums and latest lags of the series in one {@code memory}. */
  private final class Remembered implements Values {
    private final Term.Memory memory;
    private final LagWeights lags;
    private final Map<Double, double[]> weights = new HashMap<>();
    private final double[] out = new double[count];
    private double[][] states;
    private double[][] next;

    Remembered(Term.Memory memory) {
      this.memory = memory;
      lags = new LagWeights(memory.lags(), memory.variable().size());
      states = new double[count][lags.sums() + lags.head()];
      next = new double[count][states[0].length];
    }

    @Override
    public double[] get() {
      double[] orders = of(memory.order()).get();
      if (weights.size() > MOST_ORDERS) {
        weights.clear();
      }
      double[] own = {};
      for (int i = 0; i < count; i++) {
        if (i == 0 || orders[i] != orders[i - 1]) {
          own = weights.computeIfAbsent(orders[i], lags::at);
        }
        out[i] = LagWeights.dot(own, states[i], 0);
      }
      return out;
    }

    void absorb() {
      if (row() >= memory.first()) {
        double[] newest = of(new Term.Lagged(memory.variable(), Terms.ZERO, memory.at())).get();
        for (int i = 0; i < count; i++) {
          lags.push(states[i], 0, newest[i], states[i]);
        }
      }
    }

    void resample(int[] parents) {
      for (int i = 0; i < count; i++) {
        System.arraycopy(states[parents[i]], 0, next[i], 0, next[i].length);
      }
      double[][] old = states;
      states = next;
      next = old;
    }
  }
}
