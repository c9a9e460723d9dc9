package regimen.report;

import static regimen.report.ResultsJson.at;
import static regimen.report.ResultsJson.fixed;
import static regimen.report.ResultsJson.name;
import static regimen.report.ResultsJson.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.LinkedHashMultimap;
import com.google.common.collect.Multimap;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import regimen.report.page.Figure;
import regimen.report.page.Page;
import regimen.report.page.Panel;
import regimen.report.page.Table;
import regimen.report.tables.ComparisonTables;

/** The report of a comparison: which model the data favour, and how surely. */
final class ComparisonPage {
  private static final String HOLDOUT = "/holdout/log_likelihood";

  private static final List<Criterion> CRITERIA =
      List.of(
          new Criterion("the evidence", "/bayes_factor/log", 1),
          new Criterion("LOO", "/loo/elpd", 1),
          new Criterion("WAIC", "/waic/elpd", 1),
          new Criterion("DIC", "/dic/value", -1),
          new Criterion("MBIC", "/mbic/value", -1),
          new Criterion("the held-out rows", HOLDOUT, 1));

  private record Criterion(String name, String pointer, int sign) {
    double merit(JsonNode model) {
      return sign * number(model, pointer);
    }
  }

  private ComparisonPage() {}

  public static Page of(Path folder) {
    JsonNode json = ComparisonTables.read(folder);
    List<JsonNode> models = ResultsJson.items(json, "models");
    int heldOut = json.path("holdout_rows").asInt();
    String rows = String.format(Locale.ROOT, "%,d modelled rows, ", json.path("n").asInt());
    String span = json.path("first").asText() + " to " + json.path("last").asText();
    String rest = heldOut == 0 ? "" : " · " + heldOut + " more held out";
    String series = json.path("series").asText(json.path("column").asText());
    Page page = new Page("Models compared on " + series, rows + span + rest);
    page.section("Findings");
    findings(page, models);
    disagreement(page, models);
    page.warnings(ResultsJson.texts(json, "warnings"));
    if (models.isEmpty()) {
      return page;
    }
    page.section("Evidence");
    if (models.stream().anyMatch(each -> each.path("log_jacobian").asDouble() != 0)) {
      page.paragraph(
          "The models transform the column in different ways. Every score below is on the scale of "
              + json.path("series").asText()
              + ", and includes the log Jacobian.");
      page.numbers(
          Table.of(models)
              .column("model", ResultsJson::name)
              .column("fitted to", each -> each.path("series").asText())
              .column("log Jacobian", 2, at("/log_jacobian"))
              .rows());
    }
    Panel evidence = bars(models, "log marginal likelihood", "/evidence/log_ml", "/evidence/se");
    String caption =
        "Bars span two Monte Carlo standard errors each way, and may"
            + " be narrower than their points. A gap of 3 is strong evidence, and one of 5 very"
            + " strong (Kass and Raftery 1995).";
    page.figure(
        Figure.of("evidence", 1, List.of(evidence), caption).titled("The evidence for each model"));
    page.numbers(
        Table.of(models)
            .column("model", ResultsJson::name)
            .column("log evidence", 2, at("/evidence/log_ml"))
            .column("se", 3, at("/evidence/se"))
            .column("log Bayes factor", 2, at("/bayes_factor/log"))
            .column("probability", 3, at("/probability"))
            .column("method", each -> each.at("/evidence/method").asText())
            .rows());
    prediction(page, models, heldOut > 0);
    Map<String, String> fits = ComparisonTables.fits(folder);
    if (!fits.isEmpty()) {
      page.section("Fits");
      page.paragraph("Each fit's own report has its equation, priors, posterior and checks.");
      page.links(fits, Report.FILE);
    }
    return page;
  }

  /** Says so if the scores favour different models. */
  private static void disagreement(Page page, List<JsonNode> models) {
    Multimap<String, String> favoured = LinkedHashMultimap.create();
    for (Criterion criterion : CRITERIA) {
      models.stream()
          .filter(each -> Double.isFinite(criterion.merit(each)))
          .max(Comparator.comparingDouble(criterion::merit))
          .ifPresent(best -> favoured.put(name(best), criterion.name()));
    }
    if (favoured.keySet().size() > 1) {
      List<String> camps = new ArrayList<>();
      favoured
          .asMap()
          .forEach((model, names) -> camps.add(model + " is best by " + String.join(", ", names)));
      page.finding(
          "The scores disagree.",
          String.join("; ", camps)
              + ". The evidence charges a model for all that its priors allow, while the predictive"
              + " scores barely depend on the priors. See below whether the gaps exceed their"
              + " errors.");
    }
  }

  private static void findings(Page page, List<JsonNode> models) {
    List<String> unsound =
        models.stream().filter(each -> !isSound(each)).map(ResultsJson::name).toList();
    if (models.isEmpty()) {
      page.verdict(false, "No model could be fitted.", "");
    } else if (unsound.isEmpty()) {
      page.verdict(true, "Every fit converged,", "and every estimate of the evidence is reliable.");
    } else {
      String grounds = "The chains did not converge, or the evidence is unreliable, for ";
      page.verdict(
          false, "Don't rely on this ranking yet.", grounds + String.join(", ", unsound) + ".");
    }
    List<JsonNode> ranked =
        models.stream().filter(each -> each.path("bayes_factor").isObject()).toList();
    if (ranked.size() > 1) {
      String chance = fixed(ranked.get(0), "/probability", 3);
      page.finding(
          name(ranked.get(0)) + " has the highest evidence.",
          "With equal prior odds, its probability among these models is " + chance + ".");
      page.list(ranked.stream().skip(1).map(ComparisonPage::evidenceAgainst).toList());
    }
  }

  private static String evidenceAgainst(JsonNode model) {
    return "The evidence against %s is %s: its log Bayes factor is %s, with a standard error of %s."
        .formatted(
            name(model),
            model.at("/bayes_factor/words").asText(),
            fixed(model, "/bayes_factor/log", 2),
            fixed(model, "/bayes_factor/se", 3));
  }

  private static void prediction(Page page, List<JsonNode> models, boolean heldOut) {
    page.section("Prediction");
    String axis = "leave-one-out log density, less the best model's";
    Panel loo = bars(models, axis, "/loo/difference", "/loo/difference_se").upright(0);
    String caption =
        "PSIS-LOO on one-step predictive terms. Bars span two standard errors of the difference"
            + " each way; one that reaches zero does not separate the models.";
    page.figure(Figure.of("loo", 1, List.of(loo), caption).titled("Leave-one-out prediction"));
    page.numbers(
        Table.of(models)
            .column("model", ResultsJson::name)
            .column("parameters", 0, at("/free_parameters"))
            .column("DIC", 1, at("/dic/value"))
            .column("MBIC", 1, at("/mbic/value"))
            .column("WAIC", 1, at("/waic/elpd"))
            .column("LOO", 1, at("/loo/elpd"))
            .column("rows with a high k", 0, at("/loo/unreliable_rows"))
            .rows());
    page.paragraph(
        "For DIC and MBIC, lower is better. WAIC and LOO are log predictive densities, so higher is"
            + " better.");
    if (heldOut) {
      Panel panel = bars(models, "log predictive likelihood", HOLDOUT, "/holdout/se");
      String words = "Bars span two Monte Carlo standard errors each way.";
      page.figure(
          Figure.of("holdout", 1, List.of(panel), words).titled("Prediction of the held-out rows"));
    }
  }

  private static Panel bars(List<JsonNode> models, String axis, String value, String error) {
    Panel panel =
        new Panel("").axes(axis, "").rows(models.stream().map(ResultsJson::name).toList());
    for (int row = 0; row < models.size(); row++) {
      JsonNode model = models.get(row);
      boolean sound =
          isSound(model) && (!value.equals(HOLDOUT) || model.at("/holdout/reliable").asBoolean());
      double half = 2 * number(model, error);
      panel.estimate(sound ? "" : "unreliable", sound ? 0 : 3, row, number(model, value), half);
    }
    return panel;
  }

  private static boolean isSound(JsonNode model) {
    return model.path("converged").asBoolean() && model.at("/evidence/reliable").asBoolean();
  }
}
