package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.cli.shell.UsageException;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.forecast.Forecast;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.runs.RunFolder;
import regimen.runs.io.JsonObject;
import regimen.runs.io.OutputFile;
import regimen.zoo.Panel;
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

  @Parameter(
      names = "--unit NAME",
      description = "The unit of a panel to forecast. Default: each in turn.")
  private @Nullable String unit;

  @Parameter(names = "--save-paths FILE", description = "Write the simulated paths there, as CSV.")
  private @Nullable String savedPaths;

  @Parameter(names = "--force", description = "Replace --save-paths if it exists.")
  private boolean force;

  @ParametersDelegate private QuantileFlags quantiles = new QuantileFlags();

  @Parameter(
      names = "--new-breaks",
      description = "Let a change-point model break again within the forecast.")
  private boolean newBreaks;

  @ParametersDelegate private FutureFlags outside = new FutureFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {

    RunFolder run = RunFolder.open(terminal.path(arguments.operand("a run folder")));
    Panel panel = run.model().panel().orElse(null);
    if (panel == null || unit != null) {
      Made one = forecast(run, unit, terminal);
      output.print(out -> one.json.get().write(out), one.tables, one.warnings, terminal);
      return DONE;
    }
    UsageException.refuseIf(
        savedPaths != null,
        "The units of a panel are simulated apart. Name the one whose paths to save with --unit.");
    if (newer != null) {
      throw new UsageException(
          "Newer data go with one unit of a panel. Name it with --unit, and choose its rows with"
              + " --where.");
    }
    Map<String, JsonObject> units = new LinkedHashMap<>();
    Printout tables = new Printout();
    Set<String> warnings = new LinkedHashSet<>();
    for (String name : panel.names()) {
      Made one = forecast(run, name, terminal);
      if (output.json()) {
        units.put(name, one.json.get());
      } else {
        tables.section().line(panel.by() + " = " + name).append(one.tables.get());
      }
      warnings.addAll(one.warnings);
    }
    output.print(
        new JsonObject().with("units", units)::write,
        () -> tables,
        List.copyOf(warnings),
        terminal);
    return DONE;
  }

  private record Made(
      Supplier<JsonObject> json, Supplier<Printout> tables, List<String> warnings) {}

  private Made forecast(RunFolder run, @Nullable String name, Terminal terminal)
      throws IOException {
    List<Double> levels = quantiles.levels();
    UsageException.refuseIf(force && savedPaths == null, "--force needs --save-paths.");
    OutputFile file = savedPaths == null ? null : OutputFile.at(terminal.path(savedPaths), force);
    Forecasting request =
        (name == null ? Forecasting.of(run) : Forecasting.of(run, name)).seed(seed);
    Recipe recipe =
        (name == null ? run.model() : run.model().panel().orElseThrow().model(name)).recipe();
    request = paths == null ? request : request.paths(paths);
    request = newBreaks ? request.newBreaks() : request;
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
    if (file != null) {
      file.write(out -> PathsCsv.write(forecast, out));
      terminal.say("Wrote " + forecast.paths() + " paths to " + savedPaths);
    }
    int newerRows = request.newerRows();
    ForecastOutput shown = new ForecastOutput(run, forecast, levels);
    return new Made(() -> shown.json(newerRows), shown::tables, shown.warnings());
  }
}
