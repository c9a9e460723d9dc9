package regimen.runs.inference;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import regimen.diagnostics.ThinnedDraws;
import regimen.sampler.Posterior;
import regimen.sampler.SampledCount;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

/**
 * Inference on the draws of a series model.
 *
 * @param persistence one for each regime; none if the verdicts do not apply to the equation
 * @param differences for each switching parameter and each pair of regimes
 * @param residuals of the modelled series
 * @param otherResiduals of each further observed series, given those before it in its row
 * @param notes what limits the verdicts
 */
public record Inference(
    List<Persistence> persistence,
    List<RegimeDifference> differences,
    ResidualChecks residuals,
    Map<String, ResidualChecks> otherResiduals,
    List<String> notes) {
  private static final int MOST_DRAWS = 8000;

  /** Inference on a model that observes one series. */
  public Inference(
      List<Persistence> persistence,
      List<RegimeDifference> differences,
      ResidualChecks residuals,
      List<String> notes) {
    this(persistence, differences, residuals, Map.of(), notes);
  }

  public static Inference of(SeriesModel model, Posterior posterior) {
    Outline outline = model.outline();
    Optional<SampledCount> count = SampledCount.of(posterior);
    int regimes = count.map(SampledCount::mostProbable).orElse(outline.regimes().count());
    ThinnedDraws draws =
        ThinnedDraws.of(count.map(sampled -> sampled.given(regimes)).orElse(posterior), MOST_DRAWS);
    List<String> notes = new ArrayList<>(Persistence.notes(model));
    count.ifPresent(
        sampled ->
            notes.add(
                "What is said of single regimes is given the most probable count, "
                    + regimes
                    + "."));
    Map<String, ResidualChecks> checks = ResidualChecks.of(model, posterior);
    return new Inference(
        Persistence.of(model, draws, regimes),
        RegimeDifference.of(outline, draws, regimes),
        Objects.requireNonNull(checks.remove(outline.observed().get(outline.primary()))),
        Collections.unmodifiableMap(checks),
        List.copyOf(notes));
  }
}
