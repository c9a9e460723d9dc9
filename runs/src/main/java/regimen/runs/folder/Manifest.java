package regimen.runs.folder;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeSet;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.RunException;
import regimen.runs.Settings;
import regimen.runs.io.Checksums;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.JsonObject;
import regimen.runs.io.Staging;
import regimen.runs.summary.Warnings;
import regimen.sampler.Plan;
import regimen.sampler.kernel.KernelType;
import regimen.spec.Catalogue;
import regimen.spec.Draws;
import regimen.zoo.SeriesModel;

/** A run's {@code run.json}: what marks a folder as a run, its settings, and the files it owns. */
public final class Manifest {
  public static final FolderFormat FORMAT = FolderFormat.RUN;

  // It is parsed by hand, since every fit reads it, and an object mapper is slow to load.
  // The file is flat: each field is a value, an array of values, or null, which is held as empty.
  private final Map<String, List<String>> fields;

  private Manifest(Map<String, List<String>> fields) {
    this.fields = fields;
  }

  static void write(RunRequest request, Optional<Draws> finished, List<String> files, Writer out)
      throws IOException {
    Settings settings = request.settings();
    Series series = request.series();
    double before = series.units().before();
    FORMAT
        .header()
        .with("model", request.model().recipe().name())
        .with("column", series.name())
        .with("scale", series.units().scale())
        .with("transform", series.units().transform().word())
        .with("value_before", Double.isFinite(before) ? before : Double.toString(before))
        .with("rows", series.size())
        .with("default_priors", Warnings.defaults(request.model().priors()))
        .with("plugins", plugins(request.model()))
        .with("seed", settings.seed())
        .with("chains", settings.chains())
        .with("thin", settings.thin())
        .with("warmup", settings.warmup())
        .with("draws", settings.draws())
        .with("tempering", settings.tempering())
        .with("until_ess", settings.untilEss())
        .with("evidence", request.evidence())
        .with("kept_draws", finished.map(Draws::size))
        .with("path_stride", finished.map(Draws::pathStride))
        .with("files", files)
        .write(out);
  }

  /** Empty unless the folder has a manifest of ours, of whatever version. */
  public static Optional<Manifest> find(Path folder) throws IOException {
    Path file = folder.resolve(RunFiles.MANIFEST);
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    Map<String, List<String>> fields = new HashMap<>();
    try (JsonParser json = JsonObject.FACTORY.createParser(Files.readAllBytes(file))) {
      json.nextToken();
      for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
        List<String> values = new ArrayList<>();
        do {
          JsonToken token = json.nextToken();
          if (token.isScalarValue() && token != JsonToken.VALUE_NULL) {
            values.add(json.getText());
          }
        } while (!json.getParsingContext().getParent().inRoot());
        fields.put(name, values);
      }
    } catch (JsonProcessingException | CharConversionException e) {
      return Optional.empty();
    }
    return Optional.of(new Manifest(fields))
        .filter(m -> m.texts("format").equals(List.of("regimen-run")));
  }

  public List<String> texts(String field) {
    return fields.getOrDefault(field, List.of());
  }

  public Checksums checksums() {
    return new Checksums(texts(Checksums.FIELD));
  }

  /**
   * Refuses a run's folder in which a file that is not the run's has a name that a run may need.
   */
  public static void requireOwnFiles(Path folder) throws IOException {
    Optional<Manifest> run = find(folder);
    for (String name : run.isEmpty() ? List.<String>of() : Staging.namesIn(folder)) {
      boolean own =
          run.get().texts("files").contains(name) && !Files.isDirectory(folder.resolve(name));
      if (FORMAT.owns(name) && !own) {
        throw new RunException(FORMAT.inTheWay(folder.resolve(name)));
      }
    }
  }

  public String text(String field) throws IOException {
    if (texts(field).size() != 1) {
      throw new IOException(field + " is missing");
    }
    return texts(field).get(0);
  }

  public int count(String field) throws IOException {
    int count = Integer.parseInt(text(field));
    if (count < 1) {
      throw new IOException(field + " is " + count);
    }
    return count;
  }

  public Settings settings() throws IOException {
    return new Settings(
        count("chains"),
        asked("warmup"),
        asked("draws"),
        count("thin"),
        Long.parseLong(text("seed")),
        asked("tempering"),
        asked("until_ess"));
  }

  public Optional<String> evidence() {
    return texts("evidence").stream().findFirst();
  }

  /** Empty while the run is unfinished. */
  public OptionalInt keptDraws() {
    return asked("kept_draws");
  }

  private OptionalInt asked(String field) {
    return texts(field).stream().mapToInt(Integer::parseInt).findFirst();
  }

  private static List<String> plugins(SeriesModel model) {
    Set<String> names = new TreeSet<>(model.plugins());
    for (Plan.Step step : Fit.planOf(model).steps()) {
      Catalogue.current().pluginOf(KernelType.class, step.kernel()).ifPresent(names::add);
    }
    return List.copyOf(names);
  }

  /** A folder only names the plug-ins that it needs: it never makes Regimen load code. */
  public void requirePlugins(Path folder) {
    List<String> absent = new ArrayList<>(texts("plugins"));
    Catalogue.current().entries().forEach(entry -> absent.remove(entry.plugin()));
    if (!absent.isEmpty()) {
      throw new RunException(
          "%s needs the plug-in '%s', which is not loaded. Give its jar with --plugins."
              .formatted(folder, String.join("' and '", absent)));
    }
  }
}
