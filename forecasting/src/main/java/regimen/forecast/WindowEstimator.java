package regimen.forecast;

import org.apache.commons.rng.UniformRandomProvider;
import regimen.data.Series;
import regimen.zoo.Recipe;

/**
 * Estimates one model on consecutive windows of a backtest. An estimator serves one thread and one
 * unbroken run of origins, so it may start from what it found in the last window.
 */
public interface WindowEstimator {
  /**
   * The parameter values to forecast with. They may depend only on the windows and generators that
   * this estimator has been given.
   *
   * @param window the rows up to the origin, presample included
   * @param dropped how many of the last window's first rows this one lacks
   */
  Ensemble estimate(Recipe recipe, Series window, int dropped, UniformRandomProvider random);
}
