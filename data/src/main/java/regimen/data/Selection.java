package regimen.data;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import regimen.data.cell.Names;
import regimen.data.table.Row;
import regimen.data.table.Table;

/** The conditions that rows must meet: a column's name, and the text of its cell. */
record Selection(List<Map.Entry<String, String>> conditions) {
  Selection where(String column, String value) {
    return new Selection(
        Stream.concat(conditions.stream(), Stream.of(Map.entry(column, value))).toList());
  }

  /** The rows that meet the conditions on those columns that the table has. */
  List<Row> rows(Table table) {
    List<Row> rows = table.rows();
    for (Map.Entry<String, String> condition : conditions) {
      if (table.find(condition.getKey()).isPresent()) {
        rows = matching(table, rows, condition.getKey(), condition.getValue());
      }
    }
    return rows;
  }

  private static List<Row> matching(Table table, List<Row> rows, String name, String value) {
    int column = table.column(name);
    List<Row> matches =
        rows.stream().filter(row -> !row.isBlank() && row.cell(column).equals(value)).toList();
    if (matches.isEmpty()) {
      List<String> present = rows.stream().map(row -> row.cell(column)).distinct().toList();
      throw DataException.in(
          table.file(),
          "no row has %s equal to %s. %s"
              .formatted(name, Names.quote(value), Names.suggest(value, present, "values")));
    }
    return matches;
  }
}
