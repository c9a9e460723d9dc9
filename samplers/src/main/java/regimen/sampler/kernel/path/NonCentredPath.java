package regimen.sampler.kernel.path;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.Sequential;

/**
 * The conditional of some blocks while a Markov path follows them, for a likelihood from which the
 * path cannot be summed out.
 *
 * <p>The path is written as a function of the blocks and of one uniform number for each row,
 * through backward sampling from an approximate filter q. With the uniforms held, the density of
 * the blocks is the joint density over q(path). That is exact, and close to their marginal density;
 * a small move changes few rows.
 */
public final class NonCentredPath implements Target {
  private static final double[] NO_FILTER_STATE = {};

  private final State state;
  private final MarkovLaw law;
  private final int likelihood;
  private final int[] ofPath;
  private final int[] others;
  private final PathProposal filter;
  private final double[] uniforms;
  private final byte[] kept;

  public NonCentredPath(State state, List<Block> moved, Block path) {
    this.state = state;
    Conjugacy graph = new Conjugacy(state);
    law = graph.markov(path).orElseThrow();
    likelihood = graph.soleReader(path, Sequential.class).orElseThrow();
    ofPath = state.model().factorsOf(List.of(path));
    others = graph.factorsExcept(moved, ofPath);
    filter = PathProposal.of(state, law, likelihood, path.size());
    uniforms = new double[path.size()];
    kept = new byte[path.size()];
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double begin(UniformRandomProvider random) {
    accepted();
    return state.logDensity(others) - walk(kept, random) + state.logDensity(ofPath);
  }

  @Override
  public double logDensity() {
    double sum = state.logDensity(others);
    if (sum > Double.NEGATIVE_INFINITY) {
      sum -= walk(state.editPath(law.path()), null);
      sum += state.logDensity(ofPath);
    }
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  private double walk(byte[] path, @Nullable UniformRandomProvider random) {
    filter.use(state, state.weight(likelihood), null);
    filter.filter(NO_FILTER_STATE, path, 0, path.length);
    return filter.walk(path, uniforms, random);
  }

  @Override
  public void accepted() {
    System.arraycopy(state.path(law.path()), 0, kept, 0, kept.length);
  }

  @Override
  public void restored() {
    // The densities that came back with the coordinates are those of this path.
    System.arraycopy(kept, 0, state.path(law.path()), 0, kept.length);
  }

  @Override
  public boolean isCheap() {
    return false;
  }
}
