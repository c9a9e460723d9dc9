package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Terminal;
import regimen.runs.io.AtomicFile;
import regimen.runs.io.OutputFile;

/** The flags of a command whose result is one CSV file. */
public final class CsvFlags {
  @Parameter(names = "--out FILE", description = "Write to this file instead of standard output.")
  private @Nullable String out;

  @Parameter(names = "--force", description = "Replace --out if it exists.")
  private boolean force;

  /** Refuses, before any work is done, a file that may not be written. */
  public void check(Terminal terminal) {
    if (out != null) {
      OutputFile.at(terminal.path(out), force);
    }
  }

  public void write(AtomicFile.Text csv, Terminal terminal) throws IOException {
    if (out == null) {
      terminal.write(csv);
    } else {
      OutputFile.at(terminal.path(out), force).write(csv);
    }
  }
}
