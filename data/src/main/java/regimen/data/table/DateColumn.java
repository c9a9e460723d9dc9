package regimen.data.table;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.DataException;
import regimen.data.DateOrder;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;

/** Reads a column's dates together, since only together do they show their order and century. */
final class DateColumn {
  /** Without a century, a series ends in the hundred years up to this one. */
  private static final int LAST_SHORT_YEAR = 2045;

  private final Table table;
  private final TimeColumn time;
  private final List<Row> rows;
  private final List<Dates.Written> written;

  private DateColumn(Table table, TimeColumn time, List<Row> rows) {
    this.table = table;
    this.time = time;
    this.rows = rows;
    List<Dates.Written> dates = new ArrayList<>();
    for (Row row : rows) {
      dates.add(Dates.parse(time.text().apply(row)).orElseThrow(() -> invalid(table, time, row)));
    }
    written = withCenturies(dates);
  }

  /** Each row's date, which exists, with its century and with day and month in their places. */
  static List<Dates.Written> of(Table table, TimeColumn time, List<Row> rows) {
    DateColumn column = new DateColumn(table, time, rows);
    DateOrder order = column.order();
    int valid = column.starts(order).size();
    if (valid < rows.size()) {
      throw invalid(table, time, rows.get(valid));
    }
    return column.written.stream().map(date -> date.in(order)).toList();
  }

  /** The order of day and month that these rows show. */
  static DateOrder order(Table table, TimeColumn time, List<Row> rows) {
    return new DateColumn(table, time, rows).order();
  }

  /** The starts of the rows before the first whose date does not exist. */
  private List<LocalDateTime> starts(DateOrder order) {
    List<LocalDateTime> starts = new ArrayList<>();
    for (Dates.Written date : written) {
      Optional<LocalDateTime> start = date.in(order).start();
      if (start.isEmpty()) {
        break;
      }
      starts.add(start.get());
    }
    return starts;
  }

  private DateOrder order() {
    int first = 0;
    while (first < rows.size() && !written.get(first).needsOrder()) {
      first++;
    }
    if (first == rows.size()) {
      return DateOrder.DAY_FIRST;
    }
    long lean =
        written.stream()
            .filter(Dates.Written::reversible)
            .mapToLong(date -> (date.day() > 12 ? 1 : 0) - (date.month() > 12 ? 1 : 0))
            .sum();
    DateOrder given = table.form().dates();
    // The flag settles only what the dates leave open, since two files may differ.
    if (lean != 0) {
      return lean > 0 ? DateOrder.DAY_FIRST : DateOrder.MONTH_FIRST;
    }
    if (given != null) {
      return given;
    }
    String text = time.text().apply(rows.get(first));
    List<DateOrder> orders =
        Stream.of(DateOrder.values()).filter(order -> isMonotone(starts(order))).toList();
    if (orders.size() == 2) {
      boolean dotted = text.matches("\\d+\\..*");
      orders =
          orders.stream()
              .filter(order -> dotted ? order == DateOrder.DAY_FIRST : isMonthly(starts(order)))
              .toList();
    }
    if (orders.size() == 1) {
      return orders.get(0);
    }
    throw table.error(
        rows.get(first),
        "%s is %s, and no date shows whether the day or the month comes first. Pass --dates"
                .formatted(table.name(time.index()), Names.quote(text))
            + " day-first or --dates month-first.");
  }

  private boolean isMonotone(List<LocalDateTime> starts) {
    return starts.size() == rows.size()
        && IntStream.range(1, starts.size())
                .map(i -> Integer.signum(starts.get(i).compareTo(starts.get(i - 1))))
                .filter(sign -> sign != 0)
                .distinct()
                .count()
            < 2;
  }

  /** Evenly spaced firsts of the month, over a new year: the other reading has only Januaries. */
  private static boolean isMonthly(List<LocalDateTime> starts) {
    int[] months = starts.stream().mapToInt(t -> 12 * t.getYear() + t.getMonthValue()).toArray();
    return starts.size() > 2
        && starts.stream().allMatch(start -> start.getDayOfMonth() == 1)
        && starts.get(0).getYear() != starts.get(starts.size() - 1).getYear()
        && IntStream.range(1, months.length).map(i -> months[i] - months[i - 1]).distinct().count()
            == 1;
  }

  /** Puts each two-digit year within 50 years of the one before it. */
  static List<Dates.Written> withCenturies(List<Dates.Written> dates) {
    if (dates.stream().allMatch(date -> date.year() >= 100)) {
      return dates;
    }
    int[] years = new int[dates.size()];
    int previous = dates.stream().mapToInt(Dates.Written::year).max().orElse(0);
    boolean anchored = previous >= 100;
    for (int i = 0; i < years.length; i++) {
      int year = dates.get(i).year();
      years[i] = year >= 100 ? year : previous + Math.floorMod(year - previous + 50, 100) - 50;
      previous = years[i];
    }
    int last = Arrays.stream(years).max().orElse(0);
    int shift = anchored ? 0 : 100 * Math.floorDiv(LAST_SHORT_YEAR - last, 100);
    return IntStream.range(0, years.length)
        .mapToObj(i -> dates.get(i).inYear(years[i] + shift))
        .toList();
  }

  static DataException invalid(Table table, TimeColumn time, Row row) {
    return table.error(
        row,
        "%s is %s, which is not %s. Correct it%s."
            .formatted(
                table.name(time.index()),
                Names.quote(time.text().apply(row)),
                form(time),
                time.holdsDates() ? ", or give its form with --date-pattern" : ""));
  }

  static String form(TimeColumn time) {
    return time.holdsDates() ? "a valid date, such as 2008-09-15" : "a number";
  }
}
