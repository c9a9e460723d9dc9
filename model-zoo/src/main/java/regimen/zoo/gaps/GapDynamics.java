package regimen.zoo.gaps;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
public record GapDynamics(Gaps gaps, Outline outline) implements Dynamics {
  GapDynamics(Gaps gaps) {
    this(gaps, withCompletedSeries(gaps.plain().outline()));
  }

  private static Outline withCompletedSeries(Outline plain) {
    List<String> states =
        Stream.concat(plain.states().stream(), plain.observed().stream()).toList();
    return new Outline(
        plain.observed(),
        plain.inputs(),
        plain.presample(),
        plain.regimes(),
        states,
        plain.roles());
  }

  @Override
  public Filter start(State parameters, int length) {
    return gaps.plain().dynamics().start(parameters, length);
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return new Completing(gaps.start(draw, length), gaps.values(draw));
  }

  /** Beyond the data there are no gaps, so the model's own filter goes on. */
  @Override
  public Filter after(State draw, Rows data, int length) {
    Filter filter = gaps.start(draw, length);
    Rows completed = gaps.rows(draw);
    IntStream.range(0, data.size()).forEach(t -> filter.advance(completed.row(t)));
    return filter;
  }

  @Override
  public Distribution presampleLaw(State parameters, int series) {
    return gaps.plain().dynamics().presampleLaw(parameters, series);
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
      int own = gaps.plain().outline().states().size();
      return index < own ? filter.state(index) : last[index - own];
    }
  }
}
