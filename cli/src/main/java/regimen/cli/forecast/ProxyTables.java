package regimen.cli.forecast;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import regimen.cli.shell.Printout;
import regimen.forecast.ForecastTargets;
import regimen.forecast.Score;
import regimen.report.page.Table;

/** The tables that only a backtest against a proxy has. */
final class ProxyTables {
  private ProxyTables() {}

  /** Says what each model gives as its forecast. */
  static void forecasts(ForecastTargets targets, String proxy, Printout out) {
    out.section()
        .prose(
            Table.of(List.copyOf(targets.proxyForecasts().entrySet()))
                .column("model", Map.Entry::getKey)
                .column("forecasts " + proxy + " by the predictive", Map.Entry::getValue));
    out.line("The scores on the models' own series are in the JSON.");
  }

  static Table<?> scores(List<Score> scores) {
    return Table.of(scores)
        .column("model", Score::model)
        .column("h", Score::horizon)
        .column("n", Score::n)
        .column("QLIKE", 4, Score::qlike)
        .column("MSE", score -> String.format(Locale.ROOT, "%.3e", score.rmse() * score.rmse()))
        .column("MZ R2", 3, score -> score.mincerZarnowitz().explained())
        .column("MCS p", 3, Score::mcsProbability);
  }
}
