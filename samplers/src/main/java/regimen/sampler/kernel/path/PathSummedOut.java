package regimen.sampler.kernel.path;

import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.HamiltonFilter;
import regimen.spec.State;
import regimen.spec.capability.Emissions;

/** The conditional of some blocks with a Markov path summed out, where the filter is exact. */
public final class PathSummedOut implements Target {
  private final State state;
  private final int likelihood;
  private final int[] others;
  private final HamiltonFilter filter;

  public PathSummedOut(State state, List<Block> moved, Block path) {
    this.state = state;
    Conjugacy graph = new Conjugacy(state);
    likelihood = graph.soleReader(path, Emissions.class).orElseThrow();
    others = graph.factorsExcept(moved, state.model().factorsOf(List.of(path)));
    Emissions source = state.factor(likelihood).capability(Emissions.class).orElseThrow();
    filter = new HamiltonFilter(graph.markov(path).orElseThrow(), source);
  }

  @Override
  public State state() {
    return state;
  }

  @Override
  public double logDensity() {
    double sum = state.logDensity(others);
    sum += sum > Double.NEGATIVE_INFINITY ? filter.filter(state, state.weight(likelihood)) : 0;
    return Double.isFinite(sum) ? sum : Double.NEGATIVE_INFINITY;
  }

  @Override
  public void finish(UniformRandomProvider random) {
    if (Double.isFinite(filter.filter(state, state.weight(likelihood)))) {
      filter.drawPath(state, random);
    }
  }

  @Override
  public boolean isCheap() {
    return false;
  }
}
