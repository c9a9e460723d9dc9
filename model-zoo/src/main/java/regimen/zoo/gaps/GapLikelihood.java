package regimen.zoo.gaps;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.SeriesLikelihood;
import regimen.likelihood.regime.RuledRegimes;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Regression;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.SumsOfSquares;
import regimen.spec.capability.Switches;
import regimen.spec.series.FilterLikelihood;
import regimen.zoo.SeriesModel;

/**
 * The density of the completed data, by a likelihood that is bound again whenever a gap's value
 * changes. That is the equation's own likelihood, with its capabilities, or else the model's
 * filter.
 */
final class GapLikelihood
    implements Factor, Pointwise, Emissions, Sequential, Regression, Switches {
  private final GapPrior unknowns;
  private final Function<double[], Factor> bind;
  // Any binding: it answers what follows from structure.
  private final Factor template;
  private final List<Block> blocks;
  // The latest binding, and the one before it, which a rejected proposal returns to.
  private Binding latest;
  private Binding earlier;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Binding(double[] values, Factor likelihood) {}

  private GapLikelihood(GapPrior unknowns, Function<double[], Factor> bind, Factor template) {
    this.unknowns = unknowns;
    this.bind = bind;
    this.template = template;
    latest = new Binding(new double[] {Double.NaN}, template);
    earlier = latest;
    blocks = Stream.concat(template.blocks().stream(), Stream.of(unknowns.block())).toList();
  }

  static GapLikelihood of(Gaps gaps, GapPrior unknowns) {
    SeriesModel plain = gaps.plain();
    Model graph = plain.graph();
    List<Block> read =
        IntStream.range(0, graph.factors().size())
            .filter(graph::isLikelihood)
            .mapToObj(graph.factors()::get)
            .flatMap(factor -> factor.blocks().stream())
            .distinct()
            .toList();
    // A plug-in's rule may have taken what it needs from the data.
    boolean rebinds = plain.hasEquation() && !(plain.equation().regimes() instanceof RuledRegimes);
    Function<double[], Factor> bind =
        values ->
            rebinds
                ? ofEquation(gaps, values)
                : new FilterLikelihood(plain.dynamics(), read, gaps.rows(values));
    return new GapLikelihood(unknowns, bind, bind.apply(gaps.standIns()));
  }

  private static Factor ofEquation(Gaps gaps, double[] values) {
    double[] y = gaps.plain().data().column(Observations.Y);
    IntStream.range(0, values.length).forEach(gap -> y[gaps.row(gap)] = values[gap]);
    Equation equation = gaps.plain().equation();
    if (equation.regimes() instanceof Thresholds split && split.variable().equals(Observations.Y)) {
      // Only the order of the rows goes stale, which a likelihood for brief use does not ask for.
      equation =
          equation.withRegimes(
              new Thresholds(
                  split.cuts(), Observations.Y, split.delay(), y, split.presample(), Map.of()));
    }
    return SeriesLikelihood.forBriefUse(equation, gaps.plain().data().with(Observations.Y, y));
  }

  private Factor at(State state) {
    if (!holds(latest, state)) {
      Binding last = latest;
      double[] values = unknowns.values(state);
      latest = holds(earlier, state) ? earlier : new Binding(values, bind.apply(values));
      earlier = last;
    }
    return latest.likelihood;
  }

  private boolean holds(Binding binding, State state) {
    for (int gap = 0; gap < binding.values.length; gap++) {
      if (binding.values[gap] != state.get(unknowns.block(), gap)) {
        return false;
      }
    }
    return true;
  }

  private static <C extends Capability> C as(Factor factor, Class<C> type) {
    return factor.capability(type).orElseThrow();
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {

    return type.isInstance(this)
        ? template.capability(type).map(offered -> type.cast(this))
        : Optional.empty();
  }

  @Override
  public Factor forChain() {
    return new GapLikelihood(unknowns, bind, template.forChain());
  }

  @Override
  public String name() {
    return template.name();
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public double logDensity(State state) {
    return at(state).logDensity(state);
  }

  @Override
  public int rows() {
    return as(template, Pointwise.class).rows();
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    as(at(state), Pointwise.class).logDensities(state, logDensities);
  }

  @Override
  public int regimes() {
    return as(template, Regimes.class).regimes();
  }

  @Override
  public byte[] assignment(State state) {
    return as(at(state), Regimes.class).assignment(state);
  }

  @Override
  public void emissions(State state, double[][] logDensities) {
    as(at(state), Emissions.class).emissions(state, logDensities);
  }

  @Override
  public CausalStep step(State state) {
    return as(at(state), Sequential.class).step(state);
  }

  @Override
  public CausalStep roughStep(State state) {
    return as(at(state), Sequential.class).roughStep(state);
  }

  @Override
  public List<Block> coefficients() {
    return as(template, Regression.class).coefficients();
  }

  @Override
  public List<Block> variances() {
    return as(template, Regression.class).variances();
  }

  @Override
  public SumsOfSquares sums(State state) {
    return as(at(state), Regression.class).sums(state);
  }

  @Override
  public boolean constantTime() {
    return as(template, Regression.class).constantTime();
  }

  @Override
  public Response response(State state) {
    return as(at(state), Switches.class).response(state);
  }

  @Override
  public void shocks(State state, double[] out) {
    as(at(state), Switches.class).shocks(state, out);
  }
}
