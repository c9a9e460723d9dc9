package regimen.likelihood.sums;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.Decays;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.memory.RowSums;
import regimen.likelihood.step.Design;
import regimen.likelihood.step.MemoryStep;
import regimen.spec.State;
import regimen.spec.capability.Switches;

/** The shocks of two regimes that share one fractional filter, as a linear function of the path. */
public final class SwitchEffects implements Switches {
  private final Design design;
  private final Equation equation;
  private final List<Parameter> coefficients;
  private final Shocks shocks;
  private final History first;
  private final Function<State, History> histories;
  private final double[] base;
  private final double[] direct;
  private final double[] gap;
  private final Decays decays;
  private double[] sizes = {};
  private double[] weights = {};
  private double order = Double.NaN;

  public SwitchEffects(
      Design design, Shocks shocks, History first, Function<State, History> histories) {
    this.design = design;
    this.shocks = shocks;
    this.first = first;
    this.histories = histories;
    equation = design.equation();
    coefficients = Equation.coefficients(equation.terms());
    base = new double[design.length()];
    direct = new double[base.length];
    gap = new double[base.length];
    decays = Decays.fine(base.length);
  }

  public static boolean suits(Equation equation) {
    return MemoryStep.suits(equation)
        && equation.isGaussian()
        && equation.regimes().count() == 2
        && !equation.memory().orElseThrow().d().switches();
  }

  @Override
  public Response response(State state) {
    System.arraycopy(shocks.residuals(state, first), 0, base, 0, base.length);
    int levels = equation.level().size();
    Arrays.fill(gap, 0);
    addDifferences(state, 0, levels, gap);
    System.arraycopy(gap, 0, direct, 0, gap.length);
    addDifferences(state, levels, design.columns().length, direct);
    Arrays.fill(gap, 0, equation.memoryStart(), 0);
    Equation.Memory memory = equation.memory().orElseThrow();
    double d = state.get(memory.d().in(0));
    int lags = Math.min(memory.lags(state), base.length - 1);
    if (d != order || weights.length != lags + 1) {
      weights = FractionalWeights.of(d, lags);
      sizes = decays.sizes(d);
      order = d;
    }
    double[] variances = equation.sigma2().values(state, 2);
    return new Response(
        equation.presample(), base, direct, gap, weights, decays.rates(), sizes, variances);
  }

  private void addDifferences(State state, int from, int to, double[] sum) {
    for (int i = from; i < to; i++) {
      Parameter coefficient = coefficients.get(i);
      double difference = state.get(coefficient.in(0)) - state.get(coefficient.in(1));
      RowSums.addOne(design.columns()[i], difference, sum, 0, sum.length);
    }
  }

  @Override
  public void shocks(State state, double[] out) {
    History actual = histories.apply(state);
    System.arraycopy(shocks.residuals(state, actual), equation.presample(), out, 0, out.length);
  }
}
