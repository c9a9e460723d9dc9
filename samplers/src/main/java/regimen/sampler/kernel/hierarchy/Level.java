package regimen.sampler.kernel.hierarchy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.Model;
import regimen.spec.Prior;
import regimen.spec.capability.LocationScale;

/**
 * One level of a hierarchy: a prior that offers a location and a scale, which free blocks decide.
 *
 * @param factor the prior's position
 * @param children the blocks that it can standardise
 * @param parents the other free blocks that it reads
 */
public record Level(int factor, List<Block> children, List<Block> parents) {

  /** A model's levels, parents first. Blocks in an order are left to that order's transform. */
  public static List<Level> of(Model model) {
    Set<Block> ordered = new HashSet<>();
    model.constraints().stream()
        .filter(Constraint::isIncreasing)
        .forEach(order -> ordered.addAll(order.blocks()));
    List<Level> levels = new ArrayList<>();
    for (int f = 0; f < model.priors().size(); f++) {
      Prior prior = model.priors().get(f);
      List<Block> children =
          prior
              .capability(LocationScale.class)
              .map(LocationScale::standardisable)
              .orElse(List.of());
      if (children.isEmpty()
          || children.stream().anyMatch(b -> b.kind() != Block.Kind.REAL || ordered.contains(b))) {
        continue;
      }
      List<Block> parents =
          prior.blocks().stream().filter(b -> !children.contains(b) && !model.isFixed(b)).toList();
      if (!parents.isEmpty()) {
        levels.add(new Level(f, children, parents));
      }
    }
    return levels;
  }
}
