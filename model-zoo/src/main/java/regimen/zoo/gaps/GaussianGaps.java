package regimen.zoo.gaps;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * Integrates the gaps of the modelled rows out of a linear Gaussian model, at one value of its
 * parameters.
 *
 * <p>The standardised innovations are e + B·x, where x is the gaps' distance from any stand-ins.
 * With B′B = L·L′, the integral over x is the likelihood at the stand-ins times (2π)^(g/2) ·
 * exp(|L⁻¹B′e|²/2) / det L. The model's own filter gives e, and each column of B as the response to
 * a change in one gap. L is zero where two responses do not overlap.
 */
final class GaussianGaps {
  // Beyond these, responses without an end cost more than particles do.
  private static final int MOST_STEADY = 1000;
  private static final int MOST_OTHERS = 400;
  private static final double HALF_LOG_TWO_PI = 0.5 * Math.log(2 * Math.PI);

  // An effect below this, in standard deviations, is lost in rounding.
  private static final double NIL = 1e-11;

  private final Gaps gaps;
  private final int series;
  private final int rows;
  private final int first;
  private final Filter start;
  // The innovations' spreads, by row and then by series.
  private final double[] spreads;
  // For each gap from the first: its response from its own row on, and its row of L.
  private final double[][] responses;
  private final double[][] root;
  // The innovations at the stand-ins.
  private double[] plain = {};
  private boolean valid = true;

  GaussianGaps(Gaps gaps, Dynamics dynamics, GapEffects effects, State state) {
    this.gaps = gaps;
    series = dynamics.outline().observed().size();
    rows = gaps.plain().data().size();
    first = gaps.before(gaps.presample());
    start = dynamics.start(state, rows);
    spreads = new double[rows * series];
    responses = new double[gaps.size() - first][];
    root = new double[responses.length][];
    try {
      respond(effects);
      factor();
    } catch (ModelException outsideDomain) {
      valid = false;
    }
  }

  static boolean suits(Gaps gaps, GapEffects effects) {
    return effects.isGaussian()
        && (effects.reach() < GapEffects.ALL_ROWS
            || gaps.size() <= (effects.isSteady() ? MOST_STEADY : MOST_OTHERS));
  }

  /** The log-likelihood, given the presample's gaps among these values. */
  double logLikelihood(double[] values) {
    if (!valid) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] innovations =
        first == 0 ? plain : innovations(start.copy(), gaps.rows(values), 0, rows);
    double sum = 0;
    for (int i = gaps.presample() * series; i < innovations.length; i++) {
      sum -= HALF_LOG_TWO_PI + Math.log(spreads[i]) + 0.5 * innovations[i] * innovations[i];
    }
    double[] solved = new double[responses.length];
    for (int i = 0; i < solved.length; i++) {
      double[] row = root[i];
      int own = row.length - 1;
      double slope = dot(responses[i], 0, innovations, place(i), length(i));
      solved[i] = (slope - dot(row, 0, solved, i - own, own)) / row[own];
      sum += HALF_LOG_TWO_PI - Math.log(row[own]) + 0.5 * solved[i] * solved[i];
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private void respond(GapEffects effects) {
    double[] values = gaps.standIns();
    Rows table = gaps.plain().table();
    plain = innovations(start.copy(), table, 0, rows);
    boolean steady =
        effects.isSteady()
            && IntStream.range(gaps.presample(), rows)
                .allMatch(t -> spreads[t] == spreads[rows - 1]);
    Filter filter = start.copy();
    for (int i = 0, t = 0; i < responses.length; i++) {
      if (steady && i > 0) {
        responses[i] = responses[0];
        continue;
      }
      int gap = first + i;
      for (; t < gaps.row(gap); t++) {
        filter.advance(table.row(t));
      }
      double held = values[gap];
      double change = spreads[place(i) + gaps.series(gap)];
      values[gap] += change;
      int end = (int) Math.min(rows, t + 1L + effects.reach());
      responses[i] = response(filter.copy(), gaps.rows(values), t, end, effects.quietRows());
      values[gap] = held;
      MathArrays.scaleInPlace(1 / change, responses[i]);
    }
  }

  /** The change in the innovations of some rows, until there has been none for a while. */
  private double[] response(Filter filter, Rows changed, int from, int to, int quietRows) {
    double[] response = new double[(to - from) * series];
    int length = 0;
    for (int t = from; t < to && t - from - length / series <= quietRows; t++) {
      double[] row = innovations(filter, changed, t, t + 1);
      for (int k = 0; k < series; k++) {
        double change = row[k] - plain[t * series + k];
        response[(t - from) * series + k] = change;
        length = Math.abs(change) < NIL && t > from ? length : (t - from + 1) * series;
      }
    }
    return Arrays.copyOf(response, length);
  }

  /** The standardised innovations of some rows. Their spreads do not depend on the gaps. */
  private double[] innovations(Filter filter, Rows table, int from, int to) {
    double[] innovations = new double[(to - from) * series];
    for (int t = from; t < to; t++) {
      double[] row = table.row(t);
      if (t >= gaps.presample()) {
        RowLaw laws = filter.next(row);
        for (int k = 0; k < series; k++) {
          Distribution law = laws.of(k, row);
          spreads[t * series + k] = Math.sqrt(law.variance());
          innovations[(t - from) * series + k] = (row[k] - law.mean()) / spreads[t * series + k];
        }
      }
      filter.advance(row);
    }
    return innovations;
  }

  /** Cholesky's factor of B′B, each row from its first entry that is not zero. */
  private void factor() {
    for (int i = 0, left = 0; i < root.length; i++) {
      while (place(left) + length(left) <= place(i)) {
        left++;
      }
      double[] row = new double[i - left + 1];
      root[i] = row;
      for (int j = left; j <= i; j++) {
        int offset = place(i) - place(j);
        int shared = j - left;
        double rest =
            dot(responses[i], 0, responses[j], offset, Math.min(length(i), length(j) - offset))
                - dot(row, 0, root[j], root[j].length - 1 - shared, shared);
        row[shared] = j < i ? rest / root[j][root[j].length - 1] : Math.sqrt(rest);
      }
    }
  }

  /** Where the row of a gap begins among the innovations. */
  private int place(int i) {
    return gaps.row(first + i) * series;
  }

  private int length(int i) {
    return Math.min(responses[i].length, spreads.length - place(i));
  }

  /** Four sums, so that the processor need not wait for each addition. */
  private static double dot(double[] a, int fromA, double[] b, int fromB, int length) {
    double p = 0;
    double q = 0;
    double r = 0;
    double s = 0;
    int k = 0;
    for (; k + 3 < length; k += 4) {
      p += a[fromA + k] * b[fromB + k];
      q += a[fromA + k + 1] * b[fromB + k + 1];
      r += a[fromA + k + 2] * b[fromB + k + 2];
      s += a[fromA + k + 3] * b[fromB + k + 3];
    }
    for (; k < length; k++) {
      p += a[fromA + k] * b[fromB + k];
    }
    return p + q + r + s;
  }
}
