package regimen.diagnostics;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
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
 * @param se the Monte Carlo error that the mean deviance gives {@link #value}
 */
public record Dic(double meanDeviance, double parameters, double se, PlugIn plugIn) {
  /** The point that stands for the posterior. */
  public enum PlugIn {
    /** The mean of the continuous parameters, and the joint mode of the discrete ones. */
    MEAN,
    /** The densest draw, as the mean breaks a constraint, or lies between modes or off a ridge. */
    BEST_DRAW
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
    if (!central) {
      // Evaluated afresh: a particle estimate that was picked as the largest is biased upwards.
      draws.load(best, state);
      atPoint = likelihood.logLikelihood(random);
    }
    double mean = Moments.mean(logLikelihoods);
    double error =
        Moments.variance(logLikelihoods) == 0
            ? 0
            : Convergence.of(draws.byChain(draw -> logLikelihoods[draw])).mcseMean();
    return new Dic(
        -2 * mean, 2 * (atPoint - mean), 4 * error, central ? PlugIn.MEAN : PlugIn.BEST_DRAW);
  }

  private static void moveToCentre(ThinnedDraws draws, State state) {
    List<Block> free = draws.model().freeBlocks();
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

  /** The priors and constraints, without the law of a latent path. */
  private static double logPrior(State state) {
    Model model = state.model();
    Predicate<Block> isPath = block -> block.kind() == Block.Kind.PATH;
    return state.logDensity(
        IntStream.range(0, model.factors().size())
            .filter(f -> !model.isLikelihood(f))
            .filter(f -> model.factors().get(f).blocks().stream().noneMatch(isPath))
            .toArray());
  }
}
