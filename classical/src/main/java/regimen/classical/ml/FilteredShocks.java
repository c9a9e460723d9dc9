package regimen.classical.ml;

import org.apache.commons.math3.stat.StatUtils;
import regimen.classical.StartUp;
import regimen.likelihood.Equation;
import regimen.likelihood.NoiseLaw;
import regimen.likelihood.Observations;
import regimen.likelihood.PredictiveStep;
import regimen.likelihood.Trajectory;
import regimen.likelihood.VarianceLaw;
import regimen.spec.State;

/** The shocks of a model with one regime, and their conditional variances, from a given start. */
public final class FilteredShocks {
  private final double[] shocks;
  private final double[] variances;
  private final NoiseLaw noise;

  public FilteredShocks(
      Equation equation, Trajectory series, int rows, State state, StartUp startUp) {
    PredictiveStep step = series.step(state);
    noise = step.noise(0);
    shocks = new double[rows];
    variances = new double[shocks.length + 1];
    double[] past = new double[step.width()];
    step.begin(0, past);
    for (int t = 0; t < shocks.length; t++) {
      shocks[t] = series.get(Observations.Y, t) - step.mean(past, t, 0);
      variances[t] = step.variance(past, t, 0);
      step.advance(past, t, 0, past);
    }
    variances[shocks.length] = step.variance(past, shocks.length, 0);
    if (startUp == StartUp.SAMPLE_VARIANCE) {
      // The recursion is linear in its start, whose effect shrinks by garch in each row.
      VarianceLaw law = VarianceLaw.byRegime(equation, state)[0];
      double change =
          expected(equation, state, StatUtils.sumSq(shocks) / shocks.length) - variances[0];
      for (int t = 0; t < variances.length && variances[t] + change != variances[t]; t++) {
        variances[t] += change;
        change *= law.garch();
      }
    }
  }

  /** The expected variance one row after a given one, under symmetric noise. */
  public static double expected(Equation equation, State state, double variance) {
    double sigma2 = state.get(equation.sigma2().in(0));
    double h = variance / sigma2;
    return sigma2
        * VarianceLaw.byRegime(equation, state)[0].next(h, h * VarianceLaw.NEUTRAL_FALL, h);
  }

  public double logLikelihood() {
    double sum = 0;
    for (int t = 0; t < shocks.length; t++) {
      sum += noise.logDensity(shocks[t] / Math.sqrt(variances[t])) - 0.5 * Math.log(variances[t]);
    }
    return sum;
  }

  /** The variance of the first row after the data. */
  public double nextVariance() {
    return variances[shocks.length];
  }
}
