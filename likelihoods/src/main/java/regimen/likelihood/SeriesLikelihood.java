package regimen.likelihood;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.likelihood.regime.BreakDates;
import regimen.likelihood.step.Design;
import regimen.likelihood.step.EquationStep;
import regimen.likelihood.step.MemoryStep;
import regimen.likelihood.sums.BreakSums;
import regimen.likelihood.sums.CentredDesign;
import regimen.likelihood.sums.ColumnSums;
import regimen.likelihood.sums.GaussianSums;
import regimen.likelihood.sums.History;
import regimen.likelihood.sums.IntegratedPastSums;
import regimen.likelihood.sums.RunningSums;
import regimen.likelihood.sums.Shocks;
import regimen.likelihood.sums.StationarySums;
import regimen.likelihood.sums.SumSource;
import regimen.likelihood.sums.SwitchEffects;
import regimen.spec.Block;
import regimen.spec.Factor;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.spec.capability.Capability;
import regimen.spec.capability.CausalStep;
import regimen.spec.capability.Emissions;
import regimen.spec.capability.Pointwise;
import regimen.spec.capability.Regression;
import regimen.spec.capability.Sequential;
import regimen.spec.capability.Switches;

/**
 * The density of a series under an {@link Equation}, given the regimes. Its capabilities follow
 * from the equation's structure: {@link Regression} for constant normal noise, and {@link
 * Emissions} where a row's density does not depend on earlier regimes.
 */
@Internal
public final class SeriesLikelihood implements Factor, Sequential, Emissions, Pointwise {
  private final CentredDesign centred;
  private final @Nullable RunningSums runningSums;
  private final Equation equation;
  private final List<Block> blocks;
  private final boolean pathDependent;
  private final byte[] assignment;
  private @Nullable Workspace workspace;
  private MemoryStep.@Nullable Buffers contributions;

  private SeriesLikelihood(CentredDesign centred, @Nullable RunningSums runningSums) {
    this.centred = centred;
    this.runningSums = runningSums;
    equation = centred.design().equation();
    List<Block> all = new ArrayList<>();
    equation.parameters().forEach(parameter -> all.addAll(parameter.blocks()));
    equation.memory().flatMap(Equation.Memory::sampledLags).ifPresent(all::add);
    equation.sampledPast().ifPresent(all::add);
    all.addAll(equation.regimes().blocks());
    blocks = List.copyOf(all);
    pathDependent = equation.isPathDependent();
    assignment = new byte[centred.design().length() - equation.presample()];
  }

  public static SeriesLikelihood of(Equation equation, Observations data) {
    if (equation.presample() < equation.start() || equation.presample() >= data.size()) {
      throw new ModelException(
          "A presample of %d rows does not suit %d rows of data and a drift with lags up to %d."
              .formatted(equation.presample(), data.size(), equation.start()));
    }
    if (equation.isStationary()
        && !(equation.isGaussian()
            && equation.drift().isEmpty()
            && equation.regimes().count() == 1
            && equation.memory().orElseThrow().untruncated())) {
      throw new ModelException(
          "The stationary start needs all lags, constant normal noise, no drift and no regimes.");
    }
    CentredDesign centred = CentredDesign.of(Design.of(equation, data));
    if (equation.isGaussian()
        && !equation.isStationary()
        && RunningSums.suits(centred)
        && equation.regimes() instanceof Arranged arranged) {
      return new SeriesLikelihood(centred, new RunningSums(centred, arranged));
    }
    return new SeriesLikelihood(centred, null);
  }

  /**
   * The likelihood of an equation that {@link #of} accepts, for data that will soon change. It
   * prepares no running sums and no tables in d, which only many evaluations repay.
   */
  public static SeriesLikelihood forBriefUse(Equation equation, Observations data) {
    CentredDesign all = CentredDesign.of(Design.of(equation, data));
    return new SeriesLikelihood(
        new CentredDesign(all.design(), all.origin(), all.response(), List.of()), null);
  }

  @Override
  public String name() {
    return "the series";
  }

  @Override
  public List<Block> blocks() {
    return blocks;
  }

  @Override
  public Factor forChain() {
    return new SeriesLikelihood(centred, runningSums);
  }

  @Override
  public <C extends Capability> Optional<C> capability(Class<C> type) {
    if (type == Regression.class) {
      return Optional.ofNullable(workspace().sums).map(type::cast);
    }
    if (type == Switches.class) {
      return SwitchEffects.suits(equation)
          ? Optional.of(type.cast(workspace().switches()))
          : Optional.empty();
    }
    return type == Emissions.class
            && (pathDependent || equation.isStationary() || equation.integratesPast())
        ? Optional.empty()
        : Factor.super.capability(type);
  }

  @Override
  public double logDensity(State state) {
    if (equation.parts().isPresent()) {
      double[] rows = new double[rows()];
      logDensities(state, rows);
      return Arrays.stream(rows).reduce(0, Double::sum);
    }
    Workspace buffers = workspace();
    if (buffers.sums != null) {
      return buffers.sums.sums(state).logDensity(state);
    }
    History actual = buffers.history(state);
    NoiseLaw[] noise = NoiseLaw.byRegime(equation, state);
    double sum = 0;
    for (int j = 0; j < noise.length; j++) {
      if (j == 0 || equation.ownHistory()) {
        boolean constant = equation.ownHistory() || noise.length == 1;
        buffers.shocks.run(state, constant ? buffers.constant.get(j) : actual);
      }
      sum += buffers.shocks.logDensity(state, actual, j, noise[j]);
    }
    return sum;
  }

  @Override
  public int rows() {
    return assignment.length;
  }

  @Override
  public int regimes() {
    return equation.regimes().count();
  }

  @Override
  public byte[] assignment(State state) {
    equation.regimes().assign(state, assignment);
    return assignment;
  }

  @Override
  public void emissions(State state, double[][] logDensities) {
    if (equation.parts().isPresent()) {
      CausalStep step = step(state);
      byte[] constant = new byte[rows()];
      for (int j = 0; j < regimes(); j++) {
        Arrays.fill(constant, (byte) j);
        along(step, constant, logDensities[j]);
      }
      return;
    }
    Workspace buffers = workspace();
    NoiseLaw[] noise = NoiseLaw.byRegime(equation, state);
    for (int j = 0; j < noise.length; j++) {
      buffers.shocks.run(state, buffers.constant.get(j));
      buffers.shocks.logDensities(state, j, noise[j], logDensities[j]);
    }
  }

  @Override
  public PredictiveStep step(State state) {
    return centred.design().step(state);
  }

  @Override
  public CausalStep roughStep(State state) {
    if (MemoryStep.suits(equation)) {
      contributions =
          contributions == null ? new MemoryStep.Buffers(centred.design()) : contributions;
      return new MemoryStep(centred.design(), state, contributions);
    }
    return equation.isStationary() || equation.integratesPast() || equation.parts().isPresent()
        ? step(state)
        : new EquationStep(centred.design(), state, true);
  }

  @Override
  public void logDensities(State state, double[] logDensities) {
    along(step(state), assignment(state), logDensities);
  }

  private static void along(CausalStep step, byte[] regimes, double[] logDensities) {
    double[] past = new double[step.width()];
    step.begin(regimes[0], past);
    for (int t = 0; t < regimes.length; t++) {
      logDensities[t] = step.logDensity(past, t, regimes[t]);
      step.advance(past, t, regimes[t], past);
    }
  }

  private Workspace workspace() {
    if (workspace == null) {
      workspace = new Workspace();
    }
    return workspace;
  }

  /** One chain's buffers, made when first needed. */
  private final class Workspace {
    private final History actual = History.varying(centred.design());
    private final List<History> constant = History.constant(centred.design());
    private final Shocks shocks = new Shocks(centred);
    private final @Nullable GaussianSums sums =
        equation.isGaussian() ? new GaussianSums(centred, blocks, source()) : null;

    private SumSource source() {
      if (runningSums != null) {
        return runningSums;
      }
      if (equation.integratesPast()) {
        return new IntegratedPastSums(centred);
      }
      if (equation.regimes() instanceof BreakDates dates && BreakSums.suits(centred)) {
        return new BreakSums(centred, dates);
      }
      return equation.isStationary()
          ? new StationarySums(centred)
          : new ColumnSums(centred, this::history);
    }

    private Switches switches() {
      return new SwitchEffects(centred.design(), shocks, constant.get(0), this::history);
    }

    private History history(State state) {
      actual.follow(assignment(state));
      return actual;
    }
  }
}
