package regimen.diagnostics.check;

import java.util.List;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.audit.States;
import regimen.sampler.Mcmc;
import regimen.sampler.kernel.Experience;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * The test of Geweke (2004): sweeps of the plan alternate with fresh data, which leaves the joint
 * law of parameters and data unchanged. Many short chains each start at an exact draw, so their
 * changes are independent and no autocorrelation needs estimating. Kernels learn from the prior.
 */
final class GewekeChain {
  private static final Outcome.Subject SUBJECT =
      new Outcome.Subject(Finding.Kind.GEWEKE, Invariance.WHOLE_PLAN);
  private static final int LENGTH = 10;

  private final Experiment experiment;
  private final Function<Model, Mcmc> sampler;
  private final List<Experience> training;
  private final ScoreScale scale;

  GewekeChain(
      Experiment experiment,
      Function<Model, Mcmc> sampler,
      PriorSample prior,
      UniformRandomProvider random) {
    this.experiment = experiment;
    this.sampler = sampler;
    Sweep first = sweep(JointDraw.of(experiment, random));
    training = first.training(prior.coordinates());
    scale = prior.scale();
    // Fits the shared proposals now, on one thread.
    first.learn(training);
  }

  List<Outcome> run(UniformRandomProvider random) {
    State state = JointDraw.of(experiment, random);
    double[] before = scale.scores(state);
    double moved = 0;
    for (int n = 0; n < LENGTH; n++) {
      if (n > 0) {
        // Discarded data are a rejected proposal: the old ones stay.
        State held = States.fresh(state, experiment.model());
        state = JointDraw.withNewData(experiment, held, random).orElse(state);
      }
      State start = States.fresh(state);
      Sweep sweep = sweep(state);
      sweep.learn(training);
      try {
        sweep.update(random, false);
      } catch (Sweep.Failure failure) {
        return List.of(failure.outcome);
      }
      moved = States.differ(start, state, state.model().blocks()) ? 1 : moved;
    }
    return List.of(scale.change(SUBJECT, before, scale.scores(state), moved));
  }

  private Sweep sweep(State state) {
    return new Sweep(sampler.apply(state.model()).plan(), state);
  }
}
