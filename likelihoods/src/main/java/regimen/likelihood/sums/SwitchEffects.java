package regimen.likelihood.sums;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import regimen.likelihood.Equation;
import regimen.likelihood.Parameter;
import regimen.likelihood.memory.Decays;
import regimen.likelihood.memory.FractionalWeights;
import regimen.likelihood.step.Design;
import regimen.likelihood.step.MemoryStep;
import regimen.spec.State;
import regimen.spec.capability.Switches;

/** The shocks of two regimes that share one fractional filter, as a linear function of the path. */
public final class SwitchEffects implements Switches, Switches.Response {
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
  private double[] variances = {};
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
    variances = equation.sigma2().values(state, 2);
    Equation.Memory memory = equation.memory().orElseThrow();
    double d = state.get(memory.d().in(0));
    int lags = Math.min(memory.lags(state), base.length - 1);
    if (d != order || weights.length != lags + 1) {
      weights = FractionalWeights.of(d, lags);
      order = d;
    }
    return this;
  }

  private void addDifferences(State state, int from, int to, double[] sum) {
    for (int i = from; i < to; i++) {
      Parameter coefficient = coefficients.get(i);
      double difference = state.get(coefficient.in(0)) - state.get(coefficient.in(1));
      addMultiple(difference, design.columns()[i], sum);
    }
  }

  private static void addMultiple(double weight, double[] column, double[] sum) {
    for (int t = 0; t < sum.length; t++) {
      sum[t] += weight * column[t];
    }
  }

  @Override
  public void shocks(State state, double[] out) {
    History actual = histories.apply(state);
    System.arraycopy(shocks.residuals(state, actual), presample(), out, 0, out.length);
  }

  @Override
  public int presample() {
    return equation.presample();
  }

  @Override
  public double[] base() {
    return base;
  }

  @Override
  public double[] direct() {
    return direct;
  }

  @Override
  public double[] gap() {
    return gap;
  }

  @Override
  public double[] weights() {
    return weights;
  }

  @Override
  public double[] rates() {
    return decays.rates();
  }

  @Override
  public double[] sizes() {
    return decays.sizes(order);
  }

  @Override
  public double variance(int regime) {
    return variances[regime];
  }
}
