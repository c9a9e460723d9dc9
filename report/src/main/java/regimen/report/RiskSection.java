package regimen.report;

import static regimen.report.ResultsJson.at;
import static regimen.report.ResultsJson.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.risk.Tail;
import regimen.report.page.Figure;
import regimen.report.page.Page;
import regimen.report.page.Panel;
import regimen.report.page.Table;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;

/**
 * The part of a backtest's report on value at risk: its tests, and each hit beside its quantile.
 */
final class RiskSection {
  private static final int MOST_PANELS = 12;
  private static final int POINTS_OF_A_LINE = 1500;
  private static final int HIT_COLOUR = 3;

  private RiskSection() {}

  /** Adds nothing for a backtest without quantiles. */
  static void add(Page page, JsonNode summary, BacktestLosses forecasts) {
    List<JsonNode> rows = new ArrayList<>(ResultsJson.items(summary, "risk"));
    ResultsJson.items(summary, "more_risk").stream()
        .filter(row -> quantity(row).equals(Quantity.SUM.word()))
        .filter(row -> row.path("period").asText().equals(Period.ALL.name()))
        .forEach(rows::add);
    if (rows.isEmpty()) {
      return;
    }
    page.section("Value at risk");
    page.paragraph(
        "A hit is an outcome beyond its quantile. The tests use the forecasts that do not overlap,"
            + " and give chi-squared p-values, with simulated ones in brackets. The Basel light"
            + " counts the latest 250 of those forecasts.");
    page.numbers(
        byLevel(rows)
            .column("hits", 0, at("/hits"))
            .column("expected", 1, row -> number(row, "/n") * Tail.probability(level(row)))
            .column("quantile loss", row -> Rounding.beside(number(row, "/quantile_loss"), 0))
            .column("FZ loss", 4, at("/fz_loss"))
            .column("Basel", row -> row.path("traffic_light").asText())
            .rows());
    page.numbers(
        byLevel(rows)
            .column("tested", 0, at("/tested"))
            .column("Kupiec", row -> probabilities(row, "kupiec"))
            .column("Christoffersen", row -> probabilities(row, "christoffersen"))
            .column("Engle–Manganelli", row -> probabilities(row, "dq"))
            .rows());
    List<Panel> panels = new ArrayList<>();
    for (JsonNode row : rows.subList(0, Math.min(rows.size(), MOST_PANELS))) {
      int horizon = row.path("horizon").asInt();
      List<BacktestLosses.Bound> bounds =
          forecasts.bounds(ResultsJson.name(row), horizon, quantity(row), level(row));
      if (!bounds.isEmpty()) {
        String of =
            quantity(row).equals(Quantity.SUM.word())
                ? "sum of " + horizon + " steps"
                : "horizon " + horizon;
        panels.add(
            panel(ResultsJson.name(row) + ", " + of + ", level " + Tail.word(level(row)), bounds));
      }
    }
    String cut = rows.size() > MOST_PANELS ? " The first " + MOST_PANELS + " rows are drawn." : "";
    if (!panels.isEmpty()) {
      String caption =
          "Outcomes, their forecast quantile, and the hits. A right model's hits do not cluster.";
      page.figure(
          Figure.of(
              "hits",
              2,
              panels,
              caption + cut + (summary.has("units") ? " They are those of the first unit." : "")));
    }
  }

  private static Table<JsonNode> byLevel(List<JsonNode> rows) {
    return Table.of(rows)
        .column("model", ResultsJson::name)
        .column("of", RiskSection::quantity)
        .column("horizon", 0, at("/horizon"))
        .column("level", row -> Tail.word(level(row)));
  }

  private static Panel panel(String title, List<BacktestLosses.Bound> bounds) {
    TimeAxis time = TimeAxis.of(bounds.stream().map(BacktestLosses.Bound::date).toList());
    double[] x = Vectors.of(bounds.size(), time::at);
    double[] actual = Vectors.of(x.length, t -> bounds.get(t).actual());
    double[] quantile = Vectors.of(x.length, t -> bounds.get(t).tail().quantile());
    int[] hits =
        IntStream.range(0, x.length).filter(t -> bounds.get(t).tail().isHit(actual[t])).toArray();
    return new Panel(title)
        .over(time)
        .height(170)
        .line("outcome", Panel.GREY, x, actual, POINTS_OF_A_LINE)
        .line("quantile", 0, x, quantile, POINTS_OF_A_LINE)
        .marks(
            "hit",
            HIT_COLOUR,
            Vectors.of(hits.length, i -> x[hits[i]]),
            Vectors.of(hits.length, i -> actual[hits[i]]));
  }

  private static String probabilities(JsonNode row, String test) {
    String limit = ResultsJson.fixed(row, "/" + test + "_p", 3);
    return row.path(test).isNumber()
        ? limit + " (" + ResultsJson.fixed(row, "/" + test + "_simulated_p", 3) + ")"
        : limit;
  }

  private static String quantity(JsonNode row) {
    return row.path("quantity").asText();
  }

  private static double level(JsonNode row) {
    return number(row, "/level");
  }
}
