package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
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

  private boolean wasThere;

  /** Refuses, before any work is done, a report that would have no place. */
  public void check(@Nullable Path folder) {
    wasThere = folder != null && Report.isIn(folder);
    if (wanted) {
      if (folder == null) {
        throw new UsageException("--report needs --out.");
      }
      Report.requireRoom(folder);
    }
  }

  /** Writes the report if it is wanted, or if the results that are now replaced had one. */
  public void write(Path folder, Terminal terminal) {
    if (wanted || (wasThere && !Report.isIn(folder))) {
      terminal.say("Wrote the report to " + Report.write(folder));
    }
  }
}
