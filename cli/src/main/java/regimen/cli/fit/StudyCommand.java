package regimen.cli.fit;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.FormatFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Printout;
import regimen.cli.shell.ProgressDisplay;
import regimen.cli.shell.Terminal;
import regimen.report.Tables;
import regimen.study.Study;
import regimen.study.StudyResult;
import regimen.study.Workers;

/** Runs the cells of a study that its folder lacks, and prints its summary tables. */
public final class StudyCommand implements Command {
  @Parameter(
      names = "--out DIR",
      description = "The study's folder, new or to go on with. Default: ./regimen-runs/study-NAME.")
  private @Nullable String out;

  @Parameter(
      names = "--data DIR",
      description = "Where the data files are. Default: beside the study file.")
  private @Nullable String data;

  @Parameter(
      names = "--replications N",
      description = "Run only the first N replications of each design.")
  private int replications = Integer.MAX_VALUE;

  @Parameter(names = "--threads N", description = SamplingFlags.THREADS)
  private int threads = Runtime.getRuntime().availableProcessors();

  @Parameter(names = "--retry", description = "Also run again the cells that have failed.")
  private boolean retry;

  @Parameter(
      names = "--dry-run",
      description = "Check the file and its data, count the cells, and stop.")
  private boolean dryRun;

  @ParametersDelegate private FormatFlags format = new FormatFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Path file = terminal.path(arguments.operand("a study file"));
    Workers workers = Workers.threads(threads);
    Study study = Study.read(file).replications(replications);
    study = data == null ? study : study.dataIn(terminal.path(data));
    study = retry ? study.retryingFailures() : study;
    if (dryRun) {
      terminal.out().println("Cells: " + study.size());
      return DONE;
    }
    String name = String.valueOf(file.getFileName()).replaceFirst("\\.(ya?ml|json)$", "");
    Path folder = terminal.path(out == null ? "regimen-runs/study-" + name : out);
    StudyResult result;
    try (ProgressDisplay progress = new ProgressDisplay(terminal)) {
      result = study.progress(progress).run(folder, workers);
    }
    format.print(Printout.of(Tables.of(folder).list()), terminal);
    result.remarks().forEach(terminal::say);
    terminal.say("Wrote the study to " + folder);
    return result.failures().isEmpty() ? DONE : FAILED;
  }
}
