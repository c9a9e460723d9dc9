package regimen.sampler;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.modes.RegimeProfiles;
import regimen.sampler.modes.RegimeProfiles.Feature;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;

/**
 * Numbers exchangeable regimes by the rising value of one parameter: the one that tells them apart
 * best. That rule gives way in a draw where it would clearly put each of two regimes in the other's
 * place. Parameters, transitions and the path are renumbered together.
 */
record Relabelling(RegimeLabels labels, List<Block> key, RegimeProfiles profiles) {
  // The gain in the profiles' log density that overrules the key.
  private static final double CLEARLY = 5;

  /** The relabelling that a model needs, if any, given draws of all its coordinates. */
  static Optional<Relabelling> choose(Model model, List<double[]> draws) {
    RegimeLabels labels = model.labels().orElse(null);
    if (labels == null || !labels.exchangeable()) {
      return Optional.empty();
    }
    return free(model, labels).stream()
        .max(Comparator.comparingDouble(family -> separation(Feature.of(model, family), draws)))
        .map(family -> of(model, labels, family, draws));
  }

  private static Relabelling of(
      Model model, RegimeLabels labels, List<Block> key, List<double[]> draws) {
    List<List<Block>> families = free(model, labels);
    List<Feature> features = new ArrayList<>();
    families.forEach(family -> features.add(Feature.of(model, family)));
    if (!labels.transitions().isEmpty()) {
      features.add(Feature.staying(labels.transitions()));
    }
    return new Relabelling(labels, key, RegimeProfiles.fit(features, draws, families.indexOf(key)));
  }

  private static List<List<Block>> free(Model model, RegimeLabels labels) {
    return labels.keeping(family -> family.stream().noneMatch(model::isFixed)).switching();
  }

  /** The least gap between sorted values, relative to its root mean square. */
  private static double separation(Feature feature, List<double[]> draws) {
    List<double[]> sorted = draws.stream().map(draw -> feature.values(c -> draw[c])).toList();
    sorted.forEach(Arrays::sort);
    return IntStream.range(1, sorted.isEmpty() ? 0 : sorted.get(0).length)
        .mapToObj(j -> sorted.stream().mapToDouble(x -> x[j] - x[j - 1]).toArray())
        .mapToDouble(gaps -> StatUtils.sum(gaps) / Math.sqrt(StatUtils.sumSq(gaps)))
        .min()
        .orElse(0);
  }

  /** This relabelling if the draws were numbered by it, or else one that they were numbered by. */
  Relabelling matching(Model model, List<Draws> chains) {
    State state = model.newState();
    Stream<Relabelling> byKeyAlone =
        Stream.concat(Stream.of(key), free(model, labels).stream())
            .map(family -> of(model, labels, family, List.of()));
    return Stream.concat(Stream.of(this), byKeyAlone)
        .filter(rule -> chains.stream().allMatch(chain -> rule.keeps(chain, state)))
        .findFirst()
        .orElse(this);
  }

  private boolean keeps(Draws chain, State state) {
    for (int n = 0; n < chain.size(); n++) {
      chain.load(n, state);
      double[] before = state.coordinates();
      apply(state);
      if (key.stream().anyMatch(block -> state.get(block) != before[block.coordinate(0)])) {
        return false;
      }
    }
    return true;
  }

  /** Saves the key and the profiles, or returns the relabelling that was saved. */
  Relabelling keep(Adaptation adaptation) {
    List<List<Block>> families = labels.switching();
    List<Block> kept = families.get(adaptation.keep(families.indexOf(key)));
    return new Relabelling(labels, kept, profiles.keep(adaptation));
  }

  void apply(State state) {
    labels.sort(state, key);
    int[] order = profiles.order(state::get, CLEARLY);
    if (IntStream.range(0, order.length).anyMatch(j -> order[j] != j)) {
      labels.permute(state, order);
    }
  }

  String notice() {
    return "The priors do not tell the regimes apart, so each draw is numbered by rising "
        + key.get(0).family()
        + ", unless its other parameters clearly say otherwise.";
  }
}
