package regimen.study.grid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.study.task.CalibrationTask;
import regimen.study.task.Keys;
import regimen.study.task.SamplingOptions;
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
                throw value.error(
                    "the task '%s' has no data and model to work on.%s"
                        .formatted(
                            name,
                            task.task() instanceof CalibrationTask
                                ? " Its data need 'simulate: " + SimulationDesign.OWN_PRIORS + "'."
                                : ""));
              }
              tasks.add(task);
            });
    Grid grid = new Grid(file, keys.whole("seed", 0, Integer.MAX_VALUE, 1), sources, tasks);
    grid.requireRoom();
    return grid;
  }

  /** Checks the models against a series of each source, and counts the cells. */
  public int size(Path dataFolder) {
    return layOut(dataFolder).stream().mapToInt(Layout::size).sum();
  }

  /**
   * Reads and simulates the data.
   *
   * @param program what else decides an outcome: the program's version and its plug-ins
   */
  public List<GridPoint> points(Path dataFolder, String program) {
    CellMaker maker = new CellMaker(seed, program);
    List<GridPoint> points = new ArrayList<>();
    for (Layout source : layOut(dataFolder)) {
      for (Dataset sample : source.samples()) {
        for (Assignment each : source.assignments()) {
          points.add(maker.point(sample, each));
        }
      }
    }
    return points;
  }

  /** A source's series, and what is done with each of them. */
  private record Layout(List<Dataset> samples, List<Assignment> assignments) {
    int size() {
      return samples.size() * assignments.size();
    }
  }

  private List<Layout> layOut(Path dataFolder) {
    List<Layout> layouts = new ArrayList<>();
    List<String> names = new ArrayList<>();
    long cells = 0;
    for (DataEntry source : sources) {
      List<Dataset> samples = source.samples(seed, dataFolder, tasks);
      Series first = source.firstOf(samples);
      Layout layout =
          new Layout(
              samples,
              tasks.stream().flatMap(task -> task.assignments(source, first).stream()).toList());
      cells += (long) samples.size() * layout.assignments().size();
      requireFewCells(cells);
      layouts.add(layout);
      source
          .design()
          .map(SimulationDesign::names)
          .orElseGet(() -> samples.stream().map(Dataset::name))
          .forEach(names::add);
    }
    requireDistinct(names.stream(), file);
    return layouts;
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
