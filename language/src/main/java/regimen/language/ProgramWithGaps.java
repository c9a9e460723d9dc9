package regimen.language;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import regimen.language.gaps.GapRewriting;
import regimen.language.gaps.GapStructure;
import regimen.language.tree.Equations;
import regimen.spec.Internal;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.series.Dynamics;

/** The graphs of a written model whose observed series have gaps. Immutable. */
@Internal
public final class ProgramWithGaps {
  private final BoundProgram plain;
  private final Map<String, int[]> numbers;
  private final GapStructure structure;

  /**
   * Looks at a model that is bound to data with stand-ins in their gaps.
   *
   * @param numbers for each series with gaps, each row's gap, numbered from 1; zero if it is known
   */
  public ProgramWithGaps(BoundProgram plain, Map<String, int[]> numbers) {
    this.plain = plain;
    this.numbers = numbers;
    structure = new GapStructure(plain.analysis(), numbers.keySet());
  }

  public GapStructure structure() {
    return structure;
  }

  /** The plain dynamics, with a graph whose likelihood leaves the gaps out. */
  public Compiled skipping() {
    return Compiled.of(rewritten(GapRewriting::skipping), plain);
  }

  /** The graph of the completed series, whose gaps are a latent block with a flat prior. */
  public Compiled completing() {
    Interval bounds = structure.bounds();
    return Compiled.of(
        rewritten(gaps -> gaps.completing(bounds)), rewritten(gaps -> gaps.withUnknowns(bounds)));
  }

  private BoundProgram rewritten(Function<GapRewriting, Equations> change) {
    return plain.rewritten(equations -> change.apply(new GapRewriting(equations, numbers)));
  }

  /** A graph that knows the gaps, and dynamics that take any row as it comes, for its states. */
  public record Compiled(Model graph, Dynamics dynamics) {
    /** The dynamics find a block by its place, so both must have laid them out alike. */
    private static Compiled of(BoundProgram ofGraph, BoundProgram ofDynamics) {
      Function<BoundProgram, List<String>> layout =
          each -> each.graph().blocks().stream().map(b -> b.name() + b.kind() + b.size()).toList();
      if (!layout.apply(ofGraph).equals(layout.apply(ofDynamics))) {
        throw new ModelException(
            "The gaps change how this model's latent states must be held. Pass --missing drop.");
      }
      return new Compiled(ofGraph.graph(), ofDynamics.dynamics());
    }
  }
}
