package regimen.likelihood;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.likelihood.step.Design;
import regimen.spec.State;

/**
 * A series that is written row by row, for simulation and forecasting: a private copy of some
 * observations, and causal steps that read it. Rows are modelled rows, counted from zero; the
 * presample's are negative. Not thread-safe.
 */
public final class Trajectory {
  private final Equation equation;
  private final Observations data;
  private final Design design;

  /** A copy of the observations, padded with zeros or cut to {@code length} rows in all. */
  public Trajectory(Equation equation, Observations observations, int length) {
    this.equation = equation;
    data = observations.resized(length);
    design = Design.of(equation, data);
  }

  /** The equation's step at the state's parameter values. It sees later changes to this series. */
  public PredictiveStep step(State state) {
    return design.step(state);
  }

  /** Sets a value of y or of a regressor. */
  public void set(String column, int row, double value) {
    data.shared(column)[equation.presample() + row] = value;
  }

  public double get(String column, int row) {
    return data.get(column, equation.presample() + row);
  }

  /** Makes a row ready for the step, once all earlier rows and its own regressors are set. */
  public void prepare(int row) {
    design.refresh(equation.presample() + row);
  }

  /** Draws a row's regime, given the last row's (negative if there is none). */
  public int nextRegime(State state, int row, int previous, UniformRandomProvider random) {
    return equation.regimes().next(state, data, equation.presample() + row, previous, random);
  }

  /** Draws every modelled value given the presample, and returns the modelled rows' regimes. */
  public byte[] simulate(State state, UniformRandomProvider random) {
    for (int row = -equation.presample(); row < 0; row++) {
      prepare(row);
    }
    PredictiveStep step = step(state);
    double[] past = new double[step.width()];
    byte[] regimes = new byte[data.size() - equation.presample()];
    int regime = -1;
    for (int row = 0; row < regimes.length; row++) {
      prepare(row);
      regime = nextRegime(state, row, regime, random);
      if (row == 0) {
        step.begin(regime, past);
      }
      regimes[row] = (byte) regime;
      set(Observations.Y, row, step.draw(past, row, regime, random));
      step.advance(past, row, regime, past);
    }
    return regimes;
  }
}
