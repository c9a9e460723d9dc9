package regimen.diagnostics.check;

import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.audit.States;
import regimen.spec.Block;
import regimen.spec.State;

/**
 * Tests prior draws and simulated data against the joint density, with no kernel involved. If the
 * true state follows that density, a symmetric step accepted by Metropolis's rule goes up as often
 * as down, and inwards as often as outwards. The chances are used, so no step is taken.
 */
final class DensityBalance {
  private static final Outcome.Subject SUBJECT =
      new Outcome.Subject(Finding.Kind.SIMULATION, "prior draws and data, against the density");

  private DensityBalance() {}

  /** The outcome for a true state that has no mass. */
  static Outcome impossible(State truth) {
    int f = 0;
    while (f < truth.model().factors().size() - 1 && Double.isFinite(truth.logDensity(f))) {
      f++;
    }
    return new Outcome.Identity(
        SUBJECT, Optional.of("'" + truth.factor(f).name() + "' rules out what was simulated"));
  }

  static Outcome run(State truth, ScoreScale scale, UniformRandomProvider random) {
    State state = States.fresh(truth);
    double density = state.logPosterior();
    double[] values = scale.statistics().of(state);
    double[] here = scale.scores(values);
    State.Snapshot snapshot = state.newSnapshot();
    double[] flows = new double[Score.COUNT * Block.coordinates(state.model().freeBlocks()).length];
    int k = 0;
    for (Block block : state.model().freeBlocks()) {
      for (int i = 0; block.kind() != Block.Kind.PATH && i < block.size(); i++, k++) {
        double length = scale.spread(k) * (0.3 + 1.5 * random.nextDouble());
        for (int sign = -1; sign <= 1; sign += 2) {
          PlainMetropolis.shift(state, block, i, sign * length);
          double chance = Math.min(1, Math.exp(state.logPosterior() - density));
          values[k] = state.get(block, i);
          double[] there = scale.scores(values);
          snapshot.restore();
          // Simulated values that are too high flow down, so these are the signs of the fault.
          for (int s = Score.COUNT * k; s < Score.COUNT * (k + 1); s++) {
            flows[s] += Math.signum(here[s] - there[s]) * chance / 2;
          }
        }
      }
    }
    return new Outcome.Differences(SUBJECT, scale.statistics().names(), flows, Double.NaN);
  }
}
