package regimen.cli;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import regimen.runs.Diagnosis;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.summary.DiagnosisJson;

/** Judges the chains of a run folder or of CmdStan files. */
final class DiagnoseCommand implements Command {
  @Parameter(names = "--json", description = "Print JSON instead of tables.")
  private boolean json;

  @ParametersDelegate private FormatFlags format = new FormatFlags();

  @Override
  public int run(List<String> operands, Terminal terminal) throws IOException {
    List<Path> paths = operands.stream().map(terminal.directory()::resolve).toList();
    boolean isRun = paths.stream().anyMatch(Files::isDirectory);
    if (paths.isEmpty() || (isRun && paths.size() > 1)) {
      throw new UsageException(
          "Name one run folder, or a CSV file for each chain. Usage: " + Verb.DIAGNOSE.usage());
    }
    Diagnosis diagnosis =
        isRun
            ? Diagnosis.of(FittedModel.of(RunFolder.open(paths.get(0))))
            : Diagnosis.ofStan(paths);
    if (json) {
      DiagnosisJson.write(diagnosis, terminal.writer());
    } else {
      format.print(DiagnosisText.of(diagnosis), terminal);
    }
    diagnosis.warnings().forEach(warning -> terminal.say("Warning: " + warning));
    return Main.DONE;
  }
}
