package regimen.cli.forecast;

import java.io.IOException;
import java.nio.file.Path;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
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
    return ScorecardTables.of(result.scorecard(), result.series(), out);
  }
}
