package regimen.cli.fit;

import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.runs.Diagnosis;
import regimen.runs.FittedModel;
import regimen.runs.RunFolder;
import regimen.runs.summary.DiagnosisJson;

/** Judges the chains of a run folder or of CmdStan files. */
public final class DiagnoseCommand implements Command {
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    List<Path> paths = arguments.operands().stream().map(terminal::path).toList();
    boolean isRun = paths.stream().anyMatch(Files::isDirectory);
    if (paths.isEmpty() || (isRun && paths.size() > 1)) {
      throw arguments.misuse("Name one run folder, or a CSV file for each chain.");
    }
    Diagnosis diagnosis =
        isRun
            ? Diagnosis.of(FittedModel.of(RunFolder.open(paths.get(0))))
            : Diagnosis.ofStan(paths);
    output.print(
        out -> DiagnosisJson.write(diagnosis, out),
        () -> DiagnosisText.of(diagnosis),
        diagnosis.warnings(),
        terminal);
    return DONE;
  }
}
