package regimen.data.table;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.Decimal;
import regimen.data.FileForm;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;
import regimen.data.source.Archive;
import regimen.data.source.Decoding;
import regimen.data.source.Source;

/**
 * A file's first table, as text: named columns, and at least one row.
 *
 * @param separator what divides the cells of a line, or {@link #WORKBOOK} or {@link #JSON}
 * @param warnings about what was found beside the table, and left unread
 */
public record Table(
    String file,
    Header header,
    List<Row> rows,
    char separator,
    FileForm form,
    List<String> warnings) {
  static final char WORKBOOK = 1;
  static final char JSON = 2;

  /** Reads a table. The names that the user asked for help to choose its sheet and code page. */
  public static Table read(Source source, FileForm form, List<String> wanted) {
    String file = source.name();
    byte[] bytes = source.bytes();
    if (Archive.isWorkbook(bytes)) {
      return Workbook.table(file, bytes, form, wanted);
    }
    if (form.sheet() != null) {
      throw DataException.in(file, "--sheet is for xlsx workbooks, and this is text.");
    }
    if (StanJson.matches(bytes)) {
      return StanJson.table(file, bytes, form, wanted);
    }
    return ofText(file, Decoding.text(file, bytes, form.encoding(), wanted), form);
  }

  static Table ofText(String file, String text, FileForm form) {
    char separator = Dialect.separator(file, text, form);
    List<Row> records = Dialect.records(file, text, separator);
    if (isOneColumn(file, records, separator, form)) {
      return of(file, Dialect.records(file, text, Dialect.NONE), Dialect.NONE, form);
    }
    return of(file, records, separator, form);
  }

  public static Table of(String file, List<Row> records, char separator, FileForm form) {
    if (records.stream().allMatch(Row::isBlank)) {
      throw DataException.in(file, "the file is empty.");
    }
    Layout layout =
        Layout.find(file, records)
            .orElseThrow(
                () -> DataException.in(file, "there are no rows with numbers. Check the export."));
    Header header =
        Header.of(layout.above(), layout.width(), layout.body().get(0), separator == WORKBOOK);
    if (header.isAbsent() || separator == WORKBOOK) {
      int width = layout.body().stream().mapToInt(Row::width).max().orElse(0);
      header = Header.of(layout.above(), width, layout.body().get(0), separator == WORKBOOK);
    }
    Table table = new Table(file, header, layout.body(), separator, form, layout.warnings());
    if (separator != WORKBOOK) {
      table.requireEvenRows();
    }
    return table;
  }

  /** Whether the supposed separator is only the comma in 1,5 or the space in 1 234. */
  private static boolean isOneColumn(
      String file, List<Row> records, char separator, FileForm form) {
    if (separator != ',' && separator != ' ') {
      return false;
    }
    String joint = String.valueOf(separator);
    Row last =
        records.stream().filter(r -> !r.isBlank()).reduce((a, b) -> b).orElse(records.get(0));
    if (last.values() > 0 && !Numbers.isNumber(String.join(joint, last.cells()))) {
      return false;
    }
    Layout layout = Layout.find(file, records).orElse(null);
    if (layout == null
        || !layout.body().stream()
            .map(row -> String.join(joint, row.cells()))
            .allMatch(line -> Numbers.isNumber(line) || Numbers.isMissing(line))) {
      return false;
    }
    List<Row> above = layout.above();
    boolean whole = layout.body().stream().anyMatch(row -> row.size() == 1 && !row.isBlank());
    if (above.isEmpty() || above.get(above.size() - 1).isBlank()) {
      return whole || form.decimal() == Decimal.COMMA;
    }
    return above.get(above.size() - 1).size() == 1
        && (whole || !NumericTimes.counts(layout.body().stream().map(Row::lead).toList()));
  }

  /** A row that is too long or lacks a number's place may have had its cells shifted. */
  private void requireEvenRows() {
    int numbers = cellsNeeded();
    for (Row row : rows) {
      boolean onlyDate = row.size() == 1 && Dates.looksLikeDate(row.lead());
      if (row.width() > width() || (row.size() < numbers && !row.isBlank() && !onlyDate)) {
        throw uneven(row);
      }
    }
  }

  /** A row may leave out its last cells, unless they are in columns of numbers. */
  int cellsNeeded() {
    int numbers = width();
    while (numbers > 0 && !isNumeric(numbers - 1)) {
      numbers--;
    }
    return numbers;
  }

  DataException uneven(Row row) {
    return error(
        row,
        "the table has %d columns, but this row has %d. Give every row one cell for each"
                .formatted(width(), row.size())
            + " column, and quote cells that hold the separator.");
  }

  boolean isWorkbook() {
    return separator == WORKBOOK;
  }

  public int width() {
    return header.names().size();
  }

  /** A column without a name is known by its number, and a bare column as y. */
  public String name(int column) {
    String name = header.names().get(column);
    return !name.isEmpty() ? name : width() == 1 ? "y" : "column " + (column + 1);
  }

  public List<String> names() {
    return IntStream.range(0, width()).mapToObj(this::name).toList();
  }

  public OptionalInt find(String name) {
    List<Integer> found = width() == 1 && name.equals(name(0)) ? List.of(0) : header.find(name);
    if (found.size() > 1) {
      throw DataException.in(
          file,
          "more than one column is called %s: %s. Give its full name or its number."
              .formatted(
                  Names.quote(name),
                  Names.list(found.stream().map(c -> name(c) + " (" + (c + 1) + ")").toList())));
    }
    return found.stream().mapToInt(Integer::intValue).findFirst();
  }

  public int column(String name) {
    return find(name).orElseThrow(() -> DataException.in(file, lacks(name, names())));
  }

  public static String lacks(String name, List<String> names) {
    return "there is no column " + Names.quote(name) + ". " + Names.suggest(name, names, "columns");
  }

  /** A column's cells, without the missing ones. */
  Stream<String> cells(int column) {
    return rows.stream().map(row -> row.cell(column)).filter(cell -> !Numbers.isMissing(cell));
  }

  /** The columns that could be a series. Under a header, one without a name numbers the rows. */
  public List<Integer> series(@Nullable TimeColumn time) {
    List<Integer> all =
        IntStream.range(0, width())
            .filter(c -> (time == null || !time.columns().contains(c)) && isNumeric(c))
            .boxed()
            .toList();
    List<Integer> named = all.stream().filter(c -> !header.names().get(c).isEmpty()).toList();
    return named.isEmpty() ? all : named;
  }

  /** One number is enough, so that a mistyped cell cannot change which column is read. */
  public boolean isNumeric(int column) {
    return rows.stream().anyMatch(row -> Numbers.isNumber(row.cell(column)));
  }

  public String place(Row row) {
    return file + (isWorkbook() || separator == JSON ? ", row " : ", line ") + row.line();
  }

  public DataException error(Row row, String problem) {
    return DataException.in(place(row), problem);
  }
}
