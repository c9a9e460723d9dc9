package regimen.language;

import java.util.Map;
import regimen.language.gaps.GapRewriting;
import regimen.language.gaps.GapStructure;
import regimen.spec.Internal;
import regimen.spec.Model;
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

  /** The plain model's blocks, in a graph whose likelihood leaves the gaps out. */
  public Model skipping() {
    return plain.rewritten(equations -> new GapRewriting(equations, numbers).skipping()).graph();
  }

  /** The graph of the completed series. Its gaps are a latent block with a flat prior. */
  public Model completing() {
    return plain
        .rewritten(equations -> new GapRewriting(equations, numbers).completing(structure.bounds()))
        .graph();
  }

  /** The plain dynamics, for the states of the graph of {@link #completing}. */
  public Dynamics completingDynamics() {
    return plain
        .rewritten(
            equations -> new GapRewriting(equations, numbers).withUnknowns(structure.bounds()))
        .dynamics();
  }
}
