package regimen.sampler.kernel.path;

import regimen.spec.capability.CausalStep;

/**
 * The likelihood of the rows within a horizon, by the causal step. It serves one sweep.
 *
 * @param filterStates those of each segment, which the sweep keeps up to date with the same step
 * @param scratch room for one more
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record HorizonSurrogate(CausalStep step, int horizon, double[][] filterStates, double[] scratch)
    implements SurrogateLikelihood {

  @Override
  public double change(int segment, byte[] path, byte[] proposal, int from, int first, int last) {
    int end = Math.min(path.length, last + 1 + horizon);
    return logDensity(filterStates[segment], proposal, from, first, end)
        - logDensity(filterStates[segment], path, from, first, end);
  }

  /** The log density of rows {@code scored} to {@code end}, given the state at {@code from}. */
  private double logDensity(double[] filterState, byte[] regimes, int from, int scored, int end) {
    advance(step, filterState, regimes, from, scored, scratch);
    double sum = 0;
    for (int t = scored; t < end; t++) {
      sum += step.logDensity(scratch, t, regimes[t]);
      step.advance(scratch, t, regimes[t], scratch);
    }
    return sum;
  }

  static void advance(
      CausalStep step, double[] filterState, byte[] regimes, int from, int to, double[] next) {
    if (from == 0) {
      step.begin(regimes[0], next);
    } else {
      System.arraycopy(filterState, 0, next, 0, next.length);
    }
    for (int t = from; t < to; t++) {
      step.advance(next, t, regimes[t], next);
    }
  }
}
