package regimen.cli.fit;

import com.google.common.collect.Multimaps;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.cli.text.Printout;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.study.StudyResult;
import regimen.study.StudyTable;

/** A study's summaries for people: a table for each data and task, without its empty columns. */
final class StudyText {
  /** The leading columns, which name the data and the task, and go in a table's title. */
  private static final int TITLE = 2;

  private static final Set<String> HEADLINE_SCORES =
      Set.of(
          "log_ml",
          "dic",
          "log_likelihood",
          "r_squared",
          "f_statistic",
          "p_value",
          "rmse",
          "mae",
          "log_score",
          "failed");

  private StudyText() {}

  static Printout of(StudyResult result) {
    Printout out = new Printout();
    for (StudyTable table : result.tables()) {
      int statistic = table.header().indexOf("statistic");
      Stream<List<Object>> shown =
          table.rows().stream()
              .filter(
                  row -> statistic < 0 || HEADLINE_SCORES.contains(row.get(statistic).toString()));
      Multimaps.asMap(
              Multimaps.index(
                  shown.toList(), row -> table.name() + ": " + row.get(0) + ", " + row.get(1)))
          .forEach((title, rows) -> out.section().line(title).numbers(text(table.header(), rows)));
    }
    return out;
  }

  private static Table<?> text(List<String> header, List<List<Object>> rows) {
    Table<List<Object>> table = Table.of(rows);
    IntStream.range(TITLE, header.size())
        .filter(k -> rows.stream().anyMatch(row -> !cell(row.get(k)).isEmpty()))
        .forEach(k -> table.column(header.get(k), row -> cell(row.get(k))));
    return table;
  }

  private static String cell(Object value) {
    if (value instanceof Double number) {
      // Log likelihoods are large, and read by their differences.
      return number.isNaN() ? "" : Rounding.beside(number, Math.abs(number) < 100 ? Double.NaN : 1);
    }
    return value.toString();
  }
}
