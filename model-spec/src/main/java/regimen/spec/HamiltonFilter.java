package regimen.spec;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;

/**
 * The filter of Hamilton (1989) and the backward sampling of Chib (1996).
 *
 * <p>Exact only when a row's density depends on that row's regime alone. Densities are taken
 * relative to each row's largest, and the filter is rescaled, so no outlier underflows. O(n·K²).
 */
@Internal
public final class HamiltonFilter {
  // A row this unlikely is dominated by a regime that cannot be reached, and needs its logs.
  private static final double UNLIKELY = 1e-60;

  private final MarkovLaw law;
  private final Emissions source;
  private final int regimes;
  private final double[] first;
  private final double[][] transitions;
  private final double[][] emissions;
  private final double[] peaks;
  // As [regime][row], each row up to a factor of its own.
  private final double[][] filtered;
  private final double[] predicted;

  public HamiltonFilter(MarkovLaw law, Emissions source) {
    this.law = law;
    this.source = source;
    regimes = law.regimes();
    first = new double[regimes];
    transitions = new double[regimes][regimes];
    emissions = new double[regimes][source.rows()];
    peaks = new double[source.rows()];
    filtered = new double[regimes][source.rows()];
    predicted = new double[regimes];
  }

  /** The log-likelihood with the path summed out, each row's density raised to a power. */
  public double filter(State state, double power) {
    prepare(state, power);
    double logLikelihood = regimes == 2 ? forwardTwo(power) : Double.NaN;
    if (!Double.isNaN(logLikelihood)) {
      return logLikelihood;
    }
    if (regimes == 2) {
      exponentiate(power);
    }
    return forward(power, null);
  }

  /** Fills in each row's log density given the rows before it. */
  public void terms(State state, double[] out) {
    prepare(state, 1);
    forward(1, out);
  }

  private void prepare(State state, double power) {
    law.probabilities(state, first, transitions);
    source.emissions(state, emissions);
    System.arraycopy(emissions[0], 0, peaks, 0, peaks.length);
    for (int j = 1; j < regimes; j++) {
      raise(peaks, emissions[j]);
    }
    exponentiate(power);
  }

  private static void raise(double[] peaks, double[] values) {
    for (int t = 0; t < peaks.length; t++) {
      peaks[t] = Math.max(peaks[t], values[t]);
    }
  }

  private void exponentiate(double power) {
    for (int j = 0; j < regimes; j++) {
      Exponentials.of(emissions[j], peaks, power, filtered[j]);
    }
  }

  private double forward(double power, double @Nullable [] terms) {
    System.arraycopy(first, 0, predicted, 0, regimes);
    double logLikelihood = 0;
    double product = 1;
    for (int t = 0; t < peaks.length; t++) {
      double total = 0;
      for (int j = 0; j < regimes; j++) {
        filtered[j][t] *= predicted[j];
        total += filtered[j][t];
      }
      total = total > UNLIKELY ? total : fromLogs(t, power);
      predict(t, 1 / total);
      if (terms != null) {
        terms[t] = peaks[t] + Math.log(total);
      }
      logLikelihood += power * peaks[t];
      product *= total;
      if (product < UNLIKELY) {
        logLikelihood += Math.log(product);
        product = 1;
      }
    }
    return logLikelihood + Math.log(product);
  }

  /** Weighs a row again, relative to the largest density among the regimes that it can be in. */
  private double fromLogs(int t, double power) {
    peaks[t] = Double.NEGATIVE_INFINITY;
    for (int j = 0; j < regimes; j++) {
      peaks[t] = predicted[j] > 0 ? Math.max(peaks[t], emissions[j][t]) : peaks[t];
    }
    double total = 0;
    for (int j = 0; j < regimes; j++) {
      filtered[j][t] =
          predicted[j] > 0 ? predicted[j] * Math.exp(power * (emissions[j][t] - peaks[t])) : 0;
      total += filtered[j][t];
    }
    return total;
  }

  private void predict(int t, double scale) {
    for (int j = 0; j < regimes; j++) {
      double sum = 0;
      for (int i = 0; i < regimes; i++) {
        sum += filtered[i][t] * transitions[i][j];
      }
      predicted[j] = sum * scale;
    }
  }

  /** The same for two regimes, in registers and without divisions; NaN if a row needs its logs. */
  private double forwardTwo(double power) {
    double[] low = filtered[0];
    double[] high = filtered[1];
    double lowToLow = transitions[0][0];
    double lowToHigh = transitions[0][1];
    double highToLow = transitions[1][0];
    double highToHigh = transitions[1][1];
    double a = first[0];
    double b = first[1];
    double sumOfPeaks = 0;
    double logScale = 0;
    for (int t = 0; t < peaks.length; t++) {
      double x = a * low[t];
      double y = b * high[t];
      if (!(x + y > UNLIKELY)) {
        if (!(x + y > UNLIKELY * (a + b))) {
          return Double.NaN;
        }
        double total = x + y;
        logScale += Math.log(total);
        x /= total;
        y /= total;
      }
      low[t] = x;
      high[t] = y;
      a = x * lowToLow + y * highToLow;
      b = x * lowToHigh + y * highToHigh;
      sumOfPeaks += peaks[t];
    }
    return power * sumOfPeaks + logScale + Math.log(a + b);
  }

  /** After {@link #filter}: draws the path from its full conditional. */
  public void drawPath(State state, UniformRandomProvider random) {
    byte[] path = state.editPath(law.path());
    for (int t = path.length - 1, next = -1; t >= 0; t--) {
      if (regimes == 2 && next >= 0) {
        drawTwo(path, random);
        return;
      }
      for (int j = 0; j < regimes; j++) {
        predicted[j] = filtered[j][t] * (next < 0 ? 1 : transitions[j][next]);
      }
      next = Variates.categorical(predicted, regimes, random);
      path[t] = (byte) next;
    }
  }

  /** Draws all rows before the last. It stays in a regime until the chance of that is used up. */
  private void drawTwo(byte[] path, UniformRandomProvider random) {
    for (int t = path.length - 2, regime = path[path.length - 1]; t >= 0; regime = 1 - regime) {
      double[] same = filtered[regime];
      double[] other = filtered[1 - regime];
      double stay = transitions[regime][regime];
      double enter = transitions[1 - regime][regime];
      double level = random.nextDouble();
      double chance = 1;
      for (; t >= 0; t--) {
        double weight = same[t] * stay;
        chance *= weight / (weight + other[t] * enter);
        if (!(chance > level)) {
          path[t--] = (byte) (1 - regime);
          break;
        }
        path[t] = (byte) regime;
      }
    }
  }
}
