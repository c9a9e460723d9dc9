package regimen.likelihood.step;

import com.google.common.base.Suppliers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.Observations;
import regimen.likelihood.Parameter;
import regimen.likelihood.RegimeProcess;
import regimen.likelihood.Regressor;
import regimen.likelihood.regime.BreakDates;
import regimen.likelihood.regime.RuledRegimes;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.RegimeLabels;
import regimen.spec.State;
import regimen.spec.capability.Counts;
import regimen.spec.prior.Distribution;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.Outline.Kind;
import regimen.spec.series.Outline.Role;
import regimen.spec.series.Rows;

/** An {@link Equation} as commands see it. */
public final class EquationDynamics implements Dynamics {
  private final Equation equation;
  private final Observations data;
  private final Outline outline;
  private final Supplier<Design> design;

  public EquationDynamics(Equation equation, Observations data, Model graph) {
    this.equation = equation;
    this.data = data;
    design = Suppliers.memoize(() -> Design.of(equation, data));
    List<String> observed = List.of(Observations.Y);
    Outline.Regimes regimes = regimes(equation.regimes());
    outline =
        new Outline(observed, inputs(), equation.presample(), regimes, List.of(), roles(graph));
  }

  public Equation equation() {
    return equation;
  }

  @Override
  public Outline outline() {
    return outline;
  }

  @Override
  public Filter start(State parameters, int length) {
    return new EquationFilter(equation, outline, parameters, length, new byte[0]);
  }

  @Override
  public Filter startGiven(State draw, int length) {
    return new EquationFilter(equation, outline, draw, length, assignment(draw));
  }

  /** Runs over the stored regressors, rather than computing each row's again for every draw. */
  @Override
  public Filter after(State draw, Rows rows, int length) {
    byte[] regimes = assignment(draw);
    RowStep step = design.get().reaching(length).step(draw);
    double[] past = new double[step.width()];
    step.begin(regimes[0], past);
    for (int row = 0; row < regimes.length; row++) {
      step.advance(past, row, regimes[row], past);
    }
    EquationFilter filter = new EquationFilter(equation, outline, draw, length, new byte[0]);
    filter.skip(rows, past, regimes[regimes.length - 1]);
    return filter;
  }

  /** Shocks about the value at which the first regime would settle without memory or regressors. */
  @Override
  public Distribution presampleLaw(State state, int series) {
    double constant = 0;
    double persistence = 0;
    for (Equation.Term term : equation.terms()) {
      double coefficient = state.get(term.coefficient().in(0));
      constant += coefficient * (term.regressor().isConstant() ? 1 : -term.regressor().centre());
      persistence += term.regressor().column().equals(Observations.Y) ? coefficient : 0;
    }
    double mean = Math.abs(persistence) < 1 ? constant / (1 - persistence) : constant;
    return NoiseLaw.normal().scaled(mean, state.get(equation.sigma2().in(0)));
  }

  private byte[] assignment(State draw) {
    byte[] regimes = new byte[data.size() - equation.presample()];
    equation.regimes().assign(draw, regimes);
    return regimes;
  }

  private List<Outline.Input> inputs() {
    List<Outline.Input> inputs = new ArrayList<>();
    for (Regressor x : equation.inputs()) {
      if (!x.isConstant()) {
        inputs.add(new Outline.Input(x.column(), x.firstLag(), x.lastLag()));
      }
    }
    if (equation.regimes() instanceof Thresholds split) {
      inputs.add(
          new Outline.Input(
              split.variable(), Collections.min(split.delays()), Collections.max(split.delays())));
    }
    return List.copyOf(inputs);
  }

  private static Outline.Regimes regimes(RegimeProcess process) {
    if (process.count() == 1) {
      return Outline.Regimes.NONE;
    }
    if (process instanceof Thresholds split) {
      return new Outline.Regimes(
          Outline.Mechanism.THRESHOLD, split.count(), Optional.of(split.variable()));
    }
    Outline.Mechanism kind =
        process instanceof BreakDates
            ? Outline.Mechanism.CHANGE_POINTS
            : process instanceof RuledRegimes ? Outline.Mechanism.RULE : Outline.Mechanism.MARKOV;
    return new Outline.Regimes(kind, process.count(), Optional.empty());
  }

  private Map<Block, Role> roles(Model graph) {
    Map<Block, Role> roles = new LinkedHashMap<>();
    equation.parameters().forEach(parameter -> put(roles, Kind.OTHER, parameter));
    put(roles, Kind.VARIANCE, equation.sigma2());
    equation.memory().ifPresent(memory -> put(roles, Kind.MEMORY_ORDER, memory.d()));
    if (equation.regimes() instanceof Thresholds split) {
      putEach(roles, Kind.THRESHOLD, split.cuts());
      put(roles, Kind.DELAY, Parameter.shared(split.delay()));
    } else if (equation.regimes() instanceof BreakDates dates) {
      putEach(roles, Kind.DATE, dates.blocks());
    }
    graph.priors().stream()
        .flatMap(prior -> prior.capability(Counts.class).stream())
        .forEach(law -> putEach(roles, Kind.TRANSITION, law.probabilities()));
    Optional<Block> path = graph.labels().flatMap(RegimeLabels::path);
    path.ifPresent(block -> put(roles, Kind.PATH, Parameter.shared(block)));
    return Collections.unmodifiableMap(roles);
  }

  private static void put(Map<Block, Role> roles, Kind kind, Parameter parameter) {
    if (parameter.switches()) {
      putEach(roles, kind, parameter.blocks());
    } else {
      roles.put(parameter.in(0), new Role(kind, Role.SHARED));
    }
  }

  private static void putEach(Map<Block, Role> roles, Kind kind, List<Block> blocks) {
    for (int j = 0; j < blocks.size(); j++) {
      roles.put(blocks.get(j), new Role(kind, j));
    }
  }
}
