package regimen.classical;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.classical.ml.FilteredShocks;
import regimen.likelihood.Equation;
import regimen.likelihood.Observations;
import regimen.likelihood.Regressor;
import regimen.likelihood.Trajectory;
import regimen.likelihood.regime.Thresholds;
import regimen.spec.ModelException;
import regimen.spec.State;
import regimen.zoo.SeriesModel;
import regimen.zoo.gaps.Gaps;

/**
 * Forecasts by formula, from the end of some data and at given parameter values, for a model with
 * neither memory nor ARMA shocks whose regressors are constants and lags of y. Arrays hold one
 * value for each step, from the first.
 */
public final class ClosedForm {
  private final Equation equation;
  private final State state;
  private final Observations data;

  private ClosedForm(Equation equation, State state, Observations data) {
    this.equation = equation;
    this.state = state;
    this.data = data;
  }

  /**
   * The formulas, if the model has them. It must have one regime, as HAR, GARCH and GJR do, or
   * thresholds on a column of returns, with y as their volatility.
   */
  public static Optional<ClosedForm> of(Equation equation, State state, Observations data) {
    boolean linear =
        equation.memory().isEmpty()
            && !equation.isExtended()
            && equation.ar().isEmpty()
            && equation.ma().isEmpty()
            && equation.terms().stream()
                .map(Equation.Term::regressor)
                .allMatch(x -> x.isConstant() || x.column().equals(Observations.Y));
    boolean observed =
        equation.regimes().count() == 1
            || (equation.regimes() instanceof Thresholds split
                && !split.variable().equals(Observations.Y));
    return linear && observed
        ? Optional.of(new ClosedForm(equation, state, data))
        : Optional.empty();
  }

  /** The same for a bound model, which may be of any form. Data with gaps have no formulas. */
  public static Optional<ClosedForm> of(SeriesModel model, State state, Observations data) {
    return model.hasEquation() && !Gaps.occurIn(data, List.of(Observations.Y))
        ? of(model.equation(), state, data)
        : Optional.empty();
  }

  /** The column of returns that decides the regimes, if there are any. */
  public Optional<String> returns() {
    return equation.regimes() instanceof Thresholds split
        ? Optional.of(split.variable())
        : Optional.empty();
  }

  /**
   * The expected values. With thresholds this is Pypko's (2015) Theorem 1: a regime that observed
   * returns decide is known, and every later one has the chances that the next return gives it. The
   * theorem takes returns as independent of the shocks, so beyond the delay it is an approximation.
   */
  public double[] means(int horizon) {
    int known = data.size();
    Observations future = data.resized(known + horizon);
    double[] y = future.column(Observations.Y);
    double[] chances = {};
    for (int row = known; row < y.length; row++) {
      if (equation.regimes() instanceof Thresholds split
          && row - (int) state.get(split.delay()) >= known) {
        chances = chances.length > 0 ? chances : chances(split, y[known]);
        for (int j = 0; j < chances.length; j++) {
          y[row] += chances[j] * mean(y, row, j);
        }
      } else {
        y[row] = mean(y, row, regime(row));
      }
    }
    return Arrays.copyOfRange(y, known, y.length);
  }

  /** The variances of the values of a model with one regime. */
  public double[] variances(int horizon) {
    return accumulated(impulses(horizon));
  }

  /** The variances of the sums of the values so far, for a model with one regime. */
  public double[] sumVariances(int horizon) {
    double[] weights = impulses(horizon);
    Arrays.parallelPrefix(weights, Double::sum);
    return accumulated(weights);
  }

  /** The law of returns that fits the data, for a model with thresholds. */
  public NigReturns returnLaw() {
    double[] y = data.column(Observations.Y);
    int from = equation.presample();
    return NigReturns.fit(
        Arrays.copyOfRange(y, from, y.length),
        IntStream.range(from, y.length).mapToDouble(row -> mean(y, row, regime(row))).toArray(),
        Arrays.copyOfRange(data.column(returns().orElseThrow()), from, y.length));
  }

  private double[] chances(Thresholds split, double volatility) {
    NigReturns law = returnLaw();
    double[] chances = new double[split.count()];
    double reached = 0;
    for (int j = 0; j < chances.length; j++) {
      double below =
          j < chances.length - 1 ? law.below(state.get(split.cuts().get(j)), volatility) : 1;
      chances[j] = below - reached;
      reached = below;
    }
    return chances;
  }

  private int regime(int row) {
    if (!(equation.regimes() instanceof Thresholds split)) {
      return 0;
    }
    double q = data.get(split.variable(), row - (int) state.get(split.delay()));
    return (int) split.cuts().stream().filter(cut -> q >= state.get(cut)).count();
  }

  private double mean(double[] y, int row, int regime) {
    double sum = 0;
    for (Equation.Term term : equation.terms()) {
      Regressor x = term.regressor();
      sum +=
          state.get(term.coefficient().in(regime))
              * (x.isConstant() ? 1 : average(x, y, row) - x.centre());
    }
    return sum;
  }

  private static double average(Regressor x, double[] y, int row) {
    double sum = 0;
    for (int lag = x.firstLag(); lag <= Math.min(row, x.lastLag()); lag++) {
      sum += y[row - lag];
    }
    return sum / (x.lastLag() - x.firstLag() + 1);
  }

  /** The effect of a unit shock on its own row and the later ones. */
  private double[] impulses(int horizon) {
    if (equation.regimes().count() > 1) {
      throw new ModelException("With regimes, only the mean has a closed form.");
    }
    double[] weights = new double[horizon];
    weights[0] = 1;
    for (int s = 1; s < horizon; s++) {
      for (Equation.Term term : equation.terms()) {
        if (!term.regressor().isConstant()) {
          weights[s] += state.get(term.coefficient().in(0)) * average(term.regressor(), weights, s);
        }
      }
    }
    return weights;
  }

  /** The variance at each step of the shocks so far, with these weights from the latest back. */
  private double[] accumulated(double[] weights) {
    Trajectory series = new Trajectory(equation, data, data.size());
    double variance =
        new FilteredShocks(
                equation, series, data.size() - equation.presample(), state, StartUp.LONG_RUN)
            .nextVariance();

    double[] result = new double[weights.length];
    for (int shock = 0; shock < weights.length; shock++) {
      for (int s = shock; s < weights.length; s++) {
        result[s] += weights[s - shock] * weights[s - shock] * variance;
      }
      variance = FilteredShocks.expected(equation, state, variance);
    }
    return result;
  }
}
