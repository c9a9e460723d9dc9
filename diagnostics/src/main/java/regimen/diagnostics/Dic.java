package regimen.diagnostics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.evidence.ObservedLikelihood;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * The deviance information criterion of Spiegelhalter, Best, Carlin and van der Linde (2002), with
 * any latent path summed out. Break dates and thresholds are parameters.
 *
 * @param meanDeviance the posterior mean of −2 log p(y | θ)
 * @param parameters the effective number, pD: the mean deviance less that at the plug-in point
 * @param se the Monte Carlo error of {@link #value}
 */
public record Dic(double meanDeviance, double parameters, double se, PlugIn plugIn) {
  private static final int MOST_REPEATS = 100;

  /** The point that stands for the posterior. */
  public enum PlugIn {
    /** The mean of the continuous parameters, and the joint mode of the discrete ones. */
    MEAN,
    /** The draw of highest density. Only comparisons that an earlier version saved have it. */
    BEST_DRAW,
    /**
     * None, since the mean breaks a constraint, or lies between modes or off a ridge. Then pD is
     * half the variance of the deviance (Gelman and others 2004).
     */
    NONE
  }

  /** Smaller is better. */
  public double value() {
    return meanDeviance + parameters;
  }

  /**
   * The mean is the plug-in point if its log posterior density is nearer the best draw's than the
   * average draw's. Otherwise it does not stand for the posterior, and would make pD too small.
   */
  static Dic of(ThinnedDraws draws, double[] logLikelihoods, UniformRandomProvider random) {
    State state = draws.model().newState();
    double[] densities = new double[draws.size()];
    int best = 0;
    for (int draw = 0; draw < densities.length; draw++) {
      draws.load(draw, state);
      densities[draw] = logPrior(state) + logLikelihoods[draw];
      best = densities[draw] > densities[best] ? draw : best;
    }
    moveToCentre(draws, state);
    ObservedLikelihood likelihood = ObservedLikelihood.of(state);
    double prior = logPrior(state);
    double atPoint = Double.isFinite(prior) ? likelihood.logLikelihood(random) : prior;
    boolean central =
        prior + atPoint >= (Moments.mean(densities) + densities[best]) / 2
            || Moments.variance(densities) == 0;
    double mean = Moments.mean(logLikelihoods);
    double error =
        Moments.variance(logLikelihoods) == 0
            ? 0
            : Convergence.of(draws.byChain(draw -> logLikelihoods[draw])).mcseMean();
    if (central) {
      return new Dic(-2 * mean, 2 * (atPoint - mean), 4 * error, PlugIn.MEAN);
    }
    // A particle estimate's own noise is no part of the posterior variance.
    double noise = 0;
    int repeats = likelihood.isExact() ? 0 : Math.min(MOST_REPEATS, draws.size());
    for (int i = 0; i < repeats; i++) {
      int draw = i * (draws.size() / repeats);
      draws.load(draw, state);
      noise += Math.pow(likelihood.logLikelihood(random) - logLikelihoods[draw], 2) / (2 * repeats);
    }
    double variance = Math.max(0, Moments.variance(logLikelihoods) - noise);
    double[][] squares = draws.byChain(draw -> Math.pow(logLikelihoods[draw] - mean, 2));
    double errorOfVariance = variance == 0 ? 0 : Convergence.of(squares).mcseMean();
    return new Dic(-2 * mean, 2 * variance, 2 * (error + errorOfVariance), PlugIn.NONE);
  }

  private static void moveToCentre(ThinnedDraws draws, State state) {
    List<Block> free = draws.model().freeBlocks().stream().filter(Block::isParameter).toList();
    int[] continuous = Block.coordinates(free.stream().filter(Block::isContinuous).toList());
    int[] discrete = Block.coordinates(free.stream().filter(b -> !b.isContinuous()).toList());
    double[] sums = new double[continuous.length];
    Map<List<Double>, Integer> counts = new HashMap<>();
    int modal = 0;
    int most = 0;
    for (int draw = 0; draw < draws.size(); draw++) {
      draws.load(draw, state);
      Arrays.setAll(sums, k -> sums[k] + state.get(continuous[k]));
      List<Double> values = Arrays.stream(discrete).mapToDouble(state::get).boxed().toList();
      int count = counts.merge(values, 1, Integer::sum);
      modal = count > most ? draw : modal;
      most = Math.max(most, count);
    }
    draws.load(modal, state);
    for (int k = 0; k < continuous.length; k++) {
      state.set(continuous[k], sums[k] / draws.size());
    }
  }

  /** The priors and constraints, without the laws of latent states. */
  private static double logPrior(State state) {
    Model model = state.model();

    return state.logDensity(
        IntStream.range(0, model.factors().size())
            .filter(f -> !model.isLikelihood(f))
            .filter(f -> model.factors().get(f).blocks().stream().allMatch(Block::isParameter))
            .toArray());
  }
}
