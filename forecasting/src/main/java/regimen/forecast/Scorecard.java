package regimen.forecast;

import java.util.List;
import java.util.Optional;

/**
 * The scores and tests of some models' forecasts. The first model is the tests' benchmark.
 *
 * @param loss the loss that was chosen for the tests and the confidence set, if one was
 * @param scores for each period, quantity, horizon and model, in that order
 * @param risk in the same order, and then by level
 * @param omissions what could not be computed
 */
public record Scorecard(
    List<String> models,
    Optional<ScoringRule> loss,
    List<Score> scores,
    List<Comparison> comparisons,
    List<RiskScore> risk,
    List<Omission> omissions,
    List<String> warnings,
    ForecastTargets targets) {

  /** The loss of the confidence set for a quantity. */
  public ScoringRule lossOf(Quantity quantity) {
    return loss.orElse(quantity.usualLoss());
  }
}
