package regimen.runs;

import java.util.List;
import regimen.data.Series;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.diagnostics.sensitivity.PowerScaling;
import regimen.diagnostics.sensitivity.PriorSensitivity;
import regimen.runs.summary.Estimand;
import regimen.runs.summary.Estimate;
import regimen.runs.summary.ShownDraws;
import regimen.runs.summary.Warnings;
import regimen.sampler.Mcmc;
import regimen.sampler.Posterior;
import regimen.zoo.SeriesModel;

/** A model with its draws, from a fit or a folder: the basis of evidence and inference. */
public record FittedModel(Series series, SeriesModel model, Posterior posterior, long seed) {
  public static FittedModel of(FitResult result) {
    return new FittedModel(
        result.series(), result.model(), result.posterior(), result.settings().seed());
  }

  /**
   * The draws of a saved run. Regime probabilities count only the draws saved with their paths.
   *
   * @throws RunException if its summary is missing or damaged
   */
  public static FittedModel of(RunFolder run) {
    return new FittedModel(
        run.series(), run.model(), SavedSummary.of(run).posterior(run), run.settings().seed());
  }

  /** The number of free parameters. A row of probabilities has one fewer than its length. */
  public int freeParameters() {
    return Estimand.degreesOfFreedom(model.graph());
  }

  /** Whether the chains meet the limits that a fit's summary sets. */
  public boolean converged(int threads) {
    return Warnings.convergence(
            Estimate.of(posterior, Estimand.watched(model.graph()), threads), posterior)
        .isEmpty();
  }

  /**
   * How far the priors and the likelihood each move every parameter. If the number of regimes is
   * sampled, this is given the most probable one.
   */
  public List<PriorSensitivity> priorSensitivity() {
    ShownDraws shown = ShownDraws.of(posterior);
    PowerScaling scaling = PowerScaling.of(shown.givenCount());
    return Estimand.parameters(model.graph()).stream()
        .map(Estimand::name)
        .filter(name -> shown.shows(name) && !shown.isCount(name))
        .map(scaling::sensitivity)
        .toList();
  }

  /** The estimators of the marginal likelihood. The number of threads never changes a result. */
  public EvidenceEstimator evidence(int threads) {
    Mcmc mcmc =
        Mcmc.of(model.graph())
            .use(model.samplers())
            .chains(posterior.chains().size())
            .warmup(posterior.warmup())
            .thin(posterior.thin())
            .seed(seed);
    return EvidenceEstimator.of(mcmc, posterior, seed, threads);
  }
}
