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
import regimen.spec.Interval;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.Unconstrained;
import regimen.spec.capability.Gradient;
import regimen.spec.capability.MarkovLaw;
import regimen.spec.capability.MissingValues;
import regimen.zoo.SeriesModel;

/**
 * A model's log-likelihood as a function of its continuous parameters, with Markov regimes summed
 * out. Coordinates are unbounded and free of units; constraints give −∞. Not thread-safe.
 */
public final class LikelihoodSurface implements ToDoubleFunction<double[]> {
  private static final int MOST_RESCALINGS = 40;

  private final Model graph;
  private final State state;
  private final DoubleSupplier likelihood;
  private final List<Block> blocks;
  private final List<Block> transitions;
  private final Unconstrained map;
  private final double[] units;
  // For each coordinate before those of the transitions.
  private final List<String> labels = new ArrayList<>();
  private final List<Boolean> bounded = new ArrayList<>();
  // The factors that may rule a point out.
  private final int[] limits;
  private final List<Gradient> gradients = new ArrayList<>();

  private LikelihoodSurface(SeriesModel model, StartUp startUp, List<Block> blocks, boolean keyed) {
    graph = model.graph();
    state = graph.newState();
    likelihood = PastIntegral.of(state, likelihood(model, state, startUp));
    this.blocks = blocks;
    transitions =
        graph.labels().filter(any -> keyed).map(RegimeLabels::transitions).orElse(List.of());
    map = keyed ? new Unconstrained(graph, blocks) : Unconstrained.ordered(graph, blocks);
    for (Block block : blocks) {
      boolean simplex = block.kind() == Block.Kind.SIMPLEX;
      for (int i = 0; i < block.size() - (simplex ? 1 : 0); i++) {
        labels.add(block.elementName(i));
        bounded.add(simplex || !graph.support(block).equals(Interval.REAL));
      }
    }
    units = new double[map.dimension()];
    Arrays.fill(units, 1);
    int priors = graph.priors().size();
    limits = IntStream.range(keyed ? priors : 0, priors + graph.constraints().size()).toArray();
  }

  /** The surface of any graph in some continuous blocks, wherever the priors have mass. */
  static LikelihoodSurface ofGraph(SeriesModel model, List<Block> blocks) {
    LikelihoodSurface surface = new LikelihoodSurface(model, StartUp.LONG_RUN, blocks, false);
    List<Optional<Gradient>> offered =
        IntStream.range(surface.limits.length, model.graph().factors().size())
            .mapToObj(f -> surface.state.factor(f).capability(Gradient.class))
            .toList();
    if (offered.stream().allMatch(Optional::isPresent)
        && !PastIntegral.isNeeded(model.graph())
        && surface.state.capability(MarkovLaw.class).isEmpty()
        && surface.state.capability(MissingValues.class).isEmpty()) {
      offered.forEach(gradient -> gradient.ifPresent(surface.gradients::add));
    }
    return surface;
  }

  /** The surface of the built-in equation, whose coefficients take their units from the data. */
  public static LikelihoodSurface ofEquation(SeriesModel model, StartUp startUp) {
    Model graph = model.graph();
    List<Block> blocks =
        model.equation().parameters().stream()
            .flatMap(p -> p.blocks().stream())
            .filter(block -> !graph.isFixed(block))
            .toList();
    LikelihoodSurface surface = new LikelihoodSurface(model, startUp, blocks, true);
    for (Equation.Term term : model.equation().terms()) {
      double unit =
          spread(model, Observations.Y)
              / (term.regressor().isConstant() ? 1 : spread(model, term.regressor().column()));
      for (Block block : term.coefficient().blocks()) {
        if (blocks.contains(block) && graph.support(block).equals(Interval.REAL)) {
          surface.units[blocks.indexOf(block)] = unit;
        }
      }
    }
    return surface;
  }

  private static double spread(SeriesModel model, String column) {
    double sd = Math.sqrt(StatUtils.populationVariance(model.data().column(column)));
    return sd > 0 ? sd : 1;
  }

  private static DoubleSupplier likelihood(SeriesModel model, State state, StartUp startUp) {
    DoubleSupplier exact = ExactLikelihood.of(state);
    if (startUp != StartUp.LONG_RUN) {
      Trajectory series = new Trajectory(model.equation(), model.data(), model.data().size());
      return () ->
          new FilteredShocks(model.equation(), series, model.rows(), state, startUp)
              .logLikelihood();
    }
    return exact;
  }

  public State state() {
    return state;
  }

  /**
   * The free continuous parameters, which are the first coordinates. Transition odds follow them.
   */
  List<Block> blocks() {
    return blocks;
  }

  /** The name of each coordinate's parameter. */
  public List<String> names() {
    List<String> names = new ArrayList<>(labels);
    forEachMove((from, to) -> names.add(transitions.get(from).elementName(to)));
    return names;
  }

  /** Whether a coordinate's parameter has an edge, or is one whose far end is a limit. */
  boolean isBounded(int coordinate) {
    return coordinate >= bounded.size() || bounded.get(coordinate);
  }

  /**
   * Gives each unbounded coordinate the unit that one row would determine it to, and reads the
   * state.
   */
  double[] rescaled(int rows) {
    double[] point = finite(read());
    double[] factors = new double[point.length];
    Arrays.setAll(factors, i -> isBounded(i) ? 1 : width(point, i) * Math.sqrt(rows));
    write(point);
    Arrays.setAll(units, i -> units[i] * factors[i]);
    return finite(read());
  }

  /** The distance over which the function bends by one; 1 if there is none. */
  private double width(double[] point, int i) {
    double value = applyAsDouble(point);
    double step = 1;
    for (int trial = 0; trial < MOST_RESCALINGS; trial++) {
      double bend =
          Math.abs(
              Bfgs.beside(this, point, i, step) + Bfgs.beside(this, point, i, -step) - 2 * value);
      if (bend > 0.1 && bend < 10) {
        return step / Math.sqrt(bend);
      }
      step *= bend <= 0.1 ? 3 : 0.25;
    }
    return 1;
  }

  /** A parameter that has rounded to its bound has no coordinate, so it gets a very distant one. */
  public static double[] finite(double[] point) {
    return Arrays.stream(point).map(x -> Double.isInfinite(x) ? Math.copySign(30, x) : x).toArray();
  }

  /** The gradient at a point of positive likelihood, if the model offers one. */
  Optional<double[]> gradient(double[] point) {
    if (gradients.isEmpty()) {
      return Optional.empty();
    }
    write(point);
    double[] byCoordinate = new double[state.coordinates().length];
    // The map adds the gradient of its log Jacobian, which a likelihood does not have.
    double[] ofJacobian = new double[point.length];
    map.pullBack(state, byCoordinate.clone(), ofJacobian);
    gradients.forEach(factor -> factor.addGradient(state, 1, byCoordinate));
    double[] slope = new double[point.length];
    map.pullBack(state, byCoordinate, slope);
    Arrays.setAll(slope, i -> (slope[i] - ofJacobian[i]) * units[i]);
    return Optional.of(slope).filter(all -> Arrays.stream(all).allMatch(Double::isFinite));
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
    if (state.logDensity(limits) == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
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
