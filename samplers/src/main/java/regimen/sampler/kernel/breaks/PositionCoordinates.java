package regimen.sampler.kernel.breaks;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Coordinates;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/** Some blocks as a point in which those that switch appear as their {@link RegimePositions}. */
class PositionCoordinates extends Coordinates {
  private final List<Block> blocks;
  private final Segmentation segmentation;
  private final RegimePositions positions;

  PositionCoordinates(
      Model model, List<Block> blocks, Segmentation segmentation, RegimePositions positions) {
    super(model, blocks.stream().filter(block -> !positions.blocks().contains(block)).toList());
    this.blocks = blocks;
    this.segmentation = segmentation;
    this.positions = positions;
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public int dimension() {
    return start(segmentation.regimes());
  }

  private int start(int regime) {
    return super.dimension() + regime * positions.dimension();
  }

  @Override
  public double read(State state, UniformRandomProvider random, double[] point) {
    double logJacobian = super.read(state, random, point);
    int[] edges = segmentation.edges(state);
    double[] own = new double[positions.dimension()];
    for (int j = 0; j < segmentation.regimes(); j++) {
      logJacobian += positions.read(state, edges, j, own);
      System.arraycopy(own, 0, point, start(j), own.length);
    }
    return logJacobian;
  }

  @Override
  public double write(double[] point, State state) {
    double logJacobian = super.write(point, state);
    int[] edges = segmentation.edges(state);
    for (int j = 0; j < segmentation.regimes(); j++) {
      double[] own = Arrays.copyOfRange(point, start(j), start(j + 1));
      logJacobian += positions.write(own, edges, j, state);
    }
    return logJacobian;
  }
}
