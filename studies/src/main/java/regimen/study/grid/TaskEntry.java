package regimen.study.grid;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.runs.compare.Candidate;
import regimen.runs.compare.SameRows;
import regimen.study.task.BacktestTask;
import regimen.study.task.CalibrationTask;
import regimen.study.task.EstimateTask;
import regimen.study.task.EvidenceTask;
import regimen.study.task.FitTask;
import regimen.study.task.Keys;
import regimen.study.task.SamplingOptions;
import regimen.study.task.Task;
import regimen.zoo.YamlValue;

/**
 * One of a study's tasks, with what it applies to.
 *
 * @param data the names of the data that it applies to
 * @param families the names of the models that it applies to
 * @param benchmark what each model's forecasts are tested against
 */
record TaskEntry(
    String name, Task task, List<String> data, List<String> families, Optional<Variant> benchmark) {
  private static final Map<String, List<String>> KINDS =
      ImmutableMap.of(
          "fit", FitTask.KEYS,
          "evidence", EvidenceTask.KEYS,
          "estimate", EstimateTask.KEYS,
          "backtest", BacktestTask.KEYS,
          "calibrate", CalibrationTask.KEYS);

  static TaskEntry of(
      String name,
      YamlValue value,
      SamplingOptions sampling,
      Collection<String> data,
      List<Variant> models) {
    YamlValue options = value.toString().equals(name) ? value.withText("") : value;
    YamlValue word = options.entries().getOrDefault("task", value.withText(name));
    String kind = word.word("a task", List.copyOf(KINDS.keySet()));
    List<String> valid = new ArrayList<>(List.of("task", "data", "models"));
    valid.addAll(Objects.requireNonNull(KINDS.get(kind)));
    Keys keys = Keys.of(options, "the task '" + name + "'", valid);
    SamplingOptions chains = sampling.unlessGivenIn(keys);
    Task task =
        switch (kind) {
          case "fit" -> new FitTask(chains);
          case "evidence" -> EvidenceTask.of(keys, chains);
          case "estimate" -> EstimateTask.of(keys);
          case "calibrate" -> new CalibrationTask(chains);
          default -> BacktestTask.of(keys, chains);
        };
    List<String> names = models.stream().map(Variant::name).toList();
    List<String> columns =
        models.stream().flatMap(model -> model.recipe().columns().stream()).distinct().toList();
    keys.get("future")
        .ifPresent(future -> future.entries("future, which names the models' columns", columns));
    return new TaskEntry(
        name,
        task,
        keys.subset("data", data),
        keys.subset("models", models.stream().map(Variant::family).distinct().toList()),
        keys.get("against")
            .map(against -> models.get(names.indexOf(against.word("against", names)))));
  }

  /** The column that its backtests on a source score against, if any. */
  Stream<String> proxyOn(DataEntry source) {
    return task instanceof BacktestTask backtest && !models(source).isEmpty()
        ? Stream.ofNullable(backtest.proxy())
        : Stream.empty();
  }

  /** What its models are tested against on a source, if anything. */
  Stream<Variant> benchmarkOn(DataEntry source) {
    return benchmark.stream()
        .filter(any -> !models(source).isEmpty())
        .map(model -> source.design().isPresent() ? model.ofSimulated() : model);
  }

  /** The models that this task runs on a source. */
  List<Variant> models(DataEntry source) {
    boolean suits = source.isFromOwnPriors() == task instanceof CalibrationTask;
    return source.models().stream()
        .filter(model -> suits && data.contains(source.name()) && families.contains(model.family()))
        .toList();
  }

  /**
   * For each of them: that model, and then any benchmark, aligned on one of the source's series.
   */
  List<Assignment> assignments(DataEntry source, Series series) {
    List<Variant> chosen = models(source);
    List<Candidate> all =
        Stream.concat(chosen.stream(), benchmarkOn(source))
            .map(model -> Candidate.of(model.recipe()))
            .toList();
    if (task.ranks()) {
      SameRows.requireSameColumn(all, series);
    }
    int presample = source.isFromOwnPriors() ? 0 : SameRows.presample(all, series, task.ranks());
    List<Assignment> sets = new ArrayList<>();
    for (Variant model : chosen) {
      Stream<Variant> other = benchmarkOn(source).filter(each -> !each.name().equals(model.name()));
      sets.add(
          Assignment.of(
              this,
              Stream.concat(Stream.of(model), other)
                  .map(Variant::recipe)
                  .map(recipe -> task.compares() ? recipe.set("presample=" + presample) : recipe)
                  .toList()));
    }
    return sets;
  }
}
