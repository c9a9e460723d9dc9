package regimen.report;

import static regimen.report.ResultsJson.at;
import static regimen.report.ResultsJson.number;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import regimen.report.page.Page;
import regimen.report.page.Table;

/** A backtest's tests of each model against the first, with a key to them. */
final class TestsSection {
  private static final double LEVEL = 0.05;
  private static final String DOMINANCE = "cdf-dominance";
  private static final Map<String, List<String>> KEY =
      Map.of(
          "diebold-mariano",
          List.of("Is the mean loss the same?", "Below 0 favours the model."),
          "giacomini-white",
          List.of(
              "Is it the same, given the last difference in loss?",
              "Chi-squared with 2 degrees of freedom. It does not say which is better."),
          "amisano-giacomini",
          List.of(
              "Is the log score the same, with a weight on the outcomes that 'loss' names?",
              "Above 0 favours the model."),
          DOMINANCE,
          List.of(
              "Does the model's MSE tend to be the smaller?",
              "The probability that it is, so above 0.5 favours the model. It has no p-value."));

  private TestsSection() {}

  static void add(Page page, List<JsonNode> tests) {
    if (tests.isEmpty()) {
      return;
    }
    page.words(
        Table.of(
                tests.stream().map(TestsSection::test).distinct().filter(KEY::containsKey).toList())
            .column("test", test -> test)
            .column("asks", test -> KEY.getOrDefault(test, List.of()).get(0))
            .column("its statistic", test -> KEY.getOrDefault(test, List.of()).get(1)));
    page.paragraph(
        "Among many tests, about one in twenty differs at 5% by chance alone. The confidence set"
            + " allows for that.");
    page.numbers(table(tests).rows());
  }

  static Table<JsonNode> table(List<JsonNode> tests) {
    return Table.of(tests)
        .column("against " + tests.get(0).path("against").asText(), ResultsJson::name)
        .column("horizon", 0, at("/horizon"))
        .column("test", TestsSection::test)
        .column("loss", row -> row.path("loss").asText())
        .column("statistic", 2, at("/statistic"))
        .column("p-value", 3, at("/p_value"))
        .column("at 5%", TestsSection::verdict);
  }

  private static String verdict(JsonNode row) {
    double statistic = number(row, "/statistic");
    double probability = number(row, "/p_value");
    if (!(probability < LEVEL)) {
      return Double.isNaN(probability) ? "" : "may be chance";
    }
    return switch (test(row)) {
      case "diebold-mariano" -> statistic < 0 ? "better" : "worse";
      case "amisano-giacomini" -> statistic > 0 ? "better" : "worse";
      default -> "differs";
    };
  }

  private static String test(JsonNode row) {
    return row.path("test").asText();
  }
}
