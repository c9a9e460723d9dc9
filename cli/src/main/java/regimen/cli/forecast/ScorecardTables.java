package regimen.cli.forecast;

import com.google.common.collect.Multimaps;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import regimen.cli.shell.Printout;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.forecast.Comparison;
import regimen.forecast.ForecastTargets;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.RiskScore;
import regimen.forecast.Score;
import regimen.forecast.Scorecard;
import regimen.forecast.ScoringRule;
import regimen.forecast.risk.CoverageTest;
import regimen.forecast.risk.Tail;
import regimen.report.Rounding;
import regimen.report.page.Table;

/** The main scores and tests of some forecasts, as tables. JSON has them all. */
final class ScorecardTables {
  private ScorecardTables() {}

  /** Adds the tables to a printout. */
  static Printout of(Scorecard card, Series series, Printout out) {
    String set = card.loss().map(rule -> " (MCS by " + rule.title() + ")").orElse("");
    ForecastTargets targets = card.targets();
    boolean proxy = card.scores().stream().anyMatch(score -> score.quantity().isProxy());
    if (!targets.proxyForecasts().isEmpty()) {
      ProxyTables.forecasts(targets, targets.proxy().orElseThrow(), out);
    }
    List<Score> shown =
        card.scores().stream().filter(score -> score.quantity().isProxy() == proxy).toList();
    grouped(shown, score -> title(card, score.model(), score.quantity(), score.period(), series))
        .forEach(
            (title, scores) ->
                out.section()
                    .line(title + set)
                    .numbers(proxy ? ProxyTables.scores(scores) : scores(scores)));
    List<RiskScore> tails =
        card.risk().stream().filter(risk -> !isRescaled(risk, targets, series)).toList();
    grouped(tails, risk -> title(card, risk.model(), risk.quantity(), risk.period(), series))
        .forEach((title, risk) -> risk(title, risk, out));
    if (card.loss().isPresent() || proxy) {
      chosenTests(card, card.lossOf(Quantity.PROXY), proxy, series, out);
    } else {
      usualTests(card, out);
    }
    return out;
  }

  /** A change of scale changes no hit, so the table would only repeat another. */
  private static boolean isRescaled(RiskScore risk, ForecastTargets targets, Series series) {
    return risk.quantity().isOriginal()
        && targets.series().getOrDefault(risk.model(), series).units().transform()
            == Transform.NONE;
  }

  private static <K, T> Map<K, List<T>> grouped(List<T> items, Function<T, K> key) {
    return Multimaps.asMap(Multimaps.index(items, key::apply));
  }

  private static String title(
      Scorecard card, String model, Quantity quantity, String period, Series series) {
    ForecastTargets targets = card.targets();
    boolean named = quantity.isProxy() || (targets.differ() && !quantity.isOriginal());
    String what =
        named
            ? targets.outcomes(model, quantity) + (quantity.isSum() ? ForecastOutput.SUMMED : "")
            : ForecastOutput.title(quantity, targets.series().getOrDefault(model, series));
    return what + (period.equals(Period.ALL.name()) ? "" : ": " + period);
  }

  private static Table<?> scores(List<Score> scores) {
    boolean points = scores.stream().allMatch(score -> Double.isNaN(score.crps()));
    Table<Score> table =
        Table.of(scores)
            .column("model", Score::model)
            .column("h", Score::horizon)
            .column("n", Score::n)
            .column("RMSE", score -> Rounding.beside(score.rmse(), 0))
            .column("MAE", score -> Rounding.beside(score.mae(), 0))
            .column("QLIKE", 4, Score::qlike);
    if (!points) {
      table
          .column("log score", 4, Score::logScore)
          .column("CRPS", score -> Rounding.beside(score.crps(), 0))
          .column("in 90%", score -> Rounding.percent(score.coverage90()));
    }
    return table
        .column("MZ R2", 3, score -> score.mincerZarnowitz().explained())
        .column("MCS p", 3, Score::mcsProbability);
  }

  private static void risk(String title, List<RiskScore> risk, Printout out) {
    out.section().line("Value at risk of " + title);
    out.numbers(
        byLevel(risk)
            .column("n", RiskScore::n)
            .column("hits", RiskScore::hits)
            .column("expected", 1, each -> each.n() * Tail.probability(each.level()))
            .column("quantile loss", each -> Rounding.beside(each.quantileLoss(), 0))
            .column("FZ loss", 4, RiskScore::fisslerZiegelLoss)
            .column("Basel", each -> each.trafficLight().word()));
    out.section().line("Tests of those hits: chi-squared p-value (simulated p-value)");
    out.numbers(
        byLevel(risk)
            .column("tested", RiskScore::tested)
            .column("Kupiec", each -> cell(each.kupiec()))
            .column("Christoffersen", each -> cell(each.christoffersen()))
            .column("Engle-Manganelli", each -> cell(each.dynamicQuantile())));
  }

  private static Table<RiskScore> byLevel(List<RiskScore> risk) {
    return Table.of(risk)
        .column("model", RiskScore::model)
        .column("h", RiskScore::horizon)
        .column("level", each -> Tail.word(each.level()));
  }

  private static String cell(CoverageTest test) {
    return withProbability(Rounding.fixed(test.probability(), 3), test.simulatedProbability());
  }

  private static void chosenTests(
      Scorecard card, ScoringRule rule, boolean proxy, Series series, Printout out) {
    List<Comparison> chosen =
        card.comparisons().stream()
            .filter(test -> test.loss().equals(rule.word()))
            .filter(test -> !proxy || test.quantity().isProxy() || rule.scoresTails())
            .toList();
    grouped(chosen, test -> title(card, test.model(), test.quantity(), test.period(), series))
        .forEach(
            (title, all) -> {
              String heading =
                  "%s, against %s by %s: statistic (p-value). DM below 0 favours the model.";
              out.section().line(heading.formatted(title, all.get(0).against(), rule.title()));
              out.numbers(
                  byModel(all)
                      .column("DM", tests -> cell(tests, "diebold-mariano", rule.word()))
                      .column("GW", tests -> cell(tests, "giacomini-white", rule.word())));
            });
  }

  private static void usualTests(Scorecard card, Printout out) {
    Quantity first = card.scores().isEmpty() ? Quantity.VALUE : card.scores().get(0).quantity();
    List<Comparison> all =
        card.comparisons().stream()
            .filter(test -> test.quantity() == first && test.period().equals(Period.ALL.name()))
            .toList();
    grouped(all, Comparison::against).values().forEach(tests -> usualTests(card, tests, out));
  }

  private static void usualTests(Scorecard card, List<Comparison> all, Printout out) {
    Table<List<Comparison>> table =
        byModel(all)
            .column("DM squared", tests -> cell(tests, "diebold-mariano", "squared"))
            .column("DM absolute", tests -> cell(tests, "diebold-mariano", "absolute"))
            .column("GW squared", tests -> cell(tests, "giacomini-white", "squared"));
    String reading = "DM below 0 favours the model.";
    if (card.scores().stream().anyMatch(score -> !Double.isNaN(score.crps()))) {
      reading = "DM below 0, AG above 0 and dominance above 0.5 favour the model.";
      table
          .column("AG log score", tests -> cell(tests, "amisano-giacomini", "unweighted"))
          .column("dominance", tests -> cell(tests, "cdf-dominance", "mse_median"));
    }
    out.section().line("Against " + all.get(0).against() + ": statistic (p-value). " + reading);
    out.numbers(table);
  }

  private static Table<List<Comparison>> byModel(List<Comparison> all) {
    Collection<List<Comparison>> rows =
        grouped(all, test -> Map.entry(test.model(), test.horizon())).values();
    return Table.of(rows)
        .column("model", tests -> tests.get(0).model())
        .column("h", tests -> tests.get(0).horizon());
  }

  private static String cell(List<Comparison> tests, String name, String loss) {
    for (Comparison test : tests) {
      if (test.test().equals(name) && test.loss().equals(loss)) {
        return withProbability(Rounding.fixed(test.statistic(), 2), test.probability());
      }
    }
    return "-";
  }

  private static String withProbability(String text, double p) {
    return text + (Double.isNaN(p) ? "" : " (" + Rounding.fixed(p, 3) + ")");
  }
}
