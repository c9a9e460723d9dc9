package regimen.sampler.kernel.breaks;

import java.util.Comparator;
import java.util.List;
import regimen.spec.Block;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.Unconstrained;

/**
 * The free, continuous parameters that switch, as a point in real space for each regime. Those that
 * a kernel moves come last; the others are integrated out around it, or held.
 */
final class RegimeParameters {
  private final List<List<Block>> families;
  private final int held;
  private final Unconstrained[] whole;
  private final Unconstrained[] moved;
  private final boolean[] bounded;

  RegimeParameters(Model model, int regimes, List<Block> movedBlocks) {
    List<List<Block>> all =
        model.labels().filter(labels -> labels.count() == regimes).stream()
            .flatMap(labels -> labels.switching().stream())
            .filter(family -> family.stream().allMatch(block -> isFreeScalar(model, block)))
            .toList();
    families = all.stream().sorted(Comparator.comparing(movedBlocks::containsAll)).toList();
    held = (int) all.stream().filter(family -> !movedBlocks.containsAll(family)).count();
    whole = new Unconstrained[regimes];
    moved = new Unconstrained[regimes];
    for (int j = 0; j < regimes; j++) {
      int regime = j;
      List<Block> own = families.stream().map(family -> family.get(regime)).toList();
      whole[j] = new Unconstrained(model, own);
      moved[j] = new Unconstrained(model, own.subList(held, own.size()));
    }
    bounded = new boolean[families.size()];
    for (int i = 0; i < bounded.length; i++) {
      bounded[i] = !model.support(families.get(i).get(0)).equals(Interval.REAL);
    }
  }

  private static boolean isFreeScalar(Model model, Block block) {
    return block.kind() == Block.Kind.REAL && block.size() == 1 && !model.isFixed(block);
  }

  int regimes() {
    return whole.length;
  }

  /** The number of a regime's parameters. */
  int dimension() {
    return families.size();
  }

  /** How many of them are moved. */
  int movedDimension() {
    return families.size() - held;
  }

  /** Each parameter's blocks, by regime. */
  List<List<Block>> families() {
    return families;
  }

  List<List<Block>> movedFamilies() {
    return families.subList(held, families.size());
  }

  Unconstrained whole(int regime) {
    return whole[regime];
  }

  Unconstrained moved(int regime) {
    return moved[regime];
  }

  /** Whether a parameter is seen through a log or a logit, and so has no units. */
  boolean isBounded(int parameter) {
    return bounded[parameter];
  }
}
