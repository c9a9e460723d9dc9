package regimen.language.dynamics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.interpret.Evaluator;
import regimen.language.latent.LatentForm;
import regimen.language.memory.LagWeights;
import regimen.language.tree.Op;
import regimen.language.tree.Rule;
import regimen.language.tree.Term;
import regimen.language.tree.Variable;
import regimen.likelihood.memory.FractionalFilter;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Normal;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;

/**
 * Kalman's filter for latent series that are linear and Gaussian, long memory included.
 *
 * <p>Each series is the sum of two parts. A plain filter computes its value with every unknown
 * latent row at zero. The rest is linear in the state, which holds the latest rows of each series
 * that depends on a latent one, and the discounted sums of their memories.
 */
final class KalmanFilter implements Filter, RowLaw {
  private static final int MAX_STATE = 300;

  /** Where a series' latest rows, or a memory's sums, lie in the state. */
  private record Stretch(int first, int length) {
    int at(int row) {
      return first + Math.floorMod(row, length);
    }
  }

  private record Layout(LatentForm form, Map<Variable, Stretch> rows, Map<Rule, Stretch> sums) {}

  private final Layout layout;
  private final RowFilter plain;
  private final double[] mean;
  private final double[][] covariance;
  // The slopes of one value in the state, and their product with the covariance.
  private final double[] slopes;
  private final double[] gain;

  private KalmanFilter(Layout layout, RowFilter plain, int size) {
    this.layout = layout;
    this.plain = plain;
    mean = new double[size];
    covariance = new double[size][size];
    slopes = new double[size];
    gain = new double[size];
  }

  /** The filter that goes on from a known past, if the model is of this kind and not too large. */
  static Optional<Filter> of(RowFilter past, LatentForm form) {
    Map<Variable, Integer> lags = new LinkedHashMap<>(past.recursion().lags);
    Map<Rule, Stretch> sums = new LinkedHashMap<>();
    int size = 0;
    for (Rule rule : past.recursion().memories) {
      Variable input = ((Term.Memory) rule.value()).variable();
      if (form.depends(input)) {
        LagWeights weights = past.recall(rule).lags();
        lags.merge(input, weights.head(), Math::max);
        sums.put(rule, new Stretch(size, weights.sums()));
        size += weights.sums();
      }
    }
    Map<Variable, Stretch> rows = new HashMap<>();
    for (Map.Entry<Variable, Integer> entry : lags.entrySet()) {
      if (form.depends(entry.getKey()) && size <= MAX_STATE) {
        rows.put(entry.getKey(), new Stretch(size, entry.getValue() + 1));
        size += entry.getValue() + 1;
      }
    }
    if (!form.isGaussian() || size > MAX_STATE) {
      return Optional.empty();
    }
    RowFilter plain = past.copy();
    plain.drawWith(null, false);
    return Optional.of(new KalmanFilter(new Layout(form, rows, sums), plain, size));
  }

  @Override
  public KalmanFilter copy() {
    KalmanFilter copy = new KalmanFilter(layout, plain.copy(), mean.length);
    System.arraycopy(mean, 0, copy.mean, 0, mean.length);
    Arrays.setAll(copy.covariance, i -> covariance[i].clone());
    return copy;
  }

  @Override
  public RowLaw next(double[] row) {
    return this;
  }

  @Override
  public int size() {
    return plain.size();
  }

  @Override
  public Distribution of(int series, double[] row) {
    KalmanFilter ahead = copy();
    for (Rule rule : ahead.plain.rulesAt(row)) {
      if (rule.variable().equals(plain.recursion().columns.get(series).variable())) {
        return ahead.law(rule);
      }
      ahead.absorb(rule);
    }
    return plain.of(series, row);
  }

  @Override
  public void advance(double[] row) {
    absorb(row);
  }

  @Override
  public double observe(double[] row, UniformRandomProvider random) {
    try {
      return absorb(row);
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  private double absorb(double[] row) {
    double logDensity = 0;
    for (Rule rule : plain.rulesAt(row)) {
      logDensity += absorb(rule);
    }
    layout.sums().forEach(this::discount);
    plain.advance(row);
    return logDensity;
  }

  /**
   * Takes one rule of the next row into the state, and returns the log density of an observation.
   */
  private double absorb(Rule rule) {
    Stretch own = layout.rows().get(rule.variable());
    if (own != null) {
      Evaluator values = plain.evaluator();
      Normal shock =
          rule.isDefinition() ? null : (Normal) rule.law().of(values.values(rule.arguments()));
      project(rule);
      set(
          own.at(plain.rows()),
          shock == null ? 0 : shock.mean(),
          shock == null ? 0 : shock.variance());
      return 0;
    }
    if (rule.isDefinition()) {
      return 0;
    }
    Distribution law = law(rule);
    double value = plain.evaluator().value(rule.target());
    if (layout.form().depends(rule.arguments().get(0))) {
      for (int i = 0; i < mean.length; i++) {
        double share = gain[i] / law.variance();
        mean[i] += share * (value - law.mean());
        add(-share, gain, covariance[i]);
      }
    }
    return law.logDensity(value);
  }

  /** The predictive law of an observation. It leaves the gain for the update. */
  private Distribution law(Rule rule) {
    Distribution given = rule.law().of(plain.evaluator().values(rule.arguments()));
    if (!(given instanceof Normal normal) || !layout.form().depends(rule.arguments().get(0))) {
      return given;
    }
    project(rule);
    return new Normal(
        normal.mean() + dot(mean), Math.sqrt(normal.variance() + Math.max(0, dot(gain))));
  }

  /** Finds the slopes of a rule's value or mean, and the state's covariances with it. */
  private void project(Rule rule) {
    Arrays.fill(slopes, 0);
    if (rule.arguments().get(0) instanceof Term.Memory memory) {
      Stretch sums = Objects.requireNonNull(layout.sums().get(rule));
      Stretch input = rows(memory.variable());
      double[] weights = plain.recall(rule).weights();
      System.arraycopy(weights, 0, slopes, sums.first(), sums.length());
      for (int k = 1; k <= weights.length - sums.length(); k++) {
        slopes[input.at(plain.rows() - k)] = weights[sums.length() + k - 1];
      }
    } else {
      addSlopes(rule.arguments().get(0), 1);
    }
    Arrays.fill(gain, 0);
    for (int i = 0; i < slopes.length; i++) {
      if (slopes[i] != 0) {
        add(slopes[i], covariance[i], gain);
      }
    }
  }

  private Stretch rows(Variable series) {
    return Objects.requireNonNull(layout.rows().get(series));
  }

  private void addSlopes(Term term, double factor) {
    if (!layout.form().depends(term)) {
      return;
    }
    Evaluator values = plain.evaluator();
    if (term instanceof Term.Lagged read) {
      slopes[rows(read.variable()).at(plain.rows() - (int) values.value(read.lag()))] += factor;
    } else if (term instanceof Term.Sum sum) {
      values.loop(List.of(sum.counter()), () -> addSlopes(sum.body(), factor));
    } else if (term.is(Op.MULTIPLY)) {
      int latent = layout.form().depends(term.part(0)) ? 0 : 1;
      addSlopes(term.part(latent), factor * values.value(term.part(1 - latent)));
    } else if (term.is(Op.DIVIDE)) {
      addSlopes(term.part(0), factor / values.value(term.part(1)));
    } else if (term.is(Op.SELECT)) {
      addSlopes(term.part(values.value(term.part(0)) == 0 ? 2 : 1), factor);
    } else {
      addSlopes(term.part(0), term.is(Op.NEGATE) ? -factor : factor);
      if (!term.is(Op.NEGATE)) {
        addSlopes(term.part(1), term.is(Op.ADD) ? factor : -factor);
      }
    }
  }

  /** Puts in one place of the state the value that was projected, plus a normal shock. */
  private void set(int place, double shift, double variance) {
    mean[place] = shift + dot(mean);
    gain[place] = variance + dot(gain);
    for (int i = 0; i < gain.length; i++) {
      covariance[place][i] = gain[i];
      covariance[i][place] = gain[i];
    }
  }

  /** Moves a memory's sums on by a row: each decays, and takes the row that leaves the head. */
  private void discount(Rule rule, Stretch sums) {
    LagWeights lags = plain.recall(rule).lags();
    double[] rates = lags.rates();
    int leaving = rows(((Term.Memory) rule.value()).variable()).at(plain.rows() - lags.head());
    Consumer<double[]> step =
        vector -> {
          double input = vector[leaving] + FractionalFilter.TINY;
          for (int m = 0; m < rates.length; m++) {
            vector[sums.first() + m] = rates[m] * vector[sums.first() + m] + input;
          }
        };
    step.accept(mean);
    Arrays.stream(covariance).forEach(step);
    for (int m = 0; m < rates.length; m++) {
      double[] row = covariance[sums.first() + m];
      double[] input = covariance[leaving];
      for (int i = 0; i < row.length; i++) {
        row[i] = rates[m] * row[i] + input[i];
      }
    }
  }

  private double dot(double[] vector) {
    double sum = 0;
    for (int i = 0; i < slopes.length; i++) {
      sum += slopes[i] * vector[i];
    }
    return sum;
  }

  private static void add(double factor, double[] vector, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += factor * vector[i];
    }
  }

  /** The filtered mean. */
  @Override
  public double state(int index) {
    Stretch own = layout.rows().get(plain.recursion().kept.get(index));
    return plain.state(index) + (own == null ? 0 : mean[own.at(plain.rows() - 1)]);
  }
}
