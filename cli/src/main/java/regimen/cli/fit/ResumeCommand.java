package regimen.cli.fit;

import static regimen.cli.shell.UsageException.refuseIf;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.ReportFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.forecast.BacktestOutput;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.forecast.Backtest;
import regimen.runs.Resumption;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.io.FolderFormat;

/** Finishes a run, a comparison or a backtest that was stopped, or extends a finished run. */
public final class ResumeCommand implements Command {
  @Parameter(names = "--draws N", description = "Go on until each chain has N draws in all.")
  private @Nullable Integer draws;

  @Parameter(names = "--threads N", description = SamplingFlags.THREADS)
  private int threads = Runtime.getRuntime().availableProcessors();

  @ParametersDelegate private ReportFlags report = new ReportFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {

    Path folder = terminal.path(arguments.operand("a run folder"));
    report.check(folder);
    FolderFormat kind = FolderFormat.of(folder).orElse(FolderFormat.RUN);
    refuseIf(
        kind == FolderFormat.STUDY,
        folder + " holds a study. To go on with it, give 'regimen study' the same --out.");
    refuseIf(
        draws != null && kind != FolderFormat.RUN,
        "--draws extends a fit, but " + folder + " holds a " + kind.noun() + ".");
    if (kind == FolderFormat.COMPARISON) {
      return finishComparison(folder, terminal);
    }
    if (kind == FolderFormat.BACKTEST) {
      var result = terminal.withProgress(progress -> Backtest.resume(folder, threads, progress));
      BacktestOutput.print(result, folder, output, terminal);
    } else {
      finishFit(folder, terminal);
    }
    report.write(folder, terminal);
    return DONE;
  }

  private int finishComparison(Path path, Terminal terminal) throws IOException {
    try (ComparisonFolder folder = ComparisonFolder.at(path, true)) {
      if (folder.isUnfinished()) {
        return new ComparisonRunner(output, report, terminal)
            .run(progress -> folder.resume(threads, progress), folder, path);
      }
      folder.verify();
    }
    terminal.say("The comparison in " + path + " is complete.");
    if (output.json()) {
      Files.copy(path.resolve(ComparisonFolder.FILE), terminal.out());
    }
    report.write(path, terminal);
    return DONE;
  }

  private void finishFit(Path folder, Terminal terminal) throws IOException {
    try (Resumption run = Resumption.of(folder)) {
      run.warning().ifPresent(terminal::warn);
      OptionalInt asked = draws == null ? OptionalInt.empty() : OptionalInt.of(draws);
      if (run.finalDraws().isPresent() && (asked.isEmpty() || asked.equals(run.finalDraws()))) {
        terminal.say(
            "The run in %s is complete, with %d draws of each chain. A larger --draws extends it."
                .formatted(folder, run.finalDraws().getAsInt()));
        if (output.json()) {
          Files.copy(folder.resolve("summary.json"), terminal.out());
        }
      } else {
        var evidence = EvidenceFlags.of(run.evidence()).estimator(threads, terminal);
        new FitRunner(folder, output, terminal)
            .run(progress -> run.sample(asked, threads, progress), evidence, run::write);
      }
    }
  }
}
