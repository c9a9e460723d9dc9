package regimen.classical.ml;

import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.series.Outline;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/** How a model's likelihood, or those of a panel's units, read its free parameters. */
public final class ReadBlocks {
  private ReadBlocks() {}

  /** Those that it reads at all. */
  public static Set<Block> of(SeriesModel model) {
    return where(model, (one, block) -> readers(one.graph(), block).findAny().isPresent());
  }

  /** The whole numbers, and those in which it jumps. */
  static Set<Block> jumping(SeriesModel model) {
    return where(
        model,
        (one, block) ->
            !block.isContinuous()
                || one.outline().role(block).kind() == Outline.Kind.THRESHOLD
                || readers(one.graph(), block)
                    .flatMap(factor -> factor.capability(Gradient.class).stream())
                    .anyMatch(gradient -> !gradient.differentiable().contains(block)));
  }

  /** Whether a block is one that a panel's units share for their priors alone. */
  public static boolean isHyperparameter(SeriesModel model, Set<Block> read, Block block) {
    return model.recipe().shares(block.name()) && !read.contains(block);
  }

  private static Set<Block> where(SeriesModel model, BiPredicate<SeriesModel, Block> test) {
    Panel panel = model.panel().orElse(null);
    Set<Block> found = new LinkedHashSet<>();
    for (String name : panel == null ? List.of("") : panel.names()) {
      SeriesModel one = panel == null ? model : panel.model(name);
      one.graph().freeBlocks().stream()
          .filter(block -> block.isParameter() && test.test(one, block))
          .forEach(block -> found.add(panel == null ? block : panel.blockOf(name, block)));
    }
    return found;
  }

  /** The likelihoods that read a block, among which a latent path's law counts. */
  private static Stream<Factor> readers(Model graph, Block block) {
    return Arrays.stream(graph.factorsOf(List.of(block)))
        .filter(
            f ->
                graph.isLikelihood(f)
                    || graph.factors().get(f).capability(MarkovLaw.class).isPresent())
        .mapToObj(graph.factors()::get);
  }
}
