package regimen.runs.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import regimen.runs.RunException;
import regimen.spec.ModelException;

/**
 * The kinds of output folder. Each is marked by a JSON file that names the format and its version.
 */
public enum FolderFormat {
  RUN(
      "model\\.yaml|(arrays|summary)\\.json|checkpoint\\.bin"
          + "|(data|regimes|(chain|paths|latent)-\\d+)\\.csv",
      "model.yaml",
      "data.csv",
      "chain-1.csv"),
  COMPARISON(""),
  BACKTEST(
      "forecasts\\.csv|summary\\.json|stretches(/model-\\d+-origin-\\d+\\.gz(\\.part)?)?",
      "stretches"),
  STUDY(
      "(results|estimates|choices|dating|scores|calibration|ranks)\\.csv|cells",
      "cells",
      "results.csv");

  /** The name of a folder's report, which goes when the results that it shows are replaced. */
  public static final String REPORT = "report.html";

  /** How every report begins. */
  public static final String REPORT_START = "<!DOCTYPE html>\n<!-- A Regimen report. -->\n";

  private static final int VERSION = 1;
  private static final int HEAD = 200;

  private final String names;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> landmarks;

  /**
   * A kind of folder.
   *
   * @param names a pattern for its own files and subfolders, beside the marker
   * @param landmarks those by which it is known when its marker is damaged
   */
  FolderFormat(String names, String... landmarks) {
    this.names = names;
    this.landmarks = List.of(landmarks);
  }

  /** What the folder holds, such as {@code backtest}. */
  public String noun() {
    return name().toLowerCase(Locale.ROOT);
  }

  public String marker() {
    return noun() + ".json";
  }

  /** The latest that this program reads, and the one that it writes. */
  public int version() {
    return VERSION;
  }

  /** The first fields of the marker file. */
  public JsonObject header() {
    return new JsonObject().with("format", "regimen-" + noun()).with("format_version", VERSION);
  }

  /** The marker file's content; empty if it is missing, damaged or another program's. */
  public Optional<JsonNode> find(Path folder) throws IOException {
    Path file = folder.resolve(marker());
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(new ObjectMapper().readTree(in))
          .filter(json -> json.path("format").asText().equals("regimen-" + noun()));
    } catch (JsonProcessingException | CharConversionException e) {
      return Optional.empty();
    }
  }

  /** Whether the folder has this kind's marker, sound or damaged. */
  public boolean isIn(Path folder) {
    Path file = folder.resolve(marker());
    try {
      return Files.isRegularFile(file)
          && (head(file).contains("\"regimen-" + noun() + "\"")
              || hasLandmarks(folder)
              || find(folder).isPresent());
    } catch (IOException e) {
      return false;
    }
  }

  private boolean hasLandmarks(Path folder) {
    return !landmarks.isEmpty()
        && landmarks.stream().allMatch(name -> Files.exists(folder.resolve(name)));
  }

  /** Whether the folder holds this kind of work, however far it has come. */
  public boolean isBegunIn(Path folder) {
    return new Staging(folder).places().anyMatch(this::isIn);
  }

  /** The kind of work in a folder, if any. */
  public static Optional<FolderFormat> of(Path folder) {
    return Arrays.stream(values()).filter(format -> format.isBegunIn(folder)).findFirst();
  }

  /** The kind of the results beside a file, if they have or may need a file of its name. */
  public static Optional<FolderFormat> ownerOf(Path file) {
    String name = String.valueOf(file.getFileName());
    return Arrays.stream(values())
        .filter(format -> format.owns(name) && format.isBegunIn(AtomicFile.parentOf(file)))
        .findFirst();
  }

  /** Whether such a folder could have an entry of this name. Subfolders end at a slash. */
  public boolean owns(String name) {
    return name.equals(marker()) || Pattern.matches(names, name);
  }

  /** Whether the folder holds a report that Regimen wrote. */
  public static boolean hasReport(Path folder) {
    Path file = folder.resolve(REPORT);
    try {
      return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
          && head(file).startsWith(REPORT_START);
    } catch (IOException e) {
      return false;
    }
  }

  private static String head(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEAD), StandardCharsets.ISO_8859_1);
    }
  }

  /** The exception by which this kind's API refuses a folder. */
  public RuntimeException refusal(String message) {
    return this == RUN ? new RunException(message) : new ModelException(message);
  }

  /**
   * Says why the marker cannot be read: it is damaged or lost, or the folder is of another kind.
   */
  public String unreadable(Path folder) {
    if (isIn(folder) || hasLandmarks(folder)) {
      return "The %s in %s is damaged: its %s %s. Restore the file, or run it again%s."
          .formatted(
              noun(),
              folder,
              marker(),
              isIn(folder) ? "cannot be read" : "is missing",
              isIn(folder) ? " with --force" : "");
    }
    return "%s is not a %s folder: %s."
        .formatted(
            folder,
            noun(),
            of(folder)
                .filter(other -> other != this)
                .map(other -> "it holds a " + other.noun())
                .orElse("it has no " + marker()));
  }

  /** Says that a file of the user's would be replaced. */
  public String inTheWay(Path file) {
    return "%s is not part of a %s, and a %s needs its name. Move it, or choose another --out."
        .formatted(file, noun(), noun());
  }

  /** Says that the folder holds an earlier output. */
  public String taken(Path folder) {
    return ("%s already holds a %s. Go on with it by 'regimen resume', choose another --out, or"
            + " pass --force to replace it.")
        .formatted(folder, noun());
  }

  /** Says that the folder is of a later version. */
  public String tooNew(Path folder, int found) {
    return "%s has format version %d, but this Regimen reads only version %d. Use a later Regimen."
        .formatted(folder, found, VERSION);
  }

  /** Says that the folder cannot be written. */
  public String unusable(Path folder, IOException cause) {
    return "Cannot keep a %s in %s: %s. Choose another folder with --out."
        .formatted(noun(), folder, RunException.reason(cause));
  }
}
