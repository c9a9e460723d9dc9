package regimen.language.dynamics;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.language.generate.RowCode;
import regimen.language.interpret.Evaluator;
import regimen.language.latent.LatentForm;
import regimen.language.memory.LagWeights;
import regimen.language.memory.Recall;
import regimen.language.tree.Phase;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;

/** The latest rows of each series, in rings, and the way from them to the next. */
final class RowFilter implements Particle {
  private final Recursion recursion;
  private final RingEvaluator evaluator;
  private final RowCode code;
  private final double[] invariants;
  private final double[][] rings;
  private final Recall[] recalls;
  private final int length;
  // The number of rows absorbed, and the phase of the next.
  private int rows;
  private int phase;
  // How many rules of the next row have been run, on the values that its rings hold now.
  private int done;
  // Latent rows are given up to some row, and later ones are drawn.
  private int given;
  private @Nullable UniformRandomProvider random;
  private boolean recording;
  private boolean continuousAtZero;
  private @Nullable Drawn lastDrawn;

  /** A latent value in a row, counted from zero, and those that were drawn before it. */
  static final class Drawn {
    final Variable series;
    final int row;
    final double value;
    final @Nullable Drawn before;

    Drawn(Variable series, int row, double value, @Nullable Drawn before) {
      this.series = series;
      this.row = row;
      this.value = value;
      this.before = before;
    }
  }

  RowFilter(Recursion recursion, Evaluator constants, int length) {
    this.recursion = recursion;
    this.length = length;
    evaluator = new RingEvaluator(constants, recursion.rings);
    code = recursion.code.get();
    invariants = code.invariants(evaluator);
    Map<Variable, Integer> lags = new LinkedHashMap<>(recursion.lags);
    recalls = new Recall[recursion.memories.size()];
    for (int m = 0; m < recalls.length; m++) {
      Term.Memory memory = memory(m);
      recalls[m] = new Recall(new LagWeights(memory.lags(), length), memory.first() - 1);
      lags.merge(memory.variable(), recalls[m].reach(), Math::max);
    }
    // Room for the next row too, while the last one can still be reported.
    rings =
        lags.values().stream()
            .map(lag -> new double[2 * Integer.highestOneBit(Math.max(1, Math.min(lag, length)))])
            .toArray(double[][]::new);
    Arrays.stream(rings).forEach(ring -> Arrays.fill(ring, Double.NaN));
  }

  private RowFilter(RowFilter other) {
    recursion = other.recursion;
    length = other.length;
    evaluator = other.evaluator;
    code = other.code;
    invariants = other.invariants;
    rings = new double[other.rings.length][];
    Arrays.setAll(rings, i -> other.rings[i].clone());
    recalls = new Recall[other.recalls.length];
    Arrays.setAll(recalls, m -> other.recalls[m].copy());
    rows = other.rows;
    phase = other.phase;
    done = other.done;
    given = other.given;
    random = other.random;
    recording = other.recording;
    continuousAtZero = other.continuousAtZero;
    lastDrawn = other.lastDrawn;
  }

  Recursion recursion() {
    return recursion;
  }

  @Override
  public int rows() {
    return rows;
  }

  /** A seed that differs between draws, so that their particles' errors average out. */
  long seed() {
    return 31L * Arrays.hashCode(invariants) + Arrays.deepHashCode(rings);
  }

  /** The most rows that it will absorb. */
  int length() {
    return length;
  }

  Recall recall(Rule memory) {
    return recalls[recursion.recalls[memory.variable().id()]];
  }

  /** Takes the latent series of the data's rows from what a loader puts in the evaluator. */
  void give(Consumer<Evaluator> loader) {
    loader.accept(evaluator);
    given = recursion.columns.get(0).variable().size();
  }

  @Override
  public void drawWith(UniformRandomProvider generator) {
    random = generator;
  }

  /** Sets whether to keep the latent rows that are drawn. */
  void record(boolean keep) {
    recording = keep;
  }

  /** Takes all later rows of the continuous latent series as zero, for Kalman's filter. */
  void leaveContinuousAtZero() {
    continuousAtZero = true;
  }

  @Nullable Drawn lastDrawn() {
    return lastDrawn;
  }

  /** Runs the next row without absorbing it, and returns its rules. */
  List<Rule> rulesAt(double[] row) {
    runUntil(null, size(), row);
    return rules();
  }

  /** The same, but only as far as the law of one observed series. */
  List<Rule> rulesUpTo(int series, double[] row) {
    runUntil(recursion.columns.get(series).variable(), series, row);
    return rules();
  }

  /** The values of terms in the row last run. */
  Evaluator evaluator() {
    return evaluator;
  }

  private Term.Memory memory(int number) {
    return (Term.Memory) recursion.memories.get(number).value();
  }

  private double[] ring(Variable series) {
    return rings[recursion.rings[series.id()]];
  }

  /** Absorbs the first rows at once, from the whole of each series. */
  Filter skip(int count, Function<Variable, double[]> series) {
    for (Variable variable : recursion.lags.keySet()) {
      double[] ring = ring(variable);
      double[] values = series.apply(variable);
      for (int row = Math.max(0, count - ring.length); row < count; row++) {
        ring[row & (ring.length - 1)] = values[row];
      }
    }
    for (int m = 0; m < recalls.length; m++) {
      recalls[m].advanceTo(count, series.apply(memory(m).variable()), -1);
    }
    rows = count;
    return this;
  }

  @Override
  public RowFilter copy() {
    return new RowFilter(this);
  }

  @Override
  public int size() {
    return recursion.outline().observed().size();
  }

  @Override
  public Distribution of(int series, double[] row) {
    Rule law = runUntil(recursion.columns.get(series).variable(), series, row);
    if (law == null) {
      throw new ModelException(
          "Row %d lies in the presample, so it has no law.".formatted(rows + 1));
    }
    return lawOf(law);
  }

  /** A law of the row last run. */
  Distribution lawOf(Rule law) {
    try {
      double[] arguments = new double[law.arguments().size()];
      for (int i = 0; i < arguments.length; i++) {
        arguments[i] = code.value(law, i, rings, invariants, evaluator);
      }
      return law.law().of(arguments);
    } catch (ModelException invalid) {
      throw law.at()
          .error("At row %d the law is not valid. %s".formatted(rows + 1, invalid.getMessage()));
    }
  }

  @Override
  public void advance(double[] row) {
    runUntil(null, size(), row);
    rows++;
    done = 0;
    for (int m = 0; m < recalls.length; m++) {
      double[] ring = ring(memory(m).variable());
      recalls[m].advanceTo(rows, ring, ring.length - 1);
    }
  }

  @Override
  public double state(int index) {
    return latest(recursion.kept.get(index));
  }

  @Override
  public int regime() {
    return recursion
        .chains
        .map(chains -> chains.joint().regime(c -> latest(chains.series().get(c))))
        .orElse(0);
  }

  private double latest(Variable series) {
    double[] ring = ring(series);
    return ring[(rows - 1) & (ring.length - 1)];
  }

  /**
   * Takes a row's inputs and its first observed series, and runs its definitions up to the law of a
   * series, which it returns, or else to the end.
   */
  private @Nullable Rule runUntil(@Nullable Variable series, int observed, double[] row) {
    List<Rule> rules = rules();
    int size = size();
    for (int c = 0; c < recursion.columns.size(); c++) {
      Variable column = recursion.columns.get(c).variable();
      double[] ring = ring(column);
      int at = rows & (ring.length - 1);
      if ((c < observed || c >= size) && Double.compare(ring[at], row[c]) != 0) {
        ring[at] = row[c];
        // An input that is read only at a lag may come late, and changes nothing in this row.
        boolean late = c >= size && recursion.outline().inputs().get(c - size).firstLag() > 0;
        done = late || done == 0 ? done : Math.min(done, Math.max(0, place(rules, column)));
      }
    }
    evaluator.enter(rings, rows + 1);
    int law = series == null ? -1 : place(rules, series);
    for (; done < (law < 0 ? rules.size() : law); done++) {
      if (rules.get(done).isDefinition()) {
        define(rules.get(done));
      } else if (LatentForm.isLatent(rules.get(done).variable())) {
        fill(rules.get(done));
      }
    }
    return law < 0 ? null : rules.get(law);
  }

  private List<Rule> rules() {
    while (recursion.phases.get(phase).to() <= rows) {
      phase++;
    }
    Phase current = recursion.phases.get(phase);
    return current.from() <= rows + 1 ? current.rules() : List.of();
  }

  private void fill(Rule latent) {
    Variable series = latent.variable();
    double value =
        continuousAtZero && !latent.law().isDiscrete()
            ? 0
            : rows < given
                ? evaluator.read(series)[rows]
                : lawOf(latent).draw(Objects.requireNonNull(random));
    ring(series)[rows & (ring(series).length - 1)] = value;
    if (recording) {
      lastDrawn = new Drawn(series, rows, value, lastDrawn);
    }
  }

  private int place(List<Rule> rules, Variable series) {
    return rules.isEmpty() ? -1 : recursion.turns[phase][series.id()];
  }

  private void define(Rule rule) {
    double[] ring = ring(rule.variable());
    double value;
    if (rule.value() instanceof Term.Memory memory) {
      double[] input = ring(memory.variable());
      value = recall(rule).value(rows, input, input.length - 1, evaluator.value(memory.order()));
    } else {
      value = code.value(rule, 0, rings, invariants, evaluator);
    }
    ring[rows & (ring.length - 1)] = value;
  }

  /** Reads earlier rows from the rings of whichever copy of a filter is using it. */
  private static final class RingEvaluator extends Evaluator {
    private final int[] places;
    private double[][] rings = {};

    RingEvaluator(Evaluator constants, int[] places) {
      super(constants);
      this.places = places;
    }

    void enter(double[][] own, int row) {
      rings = own;
      setRow(row);
    }

    @Override
    protected double lagged(Term.Lagged read) {
      double[] ring = rings[places[read.variable().id()]];
      double lag = value(read.lag());
      return lag == (int) lag ? RowCode.lagged(ring, row(), (int) lag) : Double.NaN;
    }
  }
}
