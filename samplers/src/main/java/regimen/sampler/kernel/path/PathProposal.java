package regimen.sampler.kernel.path;

import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.spec.State;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.Switches;

/**
 * Proposes a segment of a Markov path by forward filtering, backward sampling, when a row's density
 * depends on earlier regimes. Each regime carries the average of its predecessors' filter states
 * (as in Kim 1994), so the density of each pair of successive regimes is nearly right. The proposal
 * depends on the path outside the segment only.
 */
interface PathProposal {
  /** The fastest proposal that a likelihood allows, for segments up to some length. */
  static PathProposal of(State state, MarkovLaw law, int likelihood, int longest) {
    Sequential sequential = state.factor(likelihood).capability(Sequential.class).orElseThrow();
    return state
        .factor(likelihood)
        .capability(Switches.class)
        .<PathProposal>map(switches -> new TwoRegimeProposal(switches, law, longest))
        .orElseGet(() -> new KimProposal(sequential, law, longest));
  }

  /**
   * Takes the parameters from the state.
   *
   * @param step the step that the caller already has, if any
   */
  void use(State state, double power, @Nullable CausalStep step);

  /** The length of a filter state. */
  int width();

  /** Takes the filter state of row {@code from} (unread for row 0) to that of row {@code to}. */
  void advance(double[] filterState, byte[] path, int from, int to, double[] next);

  /** Filters rows {@code from} to {@code to}, given the filter state of the first of them. */
  void filter(double[] filterState, byte[] path, int from, int to);

  /** After {@link #filter}: draws the segment into the proposal, which is the path elsewhere. */
  void draw(int from, int to, UniformRandomProvider random, byte[] proposal);

  /** After {@link #filter}: the log ratio of the likelihoods that it assumed for two paths. */
  double assumedChange(byte[] before, byte[] after, int from, int to);

  /**
   * After filtering the whole series, walks backwards and returns log q(path). With a generator it
   * draws uniforms that give the path; without, it sets the path that the uniforms give.
   */
  double walk(byte[] path, double[] uniforms, @Nullable UniformRandomProvider random);
}
