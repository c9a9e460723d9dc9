package regimen.language.regime;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import org.apache.commons.rng.UniformRandomProvider;
import regimen.language.dynamics.Column;
import regimen.language.dynamics.WrittenDynamics;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.spec.series.Rows;

/** Dynamics that report one of their series, the regime from 1, as such. */
final class CutDynamics implements WrittenDynamics {
  private final WrittenDynamics plain;
  private final Outline outline;

  private final int place;

  /** The series is the last of the states, and is left out of them, unless the user keeps it. */
  CutDynamics(
      WrittenDynamics plain,
      String series,
      boolean kept,
      Outline.Regimes regimes,
      UnaryOperator<Map<Block, Outline.Role>> roles) {
    this.plain = plain;
    Outline all = plain.outline();
    place = all.states().indexOf(series);
    outline =
        new Outline(
            all.observed(),
            all.inputs(),
            all.presample(),
            regimes,
            kept ? all.states() : all.states().subList(0, place),
            roles.apply(new HashMap<>(all.roles())));
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public List<Column> columns() {
    return plain.columns();
  }

  @Override
  public Filter start(State parameters, int length) {
    return new Reporting(plain.start(parameters, length), place);
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return new Reporting(plain.startGiven(draw, length), place);
  }

  @Override
  public Filter after(State draw, Rows data, int length) {
    return new Reporting(plain.after(draw, data, length), place);
  }

  @Override
  public Distribution presampleLaw(State parameters, int series) {
    return plain.presampleLaw(parameters, series);
  }

  private record Reporting(Filter rows, int place) implements Filter {
    @Override
    public RowLaw next(double[] row) {
      return rows.next(row);
    }

    @Override
    public void advance(double[] row) {
      rows.advance(row);
    }

    @Override
    public double observe(double[] row, UniformRandomProvider random) {
      return rows.observe(row, random);
    }

    @Override
    public RowLaw drawStates(double[] row, UniformRandomProvider random) {
      return rows.drawStates(row, random);
    }

    @Override
    public Filter copy() {
      return new Reporting(rows.copy(), place);
    }

    @Override
    public int regime() {
      return (int) Math.max(0, Math.rint(rows.state(place)) - 1);
    }

    @Override
    public double state(int index) {
      return rows.state(index);
    }

    @Override
    public void storeLatent(State state) {
      rows.storeLatent(state);
    }

    @Override
    public void components(ObjDoubleConsumer<Filter> each) {
      rows.components((part, weight) -> each.accept(new Reporting(part, place), weight));
    }
  }
}
