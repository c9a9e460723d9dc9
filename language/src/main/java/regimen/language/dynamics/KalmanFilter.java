package regimen.language.dynamics;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.language.tree.Rule;
import regimen.language.tree.Variable;
import regimen.likelihood.memory.FractionalFilter;
import regimen.spec.ModelException;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Normal;

/**
 * Kalman's filter for latent series that are linear and Gaussian, long memory included, given any
 * latent series of whole numbers.
 *
 * <p>Each series is the sum of two parts. A plain filter computes its value with every unknown
 * continuous row at zero. The rest is linear in the state that a {@link KalmanLayout} describes.
 */
final class KalmanFilter implements Particle {
  private final KalmanLayout layout;
  private final RowFilter plain;
  private final double[] mean;
  private final double[][] covariance;
  // The slopes of one value in the state, and their product with the covariance.
  private final double[] slopes;
  private final double[] gain;
  private double power = 1;
  private @Nullable SmootherTape tape;

  /** The filter that goes on from a known past, which is left as it is. */
  KalmanFilter(KalmanLayout layout, RowFilter past) {
    this.layout = layout;
    plain = past.copy();
    plain.leaveContinuousAtZero();
    mean = new double[layout.size()];
    covariance = new double[mean.length][mean.length];
    slopes = new double[mean.length];
    gain = new double[mean.length];
  }

  /** Raises the observations' densities to a power, and notes each step on a tape if given one. */
  void temper(double exponent, @Nullable SmootherTape steps) {
    power = exponent;
    tape = steps;
  }

  @Override
  public KalmanFilter copy() {
    KalmanFilter copy = new KalmanFilter(layout, plain);
    System.arraycopy(mean, 0, copy.mean, 0, mean.length);
    for (int i = 0; i < mean.length; i++) {
      System.arraycopy(covariance[i], 0, copy.covariance[i], 0, mean.length);
    }
    return copy;
  }

  @Override
  public void drawWith(UniformRandomProvider random) {
    plain.drawWith(random);
  }

  @Override
  public int rows() {
    return plain.rows();
  }

  @Override
  public int size() {
    return plain.size();
  }

  @Override
  public Distribution of(int series, double[] row) {
    // This draws any regimes before the copy is made, so that the row keeps them.
    Distribution given = plain.of(series, row);
    KalmanFilter ahead = copy();
    for (Rule rule : ahead.plain.rulesUpTo(series, row)) {
      if (rule.variable().equals(plain.recursion().columns.get(series).variable())) {
        return ahead.project(rule) ? ahead.predictive((Normal) given, 1) : given;
      }
      ahead.absorb(rule);
    }
    return given;
  }

  @Override
  public void advance(double[] row) {
    absorb(row);
  }

  @Override
  public double observe(double[] row, UniformRandomProvider random) {
    return logDensityAfterAbsorbing(row);
  }

  /** Absorbs any row, and returns its log density given the rows before it. */
  double logDensityAfterAbsorbing(double[] row) {
    try {
      return absorb(row);
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
  }

  @CanIgnoreReturnValue
  private double absorb(double[] row) {
    double logDensity = 0;
    for (Rule rule : plain.rulesAt(row)) {
      logDensity += absorb(rule);
    }
    layout.sums.forEach(this::discount);
    plain.advance(row);
    return logDensity;
  }

  /** Takes one rule of the next row into the state, and returns an observation's log density. */
  @CanIgnoreReturnValue
  private double absorb(Rule rule) {
    KalmanLayout.Places own = layout.rows(rule.variable());
    if (own != null) {
      set(rule, own.at(plain.rows()));
    }
    if (rule.variable().role() != Variable.Role.OBSERVED) {
      return 0;
    }
    Distribution given = plain.lawOf(rule);
    double value = plain.evaluator().value(rule.target());
    if (power == 0 || !project(rule)) {
      return power * given.logDensity(value);
    }
    Normal law = predictive((Normal) given, power);
    double error = value - law.mean() + (tape == null ? 0 : tape.shock(given.variance() / power));
    if (tape != null) {
      tape.observe(slopes, gain, error, law.variance());
    }
    for (int i = 0; i < mean.length; i++) {
      double share = gain[i] / law.variance();
      mean[i] += share * error;
      add(-share, gain, covariance[i]);
    }
    // A power of a normal density is a multiple of a wider one.
    double multiple =
        power == 1 ? 0 : (1 - power) * Math.log(2 * Math.PI * given.variance()) - Math.log(power);
    return law.logDensity(value) + 0.5 * multiple;
  }

  /** The law of the observation that was projected, given its law at a state of zeros. */
  private Normal predictive(Normal given, double exponent) {
    return new Normal(
        given.mean() + dot(mean), Math.sqrt(given.variance() / exponent + Math.max(0, dot(gain))));
  }

  /**
   * Finds the slopes of a rule's value or mean, and the state's covariances with it. It tells
   * whether the rule reads the state.
   */
  @CanIgnoreReturnValue
  private boolean project(Rule rule) {
    Arrays.fill(slopes, 0);
    Arrays.fill(gain, 0);
    KalmanLayout.Slopes own = layout.slopes(rule);
    if (own != null) {
      own.add(plain, 1, slopes);
      for (int i = 0; i < slopes.length; i++) {
        if (slopes[i] != 0) {
          add(slopes[i], covariance[i], gain);
        }
      }
    }
    return own != null;
  }

  /** Puts in one place of the state a rule's value, or its mean plus a normal shock. */
  private void set(Rule rule, int place) {
    Distribution law = rule.isDefinition() ? null : plain.lawOf(rule);
    double shift = law == null ? 0 : law.mean();
    double variance = law == null ? 0 : law.variance();
    project(rule);
    if (tape != null) {
      shift += tape.shock(variance);
      tape.set(rule, plain.rows(), place, slopes, shift, variance);
    }
    mean[place] = shift + dot(mean);
    gain[place] = variance + dot(gain);
    for (int i = 0; i < gain.length; i++) {
      covariance[place][i] = gain[i];
      covariance[i][place] = gain[i];
    }
  }

  /** Moves a memory's sums on by a row: each decays, and takes the row that leaves the head. */
  private void discount(KalmanLayout.Sums sums) {
    double[] rates = sums.rates();
    int first = sums.places().first();
    int leaving = sums.input().at(plain.rows() - sums.head());
    if (tape != null) {
      tape.discount(first, rates, leaving);
    }
    discount(mean, first, rates, leaving);
    for (double[] row : covariance) {
      discount(row, first, rates, leaving);
    }
    for (int m = 0; m < rates.length; m++) {
      double[] row = covariance[first + m];
      double[] input = covariance[leaving];
      for (int i = 0; i < row.length; i++) {
        row[i] = rates[m] * row[i] + input[i];
      }
    }
  }

  static void discount(double[] state, int first, double[] rates, int leaving) {
    double input = state[leaving] + FractionalFilter.TINY;
    for (int m = 0; m < rates.length; m++) {
      state[first + m] = rates[m] * state[first + m] + input;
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

  @Override
  public int regime() {
    return plain.regime();
  }

  /** The filtered mean. */
  @Override
  public double state(int index) {
    KalmanLayout.Places own = layout.rows(plain.recursion().kept.get(index));
    return plain.state(index) + (own == null ? 0 : mean[own.at(plain.rows() - 1)]);
  }
}
