package regimen.cli.model;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.ModelFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Terminal;
import regimen.diagnostics.check.Check;
import regimen.diagnostics.check.CheckReport;
import regimen.runs.Fit;
import regimen.runs.SeriesExperiment;
import regimen.runs.Settings;
import regimen.zoo.Recipe;

/** Verifies a model with its sampler plan, on series simulated from its priors. */
public final class CheckCommand implements Command {
  @ParametersDelegate private ModelFlags model = new ModelFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();

  @Parameter(names = "--n N", description = "Modelled rows in each simulated series. Default: 24.")
  private int rows = SeriesExperiment.DEFAULT_ROWS;

  @Parameter(
      names = "--replications N",
      description = "Simulated series. Four times as many find a fault half as big. Default: 4000.")
  private int replications = Check.DEFAULT_REPLICATIONS;

  @Parameter(
      names = "--calibrations N",
      description = "Series that are fitted in full. Default: a twentieth of --replications.")
  private @Nullable Integer calibrations;

  @Parameter(
      names = "--error-rate P",
      description = "The greatest chance that a right sampler fails any test. Default: 0.01.")
  private double errorRate = Check.DEFAULT_ERROR_RATE;

  @Parameter(names = "--seed N", description = "Decides every draw. Default: 1.")
  private long seed = Settings.DEFAULT.seed();

  @Parameter(names = "--threads N", description = SamplingFlags.THREADS)
  private int threads = Runtime.getRuntime().availableProcessors();

  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    Recipe recipe = model.recipe();
    SeriesExperiment experiment =
        data.readIfGiven(arguments.optionalOperand(), recipe, terminal)
            .map(series -> SeriesExperiment.of(recipe, Fit.observations(series), rows))
            .orElseGet(() -> SeriesExperiment.of(recipe, rows));
    ModelText.warnings(experiment.template()).forEach(terminal::warn);
    Check check =
        Check.of(experiment)
            .replications(replications)
            .errorRate(errorRate)
            .seed(seed)
            .threads(threads);
    Check sized = calibrations == null ? check : check.calibrations(calibrations);
    CheckReport report = terminal.withProgress(progress -> sized.progress(progress).run());
    CheckOutput result = new CheckOutput(recipe.name(), rows, experiment.changes(), report);
    output.print(result.json()::write, result::printout, List.of(), terminal);
    return result.status();
  }
}
