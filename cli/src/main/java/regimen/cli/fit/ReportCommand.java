package regimen.cli.fit;

import java.nio.file.Path;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.report.Report;

/** Writes the HTML report of a fit, a comparison or a backtest into its folder. */
public final class ReportCommand implements Command {
  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Path page = Report.write(terminal.path(arguments.operand("a folder")));
    terminal.out().println(Terminal.printable(page.toString()));
    return DONE;
  }
}
