package regimen.data.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.FileForm;
import regimen.data.cell.Names;
import regimen.data.source.Archive;

/** Finds the sheet with the data in an xlsx workbook. A formula gives its stored result. */
public final class Workbook {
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
    best.rows().stream()
        .filter(row -> row.cells().contains(Xlsx.NO_RESULT))
        .findFirst()
        .ifPresent(
            row ->
                warnings.add(
                    best.place(row)
                        + ": "
                        + best.name(row.cells().indexOf(Xlsx.NO_RESULT))
                        + Xlsx.NO_RESULT_ADVICE));
    if (series.stream().filter(t -> matches.applyAsDouble(t) == matches.applyAsDouble(best)).count()
        > 1) {
      warnings.add(best.file() + " is read, but others have data too. Choose one with --sheet.");
    }
    return new Table(best.file(), best.header(), best.rows(), Table.WORKBOOK, form, warnings);
  }

  private static Map<String, List<Row>> sheets(String file, byte[] bytes, @Nullable String asked) {
    Map<String, List<Row>> sheets = new LinkedHashMap<>();
    List<String> names = new ArrayList<>();
    try (Xlsx book = new Xlsx(file, bytes)) {
      for (Xlsx.Sheet sheet : book.sheets()) {
        names.add(sheet.name());
        if (asked == null
            ? sheet.visible()
            : sheet.name().strip().equalsIgnoreCase(asked.strip())) {
          sheets.put(sheet.name(), withoutMargin(book.records(sheet)));
        }
      }
    } catch (IOException e) {
      throw Archive.damaged(file, "xlsx");
    } catch (XMLStreamException | IllegalArgumentException | IndexOutOfBoundsException e) {
      throw DataException.in(file, "the workbook cannot be read. Save it again as xlsx or CSV.");
    }
    if (asked != null && sheets.isEmpty()) {
      throw DataException.in(
          file,
          "there is no sheet " + Names.quote(asked) + ". " + Names.suggest(asked, names, "sheets"));
    }
    return sheets;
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
}
