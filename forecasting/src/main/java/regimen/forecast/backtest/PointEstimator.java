package regimen.forecast.backtest;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.classical.LeastSquares;
import regimen.classical.LikelihoodFit;
import regimen.classical.MaximumLikelihood;
import regimen.data.Series;
import regimen.forecast.Ensemble;
import regimen.forecast.Method;
import regimen.forecast.WindowEstimator;
import regimen.runs.Fit;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** Estimates each window afresh without priors, by least squares or maximum likelihood. */
public record PointEstimator(Method method) implements WindowEstimator {
  @Override
  public Ensemble estimate(
      Recipe recipe, Series window, int dropped, UniformRandomProvider random) {
    SeriesModel model = recipe.on(Fit.observations(window));
    if (method == Method.OLS) {
      return Ensemble.at(model, LeastSquares.of(model).estimates().state());
    }
    LikelihoodFit fit = MaximumLikelihood.of(model).seed(random.nextLong()).fit();
    Ensemble ensemble = Ensemble.at(model, fit.estimates().state());
    return fit.converged() ? ensemble : ensemble.unconverged();
  }
}
