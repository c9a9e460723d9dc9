package regimen.data.table;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.cell.DatePattern;
import regimen.data.cell.Names;
import regimen.data.cell.SerialDates;

/** Finds the sheet with the data in an xlsx workbook. A formula gives its stored result. */
public final class Workbook {
  private static final Pattern LITERAL = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
  private static final Pattern DATE_CODE = Pattern.compile("(?i)[ydh]|mmm");

  private Workbook() {}

  /** The sheet asked for; else the longest of those that have most of the wanted columns. */
  public static Table table(String file, byte[] bytes, FileForm form, List<String> wanted) {
    List<Table> tables = new ArrayList<>();
    List<DataException> faults = new ArrayList<>();
    sheets(file, bytes, form.sheet())
        .forEach(
            (name, records) -> {
              try {
                tables.add(Table.of(file + ", sheet " + name, records, Table.WORKBOOK, form));
              } catch (DataException e) {
                faults.add(e);
              }
            });
    if (tables.isEmpty()) {
      throw faults.size() == 1
          ? faults.get(0)
          : DataException.in(file, "no sheet has rows with numbers. Check the export.");
    }
    ToDoubleFunction<Table> matches =
        table -> wanted.stream().filter(name -> !table.header().find(name).isEmpty()).count();
    List<Table> series = tables.stream().filter(table -> table.rows().size() > 1).toList();
    Table best =
        Collections.max(
            series.isEmpty() ? tables : series,
            Comparator.comparingDouble(matches).thenComparingInt(table -> table.rows().size()));
    List<String> warnings = new ArrayList<>(best.warnings());
    if (series.stream().filter(t -> matches.applyAsDouble(t) == matches.applyAsDouble(best)).count()
        > 1) {
      warnings.add(best.file() + " is read, but others have data too. Choose one with --sheet.");
    }
    return new Table(best.file(), best.header(), best.rows(), Table.WORKBOOK, form, warnings);
  }

  private static Map<String, List<Row>> sheets(String file, byte[] bytes, @Nullable String asked) {
    Map<String, List<Row>> sheets = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    try (ReadableWorkbook book =
        new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
      for (Sheet sheet : book.getSheets().toList()) {
        names.add(sheet.getName());
        if (asked == null
            ? sheet.getVisibility() == SheetVisibility.VISIBLE
            : sheet.getName().strip().equalsIgnoreCase(asked.strip())) {
          sheets.put(sheet.getName(), records(file, sheet, book.isDate1904()));
        }
      }
    } catch (DataException e) {
      throw e;
    } catch (IOException | RuntimeException e) {
      // The library reports malformed parts by several kinds of unchecked exception.
      throw DataException.in(file, "the workbook cannot be read. Save it again as xlsx or CSV.");
    }
    if (asked != null && sheets.isEmpty()) {
      throw DataException.in(
          file,
          "there is no sheet " + Names.quote(asked) + ". " + Names.suggest(asked, names, "sheets"));
    }
    return sheets;
  }

  private static List<Row> records(String file, Sheet sheet, boolean from1904) throws IOException {
    List<Row> records = new ArrayList<>();
    Map<String, Boolean> dateFormats = new HashMap<>();
    long cells = 0;
    try (Stream<org.dhatim.fastexcel.reader.Row> rows = sheet.openStream()) {
      for (var iterator = rows.iterator(); iterator.hasNext(); ) {
        var row = iterator.next();
        cells += row.getCellCount();
        Limits.requireRoom(file, 0, records.size(), cells);
        int next = records.isEmpty() ? 1 : records.get(records.size() - 1).line() + 1;
        if (row.getRowNum() > next) {
          records.add(new Row(next, List.of("")));
        }
        String[] texts = new String[Math.max(1, row.getCellCount())];
        Arrays.setAll(
            texts, c -> row.getOptionalCell(c).map(x -> text(x, from1904, dateFormats)).orElse(""));
        records.add(Row.of(Math.max(next, row.getRowNum()), texts));
      }
    }
    return withoutMargin(records);
  }

  /** Removes the empty columns at the left. */
  private static List<Row> withoutMargin(List<Row> records) {
    int margin =
        records.stream()
            .filter(row -> !row.isBlank())
            .mapToInt(row -> row.cells().indexOf(row.lead()))
            .min()
            .orElse(0);
    return records.stream()
        .map(r -> r.isBlank() ? r : new Row(r.line(), r.cells().subList(margin, r.size())))
        .toList();
  }

  private static String text(Cell cell, boolean from1904, Map<String, Boolean> dateFormats) {
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return Objects.toString(cell.getValue(), Objects.toString(cell.getRawValue(), ""));
    }
    Integer id = cell.getDataFormatId();
    String format = Objects.toString(cell.getDataFormatString(), "");
    boolean date =
        (id != null && isBuiltInDate(id))
            || dateFormats.computeIfAbsent(
                format, f -> DATE_CODE.matcher(LITERAL.matcher(f).replaceAll("")).find());
    double value = number.doubleValue();
    if (!date || value < 0 || value > SerialDates.LAST) {
      return number.toString();
    }
    String text = DatePattern.iso(SerialDates.of(value, from1904));
    return value < 1 ? text.substring(text.indexOf('T') + 1) : text;
  }

  /** The formats that ECMA-376 numbers instead of spelling out. */
  private static boolean isBuiltInDate(int id) {
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  }
}
