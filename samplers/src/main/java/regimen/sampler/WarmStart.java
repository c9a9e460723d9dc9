package regimen.sampler;

import com.google.common.collect.Lists;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Experience;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.modes.ModeSearch;
import regimen.sampler.modes.Modes;
import regimen.spec.Block;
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
  // The model whose coordinates the draws have, and the draws that the kernels learn from.
  private Model layout;
  private List<List<double[]>> learnt = List.of();
  private List<Experience> warmup;
  private ModeSearch search;
  private int batches;

  /** Starts from what a full run found. */
  public WarmStart(Posterior posterior) {
    layout = posterior.model();
    State state = layout.newState();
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
    rearrange(states.get(0));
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

  /** Each window has its own gaps, so other blocks may lie elsewhere among its coordinates. */
  private void rearrange(State state) {
    Model model = state.model();
    Function<Model, List<Integer>> sizes = each -> Lists.transform(each.blocks(), Block::size);
    if (sizes.apply(model).equals(sizes.apply(layout))) {
      return;
    }
    Map<String, Block> old = Maps.uniqueIndex(layout.blocks(), Block::name);
    UnaryOperator<double[]> moved =
        draw -> {
          double[] coordinates = state.coordinates();
          for (Block block : model.blocks()) {
            Block before = old.get(block.name());
            if (block.kind() != Block.Kind.PATH
                && before != null
                && before.size() == block.size()) {
              System.arraycopy(
                  draw, before.coordinate(0), coordinates, block.coordinate(0), block.size());
            }
          }
          return coordinates;
        };
    gathered.forEach(draws -> draws.replaceAll(moved));
    learnt = learnt.stream().map(draws -> draws.stream().map(moved).toList()).toList();
    warmup = Experience.of(model, learnt, false);
    layout = model;
  }

  private List<Experience> endBatch(Model model) {
    learnt = gathered.stream().map(List::copyOf).toList();
    gathered.forEach(List::clear);
    return Experience.of(model, learnt, false);
  }
}
