package regimen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import regimen.runs.FitResult;
import regimen.runs.summary.SummaryJson;
import regimen.sampler.Progress;

/** Takes a new or a resumed run to its end: samples, adds the evidence, writes and prints. */
record Finishing(Path folder, boolean json, FormatFlags format, Terminal terminal) {
  void run(
      Function<Progress, FitResult> sampling,
      UnaryOperator<FitResult> evidence,
      Consumer<FitResult> writing)
      throws IOException {
    Thread farewell = new Thread(this::sayHowToResume);
    Runtime.getRuntime().addShutdownHook(farewell);
    try {
      FitResult sampled;
      try (ProgressDisplay progress = new ProgressDisplay(terminal)) {
        sampled = sampling.apply(progress);
      }
      FitResult result = evidence.apply(sampled);
      // The summary is worth having even if the disk is full.
      try {
        writing.accept(result);
      } finally {
        print(result);
      }
      terminal.say("Wrote the run to " + folder);
    } finally {
      withdraw(farewell);
    }
  }

  private void print(FitResult result) throws IOException {
    if (json) {
      SummaryJson.write(result, Optional.of(folder), terminal.writer());
    } else {
      format.print(SummaryText.of(result), terminal);
    }
    result.summary().warnings().forEach(warning -> terminal.say("Warning: " + warning));
  }

  /** It leaves standard output alone, on which the stopped thread may be blocked. */
  private void sayHowToResume() {
    String name = Terminal.printable(folder.toString()).replaceFirst("^-", "./-");
    String word = name.matches("[\\w./-]+") ? name : "'" + name.replace("'", "'\\''") + "'";
    terminal.err().println();
    terminal.err().println("Stopped. To go on: regimen resume " + word);
  }

  private static void withdraw(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException expected) {
      // The process is already stopping.
    }
  }
}
