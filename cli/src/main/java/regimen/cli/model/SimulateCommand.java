package regimen.cli.model;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.CsvFlags;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.ModelFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.ModelText;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.Series;
import regimen.report.Rounding;
import regimen.runs.Fit;
import regimen.runs.Settings;
import regimen.runs.SimulationCsv;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;

/** Draws a series from a model, with its free parameters drawn from their priors. */
public final class SimulateCommand implements Command {
  @ParametersDelegate private ModelFlags model = new ModelFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();

  @Parameter(
      names = "--n N",
      description = "Rows to draw, presample included. Default: as many as DATA has.")
  private @Nullable Integer rows;

  @Parameter(names = "--seed N", description = "Decides every draw. Default: 1.")
  private long seed = Settings.DEFAULT.seed();

  @ParametersDelegate private CsvFlags csv = new CsvFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    csv.check(terminal);
    Recipe recipe = model.recipe();
    Optional<Series> series = data.readIfGiven(arguments.optionalOperand(), recipe, terminal);
    int count =
        Optional.ofNullable(rows)
            .or(() -> series.map(Series::size))
            .orElseThrow(() -> new UsageException("Say how many rows to draw, as in --n 1000."));
    Simulation simulation =
        series
            .map(given -> Simulation.of(recipe, Fit.observations(given), count, seed))
            .orElseGet(() -> Simulation.of(recipe, count, seed));
    ModelText.warnings(recipe, simulation::data).forEach(terminal::warn);
    csv.write(out -> SimulationCsv.write(recipe, simulation, out), terminal);
    terminal.say("Simulated " + count + " rows of " + recipe.name() + " with seed " + seed + ":");
    simulation
        .parameters()
        .forEach((name, value) -> terminal.say("  " + name + " = " + Rounding.exact(value)));
    return DONE;
  }
}
