package regimen.forecast;

import java.util.Arrays;
import regimen.classical.ClosedForm;
import regimen.data.Series;
import regimen.runs.Fit;

/**
 * The moments that a point estimate's forecast has in closed form. They replace the simulated ones;
 * densities, quantiles and original units still come from the paths.
 */
final class Formulas {
  private static final Formulas NONE = new Formulas(new double[0], new double[0], new double[0]);

  private final double[] means;
  private final double[] variances;
  private final double[] sumVariances;

  private Formulas(double[] means, double[] variances, double[] sumVariances) {
    this.means = means;
    this.variances = variances;
    this.sumVariances = sumVariances;
  }

  /** Pypko's formula stands in for paths only where they too draw returns given the volatility. */
  static Formulas of(Experiment experiment, Origin origin, Series window) {
    if (experiment.options().method == Method.BAYES) {
      return NONE;
    }
    int horizon = experiment.options().longestHorizon();
    ClosedForm form =
        ClosedForm.of(origin.model(), origin.ensemble().first(), Fit.observations(window))
            .orElse(null);
    if (form == null) {
      return NONE;
    }
    if (form.returns().isEmpty()) {
      return new Formulas(form.means(horizon), form.variances(horizon), form.sumVariances(horizon));
    }
    return Future.Returns.GIVEN_VOL.equals(experiment.futures().get(form.returns().get()))
        ? new Formulas(form.means(horizon), NONE.variances, NONE.sumVariances)
        : NONE;
  }

  double mean(int horizon, Quantity quantity, Predictive simulated) {
    if (means.length == 0 || quantity.isOriginal()) {
      return simulated.mean();
    }
    return Arrays.stream(means, quantity.isSum() ? 0 : horizon - 1, horizon).sum();
  }

  double sd(int horizon, Quantity quantity, Predictive simulated) {
    if (variances.length == 0 || quantity.isOriginal()) {
      return simulated.sd();
    }
    return Math.sqrt((quantity.isSum() ? sumVariances : variances)[horizon - 1]);
  }
}
