package regimen.sampler.kernel.latent;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import regimen.spec.capability.LatentSeries;

/**
 * The root of the precision of a long-memory series that is observed with noise, by a backward
 * information filter. The state s holds the series' last few values and its discounted sums. Given
 * the earlier rows, row t has the precision h[t] and the mean −g[t]·s, so (U·x)[t] = √h[t]·(x[t] +
 * g[t]·s). O(n·m²) for a state of m numbers.
 */
final class MemoryRoot implements PrecisionRoot {
  private final double[] roots;
  private double[][] gains = {};
  private double[] rates = {};
  private int lags;

  MemoryRoot(int size) {
    roots = new double[size];
  }

  /** Factors the prior's precision plus a diagonal. */
  void factor(LatentSeries.Memory prior, double[] diagonal) {
    lags = prior.lags().length;
    // The last values decay at the rate 0, and are shifted instead.
    rates = Doubles.concat(new double[lags], prior.rates());
    double[] weights = Doubles.concat(prior.lags(), prior.sizes());
    int width = weights.length;
    if (gains.length == 0 || gains[0].length != width) {
      gains = new double[roots.length][width];
    }
    // What the later rows know of the state: their log density is −s′·P·s/2.
    double[][] information = new double[width][width];
    double[] cross = new double[width];
    for (int t = roots.length - 1; t >= 0; t--) {
      double precision = 1 / (prior.sd(t) * prior.sd(t));
      Arrays.fill(cross, 0);
      for (int i = 0; i < width; i++) {
        if (i == 0 || i >= lags) {
          add(information[i], cross);
        }
      }
      double pivot = PrecisionRoot.repaired(precision + diagonal[t] + intoRow(cross), precision);
      stepBack(cross);
      double[] gain = gains[t];
      for (int i = 0; i < width; i++) {
        cross[i] -= precision * weights[i];
        gain[i] = cross[i] / pivot;
      }
      for (int i = 0; i < width; i++) {
        double[] row = information[i];
        if (i + 1 < lags) {
          System.arraycopy(information[i + 1], 0, row, 0, width);
        }
        update(row, i + 1 < lags ? 1 : rates[i], precision * weights[i], weights, cross[i], gain);
      }
      roots[t] = Math.sqrt(pivot);
    }
  }

  /** A row of A′·P·A + λ·c·c′ − k·g′, given that of P, for the transition A. */
  private void update(double[] row, double rate, double own, double[] c, double k, double[] g) {
    for (int j = 0; j < lags; j++) {
      row[j] = (j + 1 < lags ? rate * row[j + 1] : 0) + own * c[j] - k * g[j];
    }
    for (int j = lags; j < row.length; j++) {
      row[j] = rate * rates[j] * row[j] + own * c[j] - k * g[j];
    }
  }

  private static void add(double[] term, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += term[i];
    }
  }

  /** The sum of those entries of a vector over the state that the newest row feeds. */
  private double intoRow(double[] vector) {
    double sum = lags > 0 ? vector[0] : 0;
    for (int i = lags; i < vector.length; i++) {
      sum += vector[i];
    }
    return sum;
  }

  /** Multiplies by the transposed transition. */
  private void stepBack(double[] vector) {
    for (int i = 0; i < vector.length; i++) {
      vector[i] = i + 1 < lags ? vector[i + 1] : rates[i] * vector[i];
    }
  }

  private void absorb(double value, double[] state) {
    if (lags > 0) {
      System.arraycopy(state, 0, state, 1, lags - 1);
      state[0] = value;
    }
    for (int i = lags; i < state.length; i++) {
      state[i] = rates[i] * state[i] + value;
    }
  }

  private double shift(int t, double[] state) {
    double sum = 0;
    for (int i = 0; i < state.length; i++) {
      sum += gains[t][i] * state[i];
    }
    return sum;
  }

  @Override
  public void multiply(double[] v) {
    double[] state = new double[rates.length];
    for (int t = 0; t < v.length; t++) {
      double value = v[t];
      v[t] = roots[t] * (value + shift(t, state));
      absorb(value, state);
    }
  }

  @Override
  public void solve(double[] v) {
    double[] state = new double[rates.length];
    for (int t = 0; t < v.length; t++) {
      v[t] = v[t] / roots[t] - shift(t, state);
      absorb(v[t], state);
    }
  }

  @Override
  public void solveTransposed(double[] v) {
    double[] adjoint = new double[rates.length];
    for (int t = v.length - 1; t >= 0; t--) {
      double value = v[t] - intoRow(adjoint);
      stepBack(adjoint);
      for (int i = 0; i < adjoint.length; i++) {
        adjoint[i] += value * gains[t][i];
      }
      v[t] = value / roots[t];
    }
  }

  @Override
  public double logDeterminant() {
    return PrecisionRoot.sumOfLogs(roots);
  }
}
