package regimen.language.dynamics;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.language.latent.LatentForm;
import regimen.language.memory.LagWeights;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Terms;
import regimen.language.tree.Variable;

/**
 * What the state of a {@link KalmanFilter} holds, and the slopes of each rule's value or mean in
 * it: the latest rows of each series that depends on a continuous latent one, and the discounted
 * sums of their memories. Immutable.
 */
final class KalmanLayout {
  private static final int MAX_STATE = 300;

  /** Where a series' latest rows, or a memory's sums, lie in the state. */
  record Places(int first, int length) {
    int at(int row) {
      return first + Math.floorMod(row, length);
    }
  }

  /**
   * A memory's sums: where they lie, how they decay, and the lag at which its series joins them.
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Sums(Places places, double[] rates, Places input, int head) {}

  /** Adds a multiple of the slopes of a term in the next row of a filter. */
  interface Slopes {
    void add(RowFilter plain, double factor, double[] slopes);
  }

  final List<Sums> sums = new ArrayList<>();
  private final LatentForm form;
  private final Map<Variable, Places> rows = new HashMap<>();
  private final Map<Rule, Slopes> slopes = new HashMap<>();
  private int size;

  private KalmanLayout(LatentForm form) {
    this.form = form;
  }

  /** The layout for so many rows, if the series are linear and Gaussian and the state is small. */
  static Optional<KalmanLayout> of(Recursion recursion, LatentForm form, int length) {
    if (form.series().isEmpty() || !form.isGaussian() || !form.isByRowOnly()) {
      return Optional.empty();
    }
    KalmanLayout layout = new KalmanLayout(form);
    Map<Variable, Integer> lags = new LinkedHashMap<>(recursion.lags);
    Map<Rule, LagWeights> memories = new LinkedHashMap<>();
    for (Rule rule : recursion.memories) {
      Term.Memory memory = (Term.Memory) rule.value();
      if (form.depends(memory.variable())) {
        LagWeights weights = new LagWeights(memory.lags(), length);
        memories.put(rule, weights);
        lags.merge(memory.variable(), weights.head(), Math::max);
      }
    }
    lags.keySet().removeIf(series -> !form.depends(series));
    lags.forEach(
        (series, lag) -> layout.rows.put(series, layout.take(Math.min(lag, MAX_STATE) + 1)));
    memories.forEach(layout::addMemory);
    recursion.phases.stream()
        .flatMap(phase -> phase.rules().stream())
        .filter(rule -> !rule.arguments().isEmpty() && form.depends(rule.arguments().get(0)))
        .forEach(rule -> layout.slopes.computeIfAbsent(rule, key -> layout.of(rule.value())));
    return Optional.of(layout).filter(found -> found.size <= MAX_STATE);
  }

  private Places take(int length) {
    size += length;
    return new Places(size - length, length);
  }

  private void addMemory(Rule rule, LagWeights lags) {
    Places input = Objects.requireNonNull(rows.get(((Term.Memory) rule.value()).variable()));
    Places own = take(lags.sums());
    sums.add(new Sums(own, lags.rates(), input, lags.head()));
    slopes.put(
        rule,
        (plain, factor, out) -> {
          double[] weights = plain.recall(rule).weights();
          System.arraycopy(weights, 0, out, own.first(), own.length());
          for (int k = 1; k <= weights.length - own.length(); k++) {
            out[input.at(plain.rows() - k)] = weights[own.length() + k - 1];
          }
        });
  }

  private Slopes of(Term term) {
    if (!form.depends(term)) {
      return (plain, factor, out) -> {};
    }
    if (term instanceof Term.Lagged read) {
      Places own = Objects.requireNonNull(rows.get(read.variable()));
      return (plain, factor, out) ->
          out[own.at(plain.rows() - (int) plain.evaluator().value(read.lag()))] += factor;
    }
    if (term instanceof Term.Sum sum) {
      Slopes body = of(sum.body());
      List<Term.Counter> loop = List.of(sum.counter());
      return (plain, factor, out) ->
          plain.evaluator().loop(loop, () -> body.add(plain, factor, out));
    }
    if (term.is(Op.MULTIPLY) || term.is(Op.DIVIDE)) {
      int latent = form.depends(term.part(0)) ? 0 : 1;
      Slopes inner = of(term.part(latent));
      Term scale = term.is(Op.DIVIDE) ? Terms.over(Terms.ONE, term.part(1)) : term.part(1 - latent);
      return (plain, factor, out) -> inner.add(plain, factor * plain.evaluator().value(scale), out);
    }
    Slopes last = of(term.part(term.parts().size() - 1));
    if (term.is(Op.NEGATE)) {
      return (plain, factor, out) -> last.add(plain, -factor, out);
    }
    Slopes other = of(term.part(term.parts().size() - 2));
    if (term.is(Op.SELECT)) {
      return (plain, factor, out) ->
          (plain.evaluator().value(term.part(0)) == 0 ? last : other).add(plain, factor, out);
    }
    double sign = term.is(Op.ADD) ? 1 : -1;
    return (plain, factor, out) -> {
      other.add(plain, factor, out);
      last.add(plain, sign * factor, out);
    };
  }

  int size() {
    return size;
  }

  /** The places of a series' rows; null if it depends on no continuous latent series. */
  @Nullable Places rows(Variable series) {
    return rows.get(series);
  }

  /** The slopes of a rule's value or mean; null if it has none. */
  @Nullable Slopes slopes(Rule rule) {
    return slopes.get(rule);
  }
}
