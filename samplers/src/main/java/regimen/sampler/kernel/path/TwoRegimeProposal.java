package regimen.sampler.kernel.path;

import java.util.Arrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Switches;

/** The proposal for two regimes whose shocks are linear in the path. */
final class TwoRegimeProposal implements PathProposal {
  // No regime is ruled out by rounding, so that a chain can leave any path.
  private static final double LEAST_CHANCE = 1e-12;

  private final Switches switches;
  private final MarkovLaw law;
  private final TwoRegimeFilter forward;
  private final double[] first = new double[2];
  private final double[][] transitions = new double[2][2];
  private final double[] start = new double[4];
  private final double[] chances;

  TwoRegimeProposal(Switches switches, MarkovLaw law, int longest) {
    this.switches = switches;
    this.law = law;
    forward = new TwoRegimeFilter(longest);
    chances = new double[2 * (longest + 2)];
  }

  @Override
  public void use(State state, double power, @Nullable CausalStep step) {
    law.probabilities(state, first, transitions);
    forward.use(switches.response(state), power);
  }

  @Override
  public int width() {
    return DecayFit.TERMS;
  }

  @Override
  public void advance(double[] filterState, byte[] path, int from, int to, double[] next) {
    forward.advance(filterState, path, from, to, next);
  }

  @Override
  public void filter(double[] filterState, byte[] path, int from, int to) {
    Arrays.fill(start, 0);
    if (from == 0) {
      start[0] = first[0];
      start[3] = first[1];
    } else {
      System.arraycopy(transitions[path[from - 1]], 0, start, 2 * path[from - 1], 2);
    }
    forward.filter(filterState, from, Math.min(to + 1, path.length), start, transitions, chances);
  }

  /** The chance of regime 1 at a row, given the next row's regime. */
  private double high(int from, int t, int next) {
    return LEAST_CHANCE + (1 - 2 * LEAST_CHANCE) * chances[2 * (t + 1 - from) + next];
  }

  private static double chanceOf(int regime, double high) {
    return (1 - regime) + (2 * regime - 1) * high;
  }

  private static int after(byte[] path, int t) {
    return t + 1 < path.length ? path[t + 1] : 0;
  }

  /** It stays in a regime until the chance of that is used up. */
  @Override
  public void draw(int from, int to, UniformRandomProvider random, byte[] proposal) {
    int regime = after(proposal, to - 1);
    double level = random.nextDouble();
    double chance = 1;
    for (int t = to - 1; t >= from; t--) {
      chance *= chanceOf(regime, high(from, t, regime));
      if (!(chance > level)) {
        regime = 1 - regime;
        level = random.nextDouble();
        chance = 1;
      }
      proposal[t] = (byte) regime;
    }
  }

  /** The ratio of the proposal's chances, over that of the prior's. */
  @Override
  public double assumedChange(byte[] before, byte[] after, int from, int to) {
    double[] entry = from == 0 ? first : transitions[before[from - 1]];
    double sum = 0;
    double product = entry[before[from]] / entry[after[from]];
    for (int t = from; t < to; t++) {
      if (before[t] != after[t] || after(before, t) != after(after, t)) {
        product *= overPrior(after, from, t) / overPrior(before, from, t);
        if (product < 1e-100 || product > 1e100) {
          sum += Math.log(product);
          product = 1;
        }
      }
    }
    return sum + Math.log(product);
  }

  private double overPrior(byte[] path, int from, int t) {
    double chance = chanceOf(path[t], high(from, t, after(path, t)));
    return t + 1 < path.length ? chance / transitions[path[t]][path[t + 1]] : chance;
  }

  @Override
  public double walk(byte[] path, double[] uniforms, @Nullable UniformRandomProvider random) {
    double sum = 0;
    double product = 1;
    double[] slopes = new double[DecayFit.TERMS];
    for (int t = path.length - 1, regime = 0; t >= 0; t--) {
      int next = regime;
      double filtered = chances[2 * (t + 1) + next];
      double raised = filtered * forward.laterOdds(t, slopes);
      double high = LEAST_CHANCE + (1 - 2 * LEAST_CHANCE) * raised / (raised + (1 - filtered));
      regime = random != null ? path[t] : uniforms[t] < 1 - high ? 0 : 1;
      if (t + 1 < path.length) {
        forward.addSlopes(t + 1, regime, next, slopes);
      }
      double chance = chanceOf(regime, high);
      if (random != null) {
        uniforms[t] = regime * (1 - high) + random.nextDouble() * chance;
      }
      path[t] = (byte) regime;
      product *= chance;
      if (product < 1e-100) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum + Math.log(product);
  }
}
