package regimen.classical.ml;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.StartUp;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.Trajectory;
import regimen.spec.Block;
import regimen.spec.Constraint;
import regimen.spec.HamiltonFilter;
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.Unconstrained;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.MarkovLaw;
import regimen.zoo.SeriesModel;

/**
 * A model's log-likelihood as a function of its continuous parameters, with Markov regimes summed
 * out. Coordinates are unbounded and free of units; constraints give −∞. Not thread-safe.
 */
public final class LikelihoodSurface implements ToDoubleFunction<double[]> {
  private final Model graph;
  private final State state;
  private final DoubleSupplier likelihood;
  private final List<Block> scalars;
  private final List<Block> transitions;
  private final Unconstrained map;
  private final double[] units;

  public LikelihoodSurface(SeriesModel model, StartUp startUp) {
    graph = model.graph();
    state = graph.newState();
    likelihood = likelihood(model, state, startUp);
    scalars =
        model.equation().parameters().stream()
            .flatMap(p -> p.blocks().stream())
            .filter(block -> !graph.isFixed(block))
            .toList();
    transitions = graph.labels().map(RegimeLabels::transitions).orElse(List.of());
    map = new Unconstrained(graph, scalars);
    units = new double[scalars.size()];
    Arrays.fill(units, 1);
    for (Equation.Term term : model.equation().terms()) {
      double unit =
          spread(model, Observations.Y)
              / (term.regressor().isConstant() ? 1 : spread(model, term.regressor().column()));
      for (Block block : term.coefficient().blocks()) {
        if (scalars.contains(block) && graph.support(block).equals(Interval.REAL)) {
          units[scalars.indexOf(block)] = unit;
        }
      }
    }
  }

  private static double spread(SeriesModel model, String column) {
    double sd = Math.sqrt(StatUtils.populationVariance(model.data().column(column)));
    return sd > 0 ? sd : 1;
  }

  private static DoubleSupplier likelihood(SeriesModel model, State state, StartUp startUp) {
    if (startUp != StartUp.LONG_RUN) {
      Trajectory series = new Trajectory(model.equation(), model.data(), model.data().size());
      return () ->
          new FilteredShocks(model.equation(), series, model.rows(), state, startUp)
              .logLikelihood();
    }
    Optional<MarkovLaw> chain = state.capability(MarkovLaw.class);
    if (chain.isEmpty()) {
      return state::logLikelihood;
    }
    HamiltonFilter filter =
        new HamiltonFilter(chain.get(), state.capability(Emissions.class).orElseThrow());
    return () -> filter.filter(state, 1);
  }

  public State state() {
    return state;
  }

  /** The free scalar parameters, which are the first coordinates. Transition odds follow them. */
  List<Block> scalars() {
    return scalars;
  }

  /** The name of each coordinate's parameter. */
  public List<String> names() {
    List<String> names = new ArrayList<>(scalars.stream().map(Block::name).toList());
    forEachMove((from, to) -> names.add(transitions.get(from).elementName(to)));
    return names;
  }

  /** Whether a coordinate's parameter has an edge, or is one whose far end is a limit. */
  boolean isBounded(int coordinate) {
    return coordinate >= scalars.size()
        || !graph.support(scalars.get(coordinate)).equals(Interval.REAL);
  }

  /** The coordinates of the state. */
  public double[] read() {
    double[] raw = new double[units.length];
    map.read(state, raw);
    DoubleStream.Builder point = DoubleStream.builder();
    IntStream.range(0, raw.length).forEach(i -> point.add(raw[i] / units[i]));
    // Odds against staying, so that a move that never happens is the edge of one coordinate.
    forEachMove(
        (from, to) ->
            point.add(
                Math.log(
                    state.get(transitions.get(from), to)
                        / state.get(transitions.get(from), from))));
    return point.build().toArray();
  }

  /** Moves the state to a point. */
  public void write(double[] point) {
    double[] raw = new double[units.length];
    Arrays.setAll(raw, i -> point[i] * units[i]);
    map.write(raw, state);
    for (int from = 0, k = raw.length; from < transitions.size(); from++) {
      if (!graph.isFixed(transitions.get(from))) {
        double[] odds = new double[transitions.size()];
        for (int to = 0; to < odds.length; to++) {
          odds[to] = to == from ? 1 : Math.exp(point[k++]);
        }
        double total = StatUtils.sum(odds);
        state.set(transitions.get(from), Arrays.stream(odds).map(x -> x / total).toArray());
      }
    }
  }

  @Override
  public double applyAsDouble(double[] point) {
    if (!Arrays.stream(point).allMatch(Double::isFinite)) {
      return Double.NEGATIVE_INFINITY;
    }
    write(point);
    for (Constraint constraint : graph.constraints()) {
      if (!constraint.holds().test(state)) {
        return Double.NEGATIVE_INFINITY;
      }
    }
    double value = likelihood.getAsDouble();
    return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
  }

  private void forEachMove(BiConsumer<Integer, Integer> visitor) {
    for (int from = 0; from < transitions.size(); from++) {
      for (int to = 0; to < transitions.size(); to++) {
        if (to != from && !graph.isFixed(transitions.get(from))) {
          visitor.accept(from, to);
        }
      }
    }
  }
}
