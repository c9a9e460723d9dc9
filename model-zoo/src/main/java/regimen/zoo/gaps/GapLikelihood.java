package regimen.zoo.gaps;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.likelihood.Observations;
import regimen.likelihood.SeriesLikelihood;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Model;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.MissingValues;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regimes;
import regimen.spec.capability.Regression;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.SumsOfSquares;
import regimen.spec.capability.Switches;
import regimen.spec.series.FilterLikelihood;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/**
 * The density of the completed data, by a likelihood that is bound again whenever a gap's value
 * changes. That is the model's filter or, for Markov regimes and break dates, whose kernels need
 * its capabilities, the equation's own likelihood.
 */
final class GapLikelihood
    implements Factor, Pointwise, Emissions, Sequential, Regression, Switches {
  private final Gaps gaps;
  private final Function<double[], Factor> bind;
  // Any binding: it answers what follows from structure.
  private final Factor template;
  private final List<Block> blocks;
  private Factor bound;
  private double[] values = {};

  private GapLikelihood(Gaps gaps, Function<double[], Factor> bind, Factor template) {
    this.gaps = gaps;
    this.bind = bind;
    this.template = template;
    bound = template;
    blocks = Stream.concat(template.blocks().stream(), Stream.of(gaps.block())).toList();
  }

  static GapLikelihood of(Gaps gaps) {
    SeriesModel plain = gaps.plain();
    Model graph = plain.graph();
    List<Factor> own =
        IntStream.range(0, graph.factors().size())
            .filter(graph::isLikelihood)
            .mapToObj(graph.factors()::get)
            .toList();
    if (plain.hasEquation()
        && Stream.of(Outline.Kind.PATH, Outline.Kind.DATE)
            .anyMatch(kind -> !plain.outline().blocks(kind).isEmpty())) {
      return new GapLikelihood(
          gaps,
          values -> {
            double[] y = plain.data().column(Observations.Y);
            IntStream.range(0, values.length).forEach(gap -> y[gaps.row(gap)] = values[gap]);
            return SeriesLikelihood.of(plain.equation(), plain.data().with(Observations.Y, y));
          },
          own.get(0));
    }
    List<Block> read = own.stream().flatMap(factor -> factor.blocks().stream()).distinct().toList();
    return new GapLikelihood(
        gaps,
        values -> new FilterLikelihood(plain.dynamics(), read, gaps.rows(values)),
        new FilterLikelihood(plain.dynamics(), read, plain.table()));
  }

  private Factor at(State state) {
    for (int gap = 0; gap < gaps.block().size(); gap++) {
      if (values.length == 0 || values[gap] != state.get(gaps.block(), gap)) {
        values = gaps.values(state);
        bound = bind.apply(values);
      }
    }
    return bound;
  }

  private static <C extends Capability> C as(Factor factor, Class<C> type) {
    return factor.capability(type).orElseThrow();
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    if (type == MissingValues.class) {
      return Optional.of(type.cast(gaps));
    }
    return type.isInstance(this)
        ? template.capability(type).map(offered -> type.cast(this))
        : Optional.empty();
  }

  @Override
  public Factor forChain() {
    return new GapLikelihood(gaps, bind, template.forChain());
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
