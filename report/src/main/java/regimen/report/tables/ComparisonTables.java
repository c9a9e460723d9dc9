package regimen.report.tables;

import static regimen.report.ResultsJson.at;
import static regimen.report.ResultsJson.name;
import static regimen.report.ResultsJson.number;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.Maps;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import regimen.report.ResultsJson;
import regimen.report.page.Table;
import regimen.runs.RunFolder;
import regimen.runs.SavedSummary;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.io.FolderFormat;
import regimen.spec.ModelException;

/** The tables of a comparison. */
public final class ComparisonTables {
  private ComparisonTables() {}

  public static void add(Path folder, TableSet tables) {
    List<JsonNode> models = ResultsJson.items(read(folder), "models");
    if (models.isEmpty()) {
      throw new ModelException("No model of the comparison in " + folder + " could be fitted.");
    }
    TableSet.Style style = tables.style();
    List<String> names = models.stream().map(ResultsJson::name).toList();
    JsonNode base = models.get(names.indexOf(style.benchmarkAmong(names)));
    ToDoubleFunction<JsonNode> factor =
        each -> number(each, "/bayes_factor/log") - number(base, "/bayes_factor/log");
    Table<JsonNode> evidence =
        named(models)
            .column("log evidence", 2, at("/evidence/log_ml"))
            .column("se", 2, at("/evidence/se"))
            .column(
                "log Bayes factor",
                each ->
                    style.number(factor.applyAsDouble(each), 1)
                        + strength(factor.applyAsDouble(each), style))
            .column("probability", 3, at("/probability"));
    List<String> unconverged =
        models.stream()
            .filter(each -> !each.path("converged").asBoolean())
            .map(ResultsJson::name)
            .toList();
    tables.add(
        "Evidence, against " + name(base),
        evidence,
        ((unconverged.isEmpty() ? "" : "NOT CONVERGED: " + String.join(", ", unconverged) + ". ")
                + (style.marks()
                    ? "Stars: positive (*), strong (**) or very strong (***) evidence either way"
                        + " (Kass and Raftery 1995)."
                    : ""))
            .strip());
    Table<JsonNode> criteria = named(models);
    for (String column :
        List.of(
            "DIC /dic/value",
            "MBIC /mbic/value",
            "WAIC /waic/elpd",
            "LOO /loo/elpd",
            "held-out /holdout/log_likelihood")) {
      String pointer = column.substring(column.indexOf('/'));
      double zero = style.benchmark().isPresent() ? number(base, pointer) : 0;
      if (base.at(pointer).isNumber()) {
        criteria.column(
            column.substring(0, column.indexOf(' ')), 1, each -> number(each, pointer) - zero);
      }
    }
    tables.add(
        "Criteria" + style.benchmark().map(model -> ", less those of " + model).orElse(""),
        criteria,
        "Lower DIC and MBIC are better. The rest are log predictive densities, so higher is"
            + " better.");
    estimates(folder, tables);
  }

  /** The folder of each model's fit, where it is inside the comparison's. */
  public static Map<String, String> fits(Path folder) {
    Map<String, String> fits = new LinkedHashMap<>();
    for (JsonNode model : ResultsJson.items(read(folder), "models")) {
      String run = model.path("run").asText("");
      if (run.matches("[^./\\\\][^/\\\\]*") && FolderFormat.RUN.isIn(folder.resolve(run))) {
        fits.put(name(model), run);
      }
    }
    return fits;
  }

  /** A finished comparison's JSON. */
  public static JsonNode read(Path folder) {
    if (!Files.exists(folder.resolve(ComparisonFolder.FILE))) {
      throw new ModelException(
          "The comparison in "
              + folder
              + " is unfinished. Wait for it, or go on with 'regimen resume'.");
    }
    return ResultsJson.read(folder.resolve(ComparisonFolder.FILE));
  }

  private static Table<JsonNode> named(List<JsonNode> models) {
    return Table.of(models).column("model", ResultsJson::name);
  }

  private static String strength(double logFactor, TableSet.Style style) {
    double size = style.marks() ? Math.abs(logFactor) : 0;
    return "*".repeat(size > 5 ? 3 : size > 3 ? 2 : size > 1 ? 1 : 0);
  }

  private static void estimates(Path folder, TableSet tables) {
    Map<String, Map<String, String>> cells =
        new LinkedHashMap<>(
            Maps.transformValues(
                fits(folder),
                fit -> {
                  RunFolder run = RunFolder.open(folder.resolve(fit));
                  return RunTables.estimates(run, SavedSummary.of(run).summary(), tables.style());
                }));
    Table<String> table =
        Table.of(cells.values().stream().flatMap(own -> own.keySet().stream()).distinct().toList())
            .column("mean (sd)", name -> name);
    cells.forEach((model, own) -> table.column(model, name -> own.getOrDefault(name, "")));
    tables.add("Estimates", table, tables.style().marks() ? RunTables.MARKS : "");
  }
}
