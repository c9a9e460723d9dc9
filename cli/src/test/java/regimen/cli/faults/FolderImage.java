package regimen.cli.faults;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * All that is in a folder at one moment: each file's bytes, and each subfolder, named with a slash.
 */
record FolderImage(SortedMap<String, String> entries) {
  private static final Pattern CLOCK_TIME =
      Pattern.compile("(?m)^.*(seconds|\"sampling\"|\"warmup\" : \\d+\\.).*$");

  static FolderImage of(Path folder) throws IOException {
    SortedMap<String, String> entries = new TreeMap<>();
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.skip(1).toList()) {
        String name = folder.relativize(path).toString().replace('\\', '/');
        if (Files.isDirectory(path)) {
          entries.put(name + "/", "");
        } else {
          // Opening the lock's file would release the lock.
          boolean lock = name.endsWith(".regimen-lock");
          entries.put(name, lock ? "" : Files.readString(path, StandardCharsets.ISO_8859_1));
        }
      }
    }
    return new FolderImage(entries);
  }

  /** Makes a new folder with these contents. */
  Path copyUnder(Path parent) throws IOException {
    Path folder = Files.createTempDirectory(parent, "copy");
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      Path path = folder.resolve(entry.getKey());
      if (entry.getKey().endsWith("/")) {
        Files.createDirectory(path);
      } else {
        Files.writeString(path, entry.getValue(), StandardCharsets.ISO_8859_1);
      }
    }
    return folder;
  }

  /**
   * The files that people see, without clock times. Checkpoints and reports count by their names.
   */
  SortedMap<String, String> results() {
    SortedMap<String, String> results = new TreeMap<>();
    entries.forEach(
        (name, bytes) -> {
          if (!name.matches("(.*/)?\\..*|.*/")) {
            results.put(
                name,
                name.matches(".*\\.(bin|html)") ? "" : CLOCK_TIME.matcher(bytes).replaceAll(""));
          }
        });
    return results;
  }
}
