package regimen.study.grid;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.study.task.Keys;
import regimen.zoo.Recipe;
import regimen.zoo.YamlValue;

/** An entry under a study's {@code data}, with the models that are fitted to it. */
record DataEntry(String name, Keys keys, Optional<SimulationDesign> design, List<Variant> models) {
  private static final List<String> KEYS =
      Stream.of(List.of("file", "simulate", "models"), DataFile.OPTIONS, SimulationDesign.OPTIONS)
          .flatMap(List::stream)
          .toList();

  static DataEntry of(String name, YamlValue value, List<Variant> models, int mostReplications) {
    Keys keys = Keys.of(value, "the data '" + name + "'", KEYS);
    boolean simulated = keys.get("simulate").isPresent();
    if (keys.get("file").isEmpty()) {
      if (!simulated) {
        throw value.error(keys.where() + " needs the key 'file' or 'simulate'.");
      }
      keys.refuse(DataFile.OPTIONS, "says how to read a file, so it needs 'file'.");
    }
    if (!simulated) {
      keys.refuse(SimulationDesign.OPTIONS, "is for simulated data, so it needs 'simulate'.");
    }
    List<String> families =
        keys.subset("models", models.stream().map(Variant::family).distinct().toList());
    Optional<SimulationDesign> design =
        keys.get("simulate").map(any -> SimulationDesign.of(name, keys, mostReplications));
    List<Variant> own = models.stream().filter(model -> families.contains(model.family())).toList();
    return new DataEntry(name, keys, design, own);
  }

  /** Reads or draws the series. Some may fail, but if all do, the file is at fault. */
  List<Dataset> samples(long seed, Path folder) {
    DataFile file = new DataFile(keys, folder);
    List<Recipe> readers =
        Stream.concat(models.stream(), design.stream().flatMap(each -> each.variants().stream()))
            .map(Variant::recipe)
            .toList();
    List<Dataset> samples =
        design.isEmpty()
            ? file.samples(name, readers)
            : design.get().samples(seed, keys.get("file").map(any -> file.series(readers)), models);
    if (samples.stream().allMatch(sample -> sample.series() == null)) {
      String reason = samples.isEmpty() ? "the file has no rows." : samples.get(0).failure();
      throw keys.owner().error(reason);
    }
    return samples;
  }
}
