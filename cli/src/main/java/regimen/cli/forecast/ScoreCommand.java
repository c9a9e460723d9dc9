package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.ParametersDelegate;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import regimen.cli.flags.OutputFlags;
import regimen.cli.flags.RowFlags;
import regimen.cli.shell.Arguments;
import regimen.cli.shell.Command;
import regimen.cli.shell.Flag;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.data.Series;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.forecast.Period;
import regimen.forecast.PointForecasts;
import regimen.forecast.Scorecard;
import regimen.runs.io.JsonObject;

/** Scores and tests point forecasts that were made elsewhere, alone or beside a backtest's. */
public final class ScoreCommand implements Command {
  @Parameter(names = "--actual COLUMN", description = "The column of outcomes.")
  private @Nullable String actual;

  @Parameter(
      names = "--forecast COLUMN",
      splitter = Flag.Unsplit.class,
      description =
          "A column of forecasts, each in the row of its outcome. May be repeated. Default: every"
              + " other column of numbers.")
  private List<String> forecasts = new ArrayList<>();

  @Parameter(
      names = "--horizon H",
      description = "The steps ahead that they were made. Default: 1.")
  private int horizon = 1;

  @Parameter(
      names = "--backtest DIR",
      description = "Score this backtest's models too, on the dates that all forecast.")
  private @Nullable String backtest;

  @Parameter(
      names = "--seed N",
      description = "Decides the confidence set's bootstrap. Default: 1.")
  private long seed = 1;

  @ParametersDelegate private ScoringFlags scoring = new ScoringFlags();
  @ParametersDelegate private RowFlags rows = new RowFlags();
  @ParametersDelegate private OutputFlags output = new OutputFlags();

  @Override
  public int run(Arguments arguments, Terminal terminal) throws IOException {
    String file = arguments.operand("a file of forecasts");
    if (actual == null) {
      throw arguments.misuse("Name the column of outcomes with --actual.");
    }
    PointForecasts request =
        PointForecasts.read(rows.reading(file, terminal), actual, forecasts)
            .horizon(horizon)
            .linex(scoring.linex())
            .seed(seed);
    request = scoring.loss().map(request::loss).orElse(request);
    for (Period period : scoring.periods()) {
      request = request.period(period);
    }
    Series table = request.table();
    terminal.say(
        "Read %s with the forecasts %s: %d rows, %s to %s."
            .formatted(
                table.name(),
                String.join(", ", table.columnNames()),
                table.size(),
                table.label(0),
                table.label(table.size() - 1)));
    BacktestResult beside = backtest == null ? null : Backtest.open(terminal.path(backtest));
    Scorecard card = beside == null ? request.score() : request.scoreBeside(beside);
    JsonObject json =
        BacktestJson.ofOneQuantity(new JsonObject().with("column", table.name()), card);
    output.print(
        json::write,
        () -> ScorecardTables.of(card, beside == null ? table : beside.series(), new Printout()),
        card.warnings(),
        terminal);
    return DONE;
  }
}
