package regimen.diagnostics.check;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.prior.Variates;

/**
 * Single-site Metropolis on the plain joint density: slow, but too simple to be wrong, and it uses
 * none of the kernels under test. It turns one exact draw from a posterior into several.
 */
record PlainMetropolis(State state, ScoreScale scale) {
  private static final int SWEEPS = 4;

  void move(UniformRandomProvider random) {
    State.Snapshot snapshot = state.newSnapshot();
    int k = 0;
    for (Block block : state.model().freeBlocks()) {
      if (block.kind() == Block.Kind.PATH) {
        movePath(block, random);
        continue;
      }
      for (int i = 0; i < block.size(); i++, k++) {
        for (int n = 0; n < SWEEPS; n++) {
          double level = state.logPosterior() - Variates.exponential(random);
          snapshot.save();
          double length = scale.spread(k) * (0.2 + 2 * random.nextDouble());
          shift(state, block, i, random.nextBoolean() ? length : -length);
          if (!(state.logPosterior() > level)) {
            snapshot.restore();
          }
        }
      }
    }
  }

  /** A step that the opposite step undoes. It keeps whole numbers whole, and a simplex's sum. */
  static void shift(State state, Block block, int i, double step) {
    double change = block.isContinuous() ? step : Math.copySign(Math.ceil(Math.abs(step)), step);
    state.set(block.coordinate(i), state.get(block, i) + change);
    if (block.kind() == Block.Kind.SIMPLEX) {
      int next = (i + 1) % block.size();
      state.set(block.coordinate(next), state.get(block, next) - change);
    }
  }

  private void movePath(Block path, UniformRandomProvider random) {
    int regimes = new Conjugacy(state).markov(path).map(MarkovLaw::regimes).orElse(1);
    State.Snapshot snapshot = state.newSnapshot();
    for (int t = 0; t < path.size() && regimes > 1; t++) {
      double level = state.logPosterior() - Variates.exponential(random);
      snapshot.save();
      byte old = state.path(path)[t];
      state.editPath(path)[t] = (byte) ((old + 1 + random.nextInt(regimes - 1)) % regimes);
      if (!(state.logPosterior() > level)) {
        state.editPath(path)[t] = old;
        snapshot.restore();
      }
    }
  }
}
