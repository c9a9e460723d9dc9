package regimen.data.table;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.Decimal;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;
import regimen.data.cell.SerialDates;

/**
 * What orders and labels a table's rows: a column of dates or numbers, or several that make a date.
 *
 * @param columns the main one first
 * @param text a row's time as one text, which {@link Dates} can read if {@code holdsDates}
 */
public record TimeColumn(List<Integer> columns, boolean holdsDates, Function<Row, String> text) {
  private static final List<String> NAMES =
      List.of(
          "date",
          "datetime",
          "timestamp",
          "datum",
          "fecha",
          "дата",
          "日期",
          "日付",
          "time",
          "period",
          "timeperiod",
          "year",
          "t");
  private static final Pattern DATE_NAME =
      Pattern.compile("date(?:id)?|(?:obs|observation|trade|trading|cal|as?of)(?:date|dt|day)");
  private static final List<String> PARTS_OF_YEAR = List.of("quarter", "month", "week", "day");

  // Below these, a number is more likely a year or a count than a spreadsheet's or a Unix time.
  private static final double FIRST_SERIAL = 3000;
  private static final double LAST_SERIAL = 80_000;
  private static final double FIRST_UNIX_SECOND = 1e8;
  private static final double FIRST_UNIX_MILLI = 1e11;
  private static final double LAST_UNIX_MILLI = 1e13;

  static boolean isTimeName(String name) {
    String key = Names.key(name);
    return NAMES.contains(key) || DATE_NAME.matcher(key).matches();
  }

  /** Whether the cells are whole numbers that rise by one. */
  static boolean counts(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("\\d{1,9}"))
        && IntStream.range(1, cells.size())
            .allMatch(
                i -> Integer.parseInt(cells.get(i)) == Integer.parseInt(cells.get(i - 1)) + 1);
  }

  /** A table's time, which is never the modelled column. That is -1 if it is not yet known. */
  public static Optional<TimeColumn> find(Table table, int modelled) {
    String asked = table.hints().time();
    if (asked != null) {
      return Optional.of(at(table, table.column(asked), true));
    }
    // The arrays of a JSON file are in no order but their own.
    if (table.separator() == Table.JSON) {
      return Optional.empty();
    }
    List<Integer> others =
        IntStream.range(0, table.width())
            .filter(c -> c != modelled && table.width() > 1)
            .boxed()
            .toList();
    List<Integer> dated = others.stream().filter(c -> holdsDates(table, c)).toList();
    if (!dated.isEmpty()) {
      // A column such as the date of the export hardly varies.
      int column =
          Collections.max(dated, Comparator.comparingLong(c -> cells(table, c).distinct().count()));
      return Optional.of(at(table, column, false));
    }
    Map<String, Integer> named = new LinkedHashMap<>();
    others.forEach(c -> named.putIfAbsent(Names.key(table.header().names().get(c)), c));
    Integer year = named.get("year");
    Integer period = named.get("period");
    if (year != null
        && period != null
        && cells(table, period).allMatch(c -> c.matches("[MQ]\\d+"))) {
      Function<Row, String> text = row -> row.cell(year) + row.cell(period).replace("Q0", "Q");
      return Optional.of(new TimeColumn(List.of(year, period), true, text));
    }
    boolean yearsRepeat = PARTS_OF_YEAR.stream().anyMatch(named::containsKey);
    return Stream.concat(
            named.keySet().stream().filter(DATE_NAME.asMatchPredicate()), NAMES.stream())
        .filter(name -> !(yearsRepeat && name.equals("year")))
        .flatMap(name -> Stream.ofNullable(named.get(name)))
        .findFirst()
        .map(column -> at(table, column, true))
        .or(() -> fromParts(named))
        .or(() -> unnamed(table, others));
  }

  private static Stream<String> cells(Table table, int column) {
    return table.rows().stream().map(r -> r.cell(column)).filter(cell -> !Numbers.isMissing(cell));
  }

  private static boolean holdsDates(Table table, int column) {
    return cells(table, column).limit(3).anyMatch(Dates::looksLikeDate);
  }

  /** Whether most cells are days or months in digits alone. The others are then errors. */
  private static boolean holdsCompactDates(Table table, int column) {
    long dates =
        cells(table, column)
            .filter(cell -> cell.length() > 4 && Numbers.afterDigits(cell, 0) == cell.length())
            .flatMap(cell -> Dates.parse(cell).flatMap(Dates.Written::start).stream())
            .filter(start -> start.getYear() >= 1500 && start.getYear() < 2200)
            .count();
    return dates > 0.9 * cells(table, column).count();
  }

  private static TimeColumn at(Table table, int column, boolean named) {
    Function<Row, String> cell = row -> row.cell(column);
    if (!named
        || holdsDates(table, column)
        || holdsCompactDates(table, column)
        || !table.isNumeric(column)) {
      return withClock(table, column);
    }
    double[] range =
        cells(table, column).mapToDouble(TimeColumn::number).filter(Double::isFinite).toArray();
    double least = Arrays.stream(range).min().orElse(0);
    double most = Arrays.stream(range).max().orElse(0);
    String name = Names.key(table.name(column));
    boolean plain = List.of("t", "year", "period").contains(name);
    if (!plain && !name.equals("time") && least >= FIRST_SERIAL && most < LAST_SERIAL) {
      return converted(column, days -> SerialDates.of(days, false));
    }
    if (!plain && least >= FIRST_UNIX_SECOND && most < LAST_UNIX_MILLI) {
      double toMillis = most < FIRST_UNIX_MILLI ? 1000 : 1;
      return converted(
          column,
          x ->
              LocalDateTime.ofInstant(
                  Instant.ofEpochMilli(Math.round(x * toMillis)), ZoneOffset.UTC));
    }
    return new TimeColumn(List.of(column), false, cell);
  }

  /** A time written as a number, with either decimal mark; else NaN. */
  static double number(String cell) {
    double value = Numbers.parse(cell, Decimal.POINT);
    return Double.isNaN(value) ? Numbers.parse(cell, Decimal.COMMA) : value;
  }

  private static TimeColumn converted(int column, DoubleFunction<LocalDateTime> time) {
    return new TimeColumn(
        List.of(column),
        true,
        row -> {
          double x = number(row.cell(column));
          return Double.isFinite(x) ? Timeline.iso(time.apply(x)) : row.cell(column);
        });
  }

  /** A column of dates, with the times of day if they stand in the next one. */
  private static TimeColumn withClock(Table table, int column) {
    int next = column + 1;
    if (next < table.width()
        && Names.key(table.name(next)).equals("time")
        && cells(table, next).allMatch(cell -> cell.matches("\\d{6}"))) {
      return new TimeColumn(
          List.of(column, next),
          true,
          row -> row.cell(column) + row.cell(next).replaceFirst("(..)(..)", " $1:$2:"));
    }
    boolean timed =
        cells(table, next).limit(1).anyMatch(c -> c.contains(":") && Dates.clock(c).isPresent());
    return timed
        ? new TimeColumn(
            List.of(column, next), true, row -> (row.cell(column) + " " + row.cell(next)).strip())
        : new TimeColumn(List.of(column), true, row -> row.cell(column));
  }

  private static Optional<TimeColumn> fromParts(Map<String, Integer> named) {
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
              true,
              row -> row.cell(year) + "Q" + row.cell(quarter).replaceFirst("^[Qq]", "")));
    }
    Function<Row, String> joined =
        row -> parts.stream().map(row::cell).collect(Collectors.joining("-"));
    return parts.size() > 1 ? Optional.of(new TimeColumn(parts, true, joined)) : Optional.empty();
  }

  /** A column that its values alone show to be the time. */
  private static Optional<TimeColumn> unnamed(Table table, List<Integer> columns) {
    for (int column : columns) {
      String name = Names.key(table.header().names().get(column));
      boolean suggestive = name.isEmpty() || name.matches(".*(?:date|yyyy|month).*");
      if (holdsCompactDates(table, column) && (suggestive || steps(table, column).size() == 1)) {
        return Optional.of(withClock(table, column));
      }
    }
    if (!columns.contains(0)) {
      return Optional.empty();
    }
    List<String> first = cells(table, 0).toList();
    boolean bare = table.header().isAbsent();
    if (bare && first.stream().allMatch(cell -> cell.matches("1\\d{9}(?:000)?"))) {
      return Optional.of(at(table, 0, true));
    }
    boolean years = first.stream().allMatch(cell -> cell.matches("(?:1[5-9]|2[01])\\d\\d"));
    return (bare || years) && !first.isEmpty() && (counts(first) || counts(reversed(first)))
        ? Optional.of(new TimeColumn(List.of(0), false, row -> row.cell(0)))
        : Optional.empty();
  }

  /** The directions in which a column moves from row to row; standing still counts as both. */
  private static Set<Boolean> steps(Table table, int column) {
    List<String> cells = cells(table, column).toList();
    Set<Boolean> rising = new HashSet<>();
    for (int i = 1; i < cells.size(); i++) {
      int step = cells.get(i).compareTo(cells.get(i - 1));
      rising.addAll(List.of(step > 0, step >= 0));
    }
    return rising;
  }

  private static List<String> reversed(List<String> cells) {
    List<String> copy = new ArrayList<>(cells);
    Collections.reverse(copy);
    return copy;
  }

  public int index() {
    return columns.get(0);
  }
}
