package regimen.data.table;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;

/** Times that are spread over several columns: year, month and day, or date and time of day. */
final class DateParts {
  private static final Pattern MIDNIGHT = Pattern.compile("[T ]0?0:00(?::00(?:\\.0+)?)?$");
  private static final Pattern CLOCK_DIGITS =
      Pattern.compile("(?:[01]?\\d|2[0-3])(?:[0-5]\\d){1,2}");
  private static final int SAMPLED_CELLS = 50;

  private DateParts() {}

  static TimeColumn withClock(Table table, int column) {
    return withClock(table, column, row -> row.cell(column));
  }

  /**
   * A column of dates, with the times of day in the next column; or in any, if the dates repeat.
   */
  static TimeColumn withClock(Table table, int column, Function<Row, String> date) {
    List<String> first = table.cells(column).limit(SAMPLED_CELLS).toList();
    boolean repeats = first.stream().distinct().count() < first.size();
    boolean timed =
        first.stream()
            .anyMatch(cell -> cell.matches(".*\\d:\\d\\d.*") && !MIDNIGHT.matcher(cell).find());
    for (int step = 1; !timed && step < (repeats ? table.width() : 2); step++) {
      int other = repeats ? (column + step) % table.width() : column + step;
      Optional<Function<Row, String>> clock =
          other < table.width() ? clock(table, other, repeats) : Optional.empty();
      if (clock.isPresent()) {
        return new TimeColumn(
            List.of(column, other),
            row -> (day(date.apply(row)) + " " + clock.get().apply(row)).strip());
      }
    }
    return new TimeColumn(List.of(column), date);
  }

  private static String day(String date) {
    return date.indexOf(':') < 0 ? date : MIDNIGHT.matcher(date).replaceFirst("");
  }

  /** Digits alone are a time of day only under that name. They may have lost their first zero. */
  private static Optional<Function<Row, String>> clock(
      Table table, int column, boolean datesRepeat) {
    if (table.cells(column).limit(1).anyMatch(c -> c.contains(":") && Dates.clock(c).isPresent())) {
      return Optional.of(row -> row.cell(column));
    }
    if (!Names.key(table.name(column)).equals("time")) {
      return Optional.empty();
    }
    int digits = table.cells(column).anyMatch(cell -> cell.length() > 4) ? 6 : 4;
    UnaryOperator<String> padded = cell -> "0".repeat(Math.max(0, digits - cell.length())) + cell;
    boolean fits =
        table.cells(column).anyMatch(cell -> cell.length() > 2)
            && table
                .cells(column)
                .allMatch(
                    cell ->
                        (datesRepeat || cell.length() == 6)
                            && CLOCK_DIGITS.matcher(padded.apply(cell)).matches());
    return fits
        ? Optional.of(
            row ->
                row.cell(column).isEmpty() ? "" : Dates.withColons(padded.apply(row.cell(column))))
        : Optional.empty();
  }

  /** A year beside a period such as M01 or Q04. M13 and Q05 stand for the whole year. */
  static Optional<TimeColumn> yearAndPeriod(Table table, Map<String, Integer> named) {
    Integer year = named.get("year");
    Integer period = named.get("period");
    if (year == null
        || period == null
        || !table.cells(period).allMatch(c -> c.matches("[MQ]\\d+"))) {
      return Optional.empty();
    }
    return Optional.of(
        new TimeColumn(
            List.of(year, period),
            row ->
                row.cell(year)
                    + row.cell(period).replaceFirst("^(?:M13|Q05)$", "").replace("Q0", "Q")));
  }

  static Optional<TimeColumn> byNames(Map<String, Integer> named) {
    List<Integer> parts =
        Stream.of("year", "month", "day")
            .takeWhile(named::containsKey)
            .flatMap(name -> Stream.ofNullable(named.get(name)))
            .toList();
    Integer quarter = named.get("quarter");
    if (parts.size() == 1 && quarter != null) {
      int year = parts.get(0);
      return Optional.of(
          new TimeColumn(
              List.of(year, quarter),
              row -> row.cell(year) + "Q" + row.cell(quarter).replaceFirst("^[Qq]", "")));
    }
    return parts.size() > 1 ? Optional.of(joined(parts)) : Optional.empty();
  }

  /**
   * The first columns, whatever their names, if they hold years that repeat and then the months,
   * quarters, or months and days that put the rows in order.
   */
  static Optional<TimeColumn> byValues(Table table, List<Integer> columns) {
    if (!columns.containsAll(List.of(0, 1))
        || !NumericTimes.holdsYears(table, 0)
        || !countsTo(table, 1, 12)
        || table.cells(0).distinct().count() == table.cells(0).count()) {
      return Optional.empty();
    }
    boolean quarters = countsTo(table, 1, 4) && table.cells(0).distinct().count() > 1;
    TimeColumn periods =
        quarters
            ? new TimeColumn(List.of(0, 1), row -> row.cell(0) + "Q" + row.cell(1).replace("0", ""))
            : joined(List.of(0, 1));
    return Stream.of(periods, joined(List.of(0, 1, 2)))
        .filter(time -> columns.containsAll(time.columns()) && isInOrder(table, time))
        .findFirst();
  }

  private static boolean countsTo(Table table, int column, int most) {
    return table
        .cells(column)
        .allMatch(cell -> cell.matches("\\d\\d?") && Integer.parseInt(cell) <= most);
  }

  /** Nine steps in ten are enough, so that a mistyped date is refused rather than ignored. */
  private static boolean isInOrder(Table table, TimeColumn time) {
    List<LocalDateTime> starts =
        table.rows().stream()
            .flatMap(
                row -> Dates.parse(time.text().apply(row)).flatMap(Dates.Written::start).stream())
            .toList();
    int net =
        IntStream.range(1, starts.size())
            .map(i -> Integer.signum(starts.get(i).compareTo(starts.get(i - 1))))
            .sum();
    return Math.abs(net) >= 0.8 * (table.cells(0).count() - 1);
  }

  private static TimeColumn joined(List<Integer> parts) {
    return new TimeColumn(
        parts, row -> parts.stream().map(row::cell).collect(Collectors.joining("-")));
  }
}
