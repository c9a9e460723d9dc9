package regimen.diagnostics;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.sampler.Posterior;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.Parallel;
import regimen.spec.State;

/**
 * How well a posterior predicts rows that it has not seen (Geweke and Amisano 2010).
 *
 * @param logLikelihood log p(held-out rows | fitted rows). It equals the sum of the one-step log
 *     predictive densities with the posterior updated after each row, and its difference between
 *     two models is their log predictive Bayes factor.
 * @param se its Monte Carlo error
 * @param paretoK the tail shape of the draws' likelihoods, which it averages
 * @param reliable false if a few draws dominate that average, as when the span is long or unlike
 *     the fitted rows
 * @param logScore the same sum with the posterior never updated, which is always stable
 */
public record PredictiveLikelihood(
    int rows, double logLikelihood, double se, double paretoK, boolean reliable, double logScore) {

  /**
   * Scores the last rows of a longer model.
   *
   * @param longer the posterior's model on the fitted rows and then the held-out ones; only its
   *     likelihood and the law of its path are used
   * @param carry sets a state of the longer model to the parameters of one of the posterior's
   */
  public static PredictiveLikelihood of(
      Posterior posterior, Model longer, BiConsumer<State, State> carry, long seed, int threads) {
    TermTable table = new TermTable(posterior, longer, carry, seed, threads);
    int fitted = ObservedLikelihood.of(posterior.model().newState()).rows();
    if (fitted >= table.rows()) {
      throw new IllegalArgumentException("longer must have more rows than the posterior's model.");
    }
    double[] totals = new double[table.draws().size()];
    List<Double> scores =
        table.scan(fitted, totals, row -> Moments.logMeanExp(Chains.of(row).pooled()));
    return of(table.draws(), totals, scores);
  }

  /**
   * Scores rows whose log densities a function gives at each draw.
   *
   * @param terms takes a state at a draw; it is called from several threads
   */
  @Internal
  public static PredictiveLikelihood of(
      ThinnedDraws draws, Function<State, double[]> terms, int threads) {
    IntFunction<double[]> atDraw =
        draw -> {
          State state = draws.model().newState();
          draws.load(draw, state);
          return terms.apply(state);
        };
    List<double[]> table = Parallel.map(threads, draws.size(), atDraw);
    return of(
        draws,
        table.stream().mapToDouble(row -> Arrays.stream(row).sum()).toArray(),
        IntStream.range(0, table.get(0).length)
            .mapToObj(t -> Moments.logMeanExp(table.stream().mapToDouble(row -> row[t]).toArray()))
            .toList());
  }

  private static PredictiveLikelihood of(ThinnedDraws draws, double[] totals, List<Double> scores) {
    double logMean = Moments.logMeanExp(totals);
    double share =
        EffectiveSampleSize.shareOfExponentials(Chains.of(draws.byChain(draw -> totals[draw])));
    double variance =
        Moments.variance(Arrays.stream(totals).map(x -> Math.exp(x - logMean)).toArray());
    double shape = ParetoTail.smooth(Arrays.stream(totals).sorted().toArray(), share).shape();
    return new PredictiveLikelihood(
        scores.size(),
        logMean,
        Math.sqrt(variance / share / totals.length),
        shape,
        shape <= ParetoTail.limit(totals.length) || variance == 0,
        scores.stream().mapToDouble(Double::doubleValue).sum());
  }
}
