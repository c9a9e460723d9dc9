package regimen.sampler.kernel.breaks;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.sampler.kernel.Conjugacy;
import regimen.sampler.kernel.Coordinates;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.State;

/**
 * Coordinates in which a posterior with several break dates is nearly normal, as estimators of the
 * evidence need: {@link PositionCoordinates}, then {@link DateScores}. Threads may share them.
 */
public final class BreakCoordinates extends PositionCoordinates {
  private final Segmentation segmentation;
  private final DateScores scores;

  private BreakCoordinates(
      Model model,
      List<Block> blocks,
      Segmentation segmentation,
      RegimePositions positions,
      DateScores scores) {
    super(model, blocks, segmentation, positions);
    this.segmentation = segmentation;
    this.scores = scores;
  }

  /**
   * The coordinates of some blocks, fitted to draws of all a state's coordinates. Empty unless
   * several dates, or a sampled count, are among the blocks.
   */
  public static Optional<Coordinates> of(
      Model model, List<Block> blocks, Supplier<List<double[]>> fitting) {
    return Segmentation.within(new Conjugacy(model.newState()), blocks)
        .filter(Segmentation::isSeveralOrSampled)
        .map(
            dates -> {
              List<double[]> draws = fitting.get();
              RegimePositions positions = new RegimePositions(model, dates, blocks);
              positions.use(positions.fitsTo(draws, 1));
              List<int[]> edges = draws.stream().map(draw -> dates.edges(c -> draw[c])).toList();
              List<Block> rest = blocks.stream().filter(b -> !dates.blocks().contains(b)).toList();
              return new BreakCoordinates(
                  model, rest, dates, positions, new DateScores(dates, edges));
            });
  }

  @Override
  public int dimension() {
    return super.dimension() + scores.dimension();
  }

  @Override
  public double read(State state, UniformRandomProvider random, double[] point) {
    return super.read(state, random, point)
        + scores.read(segmentation.edges(state), random, point, super.dimension());
  }

  @Override
  public double write(double[] point, State state) {
    int[] edges = new int[segmentation.regimes() + 1];
    double logJacobian = scores.write(point, super.dimension(), edges);
    segmentation.write(edges, state);
    return logJacobian + super.write(point, state);
  }
}
