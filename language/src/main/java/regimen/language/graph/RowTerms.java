package regimen.language.graph;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import regimen.language.bind.Routine;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.capability.LatentTerms;

/** The terms of a density, one for each row or, without t, for each element. For one thread. */
final class RowTerms implements LatentTerms {
  private final Density density;
  private Routine.@Nullable Frame frame;

  RowTerms(Density density) {
    this.density = density;
  }

  @Override
  public int rows() {
    return density.binding.analysis().rows();
  }

  @Override
  public int reach(Block series) {
    return density.reaches.get().getOrDefault(series, -1);
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    Arrays.fill(logDensities, 0, rows(), 0);
    add(state, 0, logDensities);
  }

  /** Adds the terms to an array that leaves out so many leading rows. */
  void add(State state, int skipped, double[] sums) {
    Density.Pieces pieces = density.pieces.get();
    if (frame == null) {
      frame = pieces.routine().newFrame();
    }
    frame.load(state::get);
    frame.run(pieces.code());
    boolean byRow = density.rules.get(0).isByRow();
    for (int r = 0, next = 0; r < pieces.slots().size(); r++) {
      double[] terms = frame.array(pieces.slots().get(r));
      for (int cell : pieces.cells().get(r)) {
        sums[byRow ? cell - skipped : next++] += DensityFactor.finite(terms[cell]);
      }
    }
  }
}
