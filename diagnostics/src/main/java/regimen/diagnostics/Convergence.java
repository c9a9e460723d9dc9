package regimen.diagnostics;

import static java.lang.Double.NaN;

import org.apache.commons.math3.special.Erf;

/**
 * How well one parameter's chains mix: rank-normalised split R-hat and effective sample sizes, as
 * R's {@code posterior} package computes them, and Nonejad's inefficiency factor.
 *
 * <p>A statistic is NaN where it is undefined: when a draw is not finite, the chains are too short,
 * or what it measures is constant. Constant means exactly equal, so units do not matter.
 */
public final class Convergence {
  private static final int SHORTEST_CHAIN = 4;
  private static final int BANDWIDTH = 100;
  private static final double TAIL = 0.05;
  private static final double HPD_SHARE = 0.95;

  private final Chains chains;
  private final SortedDraws sorted;
  private final boolean defined;
  private final NormalScores scores;

  // A power of two near the largest draw: dividing by it is exact, and keeps squares in range.
  private final double unit;

  private Convergence(Chains chains) {
    this.chains = chains;
    sorted = SortedDraws.of(chains.pooled());
    defined = chains.length() >= SHORTEST_CHAIN && chains.isFinite();
    scores = new NormalScores(chains);
    double largest = Math.max(-sorted.value(0), sorted.value(sorted.size() - 1));
    unit = Math.scalb(1.0, Math.getExponent(largest));
  }

  /** Copies {@code chains[chain][draw]}, which must be equally long and not empty. */
  public static Convergence of(double[][] chains) {
    return new Convergence(Chains.of(chains));
  }

  /**
   * The larger of the split R-hats of the ranks and of the ranked distances from the median. It is
   * infinite when every chain is stuck, but not all in one place.
   */
  public double rhat() {
    return defined ? Math.max(rhatOf(scores.of(sorted)), rhatOf(scores.of(sorted.folded()))) : NaN;
  }

  /** The effective sample size of the rank-normalised draws. */
  public double essBulk() {
    return defined ? EffectiveSampleSize.of(scores.of(sorted)) : NaN;
  }

  /**
   * The smaller of the effective sample sizes of the 5% and 95% quantiles. It is NaN when the 95%
   * quantile is also the largest draw, as is common for a discrete parameter.
   */
  public double essTail() {
    return defined ? Math.min(essOfQuantile(TAIL), essOfQuantile(1 - TAIL)) : NaN;
  }

  /** The Monte Carlo standard error of the posterior mean. */
  public double mcseMean() {
    return defined ? sd() / Math.sqrt(EffectiveSampleSize.of(chains.dividedBy(unit).split())) : NaN;
  }

  /**
   * The variance of the mean relative to that of independent draws (Kim, Shephard and Chib 1998): 1
   * + 2B/(B − 1)·Σ K(i/B)·ρ(i) over lags 1 to B = 100, where K is Parzen's window.
   *
   * <p>ρ pools the autocovariances within chains, so this cannot see chains that disagree, and the
   * window keeps it below 76 however slow they are. Chains must be longer than B.
   */
  public double inefficiency() {
    if (!defined || chains.length() <= BANDWIDTH) {
      return NaN;
    }
    Autocovariance covariance = new Autocovariance(chains.dividedBy(unit));
    double sum = 0;
    for (int lag = 1; lag < BANDWIDTH; lag++) {
      sum += parzen((double) lag / BANDWIDTH) * covariance.summed(lag);
    }
    return 1 + 2.0 * BANDWIDTH / (BANDWIDTH - 1) * sum / covariance.summed(0);
  }

  /** Whether some chain never moved. The effective sizes may not show it if the others did. */
  public boolean hasConstantChain() {
    return chains.hasConstantChain();
  }

  ParameterSummary summary(String name) {
    if (!chains.isFinite()) {
      double nan = NaN;
      return new ParameterSummary(name, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan, nan);
    }
    double[] hpd = sorted.shortestInterval(HPD_SHARE);
    return new ParameterSummary(
        name,
        unit * Moments.mean(chains.dividedBy(unit).pooled()),
        sd(),
        sorted.quantile(0.05),
        sorted.quantile(0.5),
        sorted.quantile(0.95),
        hpd[0],
        hpd[1],
        rhat(),
        essBulk(),
        essTail(),
        mcseMean(),
        inefficiency());
  }

  private double sd() {
    return unit * Math.sqrt(Moments.variance(chains.dividedBy(unit).pooled()));
  }

  private double essOfQuantile(double probability) {
    return EffectiveSampleSize.of(chains.atMost(sorted.quantile(probability)).split());
  }

  private static double rhatOf(Chains halves) {
    Autocovariance covariance = new Autocovariance(halves);
    return Math.sqrt(covariance.totalVariance() / covariance.withinVariance());
  }

  private static double parzen(double z) {
    return z <= 0.5 ? 1 - 6 * z * z * (1 - z) : 2 * (1 - z) * (1 - z) * (1 - z);
  }

  /**
   * Replaces each of S split draws by Φ⁻¹((rank − 3/8) / (S + 1/4)). Ties share their mean rank.
   */
  private static final class NormalScores {
    private final Chains chains;
    private final int count;

    // By twice the rank, which is whole even for ties. Filled on demand; symmetry gives the rest.
    private final double[] lowerScores;

    NormalScores(Chains chains) {
      this.chains = chains;
      this.count = 2 * (chains.length() / 2) * chains.count();
      this.lowerScores = new double[count + 2];
    }

    /** The split chains of scores, given the sorted draws of these chains or a function of them. */
    Chains of(SortedDraws sorted) {
      double[] scores = new double[sorted.size()];
      int ranked = 0;
      int start = 0;
      while (start < scores.length) {
        int end = start;
        int tied = 0;
        while (end < scores.length && sorted.value(end) == sorted.value(start)) {
          tied += chains.survivesSplit(sorted.origin(end++)) ? 1 : 0;
        }
        double score = tied == 0 ? 0 : score(2 * ranked + tied + 1);
        while (start < end) {
          scores[sorted.origin(start++)] = score;
        }
        ranked += tied;
      }
      return new Chains(scores, chains.length()).split();
    }

    private double score(int twiceRank) {
      int lower = Math.min(twiceRank, 2 * (count + 1) - twiceRank);
      if (lowerScores[lower] == 0) {
        double probability = (lower / 2.0 - 0.375) / (count + 0.25);
        lowerScores[lower] = Math.sqrt(2) * Erf.erfInv(2 * probability - 1);
      }
      return lower == twiceRank ? lowerScores[lower] : -lowerScores[lower];
    }
  }
}
