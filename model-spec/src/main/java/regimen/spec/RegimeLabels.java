package regimen.spec;

import com.google.common.primitives.Ints;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which parts of a state belong to which regime, so that generic code can renumber regimes.
 *
 * @param switching for each switching parameter, its scalar block in each regime
 * @param transitions the rows of a transition matrix, or none
 * @param path the latent path, if there is one
 * @param ordered the blocks that a constraint keeps in increasing order, or none
 * @param exchangeable whether renumbering leaves the posterior unchanged, so that draws must be
 *     relabelled before they mean anything
 * @param byRegime further blocks that renumbering changes: a vector with an element for each
 *     regime, the probability of one of two regimes, or a latent series of regimes
 */
public record RegimeLabels(
    int count,
    List<List<Block>> switching,
    List<Block> transitions,
    Optional<Block> path,
    List<Block> ordered,
    boolean exchangeable,
    List<Block> byRegime) {

  /** Labels with no further blocks. */
  public RegimeLabels(
      int count,
      List<List<Block>> switching,
      List<Block> transitions,
      Optional<Block> path,
      List<Block> ordered,
      boolean exchangeable) {
    this(count, switching, transitions, path, ordered, exchangeable, List.of());
  }

  /** Every block that renumbering can change. */
  public List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    switching.forEach(blocks::addAll);
    blocks.addAll(transitions);
    path.ifPresent(blocks::add);
    blocks.addAll(byRegime);
    return blocks;
  }

  /** The same labels, with only the switching parameters that pass a test. */
  public RegimeLabels keeping(Predicate<List<Block>> test) {
    return new RegimeLabels(
        count,
        switching.stream().filter(test).toList(),
        transitions,
        path,
        ordered,
        exchangeable,
        byRegime);
  }

  /** The same labels, where a constraint keeps some blocks in increasing order. */
  RegimeLabels orderedBy(List<Block> family) {
    return new RegimeLabels(count, switching, transitions, path, family, false, byRegime);
  }

  /** Renumbers the regimes so that one switching parameter rises. */
  @Internal
  public void sort(State state, List<Block> key) {
    int[] order =
        IntStream.range(0, key.size())
            .boxed()
            .sorted(Comparator.comparingDouble(j -> state.get(key.get(j))))
            .mapToInt(Integer::intValue)
            .toArray();
    if (IntStream.range(0, order.length).anyMatch(j -> order[j] != j)) {
      permute(state, order);
    }
  }

  /** Renumbers the regimes: the new regime {@code j} is the old regime {@code from[j]}. */
  public void permute(State state, int[] from) {
    double[] old = new double[count * count];
    for (List<Block> family : switching) {
      for (int j = 0; j < count; j++) {
        old[j] = state.get(family.get(j));
      }
      for (int j = 0; j < count; j++) {
        state.set(family.get(j), old[from[j]]);
      }
    }
    for (int i = 0; i < transitions.size() * count; i++) {
      old[i] = state.get(transitions.get(i / count), i % count);
    }
    for (int i = 0; i < transitions.size() * count; i++) {
      int coordinate = transitions.get(i / count).coordinate(i % count);
      state.set(coordinate, old[from[i / count] * count + from[i % count]]);
    }
    byRegime.forEach(block -> permute(state, block, from));
    if (path.isPresent()) {
      byte[] to = new byte[count];
      for (int j = 0; j < count; j++) {
        to[from[j]] = (byte) j;
      }
      byte[] regimes = state.editPath(path.get());
      for (int t = 0; t < regimes.length; t++) {
        regimes[t] = to[regimes[t]];
      }
    }
  }

  private static void permute(State state, Block block, int[] from) {
    double[] old = IntStream.range(0, block.size()).mapToDouble(i -> state.get(block, i)).toArray();
    double lowest = block.isLatent() ? Math.ceil(state.model().support(block).lower()) : 0;
    for (int i = 0; i < old.length; i++) {
      double value;
      if (block.isLatent()) {
        value = lowest + Ints.indexOf(from, (int) (old[i] - lowest));
      } else {
        value = old.length > 1 ? old[from[i]] : from[0] == 0 ? old[0] : 1 - old[0];
      }
      state.set(block.coordinate(i), value);
    }
  }

  /**
   * Refuses a constraint that ties a regime's parameters to any others. Where the count is sampled,
   * a regime that does not occur would then change the prior of those.
   */
  void requireSeparate(Model model) {
    for (Constraint constraint : model.constraints()) {
      long regimes =
          constraint.blocks().stream()
              .filter(block -> !model.isFixed(block))
              .map(block -> switching.stream().mapToInt(f -> f.indexOf(block)).max().orElse(-1))
              .distinct()
              .count();
      if (regimes > 1) {
        throw new ModelException(
            ("With a sampled count, the condition '%s' must be about one regime alone, or about"
                    + " shared parameters alone. Let all its parameters switch, or none.")
                .formatted(constraint.name()));
      }
    }
  }
}
