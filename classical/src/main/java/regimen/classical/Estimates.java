package regimen.classical;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import regimen.classical.ml.ReadBlocks;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.VarianceLaw;
import regimen.spec.Block;
import regimen.spec.Derived;
import regimen.spec.Model;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.State;
import regimen.spec.capability.BreakLaw;
import regimen.spec.capability.Regimes;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/** What every estimator gives: the free parameters, under the names that a Bayesian fit uses. */
public final class Estimates {
  private static final double STEP = 1e-3;

  private final SeriesModel model;
  private final State values;
  private final List<PointEstimate> parameters;
  private final List<String> warnings;

  /**
   * Reports a state, with standard errors by the delta method.
   *
   * @param move puts the state at the estimate plus a displacement of the covariance's coordinates
   */
  Estimates(
      SeriesModel model,
      State state,
      Consumer<double[]> move,
      double[][] covariance,
      List<String> warnings) {
    this.model = model;
    this.warnings = List.copyOf(warnings);
    Map<String, ToDoubleFunction<State>> quantities = quantities(model);
    List<ToDoubleFunction<State>> functions = List.copyOf(quantities.values());
    int size = covariance.length;
    double[][] slopes = new double[functions.size()][size];
    for (int i = 0; i < size; i++) {
      double step = STEP * Math.sqrt(covariance[i][i]);
      for (int sign = -1; step > 0 && sign <= 1; sign += 2) {
        double[] displacement = new double[size];
        displacement[i] = sign * step;
        move.accept(displacement);
        for (int k = 0; k < slopes.length; k++) {
          slopes[k][i] += sign * functions.get(k).applyAsDouble(state) / (2 * step);
        }
      }
    }
    move.accept(new double[size]);
    values = state;
    List<PointEstimate> reported = new ArrayList<>();
    for (String name : quantities.keySet()) {
      int k = reported.size();
      double value = functions.get(k).applyAsDouble(state);
      reported.add(new PointEstimate(name, value, error(slopes[k], covariance)));
    }
    parameters = List.copyOf(reported);
  }

  /** Estimates that were found elsewhere. */
  Estimates(
      SeriesModel model, State values, List<PointEstimate> parameters, List<String> warnings) {
    this.model = model;
    this.values = values;
    this.parameters = List.copyOf(parameters);
    this.warnings = List.copyOf(warnings);
  }

  /** More regimes never fit worse, so no maximum can choose their number. */
  static void requireFixedCount(SeriesModel model) {
    if (BreakLaw.withSampledCount(model.graph()).isPresent()) {
      throw new ModelException(
          "A classical fit cannot estimate the number of regimes. Give the count a number, as in"
              + " --set regimes.count=3, or use 'fit'.");
    }
  }

  public SeriesModel model() {
    return model;
  }

  public List<PointEstimate> parameters() {
    return parameters;
  }

  /** The parameter of this name; an unknown name is an error that suggests the nearest. */
  public PointEstimate parameter(String name) {
    List<String> names = parameters.stream().map(PointEstimate::name).toList();
    if (!names.contains(name)) {
      throw new ModelException(
          "There is no estimate of " + name + ". " + Spelling.suggest(name, names));
    }
    return parameters.get(names.indexOf(name));
  }

  /** A new state of the model's graph, with every parameter at its estimate or fixed value. */
  public State state() {
    State copy = model.graph().newState();
    copy.copyFrom(values);
    return copy;
  }

  /** The number of modelled rows in each regime; none if there is one regime or they are latent. */
  public List<Integer> regimeRows() {
    Regimes rule = values.capability(Regimes.class).orElse(null);
    if (rule == null
        || rule.regimes() == 1
        || !model.outline().blocks(Outline.Kind.PATH).isEmpty()) {
      return List.of();
    }
    int[] counts = new int[rule.regimes()];
    for (byte regime : rule.assignment(values)) {
      counts[regime]++;
    }
    return Arrays.stream(counts).boxed().toList();
  }

  /** Reasons to doubt the estimates. */
  public List<String> warnings() {
    return warnings;
  }

  private static double error(double[] slopes, double[][] covariance) {
    double variance = 0;
    for (int i = 0; i < slopes.length; i++) {
      for (int j = 0; j < slopes.length; j++) {
        variance += slopes[i] * covariance[i][j] * slopes[j];
      }
    }
    return variance > 0 ? Math.sqrt(variance) : Double.NaN;
  }

  private static Map<String, ToDoubleFunction<State>> quantities(SeriesModel model) {
    Model graph = model.graph();
    Map<String, ToDoubleFunction<State>> all = new LinkedHashMap<>();
    boolean dated = !model.outline().blocks(Outline.Kind.DATE).isEmpty();
    Set<Block> read = ReadBlocks.of(model);
    for (Block block : graph.freeBlocks()) {
      Optional<Derived> shown = graph.shownFor(block);
      if (shown.isPresent()) {
        all.put(shown.get().name(), shown.get().value());
      } else if (block.isParameter()
          && !block.isAuxiliary()
          && !ReadBlocks.isHyperparameter(model, read, block)
          && !(dated && model.outline().role(block).kind() == Outline.Kind.TRANSITION)) {
        // Chib's stay belongs to the prior on dates, so the likelihood says nothing of it.
        IntStream.range(0, block.size())
            .forEach(i -> all.put(block.elementName(i), state -> state.get(block, i)));
      }
    }
    graph.derived().stream()
        .filter(d -> d.standsFor().isEmpty())
        .forEach(d -> all.put(d.name(), d.value()));
    if (model.hasEquation() && model.equation().garch().isPresent()) {
      Equation equation = model.equation();
      boolean switches =
          equation.sigma2().switches()
              || equation.garch().get().parameters().stream().anyMatch(Parameter::switches);
      for (int j : IntStream.range(0, switches ? equation.regimes().count() : 1).toArray()) {
        Block sigma2 = equation.sigma2().in(j);
        all.put(
            switches ? "omega[" + (j + 1) + "]" : "omega",
            state -> state.get(sigma2) * VarianceLaw.byRegime(equation, state)[j].constant());
      }
    }
    return all;
  }
}
