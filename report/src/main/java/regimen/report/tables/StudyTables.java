package regimen.report.tables;

import com.google.common.collect.Multimaps;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.math3.special.Erf;
import regimen.report.ResultsJson;
import regimen.report.page.Table;
import regimen.runs.io.Cells;
import regimen.spec.ModelException;

/** The summaries in a study's folder: a table for each of its data and tasks. */
public final class StudyTables {
  private static final List<String> FILES =
      List.of("estimates", "choices", "dating", "scores", "calibration");
  private static final Set<String> NAMES =
      Set.of(
          "model",
          "parameter",
          "criterion",
          "quantity",
          "horizon",
          "period",
          "statistic",
          "is_true",
          "least_uniform");
  private static final Set<String> COUNTS = Set.of("n", "doubtful", "picked", "quantities");
  private static final String HEADLINE_SCORES =
      "log_ml|dic|log_likelihood|r_squared|f_statistic|p_value|rmse|mae|qlike|log_score|failed";
  private static final String LOSSES = "rmse|mae|qlike";

  private final TableSet.Style style;
  private final List<CSVRecord> rows;

  private StudyTables(TableSet.Style style, List<CSVRecord> rows) {
    this.style = style;
    this.rows = rows;
  }

  public static void add(Path folder, TableSet tables) {
    if (!Files.exists(folder.resolve("scores.csv"))) {
      throw new ModelException(
          "The study in " + folder + " has not finished. Run it again to go on.");
    }
    List<String> models = new ArrayList<>();
    for (String name :
        FILES.stream().filter(each -> Files.exists(folder.resolve(each + ".csv"))).toList()) {
      Path file = folder.resolve(name + ".csv");
      try (Reader in = Files.newBufferedReader(file);
          CSVParser parser = CSVFormat.RFC4180.builder().setHeader().get().parse(in)) {
        List<CSVRecord> shown =
            parser.stream()
                .filter(
                    row ->
                        !row.isMapped("statistic") || row.get("statistic").matches(HEADLINE_SCORES))
                .toList();
        shown.forEach(row -> models.add(text(row, "model")));
        List<String> header = parser.getHeaderNames().subList(2, parser.getHeaderNames().size());
        Multimaps.asMap(
                Multimaps.index(
                    shown, row -> name + ": " + text(row, "data") + ", " + text(row, "task")))
            .forEach(
                (title, own) -> new StudyTables(tables.style(), own).add(title, header, tables));
      } catch (IOException | UncheckedIOException | IllegalArgumentException e) {
        throw ResultsJson.damaged(file, "it is not a study's table", e);
      }
    }
    if (!models.isEmpty()) {
      tables.style().benchmarkAmong(models.stream().distinct().toList());
    }
  }

  /** Leaves out the columns that are empty. */
  private void add(String title, List<String> header, TableSet tables) {
    List<String> used =
        header.stream()
            .filter(name -> rows.stream().anyMatch(row -> !row.get(name).isEmpty()))
            .toList();
    Table<CSVRecord> table = Table.of(rows);
    used.forEach(name -> table.column(name, row -> cell(row, name)));
    List<String> notes = new ArrayList<>();
    if (rows.stream().anyMatch(row -> benchmarkOf(row).isPresent())
        && (used.contains("rmse") || used.contains("statistic"))) {
      table.column("relative", row -> benchmarkOf(row).map(base -> relative(row, base)).orElse(""));
      notes.add(
          "Relative to "
              + style.benchmark().orElseThrow()
              + ": a ratio for the RMSE and other losses, and otherwise a difference.");
    }
    if (style.marks() && used.contains("bias_se")) {
      notes.add("Stars: the bias differs from zero at 10% (*), 5% (**) or 1% (***).");
    }
    tables.add(
        title,
        table.rows(),
        (int) used.stream().takeWhile(NAMES::contains).count(),
        String.join(" ", notes));
  }

  private String cell(CSVRecord row, String name) {
    double value = number(row, name);
    if (NAMES.contains(name) || COUNTS.contains(name) || Double.isNaN(value)) {
      return text(row, name);
    }
    double z = name.equals("bias") && row.isMapped("bias_se") ? value / number(row, "bias_se") : 0;
    // Log likelihoods are large, and read by their differences.
    return style.number(value, Math.abs(value) < 100 ? Double.NaN : 1)
        + (Double.isFinite(z) ? style.stars(Erf.erfc(Math.abs(z) / Math.sqrt(2))) : "");
  }

  /** The benchmark's row about the same thing. */
  private Optional<CSVRecord> benchmarkOf(CSVRecord row) {
    return style
        .benchmark()
        .flatMap(
            model ->
                rows.stream()
                    .filter(other -> text(other, "model").equals(model))
                    .filter(
                        other ->
                            NAMES.stream()
                                .filter(row::isMapped)
                                .allMatch(
                                    name ->
                                        name.equals("model")
                                            || row.get(name).equals(other.get(name))))
                    .findFirst());
  }

  private String relative(CSVRecord row, CSVRecord base) {
    boolean score = row.isMapped("statistic");
    double own = number(row, score ? "mean" : "rmse");
    double theirs = number(base, score ? "mean" : "rmse");
    return style.number(
        !score || row.get("statistic").matches(LOSSES) ? own / theirs : own - theirs, 0.1);
  }

  private static double number(CSVRecord row, String name) {
    return Optional.ofNullable(Doubles.tryParse(row.get(name))).orElse(Double.NaN);
  }

  private static String text(CSVRecord row, String name) {
    return Cells.original(row.get(name));
  }
}
