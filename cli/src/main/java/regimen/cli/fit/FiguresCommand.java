package regimen.cli.fit;

import com.beust.jcommander.Parameter;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.report.Figures;

/** Writes the figures of a folder's report as files. */
public final class FiguresCommand implements Command {
  @Parameter(names = "--out DIR", description = "The folder for each figure's SVG, PDF and CSV.")
  private @Nullable String out;

  @Parameter(
      names = "--force",
      description = "Replace figures that are in --out. Other files stay.")
  private boolean force;

  @Parameter(names = "--no-titles", description = "Leave the titles to your own captions.")
  private boolean bare;

  @Parameter(
      names = "--truth FILE",
      description = "Also draw a fit against the column 'regime' of a simulated series.")
  private @Nullable String truth;

  @Override
  public int run(Arguments arguments, Terminal terminal) {
    Figures figures = Figures.of(terminal.path(arguments.operand("a folder")));
    if (out == null) {
      throw arguments.misuse("Name a folder for the figures with --out.");
    }
    if (truth != null) {
      Series regimes = Reading.of(terminal.path(truth)).column("regime").read();
      regimes.warnings().forEach(terminal::warn);
      figures = figures.withTrueRegimes(regimes);
    }
    for (Path file : (bare ? figures.withoutTitles() : figures).write(terminal.path(out), force)) {
      terminal.out().println(Terminal.printable(file.toString()));
    }
    return DONE;
  }
}
