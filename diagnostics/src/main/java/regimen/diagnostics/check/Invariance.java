package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.audit.Agreement;
import regimen.diagnostics.audit.States;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * One replication of the exact invariance test. The true state is a draw from the posterior, so it
 * still is one after any number of right moves, and the change in any score has mean zero. Changes
 * are averaged over some starts, which {@link PlainMetropolis} makes from the true state.
 *
 * <p>A tempered posterior cannot be drawn from exactly. The change under a tempered kernel is
 * therefore weighted by the ratio of the two densities at the start.
 */
final class Invariance {
  static final String WHOLE_PLAN = "the whole plan";

  static final int LEAST_STARTS = 5;
  // A move of a path counts as one of so many coordinates.
  private static final int PATH_COST = 5;
  // Errors build up over several moves.
  private static final int MOVES = 4;
  // Near enough to 1 for the weights to have four moments.
  private static final double POWER = 0.8;

  private final Sweep sweep;
  private final State state;
  private final ScoreScale scale;
  private final List<State> starts = new ArrayList<>();
  private final double[][] before;

  Invariance(State truth, PilotRun pilot, int count, UniformRandomProvider random) {
    sweep = pilot.sweep();
    state = sweep.state();
    scale = pilot.scale();
    before = new double[count][];
    state.copyFrom(truth);
    for (int s = 0; s < count; s++) {
      if (s > 0) {
        new PlainMetropolis(state, scale).move(random);
      }
      before[s] = scale.scores(state);
      starts.add(state.model().newState());
      starts.get(s).copyFrom(state);
    }
  }

  /** Tests each kernel, then the plan. If audited, it also compares the cache after each. */
  List<Outcome> run(boolean audited, UniformRandomProvider random) {
    List<Outcome> outcomes = new ArrayList<>();
    for (int step = 0; step < sweep.size(); step++) {
      for (Finding.Kind kind : List.of(Finding.Kind.INVARIANCE, Finding.Kind.TEMPERED)) {
        outcomes.add(kernel(kind, step, random));
        if (audited) {
          outcomes.add(cache(sweep.name(step)));
        }
      }
    }
    if (sweep.size() > 1) {
      Outcome.Subject subject = new Outcome.Subject(Finding.Kind.INVARIANCE, WHOLE_PLAN);
      outcomes.add(
          change(subject, state.model().blocks(), LEAST_STARTS, () -> sweep.update(random, false)));
    }
    return outcomes;
  }

  /** Tests the kernels of these names alone, untempered. */
  List<Outcome> run(Set<String> kernels, UniformRandomProvider random) {
    return IntStream.range(0, sweep.size())
        .filter(step -> kernels.contains(sweep.name(step)))
        .mapToObj(step -> kernel(Finding.Kind.INVARIANCE, step, random))
        .toList();
  }

  /** An untempered kernel gets all the starts, or fewer the more it moves. */
  private Outcome kernel(Finding.Kind kind, int step, UniformRandomProvider random) {
    List<Block> own = sweep.blocks(step);
    int cost = own.stream().mapToInt(b -> b.kind() == Block.Kind.PATH ? PATH_COST : b.size()).sum();
    int count = kind == Finding.Kind.TEMPERED ? 0 : starts.size() / Math.max(1, cost);
    return change(
        new Outcome.Subject(kind, sweep.name(step)),
        own,
        Math.max(LEAST_STARTS, count),
        () -> sweep.update(step, random, false));
  }

  /** Only a kernel's own blocks count as a move: those integrated out are redrawn in any case. */
  private Outcome change(Outcome.Subject subject, List<Block> own, int count, Runnable move) {
    double power = subject.kind() == Finding.Kind.TEMPERED ? POWER : 1;
    double typical = scale.centre(scale.statistics().names().size() - 1);
    double[] change = new double[before[0].length];
    double moved = 0;
    for (int s = 0; s < count; s++) {
      state.copyFrom(starts.get(s));
      state.setPower(power);
      double weight = power < 1 ? Math.exp((1 - power) * (typical - state.logLikelihood())) : 1;
      for (int n = 0; n < MOVES; n++) {
        move.run();
      }
      double[] after = scale.scores(state);
      for (int i = 0; i < change.length; i++) {
        change[i] += weight * (after[i] - before[s][i]) / count;
      }
      moved += States.differ(starts.get(s), state, own) ? 1 : 0;
    }
    return new Outcome.Differences(subject, scale.statistics().names(), change, moved / count);
  }

  private Outcome cache(String kernel) {
    State fresh = States.fresh(state);
    Optional<String> violation = Optional.empty();
    for (int f = 0; f < state.model().factors().size() && violation.isEmpty(); f++) {
      String what = "the cached density of '" + state.factor(f).name() + "'";
      violation = Agreement.violation(what, state.logDensity(f), fresh.logDensity(f));
    }
    return new Outcome.Identity(new Outcome.Subject(Finding.Kind.CACHE, kernel), violation);
  }
}
