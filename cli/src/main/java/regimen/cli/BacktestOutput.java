package regimen.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.forecast.Comparison;
import regimen.forecast.Period;
import regimen.forecast.Score;

/** Prints a finished backtest. The tables show the main scores and tests; JSON has them all. */
final class BacktestOutput {
  private BacktestOutput() {}

  static void print(
      BacktestResult result, Path folder, boolean json, FormatFlags format, Terminal terminal)
      throws IOException {
    if (json) {
      BacktestJson.of(result).with("folder", folder.toString()).write(terminal.writer());
    } else {
      format.print(tables(result), terminal);
    }
    result.warnings().forEach(warning -> terminal.say("Warning: " + warning));
    terminal.say("Wrote forecasts.csv and summary.json to " + folder);
  }

  private static Printout tables(BacktestResult result) {
    Printout text =
        new Printout()
            .line(
                "Backtest by %s, on %s %d rows"
                    .formatted(
                        result.method().word(),
                        result.expanding() ? "a window that expands from" : "a rolling window of",
                        result.window()));
    Map<String, TextTable> tables = new LinkedHashMap<>();
    for (Score score : result.scores()) {
      String period = score.period().equals(Period.ALL.name()) ? "" : ": " + score.period();
      tables
          .computeIfAbsent(
              ForecastOutput.title(score.quantity(), result.series()) + period,
              title -> scoreTable())
          .add(
              score.model(),
              Integer.toString(score.horizon()),
              Integer.toString(score.n()),
              digits(score.rmse()),
              digits(score.mae()),
              Digits.fixed(score.qlike(), 4),
              Digits.fixed(score.logScore(), 4),
              digits(score.crps()),
              Digits.percent(score.coverage90()),
              Digits.fixed(score.mincerZarnowitz().explained(), 3),
              Digits.fixed(score.mcsProbability(), 3));
    }
    tables.forEach((title, table) -> text.section().line(title).numbers(table));
    return text.then(tests(result));
  }

  private static TextTable scoreTable() {
    TextTable table = new TextTable();
    table.add(
        "model", "h", "n", "RMSE", "MAE", "QLIKE", "log score", "CRPS", "in 90%", "MZ R2", "MCS p");
    return table;
  }

  private static Printout tests(BacktestResult result) {
    Map<List<String>, List<Comparison>> rows = new LinkedHashMap<>();
    for (Comparison test : result.comparisons()) {
      if (BacktestResult.isMain(test.quantity(), test.period())) {
        rows.computeIfAbsent(
                List.of(test.model(), Integer.toString(test.horizon())), key -> new ArrayList<>())
            .add(test);
      }
    }
    if (rows.isEmpty()) {
      return new Printout();
    }
    TextTable table = new TextTable();
    table.add("model", "h", "DM squared", "DM absolute", "GW squared", "AG log score", "dominance");
    rows.forEach(
        (key, tests) ->
            table.add(
                key.get(0),
                key.get(1),
                cell(tests, "diebold-mariano", "squared"),
                cell(tests, "diebold-mariano", "absolute"),
                cell(tests, "giacomini-white", "squared"),
                cell(tests, "amisano-giacomini", "unweighted"),
                cell(tests, "cdf-dominance", "mse_median")));
    String title =
        "Against "
            + result.comparisons().get(0).against()
            + ": statistic (p-value). DM below 0, AG above 0 and dominance above 0.5 favour the"
            + " model.";
    return new Printout().line(title).numbers(table);
  }

  private static String cell(List<Comparison> tests, String name, String loss) {
    return tests.stream()
        .filter(test -> test.test().equals(name) && test.loss().equals(loss))
        .map(
            test ->
                Digits.fixed(test.statistic(), 2)
                    + (Double.isNaN(test.probability())
                        ? ""
                        : " (" + Digits.fixed(test.probability(), 3) + ")"))
        .findFirst()
        .orElse("-");
  }

  private static String digits(double value) {
    return Digits.beside(value, 0);
  }
}
