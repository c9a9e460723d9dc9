package regimen.sampler;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.modes.ModeSearch;
import regimen.sampler.modes.Modes;
import regimen.spec.Draws;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * Samples a sequence of models that have the same blocks and nearly the same posterior, such as the
 * windows of a backtest. Chains start where the caller puts them, and kernels learn from the draws
 * of earlier models instead of warming up. The modes are sought again now and then, since one may
 * gain mass as the data change. Not thread-safe.
 */
@Internal
public final class WarmStart {
  // Each chain's draws that are gathered before the kernels are adapted again.
  private static final int BATCH = 500;
  private static final int BATCHES_PER_SEARCH = 4;

  private final List<List<double[]>> gathered = new ArrayList<>();
  private List<Experience> warmup;
  private ModeSearch search;
  private int batches;

  /** Starts from what a full run found. */
  public WarmStart(Posterior posterior) {
    State state = posterior.model().newState();
    for (Draws chain : posterior.chains()) {
      List<double[]> draws = new ArrayList<>();
      for (int draw = 0; draw < chain.size(); draw += 1 + chain.size() / (2 * BATCH + 1)) {
        chain.load(draw, state);
        draws.add(state.coordinates());
      }
      gathered.add(draws);
    }
    warmup = endBatch(posterior.model());
    search = posterior.modeSearch();
  }

  /**
   * Moves one state for each chain, and returns the draws that follow the discarded sweeps.
   *
   * @param states points of positive density of the plan's model, which are left at the last draws
   */
  public List<Draws> sample(
      Plan plan, List<State> states, int discarded, int kept, UniformRandomProvider random) {
    Model model = states.get(0).model();
    if (gathered.get(0).size() >= BATCH) {
      warmup = endBatch(model);
      search = ++batches % BATCHES_PER_SEARCH == 0 ? ModeSearch.of(model, batches) : search;
    }
    Optional<Function<State, Kernel>> jumps =
        search.modes(1).filter(Modes::needJumps).flatMap(modes -> modes.jumpsOn(model));
    List<Draws> chains = new ArrayList<>();
    for (int c = 0; c < states.size(); c++) {
      Replica replica = new Replica(states.get(c), plan);
      Experience earlier = warmup.get(c).on(model);
      replica.kernels().forEach(kernel -> kernel.learn(earlier));
      Kernel jump = jumps.map(kernel -> kernel.apply(replica.state())).orElse(null);
      Draws draws = new Draws(model);
      for (int sweep = -discarded; sweep < kept; sweep++) {
        if (jump != null) {
          jump.update(random, sweep < 0);
        }
        replica.sweep(random, sweep < 0);
        if (sweep >= 0) {
          draws.add(replica.state());
          gathered.get(c).add(replica.state().coordinates());
        }
      }
      chains.add(draws);
    }
    return chains;
  }

  private List<Experience> endBatch(Model model) {
    List<List<double[]>> draws = gathered.stream().map(List::copyOf).toList();
    gathered.forEach(List::clear);
    return Experience.of(model, draws, false);
  }
}
