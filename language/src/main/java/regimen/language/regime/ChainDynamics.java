package regimen.language.regime;

import static regimen.language.tree.Sequences.joined;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.language.dynamics.Column;
import regimen.language.dynamics.Recursion;
import regimen.language.dynamics.WrittenDynamics;
import regimen.language.tree.Variable;
import regimen.spec.Block;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Rows;

/**
 * The dynamics of a model with latent chains. They rest on those of the model in which the chains
 * are observed, whose rows have a further column for each. Immutable.
 */
final class ChainDynamics implements WrittenDynamics {
  final Chains chains;
  final @Nullable EnlargedChain enlarged;
  final Recursion complete;
  // Where each column, and each chain, lies in a complete row; and the chains in that order.
  final int[] places;
  final int[] chainPlaces;
  final int[] order;
  private final Block path;
  private final Outline outline;
  private final Tables wholeSeries;

  ChainDynamics(Chains chains, @Nullable EnlargedChain enlarged, Block path, List<Variable> kept) {
    this.chains = chains;
    this.enlarged = enlarged;
    this.path = path;
    complete = new Recursion(chains.binding, joined(chains.observed, chains.laws), kept);
    List<Variable> columns = complete.columns().stream().map(Column::variable).toList();
    places =
        IntStream.range(0, columns.size())
            .filter(c -> !chains.series.contains(columns.get(c)))
            .toArray();
    chainPlaces = chains.series.stream().mapToInt(columns::indexOf).toArray();
    order = columns.stream().mapToInt(chains.series::indexOf).filter(c -> c >= 0).toArray();
    wholeSeries = new Tables(chains.binding, chains.observed.get(0));
    wholeSeries.expose(joined(chains.series, complete.series()));
    Outline all = complete.outline();
    Map<Block, Outline.Role> roles = new LinkedHashMap<>(all.roles());
    if (chains.series.size() == 1) {
      roles = Switching.roles(chains.binding, chains.series.get(0), chains.count(), roles);
    }
    roles.put(path, new Outline.Role(Outline.Kind.PATH, Outline.Role.SHARED));
    outline =
        new Outline(
            columns().stream()
                .limit(all.observed().size() - order.length)
                .map(Column::name)
                .toList(),
            all.inputs(),
            all.presample(),
            new Outline.Regimes(Outline.Mechanism.MARKOV, chains.count(), Optional.empty()),
            all.states(),
            roles);
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public List<Column> columns() {
    return Arrays.stream(places).mapToObj(complete.columns()::get).toList();
  }

  @Override
  public Filter start(State parameters, int length) {
    return new ChainFilter(this, complete.start(parameters, length), new byte[0], 0);
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return new ChainFilter(this, complete.start(draw, length), draw.path(path).clone(), 0);
  }

  @Override
  public Filter after(State draw, Rows data, int length) {
    int rows = chains.analysis.rows();
    if (data.size() != rows) {
      return WrittenDynamics.super.after(draw, data, length);
    }
    Tables.Frame frame = wholeSeries.newFrame();
    chains.load(draw.path(path), frame::exposed);
    frame.run(draw::get);
    Filter end = complete.after(draw, frame::exposed, length);
    return new ChainFilter(this, end, draw.path(path).clone(), rows);
  }

  @Override
  public Distribution presampleLaw(State parameters, int series) {
    return complete.presampleLaw(parameters, places[series]);
  }

  /** A row with the chains' values in a regime. */
  double[] complete(double[] row, int regime) {
    double[] all = new double[places.length + chainPlaces.length];
    for (int c = 0; c < places.length; c++) {
      all[places[c]] = row[c];
    }
    for (int c = 0; c < chainPlaces.length; c++) {
      all[chainPlaces[c]] = chains.value(c, regime);
    }
    return all;
  }
}
