package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.report.Report;

/** The flag that makes a report part of a run. */
@Parameters(commandDescription = "Output")
public final class ReportFlags {
  @Parameter(names = "--report", description = "Write " + Report.FILE + " into the folder.")
  private boolean wanted;

  /** Refuses, before any work is done, a report that would have no place. */
  public void check(@Nullable Path folder) {
    if (wanted) {
      if (folder == null) {
        throw new UsageException("--report needs --out.");
      }
      Report.requireRoom(folder);
    }
  }

  /** Writes the report if it is wanted, or if one is there that shows results now replaced. */
  public void write(Path folder, Terminal terminal) throws IOException {
    boolean stale = Report.isIn(folder);
    if (stale) {
      Files.delete(folder.resolve(Report.FILE));
    }
    if (wanted || stale) {
      terminal.say("Wrote the report to " + Report.write(folder));
    }
  }
}
