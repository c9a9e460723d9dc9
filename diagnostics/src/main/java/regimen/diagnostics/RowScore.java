package regimen.diagnostics;

import java.util.Arrays;

/**
 * How well the posterior predicts one row, by PSIS-LOO and by WAIC, as R's {@code loo} computes
 * them with the relative efficiency of the chains.
 *
 * @param logDensity the log of the posterior mean of the row's density
 * @param loo the log predictive density with the row's own term left out
 * @param variance the posterior variance of the log density, which is WAIC's penalty
 * @param paretoK the tail shape of the importance ratios; infinite if it cannot be fitted
 * @param paretoLimit the highest shape that the draws can bear: min(1 − 1/log₁₀ S, 0.7) for S draws
 */
public record RowScore(
    double logDensity, double loo, double variance, double paretoK, double paretoLimit) {

  /** A score from so many draws that its limit is 0.7, until {@link Criteria} gives it theirs. */
  public RowScore(double logDensity, double loo, double variance, double paretoK) {
    this(logDensity, loo, variance, paretoK, ParetoTail.WORST_SHAPE);
  }

  /** Scores a row from its log density at each draw, as {@code [chain][draw]}. */
  public static RowScore of(double[][] logDensities) {
    Chains chains = Chains.of(logDensities);
    double[] logs = chains.pooled();
    double[] ratios = Arrays.stream(logs).map(x -> -x).toArray();
    Arrays.sort(ratios);
    ParetoTail tail = ParetoTail.smooth(ratios, EffectiveSampleSize.shareOfExponentials(chains));
    double[] weights = tail.logWeights();
    double[] weighted = new double[ratios.length];
    Arrays.setAll(weighted, i -> weights[i] - ratios[i]);
    return new RowScore(
        Moments.logMeanExp(logs),
        Moments.logMeanExp(weighted) - Moments.logMeanExp(weights),
        Moments.variance(logs),
        tail.shape(),
        ParetoTail.limit(logs.length));
  }

  /** The row's term of WAIC, on the scale of a log density. */
  public double waic() {
    return logDensity - variance;
  }

  /** Whether k is within its limit, or the density is constant and needs no weights. */
  public boolean isReliable() {
    return paretoK <= paretoLimit || variance == 0;
  }

  RowScore from(int draws) {
    return new RowScore(logDensity, loo, variance, paretoK, ParetoTail.limit(draws));
  }
}
