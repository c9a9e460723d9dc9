package regimen.sampler.kernel;

import regimen.spec.capability.CausalStep;

/** Judges one sweep's stretches by running a causal step to a horizon along both paths. */
final class StepJudge implements StretchJudge {
  private final CausalStep step;
  private final int horizon;
  private final double[][] pasts;
  private final double[] scratch;

  /** The pasts are those of each stretch, which the sweep keeps up to date with the same step. */
  StepJudge(CausalStep step, int horizon, double[][] pasts) {
    this.step = step;
    this.horizon = horizon;
    this.pasts = pasts;
    scratch = new double[step.width()];
  }

  @Override
  public void pass(int stretch, byte[] path, int from, int to) {}

  @Override
  public double change(int stretch, byte[] path, byte[] proposal, int from, int first, int last) {
    int end = Math.min(path.length, last + 1 + horizon);
    return logDensity(pasts[stretch], proposal, from, first, end)
        - logDensity(pasts[stretch], path, from, first, end);
  }

  @Override
  public void accept() {}

  /** The log density of rows {@code scored} to {@code end}, given the past of row {@code from}. */
  private double logDensity(double[] past, byte[] regimes, int from, int scored, int end) {
    advance(step, past, regimes, from, scored, scratch);
    double sum = 0;
    for (int t = scored; t < end; t++) {
      sum += step.logDensity(scratch, t, regimes[t]);
      step.advance(scratch, t, regimes[t], scratch);
    }
    return sum;
  }

  static void advance(
      CausalStep step, double[] past, byte[] regimes, int from, int to, double[] next) {
    if (from == 0) {
      step.begin(regimes[0], next);
    } else {
      System.arraycopy(past, 0, next, 0, next.length);
    }
    for (int t = from; t < to; t++) {
      step.advance(next, t, regimes[t], next);
    }
  }
}
