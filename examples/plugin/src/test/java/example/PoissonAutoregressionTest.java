package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import org.junit.jupiter.api.Test;
import regimen.classical.LeastSquares;
import regimen.classical.MaximumLikelihood;
import regimen.classical.PointEstimate;
import regimen.data.Series;
import regimen.diagnostics.check.Check;
import regimen.diagnostics.evidence.Evidence;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.forecast.Ensemble;
import regimen.forecast.Forecast;
import regimen.forecast.Forecasting;
import regimen.runs.SeriesExperiment;
import regimen.sampler.Mcmc;
import regimen.spec.ModelException;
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
  void independentCountsHaveTheTextbookEstimateAndEvidence() {
    Recipe independent = recipe.set("priors={a: 0, b: 0}");
    PointEstimate level =
        MaximumLikelihood.of(independent.on(COUNTS)).fit().estimates().parameter("level");
    assertEquals(5.0 / 3, level.estimate(), 1e-5);
    assertEquals(Math.sqrt(5.0) / 3, level.se(), 1e-3);
    assertThrows(ModelException.class, () -> LeastSquares.of(fixed));

    Mcmc mcmc = Mcmc.of(independent.on(COUNTS).graph());
    Evidence evidence = EvidenceEstimator.of(mcmc, mcmc.run(), 1, 2).best();
    // The gamma(1, 0.05) prior is conjugate.
    assertEquals(
        Math.log(0.05 * 120 / Math.pow(3.05, 6) / 12), evidence.logMl(), 4.5 * evidence.se());
  }

  @Test
  void thePlannedKernelsSampleItsPosterior() {
    Check.of(SeriesExperiment.of(recipe)).replications(300).calibrations(10).run().requirePassed();
  }
}
