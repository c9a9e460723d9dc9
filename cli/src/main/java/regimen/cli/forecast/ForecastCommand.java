package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Terminal;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.forecast.Forecast;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.runs.RunFolder;
import regimen.zoo.Recipe;

/** Prints the predictive distribution of a saved run. */
public final class ForecastCommand implements Command {
  @Parameter(names = "--horizon H", description = "The number of steps ahead. Default: 1.")
  private int horizon = 1;

  @Parameter(
      names = "--data FILE",
      description =
          "Newer data: condition on its rows after the fit's last, without refitting. The column,"
              + " scale and transform default to the fit's.")
  private @Nullable String newer;

  @Parameter(
      names = "--future FILE",
      description = "Future values of other columns: a row for each step after the origin.")
  private @Nullable String future;

  @Parameter(
      names = "--paths N",
      description = "Paths to simulate. Default: 40,000 up to horizon 50.")
  private @Nullable Integer paths;

  @Parameter(names = "--seed N", description = "Decides every path. Default: 1.")
  private long seed = 1;

  @ParametersDelegate private FutureFlags outside = new FutureFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {

    RunFolder run = RunFolder.open(terminal.path(arguments.operand("a run folder")));
    Recipe recipe = run.model().recipe();
    Forecasting request = Forecasting.of(run).seed(seed);
    request = paths == null ? request : request.paths(paths);
    Reading futureFile = future == null ? null : data.otherFile(future, newer == null, terminal);
    if (newer != null) {
      data.defaultTo(run.series());
    }
    Optional<Series> rows = data.readIfGiven(Optional.ofNullable(newer), recipe, terminal);
    if (rows.isPresent()) {
      request = request.given(rows.get());
      terminal.say("Rows since the fit: " + request.newerRows() + ".");
    }
    Map<String, Future> supplied =
        futureFile == null ? Map.of() : request.suppliedBy(futureFile, horizon, terminal::warn);
    for (Map.Entry<String, Future> column : outside.futures(supplied).entrySet()) {
      request = request.future(column.getKey(), column.getValue());
    }
    Forecast forecast = request.run(horizon);
    int newerRows = request.newerRows();
    output.print(
        out -> ForecastOutput.json(run, forecast, newerRows).write(out),
        () -> ForecastOutput.tables(run, forecast),
        forecast.warnings(),
        terminal);
    return DONE;
  }
}
