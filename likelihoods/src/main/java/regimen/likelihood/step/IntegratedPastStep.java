package regimen.likelihood.step;

import java.util.Arrays;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.start.PastEffects;
import regimen.spec.State;

/**
 * The step of an equation with one regime whose unknown past is integrated out. Its filter state is
 * that of a zero start, then the estimate of the past's values by recursive least squares.
 */
final class IntegratedPastStep implements RowStep {
  private final Design design;
  private final EquationStep zeroStart;
  private final int presample;
  private final int estimateAt;
  private final double[][] effects;
  private final double[][] gains;
  private final double[] inflation;

  IntegratedPastStep(Design design, State state) {
    this.design = design;
    Equation equation = design.equation();
    zeroStart = new EquationStep(design, state, false);
    presample = equation.presample();
    estimateAt = zeroStart.width();
    PastEffects past = PastEffects.ofEach(equation, design.length());
    past.use(state);
    effects = past.onShocks(new byte[design.length()]);
    gains = new double[effects.length][design.length()];
    inflation = new double[design.length()];
    double[][] covariance = new double[effects.length][effects.length];
    for (int i = 0; i < effects.length; i++) {
      covariance[i][i] = 1;
    }
    RecursiveLeastSquares.gains(effects, covariance, equation.start(), gains, inflation);
  }

  @Override
  public int width() {
    return estimateAt + effects.length;
  }

  @Override
  public int presample() {
    return presample;
  }

  @Override
  public void clear(double[] past) {
    zeroStart.clear(past);
    Arrays.fill(past, estimateAt, width(), 0);
  }

  @Override
  public double mean(double[] past, int row, int regime) {
    return zeroStart.mean(past, row, regime)
        + RecursiveLeastSquares.expected(effects, past, estimateAt, presample + row);
  }

  @Override
  public double variance(double[] past, int row, int regime) {
    return zeroStart.variance(past, row, regime) * inflation[presample + row];
  }

  @Override
  public NoiseLaw noise(int regime) {
    return NoiseLaw.normal();
  }

  @Override
  public double logDensity(double[] past, int row, int regime) {
    double variance = variance(past, row, regime);
    return noise(regime).logDensityOfSquare(Math.pow(innovation(past, row), 2) / variance)
        - 0.5 * Math.log(variance);
  }

  @Override
  public void advance(double[] past, int row, int regime, double[] next) {
    double innovation = innovation(past, row);
    for (int i = 0; i < gains.length; i++) {
      next[estimateAt + i] = past[estimateAt + i] + gains[i][presample + row] * innovation;
    }
    zeroStart.advance(past, row, regime, next);
  }

  private double innovation(double[] past, int row) {
    return design.y()[design.place(presample + row)] - mean(past, row, 0);
  }
}
