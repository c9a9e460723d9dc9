package regimen.study.grid;

import com.google.common.collect.ImmutableMap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.runs.compare.Candidate;
import regimen.study.Cell;
import regimen.study.task.BacktestTask;
import regimen.study.task.CellJson;
import regimen.study.task.EstimateTask;
import regimen.study.task.EvidenceTask;
import regimen.study.task.FitTask;
import regimen.study.task.Job;
import regimen.study.task.Keys;
import regimen.study.task.SamplingOptions;
import regimen.study.task.SeriesText;
import regimen.study.task.Task;
import regimen.zoo.Recipe;
import regimen.zoo.YamlValue;

/** A checked study file, which lays out its points by data, replication, task and model. */
public record Grid(YamlValue file, long seed, List<DataEntry> sources, List<TaskEntry> tasks) {
  private static final List<String> KEYS = List.of("seed", "sampling", "data", "models", "tasks");
  private static final int MOST_CELLS = 200_000;
  private static final int MOST_VALUES = 20_000_000;

  public static Grid of(YamlValue file, int mostReplications) {
    Keys keys = Keys.of(file, "a study file", KEYS);
    List<Variant> models = new ArrayList<>();
    keys.named("models").forEach((name, value) -> models.addAll(Variant.all(name, value)));
    requireDistinct(models.stream().map(Variant::name), keys.required("models"));
    Map<String, YamlValue> data = keys.named("data");
    List<DataEntry> sources = new ArrayList<>();
    data.forEach((name, value) -> sources.add(DataEntry.of(name, value, models, mostReplications)));
    SamplingOptions sampling = SamplingOptions.DEFAULT.unlessGivenIn(keys);
    List<TaskEntry> tasks = new ArrayList<>();
    keys.named("tasks")
        .forEach(
            (name, value) -> {
              TaskEntry task = TaskEntry.of(name, value, sampling, data.keySet(), models);
              if (sources.stream().allMatch(source -> task.modelSets(source).isEmpty())) {
                throw value.error("the task '" + name + "' has no data and model to work on.");
              }
              tasks.add(task);
            });
    Grid grid = new Grid(file, keys.whole("seed", 0, Integer.MAX_VALUE, 1), sources, tasks);
    grid.requireRoom();
    return grid;
  }

  /**
   * Reads and simulates the data.
   *
   * @param program what else decides an outcome: the program's version and its plug-ins
   */
  public List<GridPoint> points(Path dataFolder, String program) {
    List<GridPoint> points = new ArrayList<>();
    List<String> series = new ArrayList<>();
    for (DataEntry source : sources) {
      List<List<List<Recipe>>> modelSets =
          tasks.stream().map(task -> task.modelSets(source)).toList();
      for (Dataset sample : source.samples(seed, dataFolder)) {
        series.add(sample.name() + " #" + sample.replication());
        // Cells that read the same columns share one text of them.
        Map<List<String>, String> texts = new HashMap<>();
        for (int t = 0; t < tasks.size(); t++) {
          for (List<Recipe> models : modelSets.get(t)) {
            Cell cell = cell(sample, tasks.get(t), models, texts, program);
            points.add(new GridPoint(sample, models.get(0), tasks.get(t).name(), cell));
          }
        }
        requireFewCells(points.size());
      }
    }
    requireDistinct(series.stream(), file);
    return points;
  }

  private @Nullable Cell cell(
      Dataset sample,
      TaskEntry task,
      List<Recipe> models,
      Map<List<String>, String> texts,
      String program) {
    Series series = sample.series();
    if (series == null) {
      return null;
    }
    String replication = Integer.toString(sample.replication());
    long own =
        Digest.seed(seed, "cell", sample.name(), replication, models.get(0).name(), task.name());
    String job =
        CellJson.write(new Job(own, task.task(), models.stream().map(Job.ModelFile::of).toList()));
    List<String> columns = models.stream().flatMap(model -> model.columns().stream()).toList();
    String data =
        texts.computeIfAbsent(columns, wanted -> CellJson.write(SeriesText.of(series, wanted)));
    return new Cell(Digest.of(program, job, data), job, data);
  }

  /** Refuses a study that is too large before anything is simulated. */
  private void requireRoom() {
    long cells = 0;
    double values = 0;
    for (DataEntry source : sources) {
      long each = tasks.stream().mapToLong(task -> task.modelSets(source).size()).sum();
      if (each == 0) {
        YamlValue entry = source.keys().owner();
        throw entry.error("no task and model use the data '" + source.name() + "'.");
      }
      cells += each * source.design().map(SimulationDesign::series).orElse(1L);
      values += source.design().map(SimulationDesign::values).orElse(0L);
      requireFewCells(cells);
    }
    if (values > MOST_VALUES) {
      throw file.error(
          "the study simulates more than 20,000,000 values. Split it into several files.");
    }
  }

  private void requireFewCells(long count) {
    if (count > MOST_CELLS) {
      throw file.error("the study has more than 200,000 cells. Split it into several files.");
    }
  }

  private static void requireDistinct(Stream<String> names, YamlValue place) {
    Set<String> seen = new HashSet<>();
    for (String name : names.toList()) {
      if (!seen.add(name)) {
        throw place.error("two entries come to be called '" + name + "'. Rename one.");
      }
    }
  }

  /**
   * One of a study's tasks, with what it applies to.
   *
   * @param data the names of the data that it applies to
   * @param families the names of the models that it applies to
   * @param benchmark what each model's forecasts are tested against
   */
  private record TaskEntry(
      String name,
      Task task,
      List<String> data,
      List<String> families,
      Optional<Variant> benchmark) {
    private static final Map<String, List<String>> KINDS =
        ImmutableMap.of(
            "fit", FitTask.KEYS,
            "evidence", EvidenceTask.KEYS,
            "estimate", EstimateTask.KEYS,
            "backtest", BacktestTask.KEYS);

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

    /** For each model that this task runs on a source: that model, and then any benchmark. */
    List<List<Recipe>> modelSets(DataEntry source) {
      List<Variant> chosen =
          source.models().stream()
              .filter(model -> data.contains(source.name()) && families.contains(model.family()))
              .toList();
      if (task instanceof EvidenceTask) {
        List<Candidate> rivals =
            chosen.stream().map(model -> Candidate.of(model.recipe())).toList();
        rivals.forEach(rival -> rivals.get(0).requireSameSeries(rival));
      }
      int presample =
          Stream.concat(chosen.stream(), benchmark.stream())
              .mapToInt(model -> model.recipe().presample())
              .max()
              .orElse(0);
      List<List<Recipe>> sets = new ArrayList<>();
      for (Variant model : chosen) {
        Stream<Variant> other =
            benchmark.stream().filter(each -> !each.name().equals(model.name()));
        sets.add(
            Stream.concat(Stream.of(model), other)
                .map(Variant::recipe)
                .map(recipe -> task.compares() ? recipe.set("presample=" + presample) : recipe)
                .toList());
      }
      return sets;
    }
  }
}
