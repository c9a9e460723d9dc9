package regimen.cli.fit;

import java.io.IOException;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.diagnostics.PointwiseTerms;
import regimen.runs.FittedModel;
import regimen.runs.PointwiseCsv;
import regimen.runs.RunFolder;

/** Prints a run's pointwise log-likelihoods as CSV. */
public final class PointwiseCommand implements Command {
  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String folder = arguments.operand("a run folder");
    FittedModel fit = FittedModel.of(RunFolder.open(terminal.path(folder)));
    PointwiseTerms terms = new PointwiseTerms(fit.posterior(), fit.seed());
    String how = terms.isExact() ? "." : ", estimated by a particle filter.";
    terminal.say(terms.draws() + " draws of " + terms.rows() + " rows" + how);
    terminal.write(out -> PointwiseCsv.write(terms, out));
    return DONE;
  }
}
