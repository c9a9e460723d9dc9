package regimen.diagnostics.evidence;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.MissingValues;
import regimen.spec.series.Filter;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * Integrates missing values out by a bootstrap particle filter: each particle draws them from the
 * model, and is weighted by the cells that were observed. The product of the rows' densities is
 * unbiased.
 */
final class GapParticles {
  private static final int LEAST = 16;
  private static final int MOST = 128;

  private GapParticles() {}

  /** Refuses a model that also has a latent path. */
  static void requireSuitable(State state) {
    if (state.capability(MissingValues.class).isPresent()
        && state.capability(MarkovLaw.class).isPresent()) {
      throw new ModelException(
          "Missing values cannot be integrated out together with Markov regimes, so this model has"
              + " no evidence or criteria. Pass --missing drop.");
    }
  }

  /** Each modelled row's log density given the earlier rows; zero where nothing was observed. */
  static double[] terms(MissingValues gaps, State state, int effort, UniformRandomProvider random) {
    requireSuitable(state);
    Rows table = gaps.rows(state);
    int count = effort * Math.max(LEAST, Math.min(MOST, gaps.block().size() / 2));
    double[] terms = new double[table.size() - gaps.presample()];
    Filter[] filters = {gaps.start(state)};
    double[] logWeights = {0};
    for (int t = 0, first = 0; t < table.size(); t++) {
      int end = first;
      while (end < gaps.block().size() && gaps.row(end) == t) {
        end++;
      }
      if (end > first && LogMean.of(logWeights).effective() < 0.7 * count) {
        filters = resampled(filters, logWeights, count, random);
        logWeights = new double[count];
      }
      boolean observed = false;
      for (int i = 0; i < filters.length; i++) {
        double density =
            logWeights[i] == Double.NEGATIVE_INFINITY
                ? 0
                : absorb(gaps, filters[i], table.row(t), t, first, end, random);
        observed |= density != 0;
        logWeights[i] += density;
      }
      if (observed && t >= gaps.presample()) {
        double term = normalise(logWeights);
        terms[t - gaps.presample()] = term;
        if (!Double.isFinite(term)) {
          Arrays.fill(terms, t - gaps.presample(), terms.length, Double.NEGATIVE_INFINITY);
          break;
        }
      }
      first = end;
    }
    return terms;
  }

  /** Scales the weights to a mean of one, and returns the log of the mean that they had. */
  private static double normalise(double[] logWeights) {
    double peak = Doubles.max(logWeights);
    double sum = 0;
    for (double log : logWeights) {
      sum += Math.exp(log - peak);
    }
    double logMean = peak + Math.log(sum / logWeights.length);
    Arrays.setAll(logWeights, i -> logWeights[i] - logMean);
    return logMean;
  }

  /** Draws a row's gaps, absorbs it, and returns the log density of its other cells. */
  private static double absorb(
      MissingValues gaps,
      Filter filter,
      double[] row,
      int t,
      int first,
      int end,
      UniformRandomProvider random) {
    double sum = 0;
    try {
      if (t < gaps.presample()) {
        IntStream.range(first, end)
            .forEach(gap -> row[gaps.series(gap)] = gaps.drawPresample(gap, random));
      } else {
        RowLaw law = filter.next(row);
        for (int k = 0, gap = first; k < law.size(); k++) {
          if (gap < end && gaps.series(gap) == k) {
            row[k] = law.of(k, row).draw(random);
            gap++;
          } else {
            sum += law.of(k, row).logDensity(row[k]);
          }
        }
      }
      filter.advance(row);
    } catch (ModelException outsideDomain) {
      return Double.NEGATIVE_INFINITY;
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  /** Systematic resampling. */
  private static Filter[] resampled(
      Filter[] filters, double[] logWeights, int count, UniformRandomProvider random) {

    Filter[] next = new Filter[count];
    double reached = -random.nextDouble();
    for (int n = 0, i = -1; n < count; n++) {
      while (i < 0 || (reached < n && i + 1 < filters.length)) {
        reached += Math.exp(logWeights[++i]) * count / filters.length;
      }
      next[n] = filters[i].copy();
    }
    return next;
  }
}
