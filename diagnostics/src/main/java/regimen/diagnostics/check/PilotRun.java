package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.Plan;
import regimen.sampler.kernel.Experience;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/**
 * A short warm-up that adapts a plan's kernels on one data set. It starts from the prior and never
 * sees the true state, so the kernels that result do not depend on it.
 */
record PilotRun(Sweep sweep, ScoreScale scale) {
  private static final int DISCARDED = 15;
  private static final int LEAST_DRAWS = 30;
  // A covariance is learned only from several draws for each dimension.
  private static final int DRAWS_PER_COORDINATE = 4;
  private static final int TUNING = 5;

  static PilotRun of(Model model, Plan plan, PriorSample prior, UniformRandomProvider random) {
    State state = model.newState();
    PriorDraws.start(state, random);
    Sweep sweep = new Sweep(plan, state);
    Statistics statistics = new Statistics(state);
    List<double[]> draws = new ArrayList<>();
    List<double[]> watched = new ArrayList<>();
    for (int n = -DISCARDED, length = trainingDraws(plan); n < length; n++) {
      sweep.update(random, true);
      if (n >= 0) {
        draws.add(state.coordinates());
        watched.add(statistics.of(state));
      }
    }
    List<Experience> training = sweep.training(draws);
    // Twice, as in a real warm-up. The second time no sweeps lie between, so a kernel that measures
    // how slow the chain is has only the sorted draws to judge by.
    sweep.learn(training);
    sweep.learn(training);
    for (int n = 0; n < TUNING; n++) {
      sweep.update(random, true);
    }
    return new PilotRun(sweep, new ScoreScale(statistics, watched, Optional.of(prior.scale())));
  }

  /** The number of draws from which every kernel of a plan can learn. */
  static int trainingDraws(Plan plan) {
    return plan.steps().stream()
        .filter(step -> step.type().movesOnDensity())
        .mapToInt(step -> DRAWS_PER_COORDINATE * Block.coordinates(step.blocks()).length)
        .reduce(LEAST_DRAWS, Math::max);
  }
}
