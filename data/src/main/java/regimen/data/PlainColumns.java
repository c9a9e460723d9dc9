package regimen.data;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import regimen.data.source.Source;
import regimen.data.table.NumberColumn;
import regimen.data.table.Table;
import regimen.data.table.TimeColumn;
import regimen.data.table.Timeline;

/** Reads columns that are no series to model, and so may be constant or have a single row. */
public final class PlainColumns {
  private PlainColumns() {}

  /**
   * Those of the named columns that the file has, in time order.
   *
   * @param isLater picks rows by their date. A numbered file of which it picks no row is read
   *     whole, since its numbers then count steps.
   */
  public static Map<String, List<Double>> read(
      Path file, List<String> names, Predicate<String> isLater) {
    Table table = Table.read(Source.of(file), FileForm.UNKNOWN, names);
    TimeColumn time = time(table, names);
    List<Timeline.Moment> all = Timeline.of(table, time, table.rows()).moments();
    List<Timeline.Moment> later =
        time == null ? all : all.stream().filter(moment -> isLater.test(moment.label())).toList();
    List<Timeline.Moment> rows =
        later.isEmpty() && time != null && !time.holdsDates() ? all : later;
    Map<String, List<Double>> columns = new LinkedHashMap<>();
    for (String name : names) {
      OptionalInt index = table.find(name);
      if (index.isPresent()) {
        NumberColumn column = NumberColumn.of(table, index.getAsInt(), PlainColumns::refuse);
        columns.put(name, rows.stream().map(moment -> column.value(moment.row())).toList());
      }
    }
    return columns;
  }

  /** A table's time. A column of numbers that is wanted for its values is none. */
  static @Nullable TimeColumn time(Table table, List<String> names) {
    return TimeColumn.find(table, -1)
        .filter(found -> found.holdsDates() || !names.contains(table.name(found.index())))
        .orElse(null);
  }

  private static void refuse(String doubt) {
    throw new DataException(doubt);
  }
}
