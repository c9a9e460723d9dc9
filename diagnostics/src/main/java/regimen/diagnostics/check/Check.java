package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.apache.commons.rng.JumpableUniformRandomProvider;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.diagnostics.audit.CapabilityAudit;
import regimen.diagnostics.audit.States;
import regimen.sampler.Mcmc;
import regimen.sampler.Plan;
import regimen.sampler.Progress;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.KernelType;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Parallel;
import regimen.spec.PriorDraws;
import regimen.spec.State;

/**
 * A request to verify a model with its sampler plan. Immutable: each setting returns a new one. The
 * seed alone decides the report, whatever the number of threads.
 *
 * <pre>{@code
 * Check.of(experiment).use("d", myKernel).run().requirePassed();
 * }</pre>
 */
public final class Check {
  /** The number of simulated data sets, unless another is asked for. */
  public static final int DEFAULT_REPLICATIONS = 4000;

  /** The chance that a right model and sampler fail, unless another is asked for. */
  public static final double DEFAULT_ERROR_RATE = 0.01;

  private static final int MOST = 10_000_000;
  private static final int MOST_THREADS = 4096;
  private static final int AUDITED = 100;
  private static final int BATCH = 100;
  // Few data sets share this many starts, which is enough to cast doubt on a subtly wrong kernel.
  private static final int STARTS = 9000;
  private static final int MOST_STARTS = 150;

  private final Experiment experiment;
  private Function<Model, Mcmc> sampler;
  private int replications = DEFAULT_REPLICATIONS;
  private OptionalInt calibrations = OptionalInt.empty();
  private double errorRate = DEFAULT_ERROR_RATE;
  private long seed = 1;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Progress progress = Progress.SILENT;

  private Check(Experiment experiment) {
    this.experiment = experiment;
    sampler = experiment::sampler;
  }

  public static Check of(Experiment experiment) {
    return new Check(experiment);
  }

  /** Overrides the plan for a block, or for every block of a family, as {@link Mcmc#use} does. */
  public Check use(String blockOrFamily, KernelType kernel) {
    return with(copy -> copy.sampler = sampler.andThen(mcmc -> mcmc.use(blockOrFamily, kernel)));
  }

  /**
   * The data sets of the invariance test. Geweke's test runs a tenth as many chains. A kernel that
   * they leave in doubt gets more, up to {@link #DEFAULT_REPLICATIONS}.
   */
  public Check replications(int count) {
    return with(copy -> copy.replications = Mcmc.checked("replications", count, 20, MOST));
  }

  /** The data sets that are fitted in full for calibration; by default a twentieth as many. */
  public Check calibrations(int count) {
    return with(
        copy -> copy.calibrations = OptionalInt.of(Mcmc.checked("calibrations", count, 0, MOST)));
  }

  /** The greatest chance that any test fails when the model and the sampler are right. */
  public Check errorRate(double rate) {
    if (!(rate > 0 && rate < 1)) {
      throw new ModelException("The error rate must lie between 0 and 1, not " + rate + ".");
    }
    return with(copy -> copy.errorRate = rate);
  }

  public Check seed(long value) {
    return with(copy -> copy.seed = value);
  }

  public Check threads(int count) {
    return with(copy -> copy.threads = Mcmc.checked("threads", count, 1, MOST_THREADS));
  }

  public Check progress(Progress listener) {
    return with(copy -> copy.progress = listener);
  }

  /**
   * Runs every test. A fault is a finding of the report, not an exception.
   *
   * @throws ModelException if the plan is refused, or the priors depend on the simulated data
   */
  public CheckReport run() {
    Plan plan = sampler.apply(experiment.model()).plan();
    Tally tally = new Tally();
    var streams = (JumpableUniformRandomProvider) RandomSource.XO_SHI_RO_256_PP.create(seed);
    Batches trials = new Batches(streams, tally, threads, progress);
    int fits = calibrations.orElse(replications / 20);
    PriorSample prior = PriorSample.of(experiment, PilotRun.trainingDraws(plan), streams.jump());
    trials.run(
        "invariance", replications, (n, random) -> replicate(n < AUDITED, Set.of(), prior, random));
    // A kernel that throws or leaves the support has been named, and would only derail long runs.
    if (!plan.steps().isEmpty() && !tally.isBroken(Finding.Kind.INVARIANCE)) {
      // An e-value keeps its error bound whenever the trials stop.
      Set<String> suspects = tally.suspects(errorRate);
      for (int left = DEFAULT_REPLICATIONS - replications;
          left >= BATCH && !suspects.isEmpty();
          left -= BATCH) {
        trials.run(
            "kernels in doubt", BATCH, (n, random) -> replicate(false, suspects, prior, random));
        suspects.retainAll(tally.suspects(errorRate));
      }
      GewekeChain geweke = new GewekeChain(experiment, sampler, prior, streams.jump());
      trials.run("Geweke's test", replications / 10, (n, random) -> geweke.run(random));
      trials.run(
          "calibration",
          fits,
          (n, random) -> Calibration.run(JointDraw.of(experiment, random), sampler, prior, random));
    }
    return new CheckReport(replications, errorRate, tally.findings(errorRate), tally.ranks());
  }

  /** The tests on one data set: of the suspect kernels or, if there are none, of everything. */
  private List<Outcome> replicate(
      boolean audited, Set<String> suspects, PriorSample prior, UniformRandomProvider random) {
    State truth = JointDraw.of(experiment, random);
    List<Outcome> outcomes = new ArrayList<>();
    if (!Double.isFinite(truth.logPosterior())) {
      return List.of(DensityBalance.impossible(truth));
    }
    if (audited) {
      State donor = truth.model().newState();
      PriorDraws.draw(donor, random);
      for (CapabilityAudit.Claim claim : CapabilityAudit.run(truth, donor)) {
        outcomes.add(
            new Outcome.Identity(
                new Outcome.Subject(Finding.Kind.CAPABILITY, claim.subject()), claim.violation()));
      }
    }
    Plan plan = sampler.apply(truth.model()).plan();
    try {
      PilotRun pilot = PilotRun.of(truth.model(), plan, prior, random);
      outcomes.add(DensityBalance.run(truth, pilot.scale(), random));
      int starts = Math.max(Invariance.LEAST_STARTS, Math.min(MOST_STARTS, STARTS / replications));
      Invariance test = new Invariance(truth, pilot, starts, random);
      outcomes.addAll(suspects.isEmpty() ? test.run(audited, random) : test.run(suspects, random));
    } catch (Sweep.Failure failure) {
      outcomes.add(failure.outcome);
    }
    return outcomes;
  }

  /** Runs trials in parallel, each on a stream of its own, and tallies them in order. */
  private record Batches(
      JumpableUniformRandomProvider streams, Tally tally, int threads, Progress progress) {
    void run(
        String stage, int count, BiFunction<Integer, UniformRandomProvider, List<Outcome>> trial) {
      for (int from = 0; from < count; from += BATCH) {
        int first = from;
        List<UniformRandomProvider> batch = streams.jumps(Math.min(BATCH, count - from)).toList();
        Parallel.map(threads, batch.size(), i -> trial.apply(first + i, batch.get(i)))
            .forEach(outcomes -> outcomes.forEach(tally::add));
        progress.update(stage, (long) from + batch.size(), count);
      }
    }
  }

  private Check with(Consumer<Check> change) {
    Check copy = new Check(experiment);
    copy.sampler = sampler;
    copy.replications = replications;
    copy.calibrations = calibrations;
    copy.errorRate = errorRate;
    copy.seed = seed;
    copy.threads = threads;
    copy.progress = progress;
    change.accept(copy);
    return copy;
  }

  /**
   * The test of Geweke (2004): sweeps of the plan alternate with fresh data, which leaves the joint
   * law of parameters and data unchanged. Many short chains each start at an exact draw, so their
   * changes are independent and no autocorrelation needs estimating. Kernels learn from the prior.
   */
  private static final class GewekeChain {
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
}
