package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import regimen.data.Series;
import regimen.diagnostics.check.Check;
import regimen.forecast.Ensemble;
import regimen.forecast.Forecast;
import regimen.forecast.Forecasting;
import regimen.runs.SeriesExperiment;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

class PoissonAutoregressionTest {
  private static final double[] COUNTS = {3, 0, 2};

  private final Recipe recipe = Zoo.load("poisson-ar");
  private final SeriesModel fixed = recipe.set("priors={level: 4, a: 0.25, b: 0.5}").on(COUNTS);

  @Test
  void theLikelihoodIsThatOfTheFormula() {
    // The rates are 4, 3.75 and 2.875.
    double expected = Math.log(64.0 / 6) + Math.log(2.875 * 2.875 / 2) - (4 + 3.75 + 2.875);
    assertEquals(expected, fixed.graph().newState().logLikelihood(), 1e-12);
  }

  @Test
  void forecastsArePoissonAtFirstAndThenReturnToTheLevel() {
    Ensemble point = Ensemble.at(fixed, fixed.graph().newState());
    Forecast forecast = Forecasting.of(point, Series.of("y", COUNTS)).run(5);
    double rate = 1 + 0.25 * 2 + 0.5 * 2.875;
    assertEquals(rate, forecast.at(1).mean(), 1e-12);
    assertEquals(Math.sqrt(rate), forecast.at(1).sd(), 1e-12);
    assertEquals(-rate, forecast.logDensity(1, 0), 1e-12);
    assertEquals(3, forecast.at(1).quantile(0.5));
    double error = forecast.at(5).sd() / Math.sqrt(forecast.paths());
    assertEquals(4 + Math.pow(0.75, 4) * (rate - 4), forecast.at(5).mean(), 4 * error);
  }

  @Test
  void thePlannedKernelsSampleItsPosterior() {
    Check.of(SeriesExperiment.of(recipe)).replications(300).calibrations(10).run().requirePassed();
  }
}
