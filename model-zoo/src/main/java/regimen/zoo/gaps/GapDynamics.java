package regimen.zoo.gaps;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/**
 * A model's dynamics, in which a posterior draw also gives the gaps their values. The completed
 * series are further states.
 */
public final class GapDynamics implements Dynamics {
  private final Gaps gaps;
  private final Dynamics plain;
  private final Outline outline;
  // Absent if the graph leaves the gaps out.
  private final Optional<GapPrior> unknowns;

  GapDynamics(Gaps gaps, Dynamics plain, Outline outline, Optional<GapPrior> unknowns) {
    this.gaps = gaps;
    this.plain = plain;
    this.outline = outline;
    this.unknowns = unknowns;
  }

  public Gaps gaps() {
    return gaps;
  }

  @Override
  public Outline outline() {
    return outline;
  }

  /** The rows, with a posterior draw's values in the gaps. */
  public Rows rows(State draw) {
    return gaps.rows(values(draw));
  }

  /** Gives a state the values that whole series, as [series][row], have in the gaps. */
  public void store(double[][] series, State state) {
    for (int gap = 0; unknowns.isPresent() && gap < gaps.size(); gap++) {
      state.set(unknowns.get().block().coordinate(gap), series[gaps.series(gap)][gaps.row(gap)]);
    }
  }

  private double[] values(State draw) {
    return unknowns.map(prior -> prior.values(draw)).orElseGet(() -> predicted(draw));
  }

  /** Gaps that nothing reads follow their own laws, by random numbers that the draw decides. */
  private double[] predicted(State draw) {
    long seed = Arrays.hashCode(draw.coordinates());
    for (Block path : outline.blocks(Outline.Kind.PATH)) {
      seed = (seed << Integer.SIZE) + Arrays.hashCode(draw.path(path));
    }
    UniformRandomProvider random = RandomSource.XO_SHI_RO_256_PP.create(seed);
    Rows table = gaps.plain().table();
    Filter filter = plain.startGiven(draw, table.size());
    double[] values = new double[gaps.size()];
    for (int t = 0, gap = 0; gap < values.length; t++) {
      double[] row = table.row(t);
      for (; gap < gaps.before(t + 1); gap++) {
        int k = gaps.series(gap);
        row[k] = t < gaps.presample() ? row[k] : filter.next(row).of(k, row).draw(random);
        values[gap] = row[k];
      }
      filter.advance(row);
    }
    return values;
  }

  @Override
  public Filter start(State parameters, int length) {
    return new GapFilter(gaps, plain.start(parameters, length), 1);
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return new Completing(plainGiven(draw, length), values(draw));
  }

  private Filter plainGiven(State draw, int length) {
    return unknowns
        .map(prior -> prior.startGiven(draw, length))
        .orElseGet(() -> plain.startGiven(draw, length));
  }

  /** Beyond the data there are no gaps, so the model's own filter goes on. */
  @Override
  public Filter after(State draw, Rows data, int length) {
    if (unknowns.isEmpty()) {
      return plain.after(draw, data, length);
    }
    Filter filter = plainGiven(draw, length);
    Rows completed = rows(draw);
    IntStream.range(0, data.size()).forEach(t -> filter.advance(completed.row(t)));
    return filter;
  }

  @Override
  public Distribution presampleLaw(State parameters, int series) {
    return plain.presampleLaw(parameters, series);
  }

  /** Puts a draw's values in the gaps of the rows that it absorbs. */
  private final class Completing implements Filter {
    private final Filter filter;
    private final double[] values;
    private double[] last = {};
    private int t;

    Completing(Filter filter, double[] values) {
      this.filter = filter;
      this.values = values;
    }

    @Override
    public RowLaw next(double[] row) {
      return filter.next(row);
    }

    @Override
    public void advance(double[] row) {
      last = gaps.fill(row.clone(), t++, values);
      filter.advance(last);
    }

    @Override
    public Filter copy() {
      Completing copy = new Completing(filter.copy(), values);
      copy.last = last;
      copy.t = t;
      return copy;
    }

    @Override
    public int regime() {
      return filter.regime();
    }

    @Override
    public double state(int index) {
      int own = plain.outline().states().size();
      return index < own ? filter.state(index) : last[index - own];
    }
  }
}
