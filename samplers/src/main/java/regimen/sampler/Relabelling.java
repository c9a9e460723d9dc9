package regimen.sampler;

import com.google.common.collect.Comparators;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.sampler.kernel.Adaptation;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;

/**
 * Numbers exchangeable regimes by the rising value of one parameter: the one that tells them apart
 * best. Parameters, transitions and the path are renumbered together.
 */
record Relabelling(RegimeLabels labels, List<Block> key) {
  /** The relabelling that a model needs, if any, given draws of all its coordinates. */
  static Optional<Relabelling> choose(Model model, List<double[]> draws) {
    RegimeLabels labels = model.labels().orElse(null);
    if (labels == null || !labels.exchangeable()) {
      return Optional.empty();
    }
    return labels.switching().stream()
        .filter(family -> family.stream().noneMatch(model::isFixed))
        .max(Comparator.comparingDouble(family -> separation(model, family, draws)))
        .map(family -> new Relabelling(labels, family));
  }

  /**
   * The least gap between sorted values, relative to its own spread. Scales are compared by their
   * logs, since the long tail of a large variance would hide how far it is from a small one.
   */
  private static double separation(Model model, List<Block> family, List<double[]> draws) {
    boolean scale = model.support(family.get(0)).isScale();
    double[] sums = new double[family.size() - 1];
    double[] squares = new double[sums.length];
    for (double[] draw : draws) {
      double[] values =
          family.stream()
              .mapToDouble(block -> draw[block.coordinate(0)])
              .map(x -> scale ? Math.log(x) : x)
              .sorted()
              .toArray();
      for (int j = 0; j < sums.length; j++) {
        sums[j] += values[j + 1] - values[j];
        squares[j] += (values[j + 1] - values[j]) * (values[j + 1] - values[j]);
      }
    }
    return IntStream.range(0, sums.length)
        .mapToDouble(j -> sums[j] / Math.sqrt(squares[j]))
        .min()
        .orElse(0);
  }

  /** This relabelling if the draws were numbered by it, or else one that they were numbered by. */
  Relabelling matching(Model model, List<Draws> chains) {
    return Stream.concat(Stream.of(key), labels.switching().stream())
        .filter(family -> family.stream().noneMatch(model::isFixed))
        .filter(family -> chains.stream().allMatch(chain -> rises(family, chain)))
        .findFirst()
        .map(family -> new Relabelling(labels, family))
        .orElse(this);
  }

  private static boolean rises(List<Block> family, Draws chain) {
    List<double[]> columns = family.stream().map(block -> chain.column(block.name())).toList();
    return IntStream.range(0, chain.size())
        .allMatch(n -> Comparators.isInOrder(columns, Comparator.comparingDouble(x -> x[n])));
  }

  /** Saves the choice of the key, or returns the relabelling that was saved. */
  Relabelling keep(Adaptation adaptation) {
    List<List<Block>> families = labels.switching();
    return new Relabelling(labels, families.get(adaptation.keep(families.indexOf(key))));
  }

  void apply(State state) {
    labels.sort(state, key);
  }

  String notice() {
    String notice = "The priors do not tell the regimes apart, so each draw is numbered by rising ";
    return notice + key.get(0).family() + ".";
  }
}
