package regimen.runs.summary;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import regimen.sampler.Posterior;
import regimen.sampler.SampledCount;

/**
 * The draws that summaries describe. They are all the draws, unless the number of regimes is
 * sampled: then a regime's parameters and dates are taken given the most probable count, and those
 * of later regimes are not shown.
 */
public record ShownDraws(Posterior posterior, Optional<SampledCount> count) {
  // With more probability than this on the greatest count, greater ones probably have some too.
  private static final double CROWDED = 0.1;

  public static ShownDraws of(Posterior posterior) {
    return new ShownDraws(posterior, SampledCount.of(posterior));
  }

  public boolean shows(String column) {
    return count.map(sampled -> sampled.occurs(column, sampled.mostProbable())).orElse(true);
  }

  /** A column that it {@link #shows}, as [chain][draw]. */
  public double[][] column(String name) {
    return count
        .filter(sampled -> sampled.belongsToRegime(name))
        .map(sampled -> sampled.column(name, sampled.mostProbable()))
        .orElseGet(() -> posterior.column(name));
  }

  /** The posterior given the most probable count, if that is sampled. */
  public Posterior givenCount() {
    return count.map(sampled -> sampled.given(sampled.mostProbable())).orElse(posterior);
  }

  /** Whether a column is a sampled count. */
  public boolean isCount(String column) {
    return count.filter(sampled -> sampled.name().equals(column)).isPresent();
  }

  /** What a reader must know about a sampled count. */
  public List<String> notes() {
    String note =
        "The parameters and dates of single regimes are given the most probable count, %d. Shared"
            + " parameters, regime probabilities, the evidence and forecasts average over the"
            + " count.";
    return count.map(sampled -> note.formatted(sampled.mostProbable())).stream().toList();
  }

  /** A warning if the count's prior may cut its posterior short. */
  public List<String> warnings() {
    List<Double> probability = count.map(SampledCount::probability).orElse(List.of(0.0));
    double last = probability.get(probability.size() - 1);
    return last <= CROWDED
        ? List.of()
        : List.of(
            String.format(
                Locale.ROOT,
                "%d regimes, the most that the prior of the count allows, have probability %.2f."
                    + " The data may want more: widen that prior.",
                probability.size(),
                last));
  }
}
