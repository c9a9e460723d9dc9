package regimen.data.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import regimen.data.Decimal;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;

/** A column of numbers, with the decimal mark that its cells show. */
public record NumberColumn(Table table, int index, Decimal mark) {
  private static final int ROWS_CONSULTED = 1000;

  /**
   * Cells such as 1,234 and 1.234 fit either mark. Where a column has no others, the rest of the
   * table decides, and failing that its separator, with a warning.
   */
  public static NumberColumn of(Table table, int index, Consumer<String> warnings) {
    int lean = lean(table.rows(), index);
    Decimal given = table.form().decimal();
    if (table.separator() == Table.JSON) {
      return new NumberColumn(table, index, Decimal.POINT);
    }
    if (given != null) {
      return new NumberColumn(table, index, given);
    }
    List<Row> top = table.rows().subList(0, Math.min(table.rows().size(), ROWS_CONSULTED));
    Optional<Row> doubtful =
        lean != 0
            ? Optional.empty()
            : table.rows().stream().filter(row -> isDoubtful(row.cell(index))).findFirst();
    if (doubtful.isPresent() && !table.isWorkbook()) {
      lean = IntStream.range(0, table.width()).map(c -> Integer.signum(lean(top, c))).sum();
    }
    if (lean != 0 || doubtful.isEmpty()) {
      return new NumberColumn(table, index, lean < 0 ? Decimal.COMMA : Decimal.POINT);
    }
    return new NumberColumn(table, index, bySeparator(table, index, doubtful.get(), warnings));
  }

  private static Decimal bySeparator(Table table, int index, Row row, Consumer<String> warnings) {
    String cell = row.cell(index);
    boolean comma = cell.contains(",");
    boolean semicolons = table.separator() == ';';
    if (!comma && !semicolons) {
      return Decimal.POINT;
    }
    String doubt =
        "%s is %s, in which the %s may mark decimals or thousands."
            .formatted(table.name(index), cell, comma ? "comma" : "point");
    if (!semicolons && table.separator() != ',') {
      throw table.error(row, doubt + " Pass --decimal comma or --decimal point.");
    }
    Decimal mark = comma && semicolons ? Decimal.COMMA : Decimal.POINT;
    warnings.accept(
        "%s: %s It is read as %s. If that is wrong, pass --decimal %s."
            .formatted(
                table.place(row),
                doubt,
                Numbers.parse(cell, mark),
                mark == Decimal.POINT ? "comma" : "point"));
    return mark;
  }

  /** The cells that only a point explains, less those that only a comma does. */
  private static int lean(List<Row> rows, int index) {
    int lean = 0;
    for (int i = 0; i < rows.size() && Math.abs(lean) < ROWS_CONSULTED / 50; i++) {
      String cell = rows.get(i).cell(index);
      if (hasMark(cell)) {
        lean += Double.isNaN(Numbers.parse(cell, Decimal.COMMA)) ? 1 : 0;
        lean -= Double.isNaN(Numbers.parse(cell, Decimal.POINT)) ? 1 : 0;
      }
    }
    return lean;
  }

  private static boolean hasMark(String cell) {
    return cell.indexOf('.') >= 0 || cell.indexOf(',') >= 0;
  }

  private static boolean isDoubtful(String cell) {
    return hasMark(cell)
        && Math.abs(Numbers.parse(cell, Decimal.POINT) - Numbers.parse(cell, Decimal.COMMA)) > 0;
  }

  public String name() {
    return table.name(index);
  }

  public boolean isMissing(Row row) {
    String cell = row.cell(index);
    for (String code : table.form().missingCodes()) {
      if (code.equalsIgnoreCase(cell) || Numbers.parseEither(code) == parse(cell)) {
        return true;
      }
    }
    return Numbers.isMissing(cell);
  }

  /** A workbook stores its numbers with a point, whatever it shows. */
  private double parse(String cell) {
    return Numbers.parse(cell, table.isWorkbook() && Numbers.isPlain(cell) ? Decimal.POINT : mark);
  }

  /** The cell's value, which is finite. */
  public double value(Row row) {
    String cell = row.cell(index);
    double value = parse(cell);
    if (Double.isFinite(value)) {
      return value;
    }
    if (cell.equals(Xlsx.NO_RESULT)) {
      throw table.error(row, name() + Xlsx.NO_RESULT_ADVICE);
    }
    String fault =
        Double.isNaN(value) && Numbers.isNumber(cell)
            ? ", but the column has a decimal " + mark.name().toLowerCase(Locale.ROOT)
            : ", which is not a finite number";
    throw table.error(
        row,
        name()
            + " is "
            + Names.quote(cell)
            + fault
            + ". Correct it, or pass --missing-code "
            + Names.quote(cell)
            + " if it marks a missing value.");
  }
}
