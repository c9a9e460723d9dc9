package regimen.study.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.study.Cell;
import regimen.study.task.CellJson;
import regimen.study.task.Job;
import regimen.study.task.Keys;
import regimen.study.task.SamplingOptions;
import regimen.study.task.SeriesText;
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
              if (sources.stream().allMatch(source -> task.models(source).isEmpty())) {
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
      List<Dataset> samples = source.samples(seed, dataFolder);
      Series first =
          samples.stream()
              .flatMap(each -> Stream.ofNullable(each.series()))
              .findFirst()
              .orElseThrow();
      List<List<List<Recipe>>> modelSets =
          tasks.stream().map(task -> task.modelSets(source, first)).toList();
      for (Dataset sample : samples) {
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
    List<String> columns =
        models.stream()
            .flatMap(
                model ->
                    Stream.concat(
                        model.columns().stream(),
                        Stream.concat(
                            model.optionalColumns().stream(), model.panelColumn().stream())))
            .toList();
    String data =
        texts.computeIfAbsent(columns, wanted -> CellJson.write(SeriesText.of(series, wanted)));
    return new Cell(Digest.of(program, job, data), job, data);
  }

  /** Refuses a study that is too large before anything is simulated. */
  private void requireRoom() {
    long cells = 0;
    double values = 0;
    for (DataEntry source : sources) {
      long each = tasks.stream().mapToLong(task -> task.models(source).size()).sum();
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
}
