package regimen.runs.io;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.google.common.collect.Iterables;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.CharConversionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import regimen.runs.RunException;
import regimen.spec.ModelException;

/**
 * A kind of output folder, marked by a JSON file that names the format and its version.
 *
 * @param noun what the folder holds, such as {@code backtest}
 * @param version the latest that this program reads, and the one that it writes
 */
public record FolderFormat(String noun, String marker, int version) {
  /** The first fields of the marker file. */
  public JsonObject header() {
    return new JsonObject().with("format", "regimen-" + noun).with("format_version", version);
  }

  /** The marker file's content; empty if it is missing, damaged or another program's. */
  public Optional<JsonNode> find(Path folder) throws IOException {
    Path file = folder.resolve(marker);
    try {
      return Files.isRegularFile(file)
          ? Optional.of(new ObjectMapper().readTree(file.toFile()))
              .filter(json -> json.path("format").asText().equals("regimen-" + noun))
          : Optional.empty();
    } catch (JsonProcessingException | CharConversionException e) {
      return Optional.empty();
    }
  }

  /**
   * Makes a folder if need be, and returns the marker of the output that it already holds.
   *
   * @param names those that the output needs, beside the marker's
   * @throws ModelException if a file of the user's has one of these names
   */
  public Optional<JsonNode> claim(Path folder, List<String> names) throws IOException {
    Optional<JsonNode> earlier = find(folder);
    for (String name : Iterables.concat(List.of(marker), names)) {
      if (earlier.isEmpty() && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
        throw new ModelException(inTheWay(folder.resolve(name)));
      }
    }
    make(folder);
    return earlier;
  }

  /** Makes a folder, unless it exists or a link leads to one. Returns whether it did. */
  @CanIgnoreReturnValue
  public static boolean make(Path folder) throws IOException {
    boolean absent = !Files.isDirectory(folder);
    if (absent) {
      Files.createDirectories(folder);
    }
    return absent;
  }

  /** Says that a file of the user's would be replaced. */
  public String inTheWay(Path file) {
    return "%s is not part of a %s, and a %s needs its name. Move it, or choose another --out."
        .formatted(file, noun, noun);
  }

  /** Says that the folder holds an earlier output. */
  public String taken(Path folder, String howToGoOn) {
    return "%s already holds a %s. %s another --out, or pass --force to replace it."
        .formatted(folder, noun, howToGoOn.isEmpty() ? "Choose" : howToGoOn + ", choose");
  }

  /** Says that the folder is of a later version. */
  public String tooNew(Path folder, int found) {
    return "%s has format version %d, but this Regimen reads only version %d. Use a later Regimen."
        .formatted(folder, found, version);
  }

  /** Says that the folder cannot be written. */
  public String unusable(Path folder, IOException cause) {
    return "Cannot keep a %s in %s: %s. Choose another folder with --out."
        .formatted(noun, folder, RunException.reason(cause));
  }
}
