package regimen.report.tables;

import com.google.common.collect.Multimaps;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestResult;
import regimen.forecast.Comparison;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.RiskScore;
import regimen.forecast.Score;
import regimen.forecast.ScoringRule;
import regimen.forecast.backtest.BacktestFolder;
import regimen.forecast.backtest.Scoring;
import regimen.forecast.risk.Tail;
import regimen.report.Rounding;
import regimen.report.page.Table;

/**
 * The tables of a backtest: one for each loss, with a row for each model and a column for each
 * horizon.
 */
public final class BacktestTables {
  private static final List<Measure> MEASURES =
      List.of(
          new Measure("RMSE", ScoringRule.SQUARED, Score::rmse),
          new Measure("MAE", ScoringRule.ABSOLUTE, Score::mae),
          new Measure("QLIKE", ScoringRule.QLIKE, Score::qlike),
          new Measure("Log score", ScoringRule.LOG_SCORE, Score::logScore),
          new Measure("CRPS", ScoringRule.CRPS, Score::crps));

  private record Measure(String name, ScoringRule rule, ToDoubleFunction<Score> value) {}

  private final BacktestResult result;
  private final TableSet tables;
  private final TableSet.Style style;
  private final String benchmark;
  private final List<Comparison> tests;

  private BacktestTables(Path folder, TableSet tables) {
    this.tables = tables;
    result = Backtest.open(folder);
    style = tables.style();
    benchmark = style.benchmarkAmong(List.copyOf(result.forecasts().keySet()));
    tests = Scoring.against(benchmark, result, BacktestFolder.designIn(folder));
  }

  public static void add(Path folder, TableSet tables) {
    new BacktestTables(folder, tables).add();
  }

  private void add() {
    boolean proxy = result.targets().proxy().isPresent();
    List<Score> shown =
        result.scores().stream()
            .filter(score -> proxy ? score.quantity().isProxy() : !score.quantity().isSum())
            .toList();
    Multimaps.asMap(
            Multimaps.index(
                shown, score -> subject(score.model(), score.quantity(), score.period())))
        .forEach(this::contest);
    Multimaps.asMap(
            Multimaps.index(
                result.risk(), risk -> subject(risk.model(), risk.quantity(), risk.period())))
        .forEach(
            (subject, risk) ->
                tables.add(
                    "Value at risk of " + subject,
                    risk(risk),
                    "The three tests give p-values. A small one rejects the model's quantiles."));
  }

  private String subject(String model, Quantity quantity, String period) {
    return result.targets().outcomes(model, quantity)
        + (quantity.isSum() ? ", summed over the horizon" : "")
        + (period.equals(Period.ALL.name()) ? "" : ", in " + period);
  }

  private void contest(String subject, List<Score> scores) {
    boolean rivals = scores.stream().anyMatch(score -> score.model().equals(benchmark));
    for (Measure measure : MEASURES) {
      if (scores.stream()
          .anyMatch(score -> Double.isFinite(measure.value().applyAsDouble(score)))) {
        List<String> notes = new ArrayList<>();
        if (rivals && style.benchmark().isPresent()) {
          notes.add(
              measure.rule() == ScoringRule.LOG_SCORE
                  ? "The row of "
                      + benchmark
                      + " has its score. The others have theirs less that, so above 0 is better."
                  : "The row of "
                      + benchmark
                      + " has its loss. The others have their ratio to that, so below 1 is"
                      + " better.");
        }
        if (rivals && style.marks()) {
          notes.add(
              "Stars: it differs from "
                  + benchmark
                  + " at 10% (*), 5% (**) or 1% (***), by the Diebold-Mariano test.");
        }
        tables.add(
            measure.name() + " of " + subject,
            byHorizon(scores, score -> cell(score, measure, scores)),
            String.join(" ", notes));
      }
    }
    if (scores.stream().map(Score::model).distinct().count() > 1) {
      tables.add(
          "P-values in the model confidence set for " + subject,
          byHorizon(
              scores, score -> Rounding.fixed(score.mcsProbability(), style.decimals().orElse(3))),
          "By "
              + result.scorecard().lossOf(scores.get(0).quantity()).title()
              + ". The 90% set holds the models with at least 0.1.");
    }
  }

  private static Table<String> byHorizon(List<Score> scores, Function<Score, String> cell) {
    Table<String> table =
        Table.of(scores.stream().map(Score::model).distinct().toList())
            .column("model", model -> model);
    scores.stream()
        .map(Score::horizon)
        .distinct()
        .forEach(
            horizon ->
                table.column(
                    "h = " + horizon, model -> find(scores, model, horizon).map(cell).orElse("-")));
    return table;
  }

  private static Optional<Score> find(List<Score> scores, String model, int horizon) {
    return scores.stream()
        .filter(score -> score.model().equals(model) && score.horizon() == horizon)
        .findFirst();
  }

  private String cell(Score score, Measure measure, List<Score> scores) {
    double value = measure.value().applyAsDouble(score);
    boolean logScore = measure.rule() == ScoringRule.LOG_SCORE;
    Optional<Score> base =
        style
            .benchmark()
            .filter(model -> !model.equals(score.model()))
            .flatMap(model -> find(scores, model, score.horizon()));
    double shown =
        base.map(measure.value()::applyAsDouble)
            .map(theirs -> logScore ? value - theirs : value / theirs)
            .orElse(value);
    double probability =
        tests.stream()
            .filter(
                test ->
                    test.model().equals(score.model())
                        && test.horizon() == score.horizon()
                        && test.quantity() == score.quantity()
                        && test.period().equals(score.period())
                        && test.loss().equals(measure.rule().word()))
            .mapToDouble(Comparison::probability)
            .findFirst()
            .orElse(Double.NaN);
    return style.number(shown, base.isPresent() || logScore ? 0.1 : 0) + style.stars(probability);
  }

  private static Table<RiskScore> risk(List<RiskScore> risk) {
    return Table.of(risk)
        .column("model", RiskScore::model)
        .column("h", RiskScore::horizon)
        .column("level", each -> Tail.word(each.level()))
        .column("hits", RiskScore::hits)
        .column("expected", 1, each -> each.n() * Tail.probability(each.level()))
        .column("Kupiec", 3, each -> each.kupiec().probability())
        .column("Christoffersen", 3, each -> each.christoffersen().probability())
        .column("Engle-Manganelli", 3, each -> each.dynamicQuantile().probability())
        .column("quantile loss", RiskScore::quantileLoss, each -> 0)
        .column("FZ loss", 4, RiskScore::fisslerZiegelLoss);
  }
}
