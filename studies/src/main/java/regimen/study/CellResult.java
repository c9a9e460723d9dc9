package regimen.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.ModelData;
import regimen.spec.Block;
import regimen.spec.series.Outline;
import regimen.study.grid.GridPoint;
import regimen.study.task.Outcome;
import regimen.study.task.Statistic;
import regimen.zoo.Recipe;

/** A point of the grid with the way to its outcome. */
record CellResult(GridPoint point, Supplier<Outcome> saved) {

  /** Looks up a point's outcome by its fingerprint. One without data has failed. */
  static CellResult of(GridPoint point, Function<String, Outcome> outcomes) {
    GridPoint.Work work = point.work();
    return new CellResult(
        point,
        () ->
            work == null
                ? Outcome.failed(point.sample().failure())
                : outcomes.apply(work.fingerprint()));
  }

  Outcome outcome() {
    return saved.get();
  }

  /** Groups results by a key, keeping the order in which the groups first appear. */
  static Collection<List<CellResult>> grouped(
      List<CellResult> results, Function<CellResult, ?> key) {
    return results.stream()
        .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
        .values();
  }

  /** The replications of each data, task and model. */
  static Collection<List<CellResult>> replications(List<CellResult> results) {
    return grouped(results, CellResult::names);
  }

  /** The names of its data, task and model. */
  List<String> names() {
    return List.of(point.sample().name(), point.task(), point.model().name());
  }

  /** The outcome's figures, with a parameter's true value after its estimate. */
  List<Statistic> figures() {
    Map<String, Double> truth = point.truth();
    List<Statistic> all = new ArrayList<>();
    for (Statistic figure : outcome().figures()) {
      all.add(figure);
      if (Accuracy.isEstimate(figure) && truth.containsKey(figure.quantity())) {
        all.add(Statistic.of(figure.quantity(), "truth", truth.get(figure.quantity())));
      }
    }
    return all;
  }

  /** The parameters that are dates, in the model that some replications share. */
  static Set<String> dates(List<CellResult> replications) {
    for (CellResult each : replications) {
      Supplier<Series> series = each.point.sample().series();
      Recipe model = each.point.model();
      if (series != null
          && each.outcome().figures().stream().anyMatch(Accuracy::isEstimate)
          && model.regimeCount() > 1) {
        return model
            .on(Fit.observations(ModelData.seriesOf(model, series.get())))
            .outline()
            .blocks(Outline.Kind.DATE)
            .stream()
            .map(Block::name)
            .collect(Collectors.toSet());
      }
    }
    return Set.of();
  }

  /** Its name and the reason, if it failed. */
  public Optional<String> failure() {
    return outcome().failure().map(why -> point.label() + ": " + why);
  }
}
