package regimen.sampler.kernel.path;

import regimen.spec.State;
import regimen.spec.capability.Switches;

/** The exact likelihood under truncated lags, found by keeping every shock up to date. */
final class TruncatedSurrogate implements SurrogateLikelihood {
  private final Switches switches;
  private final double[] shocks;
  private final double[] changed;
  private final double[] halfPrecision = new double[2];
  private int presample;
  private double[] direct = {};
  private double[] gap = {};
  private double[] weights = {};
  private double logSdRatio;
  private int start;
  private int end;

  TruncatedSurrogate(Switches switches, int rows) {
    this.switches = switches;
    shocks = new double[rows];
    changed = new double[rows];
  }

  /** Takes the path from the state. */
  SurrogateLikelihood use(State state, Switches.Response response) {
    weights = response.weights();
    presample = response.presample();
    direct = response.direct();
    gap = response.gap();
    halfPrecision[0] = 0.5 / response.variance(0);
    halfPrecision[1] = 0.5 / response.variance(1);
    logSdRatio = 0.5 * Math.log(response.variance(1) / response.variance(0));
    switches.shocks(state, shocks);
    return this;
  }

  @Override
  public double change(int segment, byte[] path, byte[] proposal, int from, int first, int last) {
    start = first;
    end = Math.min(path.length, last + weights.length);
    System.arraycopy(shocks, start, changed, start, end - start);
    int raised = 0;
    for (int t = first == 0 ? -presample : first; t <= last; t++) {
      int sign = proposal[Math.max(t, 0)] - path[Math.max(t, 0)];
      if (sign != 0) {
        spread(t, sign * gap[presample + t]);
        if (t >= 0) {
          changed[t] += sign * direct[presample + t];
          raised += sign;
        }
      }
    }
    double sum = -raised * logSdRatio;
    for (int t = start; t < end; t++) {
      sum +=
          halfPrecision[path[t]] * shocks[t] * shocks[t]
              - halfPrecision[proposal[t]] * changed[t] * changed[t];
    }
    return sum;
  }

  private void spread(int row, double input) {
    for (int t = Math.max(row + 1, 0), to = Math.min(end, row + weights.length); t < to; t++) {
      changed[t] += input * weights[t - row];
    }
  }

  @Override
  public void accept() {
    System.arraycopy(changed, start, shocks, start, end - start);
  }
}
