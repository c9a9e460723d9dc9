package regimen.runs.io;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.base.CharMatcher;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32;

/**
 * Shows whether the text files of a folder are as they were written. Lines that begin with {@code
 * #} and carriage returns do not count, so a folder may be annotated, or copied to Windows.
 *
 * @param entries a file's name, a blank and its CRC-32, as a marker file lists them
 */
public record Checksums(List<String> entries) {
  /** The marker's field that holds the entries. Earlier versions wrote none. */
  public static final String FIELD = "checksums";

  private static final String OWN_FIELD = ",\"checksum\":\"";
  private static final int BUFFER = 1 << 16;

  /** Those that a marker lists. */
  public static Checksums listedIn(JsonNode marker) {
    return new Checksums(marker.path(FIELD).valueStream().map(JsonNode::asText).toList());
  }

  /**
   * Writes a folder's marker, with a last field for its own checksum and those of some files there.
   */
  public static void writeMarker(
      Path folder, FolderFormat format, String json, Collection<String> names) throws IOException {
    String body = json.substring(0, json.lastIndexOf('}')).stripTrailing();
    List<String> entries = new ArrayList<>(List.of(markerEntry(format, body)));
    for (String name : names) {
      entries.add(entry(folder, name));
    }
    String field = ",\n  \"" + FIELD + "\" : [ \"" + String.join("\", \"", entries) + "\" ]";
    AtomicFile.create(folder.resolve(format.marker()), out -> out.write(body + field + "\n}\n"));
  }

  /** Fails if the marker that lists these has changed in more than its layout. */
  public void verifyMarker(Path folder, FolderFormat format) throws IOException {
    if (lists(format.marker())) {
      String json = Files.readString(folder.resolve(format.marker()));
      int comma = json.lastIndexOf(',', json.lastIndexOf('"' + FIELD + '"'));
      if (comma < 0 || !entries.contains(markerEntry(format, json.substring(0, comma)))) {
        throw mismatch();
      }
    }
  }

  /** A JSON object of one line, with a last field for its own checksum. */
  public static String sealed(String json) {
    String body = json.substring(0, json.lastIndexOf('}'));
    return body + OWN_FIELD + crc(body) + "\"}";
  }

  /** The object that was {@link #sealed}, or one that never was; empty if it has changed since. */
  public static Optional<String> unsealed(String text) {
    int field = text.lastIndexOf(OWN_FIELD);
    return field < 0
        ? Optional.of(text)
        : Optional.of(text.substring(0, field) + "}")
            .filter(json -> sealed(json).equals(text.strip()));
  }

  private static String markerEntry(FolderFormat format, String body) {
    return format.marker() + " " + crc(body);
  }

  private static String crc(String json) {
    CRC32 crc = new CRC32();
    crc.update(CharMatcher.whitespace().removeFrom(json).getBytes(StandardCharsets.UTF_8));
    return Long.toHexString(crc.getValue());
  }

  /** Whether a file is listed with its present checksum. */
  public boolean vouchesFor(Path folder, String name) throws IOException {
    return lists(name) && entries.contains(entry(folder, name));
  }

  /** Fails if a file is listed with another checksum. */
  public void verify(Path folder, String name) throws IOException {
    if (lists(name) && !vouchesFor(folder, name)) {
      throw mismatch();
    }
  }

  private static IOException mismatch() {
    return new IOException(
        "its contents do not match their checksum, so they were edited or damaged");
  }

  private boolean lists(String name) {
    return entries.stream().anyMatch(entry -> entry.startsWith(name + " "));
  }

  private static String entry(Path folder, String name) throws IOException {
    CRC32 crc = new CRC32();
    byte[] bytes = new byte[BUFFER];
    boolean lineStart = true;
    boolean comment = false;
    try (InputStream in = Files.newInputStream(folder.resolve(name))) {
      for (int read = in.read(bytes); read >= 0; read = in.read(bytes)) {
        int kept = 0;
        for (int i = 0; i < read; i++) {
          byte next = bytes[i];
          comment = lineStart ? next == '#' : comment;
          lineStart = next == '\n';
          if (!comment && next != '\r') {
            bytes[kept++] = next;
          }
        }
        crc.update(bytes, 0, kept);
      }
    }
    return name + " " + Long.toHexString(crc.getValue());
  }
}
