package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Terminal;
import regimen.runs.RunDestination;

/** The flags that say where a fit or a backtest is kept. */
@Parameters(commandDescription = "Output")
public final class FolderFlags {
  /** Where results go by default. */
  public static final String RUNS = "regimen-runs";

  @Parameter(names = "--out DIR", description = "The folder. Default: a new one in ./" + RUNS + ".")
  public @Nullable String out;

  @Parameter(
      names = "--force",
      description = "Replace the results in --out, once the new ones are complete.")
  public boolean force;

  /** The folder asked for, or else a new one called after {@code name}. */
  public RunDestination destination(String name, Terminal terminal) {
    if (out == null) {
      return RunDestination.freshUnder(terminal.path(RUNS), name);
    }
    Path folder = terminal.path(out);
    return force ? RunDestination.replacing(folder) : RunDestination.at(folder);
  }
}
