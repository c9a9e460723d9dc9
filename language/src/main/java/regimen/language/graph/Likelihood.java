package regimen.language.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import regimen.language.analyse.Analysis;
import regimen.language.bind.Routine;
import regimen.spec.Factor;
import regimen.spec.State;
import regimen.spec.capability.Pointwise;

/** The density of observations. Its terms are the modelled rows or, without t, the elements. */
final class Likelihood extends DensityFactor implements Pointwise {
  private final boolean byRow;
  private Routine.@Nullable Frame frame;

  Likelihood(Density density) {
    super(density);
    byRow = density.rules.get(0).isByRow();
  }

  @Override
  public Factor forChain() {
    return new Likelihood(density());
  }

  @Override
  public int rows() {
    Analysis analysis = density().binding.analysis();
    return byRow
        ? analysis.rows() - analysis.presample()
        : density().pieces.get().cells().stream().mapToInt(cells -> cells.length).sum();
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    Density.Pieces pieces = density().pieces.get();
    if (frame == null) {
      frame = pieces.routine().newFrame();
    }
    frame.load(state::get);
    frame.run(pieces.code());
    Arrays.fill(logDensities, 0, rows(), 0);
    int presample = density().binding.analysis().presample();
    for (int r = 0, next = 0; r < pieces.slots().size(); r++) {
      double[] terms = frame.array(pieces.slots().get(r));
      for (int cell : pieces.cells().get(r)) {
        logDensities[byRow ? cell - presample : next++] += finite(terms[cell]);
      }
    }
  }
}
