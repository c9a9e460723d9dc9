package regimen.cli.flags;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.runs.RunException;
import regimen.runs.io.AtomicFile;

/** The flags of a command whose result is one CSV file. */
public final class CsvFlags {
  @Parameter(names = "--out FILE", description = "Write to this file instead of standard output.")
  private @Nullable String out;

  @Parameter(names = "--force", description = "Replace --out if it exists.")
  private boolean force;

  /** Refuses, before any work is done, a file that may not be replaced. Returns one that may. */
  public Optional<Path> replaced(Terminal terminal) {
    Optional<Path> file = Optional.ofNullable(out).map(terminal::path).filter(Files::exists);
    refuseIf(
        file.isPresent() && !force,
        out + " exists. Choose another --out, or pass --force to replace it.");
    return file;
  }

  /** Writes in place, since the file may be a pipe or a device. */
  public void write(AtomicFile.Text csv, Terminal terminal) throws IOException {
    if (out == null) {
      terminal.write(csv);
      return;
    }
    try (Writer writer = open(terminal.path(out))) {
      csv.writeTo(writer);
    }
  }

  private Writer open(Path file) {
    try {
      return force
          ? Files.newBufferedWriter(file)
          : Files.newBufferedWriter(file, StandardOpenOption.CREATE_NEW);
    } catch (IOException e) {
      throw new UsageException("Cannot write " + file + ": " + RunException.reason(e) + ".", e);
    }
  }
}
