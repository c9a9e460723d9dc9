package regimen.diagnostics.evidence;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.Convergence;
import regimen.sampler.Mcmc;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/**
 * Multiplies the ratios of the normalising constants of tempered posteriors, from the prior to the
 * posterior. It shares nothing with the other estimators: it runs its own chains, keeps any path in
 * the state, and needs no constant for the prior's constraints.
 */
final class SteppingStones {
  // Each step is as long as leaves this share of the draws effective.
  private static final double EFFECTIVE_SHARE = 0.6;
  private static final int WARMUP = 400;
  private static final int DRAWS = 600;
  private static final int PRIOR_DRAWS = 4000;
  private static final int PRIOR_ATTEMPTS = 100_000;
  private static final int MOST_STONES = 400;
  private static final double RHAT = 1.1;

  private SteppingStones() {}

  static Evidence estimate(Mcmc mcmc, Model model, UniformRandomProvider seeds) {
    double sum = 0;
    double variance = 0;
    boolean mixed = true;
    double power = 0;
    for (int stone = 0; power < 1; stone++) {
      if (stone == MOST_STONES) {
        return Evidence.inapplicable(
            EvidenceMethod.STEPPING_STONES,
            "The posterior is more than 400 stones from the prior.");
      }
      double[][] logLikelihoods =
          mcmc.power(power)
              .warmup(WARMUP)
              .draws(DRAWS)
              .thin(1)
              .seed(seeds.nextLong())
              .run()
              .column(Draws.LOG_LIKELIHOOD);
      double step = step(logLikelihoods, 1 - power);
      LogMean ratio = LogMean.ofChains(LogMean.map(logLikelihoods, x -> step * x));
      sum += ratio.value();
      variance += ratio.se() * ratio.se();
      mixed &= !(Convergence.of(logLikelihoods).rhat() > RHAT);
      power = step == 1 - power ? 1 : power + step;
    }
    LogMean share = priorShare(model, seeds);
    return Evidence.of(
            EvidenceMethod.STEPPING_STONES,
            sum + share.value(),
            Math.hypot(Math.sqrt(variance), share.se()))
        .doubtIf(!mixed, "The chains disagree at some temperature.");
  }

  /**
   * The prior probability that the likelihood is positive. Even at power zero the chains stay where
   * it is, which matters if some parameters make a variance negative or put a value out of range.
   */
  private static LogMean priorShare(Model model, UniformRandomProvider random) {
    State state = model.newState();
    double[] possible =
        IntStream.range(0, PRIOR_ATTEMPTS)
            .filter(n -> PriorDraws.attempt(state, random))
            .limit(PRIOR_DRAWS)
            .mapToDouble(n -> Double.isFinite(state.logLikelihood()) ? 0 : Double.NEGATIVE_INFINITY)
            .toArray();
    return possible.length == 0 ? new LogMean(0, 0, 0) : LogMean.of(possible);
  }

  private static double step(double[][] logLikelihoods, double longest) {
    double[] all = Arrays.stream(logLikelihoods).flatMapToDouble(Arrays::stream).toArray();
    DoublePredicate tooLong =
        step ->
            LogMean.of(LogMean.map(all, x -> step * x)).effective() < EFFECTIVE_SHARE * all.length;
    double step = longest;
    while (step > Double.MIN_NORMAL && tooLong.test(step)) {
      step *= 0.85;
    }
    return step;
  }
}
