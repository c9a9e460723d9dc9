package regimen.runs.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import regimen.runs.RunException;

/**
 * A file that the user names for a result. It is checked before the work, and an old one stays
 * whole until the new one is complete.
 */
public final class OutputFile {
  private static final Pattern OPEN_STREAM = Pattern.compile("/dev/(stdout|stderr|fd/.*)|/proc/.*");

  private final Path file;
  private final boolean replace;

  private OutputFile(Path file, boolean replace) {
    this.file = file;
    this.replace = replace;
  }

  /**
   * Checks that a file can be written.
   *
   * @param replace whether one that exists may be replaced
   * @throws RunException if it is remote, is in the way, or belongs to a folder of results
   */
  public static OutputFile at(Path file, boolean replace) {
    OutputFile output = new OutputFile(file, replace);
    try {
      Optional<String> objection = LocalPaths.objection(file);
      if (objection.isPresent()) {
        throw new RunException(objection.get());
      }
      if (!output.isStream()) {
        output.target();
      }
      return output;
    } catch (IOException e) {
      throw new RunException(output.unwritable(e), e);
    }
  }

  /**
   * Writes the file.
   *
   * @throws UncheckedIOException that names the file, as on a full disk
   */
  public void write(AtomicFile.Text text) {
    try {
      if (isStream()) {
        try (Writer out = Files.newBufferedWriter(file)) {
          text.writeTo(out);
        }
      } else {
        Path target = target();
        Path aside = AtomicFile.asideOf(target);
        // No later command clears the user's own folder.
        OnStop tidy = OnStop.run(() -> discard(aside));
        try (tidy) {
          AtomicFile.write(target, aside, text);
        }
      }
    } catch (IOException e) {
      String kept = Files.isRegularFile(file) && !isStream() ? " The old file is unchanged." : "";
      throw new UncheckedIOException(unwritable(e) + kept, e);
    }
  }

  private static void discard(Path aside) {
    try {
      Files.deleteIfExists(aside);
    } catch (IOException expected) {
      // The process is stopping, and the result is untouched.
    }
  }

  /** A pipe, a device or an open descriptor can only be written in place. */
  private boolean isStream() {
    return OPEN_STREAM.matcher(file.toAbsolutePath().toString()).matches()
        || (Files.exists(file) && !Files.isRegularFile(file) && !Files.isDirectory(file));
  }

  /** The file itself or, so that a link stays a link, the one that it leads to. */
  private Path target() throws IOException {
    boolean exists = Files.exists(file);
    Path target = exists ? file.toRealPath() : file;
    Path folder = AtomicFile.parentOf(target);
    if (Files.isDirectory(target) || !Files.isDirectory(folder)) {
      throw new IOException(exists ? "it is a folder" : "there is no folder " + folder);
    }
    Optional<FolderFormat> owner = FolderFormat.ownerOf(target);
    if (owner.isPresent()) {
      throw new IOException("that name belongs to the " + owner.get().noun() + " in its folder");
    }
    if (exists && !replace) {
      throw new RunException(file + " exists. Choose another name, or pass --force to replace it.");
    }
    if (!Files.isWritable(folder) || (exists && !Files.isWritable(target))) {
      throw new IOException("permission denied");
    }
    return target;
  }

  private String unwritable(IOException cause) {
    return "Cannot write " + file + ": " + RunException.reason(cause) + ".";
  }
}
