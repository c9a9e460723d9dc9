package regimen.forecast.risk;

import java.util.BitSet;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/**
 * A test that hits are independent, each with the tail's probability. The forecasts must not
 * overlap.
 *
 * @param probability the usual p-value, from the chi-squared limit
 * @param simulatedProbability the share of 999 series of independent hits, and the observed one,
 *     whose statistic is as large (Dufour 2006). It holds its size when few hits are expected.
 */
public record CoverageTest(double statistic, double probability, double simulatedProbability) {
  /** For hits that cannot define the test. */
  public static final CoverageTest UNDEFINED = new CoverageTest(Double.NaN, Double.NaN, Double.NaN);

  private static final int SIMULATIONS = 999;
  // Statistics this close are tied but for rounding.
  private static final double TIED = 1e-9;

  /** Kupiec's (1995) likelihood ratio test of the share of hits. Chi-squared(1). */
  public static CoverageTest kupiec(boolean[] hits, double p, long seed) {
    int n = hits.length;
    return n < 1 ? UNDEFINED : of(hits, p, seed, 1, some -> share(some.cardinality(), n, p));
  }

  /**
   * Christoffersen's (1998) test of conditional coverage: Kupiec's statistic, plus that of
   * independence against a first-order Markov chain. Chi-squared(2).
   */
  public static CoverageTest christoffersen(boolean[] hits, double p, long seed) {
    int n = hits.length;
    return n < 2
        ? UNDEFINED
        : of(hits, p, seed, 2, some -> share(some.cardinality(), n, p) + clustering(some, n));
  }

  /**
   * The dynamic quantile test of Engle and Manganelli (2004), which regresses hits on a constant,
   * four earlier hits and the forecast quantile. Chi-squared with a degree of freedom for each of
   * these that does not follow from the others: usually 6.
   */
  public static CoverageTest dynamicQuantile(
      boolean[] hits, double[] quantiles, double p, long seed) {
    if (hits.length < HitRegression.FEWEST) {
      return UNDEFINED;
    }
    HitRegression regression = new HitRegression(quantiles, p);
    return of(
        hits, p, seed, regression.on(bits(hits)).rank(), some -> regression.on(some).statistic());
  }

  private static CoverageTest of(
      boolean[] hits, double p, long seed, int degrees, ToDoubleFunction<BitSet> statistic) {
    double observed = Math.max(0, statistic.applyAsDouble(bits(hits)));
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    int asLarge = 1;
    for (int i = 0; i < SIMULATIONS; i++) {
      double simulated = statistic.applyAsDouble(independent(hits.length, p, random));
      asLarge += simulated >= observed - TIED * (1 + observed) ? 1 : 0;
    }
    double limit = Gamma.regularizedGammaQ(degrees / 2.0, observed / 2);
    return new CoverageTest(observed, limit, asLarge / (SIMULATIONS + 1.0));
  }

  /** Independent hits, by the geometric waits between them. */
  private static BitSet independent(int n, double p, UniformRandomProvider random) {
    BitSet hits = new BitSet(n);
    double rate = Math.log1p(-p);
    double place = -1;
    while (true) {
      place += 1 + Math.floor(Math.log1p(-random.nextDouble()) / rate);
      if (place >= n) {
        return hits;
      }
      hits.set((int) place);
    }
  }

  private static BitSet bits(boolean[] hits) {
    BitSet bits = new BitSet(hits.length);
    for (int t = 0; t < hits.length; t++) {
      bits.set(t, hits[t]);
    }
    return bits;
  }

  /** Twice the log likelihood ratio of the observed share of hits to p. */
  private static double share(int hits, int n, double p) {
    return 2 * (term(hits, n * p) + term(n - hits, n * (1 - p)));
  }

  private static double term(int count, double expected) {
    return count == 0 ? 0 : count * Math.log(count / expected);
  }

  /** The same for the shares after a hit and after none, against their common one. */
  private static double clustering(BitSet hits, int n) {
    int repeats = (int) hits.stream().filter(t -> hits.get(t + 1)).count();
    int afterHit = hits.cardinality() - (hits.get(n - 1) ? 1 : 0);
    int later = hits.cardinality() - (hits.get(0) ? 1 : 0);
    double common = later / (n - 1.0);
    return share(repeats, afterHit, common) + share(later - repeats, n - 1 - afterHit, common);
  }
}
