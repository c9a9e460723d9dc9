package regimen.data.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;

/**
 * The names of a table's columns. Where several rows stand above the values, the one that tells
 * most columns apart gives the names, and the others (tickers, groups, units) give further ones.
 *
 * @param names one for each column; empty where there is none
 * @param aliases for each column, everything that stands above it
 */
public record Header(List<String> names, List<List<String>> aliases) {
  private static final int MOST_ROWS = 30;

  /**
   * The header among the records above a body, given that body's first row.
   *
   * @param placed whether each cell's column is certain, as in a workbook. In text, a record of
   *     another length may be a sentence that happens to hold the separator.
   */
  public static Header of(List<Row> above, int width, Row first, boolean placed) {
    List<Row> rows = new ArrayList<>();
    List<Row> near = above.subList(Math.max(0, above.size() - MOST_ROWS), above.size());
    int last = near.stream().filter(row -> !row.isBlank()).mapToInt(Row::line).max().orElse(0);
    for (Row row : near) {
      if (couldName(row, width, first.size())) {
        Row names = placed ? row : aligned(row, width, first);
        boolean next = row.line() == last;
        boolean enough = names.size() >= width || (next && TimeColumn.isTimeName(names.cell(0)));
        if (placed || (enough && (next || names.width() <= first.size()))) {
          rows.add(names);
        }
      }
    }
    int lastBlank = near.stream().filter(Row::isBlank).mapToInt(Row::line).max().orElse(0);
    Optional<Row> main =
        rows.stream()
            .max(
                Comparator.comparing((Row row) -> row.line() > lastBlank && namesTime(row))
                    .thenComparingLong(Header::distinct)
                    .thenComparing(row -> row.line() > lastBlank)
                    .thenComparing(row -> width == 1 ? row.line() : -row.line()));
    int columns = Math.max(width, main.map(Row::width).orElse(0));
    // Export details above a blank line name nothing, unless the names themselves stand there.
    rows.removeIf(row -> row.line() < lastBlank && main.orElseThrow().line() > lastBlank);
    List<String> names = new ArrayList<>();
    List<List<String>> aliases = new ArrayList<>();
    for (int column = 0; column < columns; column++) {
      int c = column;
      aliases.add(rows.stream().map(row -> over(row, c)).filter(s -> !s.isEmpty()).toList());
      names.add(main.map(row -> row.cell(c)).orElse(""));
    }
    return new Header(qualified(names, aliases), aliases);
  }

  private static boolean couldName(Row row, int width, int size) {
    if (row.isBlank() || row.lead().startsWith("```") || row.lead().matches("(?i)sep=.?|[-=]+")) {
      return false;
    }
    if (width == 1) {
      return true;
    }
    // A title is one cell at the left.
    return row.filled() > 1
        || row.width() > 1
        || (row.size() >= size && TimeColumn.isTimeName(row.lead()));
  }

  /**
   * Row names and dates may have no name above them, and a comment mark may stand before the first
   * name.
   */
  private static Row aligned(Row row, int width, Row first) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, cells.get(0).replaceFirst("^#\\s*(?=\\S)", ""));
    boolean rowNames =
        first.cell(0).equals("1")
            || (Dates.parse(first.cell(0)).isPresent() && !TimeColumn.isTimeName(cells.get(0)));
    if (row.size() == width - 1 && first.size() == width && rowNames) {
      cells.add(0, "");
    }
    return new Row(row.line(), cells);
  }

  /** Whether the row names the time and most other columns, each differently. */
  private static boolean namesTime(Row row) {
    return row.cells().stream().anyMatch(TimeColumn::isTimeName)
        && distinct(row) > Math.max(1, row.size() / 2);
  }

  private static long distinct(Row row) {
    return row.cells().stream().filter(cell -> !cell.isEmpty()).distinct().count();
  }

  /** The cell above a column. A merged cell's text stands only above the first of its columns. */
  private static String over(Row row, int column) {
    int c = column;
    while (c > 1 && row.cell(c).isEmpty()) {
      c--;
    }
    return row.cell(c);
  }

  /** Where names repeat, the other rows tell the columns apart, as in "Close AAPL". */
  private static List<String> qualified(List<String> names, List<List<String>> aliases) {
    Map<String, Integer> counts = new HashMap<>();
    names.forEach(name -> counts.merge(name, 1, Integer::sum));
    List<String> qualified = new ArrayList<>();
    for (int c = 0; c < names.size(); c++) {
      String name = names.get(c);
      boolean repeated = !name.isEmpty() && counts.getOrDefault(name, 0) > 1;
      String own = repeated ? String.join(" ", aliases.get(c)) : name;
      boolean first = c == 0 && !TimeColumn.isTimeName(own);
      qualified.add(
          aliases.get(c).stream()
              .filter(alias -> first && TimeColumn.isTimeName(alias))
              .findFirst()
              .orElse(own));
    }
    return qualified;
  }

  public boolean isAbsent() {
    return names.stream().allMatch(String::isEmpty);
  }

  /**
   * The columns that best answer to a name: exactly, else in any case or spacing, else by alias.
   */
  public List<Integer> find(String name) {
    String key = Names.key(name);
    List<IntPredicate> tests =
        List.of(
            c -> names.get(c).equals(name),
            c -> names.get(c).equalsIgnoreCase(name.strip()),
            c -> !key.isEmpty() && Names.key(names.get(c)).equals(key),
            c -> !key.isEmpty() && answersTo(aliases.get(c), key),
            c -> key.equals("column" + (c + 1)) || name.equals(Integer.toString(c + 1)));
    for (IntPredicate test : tests) {
      List<Integer> found = IntStream.range(0, names.size()).filter(test).boxed().toList();
      if (!found.isEmpty()) {
        return found;
      }
    }
    return List.of();
  }

  private static boolean answersTo(List<String> aliases, String key) {
    List<String> keys = aliases.stream().map(Names::key).toList();
    return keys.stream()
        .anyMatch(a -> a.equals(key) || keys.stream().anyMatch(b -> key.equals(a + b)));
  }
}
