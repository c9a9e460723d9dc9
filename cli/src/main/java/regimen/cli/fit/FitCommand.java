package regimen.cli.fit;

import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.function.UnaryOperator;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.FolderFlags;
import regimen.cli.flags.ModelFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.ReportFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.diagnostics.evidence.EvidenceEstimator;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.RunDestination;
import regimen.zoo.Recipe;

/** Samples a posterior, prints its summary and writes the run folder. */
public final class FitCommand implements Command {
  @ParametersDelegate private ModelFlags model = new ModelFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private SamplingFlags sampling = new SamplingFlags();
  @ParametersDelegate private EvidenceFlags evidence = new EvidenceFlags();
  @ParametersDelegate private FolderFlags folder = new FolderFlags();
  @ParametersDelegate private ReportFlags report = new ReportFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String file = arguments.operand("a data file");
    Recipe recipe = model.recipe();
    Fit fit =
        Fit.of(recipe, data.read(file, recipe, terminal))
            .threads(sampling.threads())
            .settings(sampling.settings());
    UnaryOperator<FitResult> withEvidence = evidence.estimator(sampling.threads(), terminal);
    evidence.word().ifPresent(wanted -> EvidenceEstimator.requireProperPriors(fit.model().graph()));
    try (RunDestination destination = folder.destination(recipe.name(), terminal)) {
      destination.warning().ifPresent(terminal::warn);
      report.check(destination.folder());
      new FitRunner(destination.folder(), output, terminal)
          .run(
              progress -> destination.sample(fit.progress(progress), evidence.word()),
              withEvidence,
              destination::write);
      report.write(destination.folder(), terminal);
    }
    return DONE;
  }
}
