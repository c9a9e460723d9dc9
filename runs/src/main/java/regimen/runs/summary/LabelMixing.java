package regimen.runs.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.apache.commons.math3.util.MathArrays;
import regimen.sampler.Posterior;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.capability.Regimes;

/**
 * Finds a numbering of hidden regimes that mixes them: one under which a parameter that clearly
 * tells two regimes apart is sometimes far higher in the first, and sometimes in the second.
 */
final class LabelMixing {
  private static final double LEAST_SHARE = 0.01;
  private static final int LEAST_DRAWS = 5;
  // The mean of a gap's size over its standard deviation is 1.3 for a normal gap about zero. From
  // this value on, a normal gap has the other sign in under 2% of the draws, and is then small.
  private static final double CLEAR = 2.2;
  // Values are the same if they differ by this share of the distance between those exchanged.
  private static final double SAME = 0.05;

  private LabelMixing() {}

  /** A parameter's elements, which are those of one unit in a panel. */
  private record Family(String name, List<String> columns, List<Block> blocks) {}

  /** One warning, or none. */
  static List<String> warnings(Posterior posterior) {
    Model model = posterior.model();
    if (model.freeBlocks().stream().noneMatch(b -> !b.isParameter() && !b.isContinuous())) {
      return List.of();
    }
    int regimes = model.newState().capability(Regimes.class).map(Regimes::regimes).orElse(0);
    for (Family family : families(model)) {
      boolean scale = model.support(family.blocks().get(0)).isScale();
      for (int j = 1; family.columns().size() == regimes && j < regimes; j++) {
        for (int i = 0; i < j; i++) {
          double share = reversed(gaps(posterior, family, i, j, scale));
          if (share > 0) {
            return List.of(mixing(family.name(), i + 1, j + 1, share));
          }
        }
      }
    }
    return List.of();
  }

  private static double[] gaps(Posterior posterior, Family family, int i, int j, boolean scale) {
    double[] first = pooled(posterior, family.columns().get(i));
    double[] gaps = pooled(posterior, family.columns().get(j));
    Arrays.setAll(gaps, n -> scale ? Math.log(gaps[n] / first[n]) : gaps[n] - first[n]);
    return gaps;
  }

  private static double[] pooled(Posterior posterior, String column) {
    return Arrays.stream(posterior.column(column)).flatMapToDouble(Arrays::stream).toArray();
  }

  /** The share of gaps with the rarer sign, if they are as clear of zero as the rest; else zero. */
  private static double reversed(double[] gaps) {
    double[] up = Arrays.stream(gaps).filter(gap -> gap > 0).toArray();
    double[] down = Arrays.stream(gaps).filter(gap -> gap < 0).map(gap -> -gap).toArray();
    double[] rare = up.length < down.length ? up : down;
    double[] usual = up.length < down.length ? down : up;
    if (rare.length < Math.max(LEAST_DRAWS, LEAST_SHARE * gaps.length)) {
      return 0;
    }
    SummaryStatistics sizes = new SummaryStatistics();
    Arrays.stream(gaps).map(Math::abs).forEach(sizes::addValue);
    return sizes.getMean() > CLEAR * sizes.getStandardDeviation()
            && StatUtils.percentile(rare, 50) > StatUtils.percentile(usual, 50) / 2
        ? (double) rare.length / gaps.length
        : 0;
  }

  /** A parameter whose elements have the same values at two points, but in another order. */
  static Optional<String> exchanged(Model model, double[] first, double[] second) {
    for (Family family : families(model)) {
      int[] coordinates = Block.coordinates(family.blocks());
      double[] these = Arrays.stream(coordinates).mapToDouble(c -> first[c]).toArray();
      double[] those = Arrays.stream(coordinates).mapToDouble(c -> second[c]).toArray();
      double apart = MathArrays.distanceInf(these, those);
      Arrays.sort(these);
      Arrays.sort(those);
      if (MathArrays.distanceInf(these, those) < SAME * apart) {
        return Optional.of(family.name());
      }
    }
    return Optional.empty();
  }

  private static Collection<Family> families(Model model) {
    Map<List<String>, Family> families = new LinkedHashMap<>();
    for (Block block : model.freeBlocks()) {
      if (block.isParameter() && block.kind() == Block.Kind.REAL) {
        Family family =
            families.computeIfAbsent(
                List.of(block.family(), block.unit()),
                key -> new Family(block.family(), new ArrayList<>(), new ArrayList<>()));
        family.blocks().add(block);
        for (int i = 0; i < block.size(); i++) {
          family.columns().add(block.elementName(i));
        }
      }
    }
    return families.values();
  }

  private static String mixing(String family, int first, int second, double share) {
    return String.format(
        Locale.ROOT,
        "The numbering mixes regimes %d and %d: %s tells them apart, but they change places in"
            + " %.0f%% of the draws, so their summaries describe neither. Number them by %s: with"
            + " --set regimes.order=%s, or with 'require %s[%d] < %s[%d]' as a written model's"
            + " order.",
        first,
        second,
        family,
        100 * share,
        family,
        family,
        family,
        first,
        family,
        second);
  }

  static String swapping(String family) {
    return ("The elements of %s change places between draws, since the model does not tell them"
            + " apart, so their summaries describe none of them. Keep them in order, as with"
            + " 'require %s[1] < %s[2]'.")
        .formatted(family, family, family);
  }
}
