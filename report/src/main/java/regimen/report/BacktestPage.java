package regimen.report;

import static regimen.report.ResultsJson.at;
import static regimen.report.ResultsJson.fixed;
import static regimen.report.ResultsJson.name;
import static regimen.report.ResultsJson.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Multimap;
import com.google.common.collect.Multimaps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.ScoringRule;
import regimen.forecast.backtest.BacktestFolder;
import regimen.report.BacktestLosses.Outcome;
import regimen.report.page.Figure;
import regimen.report.page.Page;
import regimen.report.page.Panel;
import regimen.report.page.Table;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.ModelledColumn;
import regimen.spec.ModelException;

/** The report of a backtest: which model forecast best, when, and whether the gap is chance. */
final class BacktestPage {
  private static final String MANIFEST = "backtest.json";
  private static final double LEVEL = 0.1;
  private static final int MOST_HORIZONS = 6;
  private static final int MOST_POINTS = 30_000;

  private final JsonNode json;
  private final List<String> models;
  private final Map<Integer, List<JsonNode>> scores = new TreeMap<>();
  private final List<Integer> drawn;
  private final BacktestLosses losses;
  private final ScoringRule rule;
  private final boolean proxy;
  private final String series;
  private final RollingFigures rolling;

  private BacktestPage(Path folder) {
    json = ResultsJson.read(folder.resolve("summary.json"));
    proxy = json.has("proxy");
    List<JsonNode> all = ResultsJson.items(json, proxy ? "proxy_scores" : "scores");
    // Only the models that share the first one's outcomes can be set against it.
    List<JsonNode> rivals =
        all.stream().filter(row -> row.path("series").equals(all.get(0).path("series"))).toList();
    models = rivals.stream().map(ResultsJson::name).distinct().toList();
    rule = ScoringRule.named(json.path("loss").asText(ScoringRule.SQUARED.word()));
    for (JsonNode score : rivals) {
      scores.computeIfAbsent(score.path("horizon").asInt(), any -> new ArrayList<>()).add(score);
    }
    List<Integer> horizons = List.copyOf(scores.keySet());
    int[] kept = Vectors.spaced(horizons.size(), MOST_HORIZONS);
    drawn = Arrays.stream(kept).mapToObj(horizons::get).toList();
    losses = new BacktestLosses(folder.resolve("forecasts.csv"), quantity());
    // The first release's scores do not name their series.
    series =
        rivals.isEmpty() || !rivals.get(0).has("series")
            ? ModelledColumn.of(BacktestFolder.designIn(folder).series()).toString()
            : rivals.get(0).path("series").asText();
    rolling = new RollingFigures(folder.resolve("forecasts.csv"), quantity(), models, series);
  }

  private Quantity quantity() {
    return proxy ? Quantity.PROXY : Quantity.VALUE;
  }

  public static Page of(Path folder) {
    ResultsJson.read(folder.resolve(MANIFEST));
    if (!Files.exists(folder.resolve("summary.json"))) {
      throw new ModelException("The backtest in " + folder + " has not finished. Resume it first.");
    }
    return new BacktestPage(folder).build();
  }

  private Page build() {
    String window = String.format(Locale.ROOT, " window of %,d rows", json.path("window").asInt());
    String design = (json.path("expanding").asBoolean() ? "Expanding" : "Rolling") + window;
    String subtitle = design + " · method " + json.path("method").asText();
    String title = proxy ? "Backtest against " : "Backtest on ";
    Page page = new Page(title + series, subtitle);
    page.section("Findings");
    page.warnings(ResultsJson.texts(json, "warnings"));
    scores.forEach((horizon, rows) -> finding(page, horizon, rows));
    if (proxy) {
      proxyScores(page);
    }
    page.section(proxy ? "Scores on the models' own series" : "Scores");
    scores(page, ResultsJson.items(json, "scores"));
    periods(page);
    if (!drawn.isEmpty()) {
      page.section("Forecasts");
      rolling.forecasts(drawn.get(0)).ifPresent(page::figure);
      rolling.errors(drawn).ifPresent(page::figure);
    }
    RiskSection.add(page, json, losses);
    if (models.size() > 1) {
      comparisons(page);
    }
    return page;
  }

  private static void scores(Page page, List<JsonNode> own) {
    Table<JsonNode> table = Table.of(own).column("model", ResultsJson::name);
    if (own.stream().map(row -> row.path("series")).distinct().count() > 1) {
      table.column("series", row -> row.path("series").asText());
    }
    page.numbers(
        table
            .column("horizon", 0, at("/horizon"))
            .column("forecasts", 0, at("/n"))
            .column("RMSE", row -> loss(row, "/rmse"))
            .column("MAE", row -> loss(row, "/mae"))
            .column("QLIKE", 4, at("/qlike"))
            .column("log score", 4, at("/log_score"))
            .column("CRPS", row -> loss(row, "/crps"))
            .column("90% coverage", 3, at("/coverage_90"))
            .column("MCS p-value", 3, at("/mcs_p_value"))
            .rows());
  }

  /** The scores and the main tests within each period that the backtest was given. */
  private void periods(Page page) {
    Predicate<JsonNode> shown =
        row ->
            row.path("quantity").asText().equals(quantity().word())
                && !period(row).equals(Period.ALL.name());
    List<JsonNode> tests =
        ResultsJson.items(json, "more_tests").stream()
            .filter(shown)
            .filter(row -> row.path("loss").asText().equals(rule.word()))
            .toList();
    Multimap<String, JsonNode> byPeriod =
        Multimaps.index(
            ResultsJson.items(json, "more_scores").stream().filter(shown).toList(),
            BacktestPage::period);
    if (!byPeriod.isEmpty()) {
      page.section("Periods");
    }
    byPeriod
        .asMap()
        .forEach(
            (name, rows) -> {
              page.subsection(name);
              scores(page, List.copyOf(rows));
              List<JsonNode> own = tests.stream().filter(row -> period(row).equals(name)).toList();
              if (!own.isEmpty()) {
                page.numbers(TestsSection.table(own).rows());
              }
            });
  }

  private static String period(JsonNode row) {
    return row.path("period").asText();
  }

  private void proxyScores(Page page) {
    page.section("Scores against " + json.path("proxy").asText());
    page.numbers(
        Table.of(ResultsJson.items(json, "proxy_scores"))
            .column("model", ResultsJson::name)
            .column("by the predictive", row -> row.path("forecast").asText())
            .column("horizon", 0, at("/horizon"))
            .column("forecasts", 0, at("/n"))
            .column("QLIKE", 4, at("/qlike"))
            .column("RMSE", row -> loss(row, "/rmse"))
            .column("MCS p-value", 3, at("/mcs_p_value"))
            .rows());
  }

  private void comparisons(Page page) {
    String first = models.get(0);
    String reading = " A line rises while its model forecasts better than " + first + ".";
    String score = "The cumulative log score, less that of " + first + "." + reading;
    leads("log-score", Outcome::logScore, score).ifPresent(page::figure);
    if (proxy) {
      String qlike = "The cumulative QLIKE of " + first + ", less each model's." + reading;
      leads("qlike", Outcome::negativeQlike, qlike).ifPresent(page::figure);
    }
    String error = "The cumulative squared error of " + first + ", less each model's." + reading;
    leads("squared-error", Outcome::negativeSquaredError, error).ifPresent(page::figure);
    page.section("Confidence set");
    List<Panel> panels = drawn.stream().map(this::confidenceSet).toList();
    String caption =
        "P-values in the model confidence set of Hansen, Lunde and Nason (2011), by "
            + rule.title()
            + ". The 90% set holds the models at or beyond the dashed line.";
    page.figure(Figure.of("confidence-set", 2, panels, caption).titled("The model confidence set"));
    page.section("Tests");
    TestsSection.add(
        page,
        ResultsJson.items(json, "tests").stream()
            .filter(row -> models.contains(name(row)))
            .toList());
  }

  /** A model's mean loss at a horizon; NaN if it has none. */
  private double meanLoss(JsonNode score) {
    return switch (rule) {
      case SQUARED -> number(score, "/rmse");
      case ABSOLUTE -> number(score, "/mae");
      case LOG_SCORE -> -number(score, "/log_score");
      case QLIKE, CRPS -> number(score, "/" + rule.word());
      case QUANTILE, FZ ->
          ResultsJson.items(json, "risk").stream()
              .filter(
                  row ->
                      name(row).equals(name(score))
                          && row.path("horizon").equals(score.path("horizon")))
              .mapToDouble(at("/" + rule.word() + "_loss"))
              .average()
              .orElse(Double.NaN);
    };
  }

  private void finding(Page page, int horizon, List<JsonNode> rows) {
    boolean ranked =
        rule != ScoringRule.SQUARED && rows.stream().noneMatch(row -> Double.isNaN(meanLoss(row)));
    JsonNode best =
        Collections.min(rows, Comparator.comparingDouble(ranked ? this::meanLoss : at("/rmse")));
    List<String> set =
        rows.stream()
            .filter(row -> number(row, "/mcs_p_value") >= LEVEL)
            .map(ResultsJson::name)
            .toList();
    String loss =
        ranked && rule == ScoringRule.QLIKE
            ? "QLIKE is " + fixed(best, "/qlike", 4)
            : "RMSE is " + loss(best, "/rmse");
    String figures = loss + ", over " + fixed(best, "/n", 0) + " forecasts.";
    String merit = ranked ? "the best " + rule.title() : "the smallest squared error";
    String start = "At horizon " + horizon + ", ";
    if (rows.size() == 1) {
      page.finding(start + name(best) + " is the only model.", "Its " + figures);
    } else if (set.equals(List.of(name(best)))) {
      page.finding(
          start + name(best) + " has " + merit + ".",
          "Its " + figures + " The 90% confidence set holds it alone.");
    } else {
      String doubt =
          set.isEmpty()
              ? "the models could not be tested."
              : String.join(", ", set) + " cannot be told apart at the 90% level.";
      page.finding(
          start + doubt, name(best) + " has " + merit + ", which may be chance. Its " + figures);
    }
  }

  private Optional<Figure> leads(String id, ToDoubleFunction<Outcome> measure, String caption) {
    List<Panel> panels = new ArrayList<>();
    boolean any = false;
    for (int horizon : drawn) {
      List<String> dates = losses.dates(models.get(0), horizon);
      if (dates.isEmpty()) {
        continue;
      }
      TimeAxis time = TimeAxis.of(dates);
      Map<String, Double> places = new HashMap<>();
      IntStream.range(0, dates.size()).forEach(t -> places.put(dates.get(t), time.at(t)));
      Panel panel = new Panel("horizon " + horizon).over(time).height(170).level(0);
      for (int m = 1; m < models.size(); m++) {
        BacktestLosses.Lead lead = losses.lead(models.get(m), models.get(0), horizon, measure);
        double[] x =
            Vectors.of(
                lead.sums().length, t -> places.getOrDefault(lead.dates().get(t), Double.NaN));
        int points = Math.max(4, MOST_POINTS / drawn.size() / models.size());
        panel.line(models.get(m), m - 1, x, lead.sums(), points);
        any |= x.length > 0;
      }
      panels.add(panel);
    }
    return any
        ? Optional.of(
            Figure.of(id, 2, panels, caption)
                .titled("The cumulative gain in " + id.replace('-', ' ').replace("qlike", "QLIKE")))
        : Optional.empty();
  }

  private Panel confidenceSet(int horizon) {
    List<JsonNode> rows = scores.getOrDefault(horizon, List.of());
    Panel panel = new Panel("horizon " + horizon).axes("p-value", "").fromTo(0, 1);
    panel.rows(rows.stream().map(ResultsJson::name).toList()).upright(LEVEL);
    for (int row = 0; row < rows.size(); row++) {
      double p = number(rows.get(row), "/mcs_p_value");
      panel.estimate(p >= LEVEL ? "in the set" : "rejected", p >= LEVEL ? 0 : 3, row, p, 0);
    }
    return panel;
  }

  private static String loss(JsonNode row, String pointer) {
    return Rounding.beside(number(row, pointer), number(row, "/rmse") / 10);
  }
}
