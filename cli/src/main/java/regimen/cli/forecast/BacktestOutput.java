package regimen.cli.forecast;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.forecast.Score;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.runs.io.JsonObject;

/** Prints a finished backtest. The tables show the main scores and tests; JSON has them all. */
public final class BacktestOutput {
  private BacktestOutput() {}

  public static void print(
      BacktestResult result, Path folder, OutputFlags output, Terminal terminal)
      throws IOException {
    JsonObject json = BacktestJson.of(result).with("folder", folder.toString());
    output.print(json::write, () -> tables(result), result.warnings(), terminal);
    terminal.say("Wrote forecasts.csv and summary.json to " + folder);
  }

  private static Printout tables(BacktestResult result) {
    String window = result.expanding() ? "a window that expands from" : "a rolling window of";
    Printout out = new Printout();
    out.line(
        "Backtest by %s, on %s %d rows".formatted(result.method().word(), window, result.window()));
    ScorecardTables.of(result.scorecard(), result.series(), out);
    List<Map.Entry<String, Score>> units = new ArrayList<>();
    result
        .units()
        .forEach(
            (name, unit) ->
                unit.scores().stream()
                    .filter(score -> BacktestResult.isMain(score.quantity(), score.period()))
                    .forEach(score -> units.add(Map.entry(name, score))));
    if (!units.isEmpty()) {
      out.section().line("Each unit. The tables above pool them, and test each date's mean loss.");
      out.numbers(
          Table.of(units)
              .column("unit", Map.Entry::getKey)
              .column("model", each -> each.getValue().model())
              .column("h", each -> each.getValue().horizon())
              .column("n", each -> each.getValue().n())
              .column("RMSE", each -> Rounding.beside(each.getValue().rmse(), 0))
              .column("log score", 4, each -> each.getValue().logScore())
              .column("MCS p", 3, each -> each.getValue().mcsProbability()));
    }
    return out;
  }
}
