package regimen.cli.fit;

import java.nio.file.Path;
import regimen.cli.shell.Terminal;
import regimen.report.page.Page;
import regimen.runs.io.OnStop;

/** Says how to go on if the process is stopped, as by Ctrl-C. */
final class StopNotice {
  private StopNotice() {}

  /** It leaves standard output alone, on which the stopped thread may be blocked. */
  static OnStop about(Path folder, Terminal terminal) {
    String name = Terminal.printable(folder.toString()).replaceFirst("^-", "./-");
    return OnStop.run(
        () -> {
          terminal.err().println();
          terminal.err().println("Stopped. To go on: regimen resume " + Page.shellWord(name));
        });
  }
}
