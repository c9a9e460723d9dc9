package regimen.cli.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Terminal;
import regimen.report.page.Page;
import regimen.runs.FitResult;
import regimen.runs.summary.SummaryJson;
import regimen.sampler.Progress;

/** Takes a new or a resumed run to its end: samples, adds the evidence, writes and prints. */
record FitRunner(Path folder, OutputFlags output, Terminal terminal) {
  void run(
      Function<Progress, FitResult> sampling,
      UnaryOperator<FitResult> evidence,
      Consumer<FitResult> writing)
      throws IOException {
    Thread onStop = new Thread(this::sayHowToResume);
    Runtime.getRuntime().addShutdownHook(onStop);
    try {

      FitResult result = evidence.apply(terminal.withProgress(sampling));
      // The summary is worth having even if the disk is full.
      try {
        writing.accept(result);
      } finally {
        output.print(
            out -> SummaryJson.write(result, Optional.of(folder), out),
            () -> SummaryText.of(result),
            result.summary().warnings(),
            terminal);
      }
      terminal.say("Wrote the run to " + folder);
    } finally {
      withdraw(onStop);
    }
  }

  /** It leaves standard output alone, on which the stopped thread may be blocked. */
  private void sayHowToResume() {
    String name = Terminal.printable(folder.toString()).replaceFirst("^-", "./-");
    terminal.err().println();
    terminal.err().println("Stopped. To go on: regimen resume " + Page.shellWord(name));
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The process is already stopping.
    }
  }
}
