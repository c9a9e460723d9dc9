package regimen.study.task;

import java.util.List;
import java.util.Optional;

/** What a cell gave. A failure is the one figure {@code failed}, with its reason. */
public record Outcome(List<Statistic> figures) {
  private static final String FAILED = "failed";

  public Outcome {
    figures = List.copyOf(figures);
  }

  public static Outcome failed(String reason) {
    return new Outcome(List.of(Statistic.flag(FAILED, true).saying(reason)));
  }

  public Optional<String> failure() {
    return find("", FAILED).map(Statistic::text);
  }

  /** A statistic of a parameter, or of the model if the quantity is empty; NaN if there is none. */
  public double value(String quantity, String statistic) {
    return find(quantity, statistic).map(Statistic::value).orElse(Double.NaN);
  }

  /** Whether the chains, the optimiser or the estimate of the evidence failed a check. */
  public boolean isDoubtful() {
    return value("", "converged") == 0 || value("", "reliable") == 0;
  }

  private Optional<Statistic> find(String quantity, String statistic) {
    return figures.stream()
        .filter(f -> f.statistic().equals(statistic) && f.quantity().equals(quantity))
        .findFirst();
  }
}
