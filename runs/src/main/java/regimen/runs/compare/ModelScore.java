package regimen.runs.compare;

import java.util.Map;
import java.util.Optional;
import regimen.diagnostics.Criteria;
import regimen.diagnostics.PredictiveLikelihood;
import regimen.diagnostics.evidence.Evidence;

/**
 * One model's scores on the fitted rows, and on any held-out ones.
 *
 * @param parameters the number of free parameters
 * @param mbicMethod the evidence in MBIC: Laplace–Metropolis, as Goldman has it, unless that is
 *     unreliable and {@code evidence} is not
 * @param defaultPriors the law of each parameter that has a default prior
 * @param series what the model was fitted to, such as {@code log(rv)}
 * @param logJacobian what was added to its log densities of the fitted rows, to put them on the
 *     ranking's scale
 */
public record ModelScore(
    String name,
    int parameters,
    boolean converged,
    Evidence evidence,
    Criteria criteria,
    double mbic,
    String mbicMethod,
    Optional<PredictiveLikelihood> holdout,
    Map<String, String> defaultPriors,
    String series,
    double logJacobian) {
  /** Scores of a model of the ranking's own series. */
  public ModelScore(
      String name,
      int parameters,
      boolean converged,
      Evidence evidence,
      Criteria criteria,
      double mbic,
      String mbicMethod,
      Optional<PredictiveLikelihood> holdout,
      Map<String, String> defaultPriors) {
    this(
        name,
        parameters,
        converged,
        evidence,
        criteria,
        mbic,
        mbicMethod,
        holdout,
        defaultPriors,
        "",
        0);
  }
}
