package regimen.runs.summary;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import regimen.sampler.Posterior;
import regimen.sampler.modes.RegimeProfiles;
import regimen.sampler.modes.RegimeProfiles.Feature;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.Regimes;

/**
 * Finds a numbering of hidden regimes that mixes them: one under which, in some draws, each of two
 * regimes has the parameters that are typical of the other.
 */
final class LabelMixing {
  private static final double LEAST_SHARE = 0.01;
  private static final int LEAST_DRAWS = 5;
  private static final int MOST_DRAWS = 2000;
  // The gain in the profiles' log density from which two regimes have plainly changed places.
  private static final double PLAINLY = 7;
  // Values are the same if they differ by this share of the distance between those exchanged.
  private static final double SAME = 0.05;

  private LabelMixing() {}

  /** A warning, if one is due. */
  static Optional<String> warning(Posterior posterior) {
    Model model = posterior.model();
    if (model.freeBlocks().stream().noneMatch(b -> !b.isParameter() && !b.isContinuous())) {
      return Optional.empty();
    }
    State state = model.newState();
    int regimes = state.capability(Regimes.class).map(Regimes::regimes).orElse(0);
    List<double[]> draws = new ArrayList<>();
    for (Draws chain : posterior.chains()) {
      int stride = 1 + chain.size() * posterior.chains().size() / MOST_DRAWS;
      for (int n = 0; n < chain.size(); n += stride) {
        chain.load(n, state);
        draws.add(state.coordinates());
      }
    }
    // The units of a panel number their regimes apart.
    return families(model).stream()
        .filter(family -> regimes > 1 && Block.coordinates(family).length == regimes)
        .collect(groupingBy(family -> family.get(0).unit(), LinkedHashMap::new, toList()))
        .values()
        .stream()
        .flatMap(families -> warning(model, families, draws).stream())
        .findFirst();
  }

  private static Optional<String> warning(
      Model model, List<List<Block>> families, List<double[]> draws) {
    List<Feature> features = families.stream().map(family -> Feature.of(model, family)).toList();
    RegimeProfiles profiles = RegimeProfiles.fit(features, draws, -1);
    List<int[]> misplaced =
        draws.stream()
            .map(draw -> profiles.order(c -> draw[c], PLAINLY))
            .filter(order -> firstMoved(order) >= 0)
            .toList();
    if (misplaced.size() < Math.max(LEAST_DRAWS, LEAST_SHARE * draws.size())) {
      return Optional.empty();
    }
    int first = firstMoved(misplaced.get(0));
    int second = misplaced.get(0)[first];
    // The parameter by which the draws are already in order is no remedy.
    Optional<String> clearest =
        IntStream.range(0, features.size())
            .boxed()
            .filter(f -> !isInOrder(families.get(f), draws))
            .max(Comparator.comparingDouble(f -> profiles.separation(f, first, second)))
            .map(f -> families.get(f).get(0).family());
    String remedy =
        model.labels().filter(labels -> !labels.transitions().isEmpty()).isPresent()
            ? "with --set regimes.order=%s, or leave the choice to the fit with 'order: none'"
            : "with an order such as 'require %1$s[1] < %1$s[2]', in place of any other";
    String advice =
        clearest
            .map(
                name ->
                    " They differ most in "
                        + name
                        + ", so number them "
                        + remedy.formatted(name)
                        + ".")
            .orElse("");
    return Optional.of(
        String.format(
            Locale.ROOT,
            "The numbering mixes the regimes: they change places in %.0f%% of the draws, so their"
                + " summaries describe none of them.%s",
            100.0 * misplaced.size() / draws.size(),
            advice));
  }

  private static boolean isInOrder(List<Block> family, List<double[]> draws) {
    int[] c = Block.coordinates(family);
    return draws.stream()
        .allMatch(draw -> IntStream.range(1, c.length).allMatch(j -> draw[c[j - 1]] <= draw[c[j]]));
  }

  private static int firstMoved(int[] order) {
    return IntStream.range(0, order.length).filter(j -> order[j] != j).findFirst().orElse(-1);
  }

  /** A parameter whose elements have the same values at two points, but in another order. */
  static Optional<String> exchanged(Model model, double[] first, double[] second) {
    for (List<Block> family : families(model)) {
      int[] coordinates = Block.coordinates(family);
      double[] these = Arrays.stream(coordinates).mapToDouble(c -> first[c]).toArray();
      double[] those = Arrays.stream(coordinates).mapToDouble(c -> second[c]).toArray();
      double apart = MathArrays.distanceInf(these, those);
      Arrays.sort(these);
      Arrays.sort(those);
      if (MathArrays.distanceInf(these, those) < SAME * apart) {
        return Optional.of(family.get(0).family());
      }
    }
    return Optional.empty();
  }

  /** The blocks of each real parameter, and in a panel of each unit's. */
  private static Collection<List<Block>> families(Model model) {
    return model.freeBlocks().stream()
        .filter(block -> block.isParameter() && block.kind() == Block.Kind.REAL)
        .collect(groupingBy(b -> List.of(b.family(), b.unit()), LinkedHashMap::new, toList()))
        .values();
  }

  static String swapping(String family) {
    return ("The elements of %s change places between draws, since the model does not tell them"
            + " apart, so their summaries describe none of them. Keep them in order, as with"
            + " 'require %s[1] < %s[2]'.")
        .formatted(family, family, family);
  }
}
