package regimen.sampler.kernel.path;

import java.util.Arrays;
import java.util.stream.IntStream;
import regimen.spec.capability.Switches;

/**
 * The forward pass of a {@link TwoRegimeProposal}. The filter state is the {@link DecayFit}'s few
 * discounted sums of the gaps in regime 1, so that both regimes' filter states stay in registers.
 */
final class TwoRegimeFilter {
  // Log densities are counted in steps of ln(2)/256, whose exponentials come from a table.
  private static final double STEPS = 256 / Math.log(2);
  private static final double LEAST_STEP = -200 * STEPS;
  private static final double OUTLIER = -40 * STEPS;
  private static final long[] POWERS =
      IntStream.range(0, 256)
          .mapToLong(i -> Double.doubleToRawLongBits(Math.pow(2, i / 256.0)))
          .toArray();
  // Keeps the sums of a long stay in regime 0 from decaying into subnormal numbers.
  private static final double TINY = 1e-100;
  private static final int TRACED = 6;

  private final double[] sizes = new double[DecayFit.TERMS];
  private final double[] lead = new double[DecayFit.TERMS];
  private DecayFit decays = DecayFit.of(0);
  private int presample;
  private double[] base = {};
  private double[] direct = {};
  private double[] gap = {};
  private double lowScale;
  private double highScale;
  private double highOffset;

  // For each row: the memory's part of its shock after each regime, and how far the sums then part.
  private final double[] trace;

  TwoRegimeFilter(int longest) {
    trace = new double[TRACED * (longest + 1)];
  }

  void use(Switches.Response response, double power) {
    double[] weights = response.weights();
    decays = decays.lags() == weights.length - 1 ? decays : DecayFit.of(weights.length - 1);
    decays.fit(weights, sizes);
    presample = response.presample();
    base = response.base();
    direct = response.direct();
    gap = response.gap();
    lowScale = -0.5 * STEPS * power / response.variance(0);
    highScale = -0.5 * STEPS * power / response.variance(1);
    highOffset = 0.5 * STEPS * power * Math.log(response.variance(0) / response.variance(1));
    Arrays.fill(lead, 0);
    for (int t = 0; t < presample; t++) {
      for (int m = 0; m < lead.length; m++) {
        lead[m] = decays.rates()[m] * lead[m] + sizes[m] * gap[t];
      }
    }
  }

  /** See {@link PathProposal#advance}. */
  void advance(double[] filterState, byte[] path, int from, int to, double[] next) {
    for (int m = 0; m < lead.length; m++) {
      next[m] = from == 0 ? path[0] * lead[m] : filterState[m];
    }
    double[] rates = decays.rates();
    double input = 0;
    double s1 = next[1];
    double s2 = next[2];
    double s3 = next[3];
    double s4 = next[4];
    for (int t = from; t < to; t++) {
      input = path[t] * gap[presample + t] + TINY;
      s1 = rates[1] * s1 + sizes[1] * input;
      s2 = rates[2] * s2 + sizes[2] * input;
      s3 = rates[3] * s3 + sizes[3] * input;
      s4 = rates[4] * s4 + sizes[4] * input;
    }
    next[0] = sizes[0] * input;
    next[1] = s1;
    next[2] = s2;
    next[3] = s3;
    next[4] = s4;
  }

  /**
   * Filters rows {@code from} to {@code to}.
   *
   * @param start the chances of the pairs 00, 01, 10 and 11 of the first row and the one before
   * @param chances takes, for each row and each of its regimes, the chance that the row before is
   *     in regime 1; and after them, twice, the chance that the last row is
   */
  void filter(
      double[] filterState, int from, int to, double[] start, double[][] moves, double[] chances) {
    // The sums a are those after regime 0, and a + g those after regime 1.
    double[] origin = from == 0 ? new double[lead.length] : filterState;
    double led = from == 0 ? 1 : 0;
    double a1 = origin[1];
    double a2 = origin[2];
    double a3 = origin[3];
    double a4 = origin[4];
    double g1 = led * lead[1];
    double g2 = led * lead[2];
    double g3 = led * lead[3];
    double g4 = led * lead[4];
    double afterLow = origin[0] + a1 + a2 + a3 + a4;
    double afterHigh = afterLow + led * lead[0] + g1 + g2 + g3 + g4;
    double p00 = start[0];
    double p01 = start[1];
    double p10 = start[2];
    double p11 = start[3];
    double firstLag = sizes[0] + sizes[1] + sizes[2] + sizes[3] + sizes[4];
    double[] rates = decays.rates();
    double[] fromLow = moves[0];
    double[] fromHigh = moves[1];
    double high = 0;
    int at = 0;
    for (int t = presample + from; t < presample + to; t++) {
      int traced = TRACED * (t - presample - from);
      trace[traced] = afterLow;
      trace[traced + 1] = afterHigh;
      double shifted = base[t] + direct[t];
      double l00 = lowScale * square(base[t] + afterLow);
      double l01 = highScale * square(shifted + afterLow) + highOffset;
      double l10 = lowScale * square(base[t] + afterHigh);
      double l11 = highScale * square(shifted + afterHigh) + highOffset;
      if (l00 < OUTLIER && l11 < OUTLIER) {
        double peak = Math.max(Math.max(l00, l01), Math.max(l10, l11));
        l00 -= peak;
        l01 -= peak;
        l10 -= peak;
        l11 -= peak;
      }
      p10 *= exp(l10);
      p11 *= exp(l11);
      double low = p00 * exp(l00) + p10 + Double.MIN_NORMAL;
      high = p01 * exp(l01) + p11 + Double.MIN_NORMAL;
      double intoLow = p10 / low;
      double intoHigh = p11 / high;
      chances[at++] = intoLow;
      chances[at++] = intoHigh;
      double scale = 1 / (low + high);
      low *= scale;
      high *= scale;
      p00 = low * fromLow[0];
      p01 = low * fromLow[1];
      p10 = high * fromHigh[0];
      p11 = high * fromHigh[1];
      a1 *= rates[1];
      a2 *= rates[2];
      a3 *= rates[3];
      a4 *= rates[4];
      g1 *= rates[1];
      g2 *= rates[2];
      g3 *= rates[3];
      g4 *= rates[4];
      double input = gap[t] + TINY;
      double kept = (a1 + a2) + (a3 + a4);
      double apart = (g1 + g2) + (g3 + g4);
      afterLow = kept + intoLow * apart;
      afterHigh = (kept + firstLag * input) + intoHigh * apart;
      double share = intoLow + TINY;
      a1 += share * g1;
      a2 += share * g2;
      a3 += share * g3;
      a4 += share * g4;
      double spread = intoHigh - intoLow;
      g1 = spread * g1 + sizes[1] * input;
      g2 = spread * g2 + sizes[2] * input;
      g3 = spread * g3 + sizes[3] * input;
      g4 = spread * g4 + sizes[4] * input;
      trace[traced + 2] = g1;
      trace[traced + 3] = g2;
      trace[traced + 4] = g3;
      trace[traced + 5] = g4;
    }
    chances[at] = high;
    chances[at + 1] = high;
  }

  /**
   * After filtering the whole series: what the rows from t + 2 on multiply the odds of regime 1 at
   * row t by, to first order.
   *
   * @param slopes those rows' log density, differentiated by each sum of the filter state
   */
  double laterOdds(int t, double[] slopes) {
    int at = TRACED * t;
    double steps =
        (trace[at + 2] * slopes[1] + trace[at + 3] * slopes[2])
            + (trace[at + 4] * slopes[3] + trace[at + 5] * slopes[4]);
    return exp(steps < -OUTLIER ? steps : -OUTLIER);
  }

  /** Adds row t to the slopes, given its regime and the one before, and moves them a row back. */
  void addSlopes(int t, int before, int regime, double[] slopes) {
    double shock =
        base[presample + t] + regime * direct[presample + t] + trace[TRACED * t + before];
    double slope = 2 * (regime == 0 ? lowScale : highScale) * shock;
    double[] rates = decays.rates();
    slopes[1] = rates[1] * (slopes[1] + slope);
    slopes[2] = rates[2] * (slopes[2] + slope);
    slopes[3] = rates[3] * (slopes[3] + slope);
    slopes[4] = rates[4] * (slopes[4] + slope);
  }

  private static double square(double x) {
    return x * x;
  }

  /** Within 0.3% of exp(steps·ln(2)/256), above a floor. */
  private static double exp(double steps) {
    int whole = (int) (steps > LEAST_STEP ? steps : LEAST_STEP);
    return Double.longBitsToDouble(POWERS[whole & 255] + ((long) (whole >> 8) << 52));
  }
}
