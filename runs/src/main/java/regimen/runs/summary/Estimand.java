package regimen.runs.summary;

import java.util.ArrayList;
import java.util.List;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Draws;
import regimen.spec.Interval;
import regimen.spec.Model;

/**
 * A column of the draws that people are shown.
 *
 * @param discrete whether it may truly rest on one value
 * @param bounds the limits that its own prior sets
 */
public record Estimand(String name, boolean discrete, Interval bounds) {
  /** The free blocks' elements, with a derived quantity in the place of a block it stands for. */
  public static List<Estimand> parameters(Model model) {
    List<Estimand> shown = new ArrayList<>();
    for (Block block : model.freeBlocks()) {
      List<Estimand> standIns = model.shownFor(block).stream().map(Estimand::of).toList();
      shown.addAll(standIns);
      for (int i = 0; standIns.isEmpty() && isShown(block) && i < block.size(); i++) {
        shown.add(new Estimand(block.elementName(i), !block.isContinuous(), model.support(block)));
      }
    }
    return shown;
  }

  /** The derived quantities that are not among the {@link #parameters}. */
  public static List<Estimand> derived(Model model) {
    return model.derived().stream()
        .filter(quantity -> quantity.standsFor().filter(block -> !model.isFixed(block)).isEmpty())
        .map(Estimand::of)
        .toList();
  }

  /**
   * What convergence is judged on: the parameters or, if only latent states are free, their
   * likelihood.
   */
  public static List<Estimand> watched(Model model) {
    List<Estimand> parameters = parameters(model);
    return parameters.isEmpty() && !model.freeBlocks().isEmpty()
        ? List.of(new Estimand(Draws.LOG_LIKELIHOOD, true, Interval.REAL))
        : parameters;
  }

  /** The number of free parameters. A row of probabilities has one fewer than its length. */
  public static int degreesOfFreedom(Model model) {
    return model.freeBlocks().stream()
        .filter(Estimand::isShown)
        .mapToInt(block -> block.size() - (block.kind() == Block.Kind.SIMPLEX ? 1 : 0))
        .sum();
  }

  private static boolean isShown(Block block) {
    return block.isParameter() && !block.isAuxiliary();
  }

  public static boolean isPath(Block block) {
    return block.kind() == Block.Kind.PATH;
  }

  private static Estimand of(Derived quantity) {
    return new Estimand(quantity.name(), false, Interval.REAL);
  }
}
