package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.Plan;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.spec.Block;
import regimen.spec.State;

/** A plan's kernels on one state, which can be run alone or in turn. */
record Sweep(Plan plan, State state, List<Kernel> kernels) {
  Sweep(Plan plan, State state) {
    this(plan, state, plan.steps().stream().map(step -> step.create(state)).toList());
  }

  int size() {
    return kernels.size();
  }

  List<Block> blocks(int step) {
    return plan.steps().get(step).blocks();
  }

  String name(int step) {
    return plan.steps().get(step).kernel() + " on " + Block.names(blocks(step));
  }

  /**
   * Training draws for each step, from draws of all coordinates. They are sorted along the step's
   * first coordinate. That changes no fitted proposal, but looks like a slow chain, and so wakes
   * the kernels that run only where chains are slow.
   */
  List<Experience> training(List<double[]> draws) {
    List<Experience> training = new ArrayList<>();
    for (int step = 0; step < size(); step++) {
      int[] own = Block.coordinates(blocks(step));
      List<double[]> sorted = new ArrayList<>(draws);
      if (own.length > 0) {
        sorted.sort(Comparator.comparingDouble(draw -> draw[own[0]]));
      }
      training.add(Experience.of(state.model(), List.of(sorted), false).get(0));
    }
    return training;
  }

  void learn(List<Experience> training) {
    for (int step = 0; step < size(); step++) {
      kernels.get(step).learn(training.get(step).on(state.model()));
    }
  }

  void update(UniformRandomProvider random, boolean adapting) {
    for (int step = 0; step < size(); step++) {
      update(step, random, adapting);
    }
  }

  void update(int step, UniformRandomProvider random, boolean adapting) {
    try {
      kernels.get(step).update(random, adapting);
    } catch (RuntimeException e) {
      throw new Failure(name(step), "it throws " + e, e);
    }
    if (state.logPrior() == Double.NEGATIVE_INFINITY) {
      throw new Failure(name(step), "it moves to a point that the priors rule out", null);
    }
  }

  /** A kernel did what no kernel may, so the trial cannot go on. */
  static final class Failure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final transient Outcome outcome;

    Failure(String kernel, String violation, @Nullable Throwable cause) {
      super(kernel + ": " + violation, cause);
      Outcome.Subject subject = new Outcome.Subject(Finding.Kind.INVARIANCE, kernel);
      outcome = new Outcome.Identity(subject, Optional.of(violation));
    }
  }
}
