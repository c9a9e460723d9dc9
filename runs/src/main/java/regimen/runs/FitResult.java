package regimen.runs;

import java.util.List;
import regimen.data.Series;
import regimen.diagnostics.evidence.Evidence;
import regimen.sampler.Posterior;
import regimen.zoo.SeriesModel;

/**
 * A finished fit: what went in, the draws, and what they say.
 *
 * @param warmupSeconds the part of {@code seconds} that came before the first kept draw
 * @param seconds wall time for precomputation, warm-up and sampling together
 * @param evidence estimates of the marginal likelihood, the preferred one first; often none
 */
public record FitResult(
    Series series,
    SeriesModel model,
    Settings settings,
    Posterior posterior,
    Summary summary,
    double warmupSeconds,
    double seconds,
    List<Evidence> evidence) {

  /** A fit whose evidence has not been estimated. */
  public FitResult(
      Series series,
      SeriesModel model,
      Settings settings,
      Posterior posterior,
      Summary summary,
      double warmupSeconds,
      double seconds) {
    this(series, model, settings, posterior, summary, warmupSeconds, seconds, List.of());
  }

  /** This fit with estimates from {@link FittedModel#evidence}, which its summary then keeps. */
  public FitResult withEvidence(List<Evidence> estimates) {
    List<String> doubts =
        estimates.stream()
            .limit(1)
            .filter(first -> !first.reliable())
            .map(first -> "The evidence by " + first.method() + " is unreliable. " + first.note())
            .toList();
    return new FitResult(
        series,
        model,
        settings,
        posterior,
        summary.adding(doubts, List.of()),
        warmupSeconds,
        seconds,
        List.copyOf(estimates));
  }

  /** The number of draws kept of each chain. */
  public int draws() {
    return posterior.chains().get(0).size();
  }
}
