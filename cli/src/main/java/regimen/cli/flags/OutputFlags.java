package regimen.cli.flags;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.runs.io.AtomicFile;

/** The flags of a command whose result is either tables or JSON. */
@Parameters(commandDescription = "Output")
public final class OutputFlags {
  @Parameter(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  @ParametersDelegate private FormatFlags format = new FormatFlags();

  public boolean json() {
    return json;
  }

  /** Prints the result in the form that was asked for, and then its warnings. */
  public void print(
      AtomicFile.Text asJson, Supplier<Printout> asTables, List<String> warnings, Terminal terminal)
      throws IOException {
    if (json) {
      terminal.write(asJson);
    } else {
      format.print(asTables.get(), terminal);
    }
    warnings.forEach(terminal::warn);
  }
}
