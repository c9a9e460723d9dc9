package regimen.data.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.data.cell.DatePattern;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;

/**
 * Times that are written as numbers: 20210129, 2021.01, a count from an epoch, or a plain index.
 */
final class NumericTimes {
  // Below these, a number is more likely a year or a count than a spreadsheet's or a Unix time.
  private static final double FIRST_SERIAL = 3000;
  private static final double LAST_SERIAL = 80_000;
  private static final double FIRST_UNIX_SECOND = 1e8;
  private static final double LAST_UNIX_NANO = 1e19;

  private static final Pattern YEAR = Pattern.compile("(?:1[5-9]|2[01])\\d\\d(?:[.,]\\d*)?");

  // A spreadsheet shows October, 2021.10, as 2021.1.
  private static final Pattern YEAR_DOT_MONTH = Pattern.compile("\\d{4}[.,](?:0[1-9]|1[0-2]?)");
  private static final Pattern YEAR_DOT_QUARTER = Pattern.compile("\\d{4}[.,][1-4]");
  private static final int FEWEST_TO_SHOW_ORDER = 8;

  private NumericTimes() {}

  /** The reading of a numeric column that is known to be the time. */
  static TimeColumn of(Table table, int column) {
    if (holdsCompactDates(table, column)) {
      return DateParts.withClock(table, column);
    }
    TimeColumn numbers = new TimeColumn(List.of(column), false, row -> row.cell(column), List.of());
    String name = Names.key(table.name(column));
    if (name.equals("t")) {
      return numbers;
    }
    Optional<TimeColumn> periods = dottedPeriods(table, column);
    if (periods.isPresent() || name.equals("year") || name.equals("period")) {
      return periods.orElse(numbers);
    }
    double[] range =
        table.cells(column).mapToDouble(Numbers::parseEither).filter(Double::isFinite).toArray();
    double least = Arrays.stream(range).min().orElse(0);
    double most = Arrays.stream(range).max().orElse(0);
    if (least >= FIRST_UNIX_SECOND && most < LAST_UNIX_NANO) {
      return guessed(table, column, "unix", "a Unix time in UTC", "");
    }
    if (name.equals("time")) {
      return numbers;
    }
    DatePattern shortDays = DatePattern.of("yyMMdd");
    if (table
        .cells(column)
        .allMatch(cell -> cell.length() == 6 && shortDays.read(cell).isPresent())) {
      return guessed(
          table, column, "yyMMdd", "a year, month and day", ", or another order such as ddMMyy");
    }
    boolean padded = table.cells(column).anyMatch(cell -> cell.startsWith("0"));
    if (!padded && least >= FIRST_SERIAL && most < LAST_SERIAL) {
      return guessed(
          table,
          column,
          "excel",
          "a spreadsheet's count of days from 1900",
          ", or stata for days from 1960, or unix-days for days from 1970");
    }
    return most < FIRST_SERIAL && (least <= 1 || holdsYears(table, column))
        ? numbers
        : numbers.guessing(
            guess(table, column, "a plain number") + " If it is a date, pass --date-pattern.");
  }

  private static TimeColumn guessed(
      Table table, int column, String pattern, String meaning, String otherwise) {
    return TimeColumn.inPattern(table, column, pattern)
        .guessing(
            guess(table, column, meaning)
                + " Pass --date-pattern "
                + pattern
                + " to confirm that"
                + otherwise
                + ".");
  }

  private static String guess(Table table, int column, String meaning) {
    return "%s: %s %s is read as %s."
        .formatted(
            table.file(), table.name(column), table.cells(column).findFirst().orElse(""), meaning);
  }

  /** Months as 2021.01 or quarters as 2021.1. Only a new year shows that they are no fractions. */
  private static Optional<TimeColumn> dottedPeriods(Table table, int column) {
    boolean months = table.cells(column).allMatch(YEAR_DOT_MONTH.asMatchPredicate());
    if ((!months && !table.cells(column).allMatch(YEAR_DOT_QUARTER.asMatchPredicate()))
        || table.cells(column).map(cell -> cell.substring(5)).distinct().count() < 2) {
      return Optional.empty();
    }
    TimeColumn time =
        new TimeColumn(
            List.of(column),
            row ->
                months
                    ? row.cell(column).replaceFirst("[.,]1$", ".10").replaceFirst("[.,]", "-")
                    : row.cell(column).replaceFirst("[.,]", "Q"));
    boolean sure = table.cells(column).map(cell -> cell.substring(0, 4)).distinct().count() > 1;
    return Optional.of(
        sure
            ? time
            : time.guessing(
                guess(table, column, months ? "a year and a month" : "a year and a quarter")));
  }

  /** Whether every cell is a year, perhaps with a fraction. */
  static boolean holdsYears(Table table, int column) {
    return table.cells(column).allMatch(YEAR.asMatchPredicate());
  }

  /** Whether most cells are days or months in digits alone. The others are then errors. */
  private static boolean holdsCompactDates(Table table, int column) {
    long dates =
        table
            .cells(column)
            .filter(cell -> cell.length() > 4 && Numbers.afterDigits(cell, 0) == cell.length())
            .flatMap(cell -> Dates.parse(cell).flatMap(Dates.Written::start).stream())
            .filter(start -> start.getYear() >= 1500 && start.getYear() < 2200)
            .count();
    return dates > 0.9 * table.cells(column).count();
  }

  /** A column that its values alone show to be the time. */
  static Optional<TimeColumn> unnamed(Table table, List<Integer> columns) {
    for (int column : columns) {
      String name = Names.key(table.header().names().get(column));
      boolean suggestive = name.isEmpty() || name.matches(".*(?:date|yyyy|month).*");
      if (holdsCompactDates(table, column) && (suggestive || isMonotone(table, column))) {
        return Optional.of(DateParts.withClock(table, column));
      }
      boolean stamp = table.header().isAbsent() || name.matches(".*(?:time|unix|epoch).*|ts");
      if (stamp
          && table.cells(column).findAny().isPresent()
          && table.cells(column).allMatch(cell -> cell.matches("1\\d{9}(?:\\d{3}){0,3}"))
          && (!table.header().isAbsent() || column == 0)) {
        return Optional.of(of(table, column));
      }
    }
    List<String> first = table.cells(0).toList();
    if (!columns.contains(0) || first.isEmpty()) {
      return Optional.empty();
    }
    List<String> reversed = new ArrayList<>(first);
    Collections.reverse(reversed);
    boolean years = holdsYears(table, 0);
    if ((years || table.header().isAbsent()) && (counts(first) || counts(reversed))) {
      return Optional.of(new TimeColumn(List.of(0), false, row -> row.cell(0), List.of()));
    }
    return years && isMonotone(table, 0) ? dottedPeriods(table, 0) : Optional.empty();
  }

  /** Whether a first column holds large whole numbers in strict order, or counts down. */
  static boolean resemblesTime(Table table, int column) {
    if (column > 0
        || table.rows().size() < FEWEST_TO_SHOW_ORDER
        || !table.cells(0).allMatch(cell -> cell.matches("\\d{1,18}"))) {
      return false;
    }
    long[] values = table.cells(0).mapToLong(Long::parseLong).toArray();
    return values.length > 1
        && (IntStream.range(1, values.length).allMatch(i -> values[i] < values[i - 1])
            || (values[0] >= FIRST_SERIAL
                && IntStream.range(1, values.length).allMatch(i -> values[i] > values[i - 1])));
  }

  /** Whether the cells are whole numbers that rise by one. */
  static boolean counts(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        && IntStream.range(1, cells.size())
            .allMatch(
                i -> Integer.parseInt(cells.get(i)) == Integer.parseInt(cells.get(i - 1)) + 1);
  }

  /** Whether a column's text always rises or always falls. */
  private static boolean isMonotone(Table table, int column) {
    List<String> cells = table.cells(column).toList();
    int net =
        IntStream.range(1, cells.size())
            .map(i -> Integer.signum(cells.get(i).compareTo(cells.get(i - 1))))
            .sum();
    return net != 0 && Math.abs(net) == cells.size() - 1;
  }
}
