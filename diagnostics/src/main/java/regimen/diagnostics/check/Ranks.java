package regimen.diagnostics.check;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.diagnostics.ThinnedDraws;
import regimen.diagnostics.audit.States;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.RegimeLabels;
import regimen.spec.State;

/**
 * Where the true state falls among posterior draws. If it was drawn from the prior, and the data
 * given it, a correct sampler makes each rank uniform (Talts and others 2018). The log-likelihood
 * is ranked too, since a sampler that ignores the data leaves the parameters' ranks uniform (Modrák
 * and others 2025).
 */
public final class Ranks {
  /** A rank counts how many of so many draws lie below the truth. */
  public static final int DRAWS = 19;

  private Ranks() {}

  /**
   * The ranks of each parameter, of the shape of any regimes, and of the two log densities, among
   * evenly spaced draws. Ties are broken at random.
   *
   * @param truth a state of a model with the posterior's blocks
   */
  public static Map<String, Integer> of(
      State truth, Posterior posterior, UniformRandomProvider random) {
    ThinnedDraws whole = ThinnedDraws.whole(posterior, Integer.MAX_VALUE);
    if (whole.size() < DRAWS) {
      throw new ModelException(
          "Ranks need at least " + DRAWS + " draws, not " + whole.size() + ".");
    }
    State state = States.fresh(truth, posterior.model());
    Statistics statistics = new Statistics(state);
    double[] values = statistics.of(relabelled(state));
    List<double[]> draws = new ArrayList<>();
    for (long n = 0; n < DRAWS; n++) {
      whole.load((int) ((2 * n + 1) * whole.size() / (2 * DRAWS)), state);
      draws.add(statistics.of(relabelled(state)));
    }
    Set<String> latent =
        posterior.model().freeBlocks().stream()
            .filter(Block::isLatent)
            .flatMap(block -> IntStream.range(0, block.size()).mapToObj(block::elementName))
            .collect(Collectors.toSet());
    Map<String, Integer> ranks = new LinkedHashMap<>();
    for (int k = 0; k < values.length; k++) {
      if (!latent.contains(statistics.names().get(k))) {
        ranks.put(statistics.names().get(k), rank(values, draws, k, random));
      }
    }
    return ranks;
  }

  static int rank(double[] truth, List<double[]> draws, int k, UniformRandomProvider random) {
    int below = 0;
    int ties = 0;
    for (double[] draw : draws) {
      below += draw[k] < truth[k] ? 1 : 0;
      ties += draw[k] == truth[k] ? 1 : 0;
    }
    return below + random.nextInt(ties + 1);
  }

  /** Numbers exchangeable regimes by one rule, whichever rule a fit chose. */
  static State relabelled(State state) {
    Model model = state.model();
    RegimeLabels labels = model.labels().filter(RegimeLabels::exchangeable).orElse(null);
    if (labels != null) {
      labels.switching().stream()
          .filter(family -> family.stream().noneMatch(model::isFixed))
          .findFirst()
          .ifPresent(key -> labels.sort(state, key));
    }
    return state;
  }
}
