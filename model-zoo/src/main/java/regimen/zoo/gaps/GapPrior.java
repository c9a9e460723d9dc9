package regimen.zoo.gaps;

import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.spec.Block;
import regimen.spec.Prior;
import regimen.spec.State;
import regimen.spec.capability.MissingValues;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;

/**
 * The prior of the block of gaps. One in the presample is any of its series' known values with
 * equal chance. The likelihood holds the density of all others, which a draw only gives starting
 * values.
 *
 * @param dynamics the plain model's, for the states of the graph that has the block
 */
record GapPrior(Gaps gaps, Block block, Dynamics dynamics, GapEffects effects)
    implements Prior, MissingValues {
  @Override
  public String name() {
    return "the missing values";
  }

  @Override
  public List<Block> blocks() {
    return List.of(block);
  }

  @Override
  public List<Block> targets() {
    return blocks();
  }

  @Override
  public double logDensity(State state) {
    double sum = 0;
    for (int gap = 0; gap < gaps.before(presample()); gap++) {
      sum += Math.log(gaps.chanceOfKnown(gap, state.get(block, gap)));
    }
    return sum;
  }

  @Override
  public boolean draw(State state, UniformRandomProvider random) {
    Rows table = gaps.plain().table();
    int series = dynamics.outline().observed().size();
    double[] latest = new double[series];
    int[] rows = new int[series];
    for (int gap = 0; gap < gaps.size(); gap++) {
      int k = series(gap);
      if (row(gap) < Math.max(1, presample())) {
        latest[k] = drawPresample(gap, random);
      } else if (rows[k] != row(gap)) {
        latest[k] = table.row(row(gap) - 1)[k];
      }
      rows[k] = row(gap) + 1;
      state.set(block.coordinate(gap), latest[k]);
    }
    return true;
  }

  @Override
  public int row(int gap) {
    return gaps.row(gap);
  }

  @Override
  public int series(int gap) {
    return gaps.series(gap);
  }

  @Override
  public int presample() {
    return gaps.presample();
  }

  @Override
  public boolean isUnbounded() {
    return effects.isUnbounded();
  }

  double[] values(State state) {
    return IntStream.range(0, block.size()).mapToDouble(gap -> state.get(block, gap)).toArray();
  }

  @Override
  public Rows rows(State state) {
    return gaps.rows(values(state));
  }

  /** A path that the likelihood has summed out is a draw from before the last moves. */
  @Override
  public Filter start(State state) {
    int length = gaps.plain().data().size();
    return state.model().freeBlocks().stream().anyMatch(state.model()::isSummedOut)
        ? dynamics.start(state, length)
        : startGiven(state, length);
  }

  /** Regimes that are not latent must follow the rows as they come, since a gap can move them. */
  Filter startGiven(State draw, int length) {
    return gaps.plain().hasEquation() && dynamics.outline().blocks(Outline.Kind.PATH).isEmpty()
        ? dynamics.start(draw, length)
        : dynamics.startGiven(draw, length);
  }

  @Override
  public double drawPresample(int gap, UniformRandomProvider random) {
    return gaps.drawKnown(gap, random);
  }

  @Override
  public Integral integral() {
    return new GapIntegral(gaps, dynamics, effects);
  }
}
