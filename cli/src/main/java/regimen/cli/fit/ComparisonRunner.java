package regimen.cli.fit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.ReportFlags;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.compare.Ranking;
import regimen.runs.compare.RankingJson;
import regimen.runs.io.OnStop;
import regimen.sampler.Progress;

/** Takes a new or a resumed comparison to its end: ranks, writes, prints and reports. */
record ComparisonRunner(OutputFlags output, ReportFlags report, Terminal terminal) {
  /** Returns the exit status. Without a folder, the ranking is only printed. */
  int run(Function<Progress, Ranking> work, @Nullable ComparisonFolder folder, @Nullable Path path)
      throws IOException {
    if (folder == null || path == null) {
      return print(terminal.withProgress(work), Map.of());
    }
    folder.warning().ifPresent(terminal::warn);
    Ranking ranking;
    OnStop notice = StopNotice.about(path, terminal);
    try (notice) {
      ranking = terminal.withProgress(work);
    }
    int status;
    // The ranking is worth having even if the disk is full.
    try {
      folder.problems().forEach(terminal::warn);
      if (!folder.problems().isEmpty()) {
        throw new IOException(
            "Not every run could be kept, so the ranking is not written to "
                + path
                + ". Mend that, and give the command again: it goes on from the finished fits.");
      }
      folder.write(ranking);
      terminal.say("Wrote the comparison to " + path);
    } finally {
      status = print(ranking, folder.runs());
    }
    report.write(path, terminal);
    return status;
  }

  private int print(Ranking ranking, Map<String, String> runs) throws IOException {
    output.print(
        json -> RankingJson.write(ranking, runs, json),
        () -> RankingText.of(ranking),
        ranking.warnings(),
        terminal);
    return ranking.failures().isEmpty() ? Command.DONE : Command.FAILED;
  }
}
