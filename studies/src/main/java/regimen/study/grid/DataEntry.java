package regimen.study.grid;

import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import regimen.data.DataException;
import regimen.data.DateOrder;
import regimen.data.Decimal;
import regimen.data.Missing;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.runs.ModelData;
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
    List<Variant> own =
        models.stream()
            .filter(model -> families.contains(model.family()))
            .map(model -> simulated ? model.ofSimulated() : model)
            .toList();
    return new DataEntry(name, keys, design, own);
  }

  /** Whether each cell draws its own series, from its own model's priors. */
  boolean isFromOwnPriors() {
    return design.filter(SimulationDesign::isFromOwnPriors).isPresent();
  }

  /** Reads the series, or draws each as the list is read. Some may fail. */
  List<Dataset> samples(long seed, Path folder, List<TaskEntry> tasks) {
    List<String> proxies = tasks.stream().flatMap(task -> task.proxyOn(this)).toList();
    DataFile file = new DataFile(keys, folder, design.isEmpty() ? proxies : List.of());
    Stream<Variant> fitted =
        Stream.concat(models.stream(), tasks.stream().flatMap(task -> task.benchmarkOn(this)));
    List<Recipe> readers =
        Stream.concat(fitted, design.stream().flatMap(each -> each.variants().stream()))
            .map(Variant::recipe)
            .toList();
    return design.isEmpty()
        ? file.samples(name, readers)
        : design.get().samples(seed, keys.get("file").map(any -> file.series(readers)), models);
  }

  /** The first of the series that could be had. If there is none, the file is at fault. */
  Series firstOf(List<Dataset> samples) {
    for (Dataset sample : samples) {
      if (sample.series() != null) {
        return sample.series().get();
      }
    }
    throw keys.owner()
        .error(samples.isEmpty() ? "the file has no rows." : samples.get(0).failure());
  }

  /** The keys of a study's data that say how to read a file. They are the command's data flags. */
  private record DataFile(Keys keys, Path folder, List<String> proxies) {
    static final List<String> OPTIONS =
        Keys.list(
            "column, from, to, where, scale, transform, missing, each, join, time, dates, decimal,"
                + " sheet, encoding, date_pattern, missing_codes");

    /** The file's one series, or one for each value of the column {@code each}. */
    List<Dataset> samples(String name, List<Recipe> models) {
      Reading reading = reading();
      Optional<YamlValue> each = keys.get("each");
      if (each.isEmpty()) {
        return List.of(sample(name, reading, models));
      }
      String column = each.get().text();
      return placed(each.get(), () -> reading.distinct(column)).stream()
          .map(key -> sample(name + " " + column + "=" + key, reading.where(column, key), models))
          .toList();
    }

    Series series(List<Recipe> models) {
      Reading reading = reading();
      return placed(keys.required("file"), () -> ModelData.read(reading, models));
    }

    private Dataset sample(String name, Reading reading, List<Recipe> models) {
      return Dataset.attempt(
          name,
          1,
          () -> {
            Series series = ModelData.read(reading, models, proxies);
            return new Dataset(name, 1, () -> series, "", null);
          });
    }

    private Reading reading() {
      YamlValue file = keys.required("file");
      Path path = path(file);
      Reading reading = placed(file, () -> Reading.of(path));
      for (Map.Entry<String, YamlValue> key : keys.entries().entrySet()) {
        Reading before = reading;
        reading = placed(key.getValue(), () -> with(before, key.getKey(), key.getValue()));
      }
      return reading;
    }

    private Path path(YamlValue file) {
      Path path = placed(file, () -> folder.resolve(file.text()));
      if (!Files.exists(path)) {
        throw file.error(
            "there is no file "
                + path
                + ". If the data are in another folder, name it with --data.");
      }
      return path;
    }

    private Reading with(Reading reading, String key, YamlValue value) {
      return switch (key) {
        case "column" -> reading.column(value.text());
        case "from" -> reading.from(value.text());
        case "to" -> reading.to(value.text());
        case "scale" -> reading.scale(value.number(key));
        case "transform" -> reading.transform(Transform.named(value.text()));
        case "missing" -> reading.missing(Keys.constant(key, value, Missing.values()));
        case "where" -> where(reading, value);
        case "join" -> join(reading, value);
        case "time" -> reading.time(value.text());
        case "dates" -> reading.dates(Keys.constant(key, value, DateOrder.values()));
        case "decimal" -> reading.decimal(Keys.constant(key, value, Decimal.values()));
        case "sheet" -> reading.sheet(value.text());
        case "encoding" -> reading.encoding(charset(value));
        case "date_pattern" -> reading.datePattern(value.text());
        case "missing_codes" ->
            reading.missingCodes(value.items().stream().map(YamlValue::text).toList());
        default -> reading;
      };
    }

    private Reading join(Reading alone, YamlValue files) {
      Reading reading = alone;
      for (YamlValue file : files.items()) {
        reading = reading.join(path(file));
      }
      return reading;
    }

    private static Charset charset(YamlValue name) {
      try {
        return Charset.forName(name.text());
      } catch (IllegalArgumentException e) {
        throw name.error("'" + name + "' is no encoding. Name one, such as windows-1252.");
      }
    }

    private static Reading where(Reading all, YamlValue conditions) {
      Reading reading = all;
      for (Map.Entry<String, YamlValue> condition : conditions.entries().entrySet()) {
        reading = reading.where(condition.getKey(), condition.getValue().text());
      }
      return reading;
    }

    private static <T> T placed(YamlValue place, Supplier<T> action) {
      try {
        return action.get();
      } catch (DataException | InvalidPathException e) {
        throw place.error(String.valueOf(e.getMessage()));
      }
    }
  }
}
