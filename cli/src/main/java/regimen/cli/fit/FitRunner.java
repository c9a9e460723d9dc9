package regimen.cli.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Terminal;
import regimen.runs.FitResult;
import regimen.runs.io.OnStop;
import regimen.runs.summary.SummaryJson;
import regimen.sampler.Progress;

/** Takes a new or a resumed run to its end: samples, adds the evidence, writes and prints. */
record FitRunner(Path folder, OutputFlags output, Terminal terminal) {
  void run(
      Function<Progress, FitResult> sampling,
      UnaryOperator<FitResult> evidence,
      Consumer<FitResult> writing)
      throws IOException {
    OnStop notice = StopNotice.about(folder, terminal);
    try (notice) {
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
    }
  }
}
