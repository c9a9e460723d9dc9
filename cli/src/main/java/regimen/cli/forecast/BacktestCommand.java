package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.cli.flags.CandidateFlags;
import regimen.cli.flags.DataFlags;
import regimen.cli.flags.FolderFlags;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.ReportFlags;
import regimen.cli.flags.SamplingFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Terminal;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestResult;
import regimen.forecast.Future;
import regimen.runs.RunDestination;
import regimen.runs.compare.Candidate;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Forecasts from every origin, prints the scores and tests, and writes every forecast. */
public final class BacktestCommand implements Command {
  @ParametersDelegate private CandidateFlags models = new CandidateFlags();
  @ParametersDelegate private BacktestFlags design = new BacktestFlags();
  @ParametersDelegate private FutureFlags outside = new FutureFlags();
  @ParametersDelegate private DataFlags data = new DataFlags();
  @ParametersDelegate private SamplingFlags sampling = new SamplingFlags();
  @ParametersDelegate private FolderFlags folder = new FolderFlags();
  @ParametersDelegate private ReportFlags report = new ReportFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Parameter(
      names = "--known COLUMN",
      splitter = Flag.Unsplit.class,
      description = "Give the forecasts a column's actual future. May be repeated.")
  private List<String> known = new ArrayList<>();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String file = arguments.operand("a data file");
    List<Recipe> recipes = models.candidates().stream().map(BacktestCommand::named).toList();
    Backtest backtest =
        design
            .backtest(data.read(file, recipes, terminal), recipes)
            .settings(sampling.settings())
            .threads(sampling.threads());
    Map<String, Future> actual = new LinkedHashMap<>();
    known.forEach(column -> actual.put(column, new Future.Actual()));
    for (Map.Entry<String, Future> column : outside.futures(actual).entrySet()) {
      backtest = backtest.future(column.getKey(), column.getValue());
    }
    if (folder.out != null) {
      return runIn(terminal.path(folder.out), backtest, terminal);
    }
    try (RunDestination fresh = folder.destination("backtest", terminal)) {
      return runIn(fresh.handOver(), backtest, terminal);
    }
  }

  private static Recipe named(Candidate model) {
    Recipe recipe = model.recipe();
    return model.name().equals(recipe.name()) ? recipe : Zoo.parse(recipe.toYaml(), model.name());
  }

  private int runIn(Path path, Backtest backtest, Terminal terminal) throws IOException {
    report.check(path);
    BacktestResult result =
        terminal.withProgress(progress -> backtest.progress(progress).run(path, folder.force));
    BacktestOutput.print(result, path, output, terminal);
    report.write(path, terminal);
    return DONE;
  }
}
