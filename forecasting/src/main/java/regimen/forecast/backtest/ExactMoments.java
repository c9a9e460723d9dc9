package regimen.forecast.backtest;

import java.util.Arrays;
import regimen.classical.ClosedForm;
import regimen.data.Series;
import regimen.forecast.Future;
import regimen.forecast.Method;
import regimen.forecast.Predictive;
import regimen.forecast.Quantity;
import regimen.forecast.paths.FilteredDraws;
import regimen.runs.Fit;

/**
 * The moments that a point estimate's forecast has in closed form. They replace the simulated ones;
 * densities, quantiles and original units still come from the paths.
 */
@SuppressWarnings("ArrayRecordComponent") // They are never compared or changed.
record ExactMoments(double[] means, double[] variances, double[] sumVariances) {
  private static final ExactMoments NONE =
      new ExactMoments(new double[0], new double[0], new double[0]);

  /** Pypko's formula stands in for paths only where they too draw returns given the volatility. */
  static ExactMoments of(BacktestDesign design, FilteredDraws origin, Series window) {
    if (design.options().method == Method.BAYES) {
      return NONE;
    }
    int horizon = design.options().longestHorizon();
    ClosedForm form =
        ClosedForm.of(origin.model(), origin.ensemble().first(), Fit.observations(window))
            .orElse(null);
    if (form == null) {
      return NONE;
    }
    if (form.returns().isEmpty()) {
      return new ExactMoments(
          form.means(horizon), form.variances(horizon), form.sumVariances(horizon));
    }
    return Future.Returns.GIVEN_VOL.equals(design.futures().get(form.returns().get()))
        ? new ExactMoments(form.means(horizon), NONE.variances, NONE.sumVariances)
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
