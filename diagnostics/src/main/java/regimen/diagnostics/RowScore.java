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
 */
public record RowScore(double logDensity, double loo, double variance, double paretoK) {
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
        tail.shape());
  }

  /** The row's term of WAIC, on the scale of a log density. */
  public double waic() {
    return logDensity - variance;
  }

  /**
   * Whether k is at most 0.7, or the density is the same at every draw and needs no weights. Under
   * 2,200 draws, {@link Criteria#unreliableRows} is stricter.
   */
  public boolean isReliable() {
    return paretoK <= ParetoTail.WORST_SHAPE || variance == 0;
  }
}
