package regimen.runs.io;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;

/** Tells an address such as {@code s3a://bucket/run} from a path on this machine. */
final class LocalPaths {
  // One letter and a colon is a drive of Windows.
  private static final Pattern SCHEME = Pattern.compile("[a-zA-Z][a-zA-Z0-9+.-]+:");

  private LocalPaths() {}

  /**
   * Why results cannot go there. Java reads an address as folders, the first named by its scheme.
   */
  static Optional<String> objection(Path path) {
    for (Path part = path.getParent(); part != null; part = part.getParent()) {
      String name = String.valueOf(part.getFileName());
      if (SCHEME.matcher(name).matches() && (part.getParent() == null || !Files.exists(part))) {
        return Optional.of(
            ("%s//%s is a remote address, but --out must be a local path: under Spark, a folder on"
                    + " the driver. Write the results there or to a mounted folder, and copy them.")
                .formatted(name, part.relativize(path)));
      }
    }
    return Optional.empty();
  }
}
