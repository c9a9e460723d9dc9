package regimen.diagnostics.check;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import regimen.spec.State;

/**
 * A centre and a spread for each statistic, from draws that are independent of the true state given
 * the data. They turn statistics into bounded scores on the posterior's own scale. A poor scale
 * costs power, never validity.
 */
final class ScoreScale {
  private static final double FARTHEST = 1e6;

  private final Statistics statistics;
  private final double[] centres;
  private final double[] spreads;
  private final double[] inward;

  /** The scale of some draws of the statistics, beside that of the prior if there is one. */
  ScoreScale(Statistics statistics, List<double[]> draws, Optional<ScoreScale> prior) {
    this.statistics = statistics;
    centres = new double[statistics.names().size()];
    spreads = new double[centres.length];
    inward = new double[centres.length];
    for (int k = 0; k < centres.length; k++) {
      int column = k;
      double[] x = draws.stream().mapToDouble(draw -> draw[column]).sorted().toArray();
      // A normal law has two standard deviations between these quantiles.
      double low = x[x.length / 6];
      double high = x[x.length - 1 - x.length / 6];
      centres[k] = (low + high) / 2;
      spreads[k] = high > low && Double.isFinite(high - low) ? (high - low) / 2 : 1;
      inward[k] = prior.isEmpty() ? 0 : prior.get().centre(k) > centres[k] ? 1 : -1;
    }
  }

  Statistics statistics() {
    return statistics;
  }

  double centre(int statistic) {
    return centres[statistic];
  }

  double spread(int statistic) {
    return spreads[statistic];
  }

  /** Every {@link Score} of the first statistic, then of the second, and so on. */
  double[] scores(double[] values) {
    double[] scores = new double[Score.COUNT * values.length];
    Score[] kinds = Score.values();
    for (int k = 0, i = 0; k < values.length; k++) {
      double z = (values[k] - centres[k]) / spreads[k];
      z = Double.isNaN(z) ? 0 : Math.max(-FARTHEST, Math.min(FARTHEST, z));
      for (Score kind : kinds) {
        scores[i++] = kind.of(z, inward[k]);
      }
    }
    return scores;
  }

  double[] scores(State state) {
    return scores(statistics.of(state));
  }

  /** The change from some scores to others. */
  Outcome change(Outcome.Subject subject, double[] before, double[] after, double moved) {
    double[] change = new double[before.length];
    Arrays.setAll(change, i -> after[i] - before[i]);
    return new Outcome.Differences(subject, statistics.names(), change, moved);
  }
}
