package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import regimen.forecast.Scored;
import regimen.spec.ModelException;

/**
 * The origins from which every model made its forecast. One at which any model failed is left out
 * for all, so that scores and tests stay on the same outcomes.
 */
public record UsableOrigins(BacktestDesign design, List<BatchForecasts> made) {

  /** Each model's forecasts from those origins. Refuses a backtest that has none. */
  public List<List<Scored>> forecasts() {
    Set<Integer> failed = failed();
    List<List<Scored>> kept = new ArrayList<>();
    for (BatchForecasts model : made) {
      kept.add(model.rows().stream().filter(row -> !failed.contains(row.origin())).toList());
    }
    if (!failed.isEmpty() && kept.stream().allMatch(List::isEmpty)) {
      throw new ModelException("No origin is left to score. " + String.join(" ", warnings()));
    }
    return kept;
  }

  /** Whether any of them has a forecast to score. */
  public boolean exist() {
    Set<Integer> failed = failed();
    return made.get(0).rows().stream().anyMatch(row -> !failed.contains(row.origin()));
  }

  private Set<Integer> failed() {
    return made.stream()
        .flatMap(model -> model.failures().stream())
        .map(BatchForecasts.Failure::origin)
        .collect(Collectors.toSet());
  }

  /** For each model that failed somewhere, how often, and why it did first. */
  public List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    for (int m = 0; m < made.size(); m++) {
      List<BatchForecasts.Failure> failures = made.get(m).failures();
      if (!failures.isEmpty()) {
        warnings.add(
            "%s has no forecast from %d of the %d origins, which are left out%s. In the first such"
                    .formatted(
                        design.names().get(m),
                        failures.size(),
                        PanelDesign.of(design)
                            .map(PanelDesign::origins)
                            .orElse(design.endOrigin() - design.firstOrigin()),
                        made.size() > 1 ? " for every model" : "")
                + " window, which ends at %s: %s"
                    .formatted(
                        design.series().label(failures.get(0).origin() - 1),
                        failures.get(0).reason()));
      }
    }
    return warnings;
  }
}
