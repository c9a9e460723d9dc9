package regimen.cli.forecast;

import com.google.common.collect.Multimaps;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import regimen.cli.flags.OutputFlags;
import regimen.cli.shell.Printout;
import regimen.cli.shell.Terminal;
import regimen.forecast.BacktestJson;
import regimen.forecast.BacktestResult;
import regimen.forecast.Comparison;
import regimen.forecast.Period;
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
    Multimaps.asMap(Multimaps.index(result.scores(), score -> title(score, result)))
        .forEach((title, scores) -> out.section().line(title).numbers(scores(scores)));
    List<Comparison> tests =
        result.comparisons().stream()
            .filter(test -> BacktestResult.isMain(test.quantity(), test.period()))
            .toList();
    if (!tests.isEmpty()) {
      String reading = "DM below 0, AG above 0 and dominance above 0.5 favour the model.";
      out.section().line("Against " + tests.get(0).against() + ": statistic (p-value). " + reading);
      out.numbers(tests(tests));
    }
    return out;
  }

  private static String title(Score score, BacktestResult result) {
    String period = score.period().equals(Period.ALL.name()) ? "" : ": " + score.period();
    return ForecastOutput.title(score.quantity(), result.series()) + period;
  }

  private static Table<?> scores(List<Score> scores) {
    return Table.of(scores)
        .column("model", Score::model)
        .column("h", Score::horizon)
        .column("n", Score::n)
        .column("RMSE", score -> Rounding.beside(score.rmse(), 0))
        .column("MAE", score -> Rounding.beside(score.mae(), 0))
        .column("QLIKE", 4, Score::qlike)
        .column("log score", 4, Score::logScore)
        .column("CRPS", score -> Rounding.beside(score.crps(), 0))
        .column("in 90%", score -> Rounding.percent(score.coverage90()))
        .column("MZ R2", 3, score -> score.mincerZarnowitz().explained())
        .column("MCS p", 3, Score::mcsProbability);
  }

  private static Table<?> tests(List<Comparison> all) {
    return Table.of(
            Multimaps.asMap(Multimaps.index(all, test -> Map.entry(test.model(), test.horizon())))
                .values())
        .column("model", tests -> tests.get(0).model())
        .column("h", tests -> tests.get(0).horizon())
        .column("DM squared", tests -> cell(tests, "diebold-mariano", "squared"))
        .column("DM absolute", tests -> cell(tests, "diebold-mariano", "absolute"))
        .column("GW squared", tests -> cell(tests, "giacomini-white", "squared"))
        .column("AG log score", tests -> cell(tests, "amisano-giacomini", "unweighted"))
        .column("dominance", tests -> cell(tests, "cdf-dominance", "mse_median"));
  }

  private static String cell(List<Comparison> tests, String name, String loss) {
    for (Comparison test : tests) {
      if (test.test().equals(name) && test.loss().equals(loss)) {
        double p = test.probability();
        return Rounding.fixed(test.statistic(), 2)
            + (Double.isNaN(p) ? "" : " (" + Rounding.fixed(p, 3) + ")");
      }
    }
    return "-";
  }
}
