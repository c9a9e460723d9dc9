package regimen.data.table;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.cell.DatePattern;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;

/**
 * What orders and labels a table's rows: a column of dates or numbers, or several that make a date.
 *
 * @param columns the main one first
 * @param text a row's time as one text, which {@link Dates} can read if {@code holdsDates}
 * @param guesses what was assumed in choosing or reading it, as warnings
 */
public record TimeColumn(
    List<Integer> columns, boolean holdsDates, Function<Row, String> text, List<String> guesses) {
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
      Pattern.compile("date(?:id|s)?|(?:obs|observation|trade|trading|cal|as?of)(?:date|dt|day)");
  private static final List<String> PARTS_OF_YEAR = List.of("quarter", "month", "week", "day");
  private static final Pattern DATE_LIKE =
      Pattern.compile("\\D*\\d+\\D+\\d.*|\\D+\\d{4}\\D*|\\d{4}\\D+");
  private static final int SAMPLED_CELLS = 50;

  TimeColumn(List<Integer> columns, Function<Row, String> text) {
    this(columns, true, text, List.of());
  }

  static boolean isTimeName(String name) {
    String key = Names.key(name);
    return NAMES.contains(key) || DATE_NAME.matcher(key).matches();
  }

  /** A table's time, which is never the modelled column. That is -1 if it is not yet known. */
  public static Optional<TimeColumn> find(Table table, int modelled) {
    String asked = table.form().time();
    if (asked != null) {
      int column = table.column(asked);
      return Optional.of(declared(table, List.of(column)).orElseGet(() -> named(table, column)));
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
    return declared(table, others)
        .or(() -> beside(table, modelled))
        .or(() -> mostVaried(table, others).map(column -> DateParts.withClock(table, column)))
        .or(() -> byName(table, others))
        .or(() -> DateParts.byValues(table, others))
        .or(() -> NumericTimes.unnamed(table, others));
  }

  /**
   * A column's own dates, in a table of series side by side: those nearest to its left. Empty if
   * the table has only one set of dates, or its time column has been named.
   */
  public static Optional<TimeColumn> beside(Table table, int series) {
    List<Integer> dated =
        IntStream.range(0, table.width()).filter(c -> holdsDates(table, c)).boxed().toList();
    if (dated.size() < 2 || table.form().time() != null || table.form().datePattern() != null) {
      return Optional.empty();
    }
    List<Integer> firsts =
        dated.stream()
            .filter(
                c ->
                    !dated.contains(c - 1)
                        && table.cells(c).distinct().count() == table.cells(c).count())
            .toList();
    if (firsts.stream().map(c -> table.cells(c).toList()).distinct().count() < 2) {
      return Optional.empty();
    }
    return firsts.stream()
        .filter(c -> c < series)
        .reduce((left, right) -> right)
        .map(
            c ->
                DateParts.withClock(table, c)
                    .guessing(
                        ("%s: several columns hold dates, and %s takes those of"
                                + " column %d. If that is wrong, pass --time.")
                            .formatted(table.file(), table.name(series), c + 1)));
  }

  /** A warning about the first column that may be the time of a table for which none was found. */
  static Optional<String> overlooked(Table table) {
    return IntStream.range(0, table.width())
        .filter(
            c ->
                table.width() > 1
                    && (resemblesDates(table, c) || NumericTimes.resemblesTime(table, c)))
        .mapToObj(
            c ->
                ("%s: %s (%s) may be the time, but is not read as one, so the"
                        + " rows stay in the file's order. If it is, pass %s.")
                    .formatted(
                        table.file(),
                        table.name(c),
                        Names.quote(table.cells(c).findFirst().orElseThrow()),
                        table.isNumeric(c) ? "--time" : "--date-pattern"))
        .findFirst();
  }

  /** Whether the user's date pattern fits a column of the table. */
  public static boolean fitsPattern(Table table) {
    return declared(table, IntStream.range(0, table.width()).boxed().toList()).isPresent();
  }

  private static boolean resemblesDates(Table table, int column) {
    List<String> sample = table.cells(column).limit(SAMPLED_CELLS).toList();
    long alike =
        sample.stream()
            .filter(cell -> !Numbers.isNumber(cell) && DATE_LIKE.matcher(cell).matches())
            .distinct()
            .count();
    return 2 * alike > sample.size();
  }

  /** The column that the user's pattern fits, with a preference for one that is named as a time. */
  private static Optional<TimeColumn> declared(Table table, List<Integer> columns) {
    String declared = table.form().datePattern();
    if (declared == null) {
      return Optional.empty();
    }
    DatePattern pattern = DatePattern.of(declared);
    boolean asked = table.form().time() != null;
    boolean dated = columns.stream().anyMatch(c -> holdsDates(table, c));
    return columns.stream()
        .sorted(Comparator.comparing(c -> !isTimeName(table.name(c))))
        // Values may fit a pattern of digits by chance.
        .filter(
            c ->
                asked
                    || !table.isNumeric(c)
                    || isTimeName(table.name(c))
                    || (!dated && (c == 0 || !pattern.isCount())))
        .filter(
            c ->
                2
                        * table
                            .cells(c)
                            .limit(SAMPLED_CELLS)
                            .flatMap(cell -> pattern.read(cell).stream())
                            .count()
                    > table.cells(c).limit(SAMPLED_CELLS).count())
        .findFirst()
        .map(c -> inPattern(table, c, declared));
  }

  /** A column whose every cell must fit a pattern. */
  static TimeColumn inPattern(Table table, int column, String declared) {
    DatePattern pattern = DatePattern.of(declared);
    return DateParts.withClock(
        table,
        column,
        row ->
            row.cell(column).isEmpty()
                ? ""
                : pattern
                    .read(row.cell(column))
                    .orElseThrow(
                        () ->
                            table.error(
                                row,
                                "%s is %s, which is not a date of the form %s. Correct it."
                                    .formatted(
                                        table.name(column),
                                        Names.quote(row.cell(column)),
                                        declared))));
  }

  /** A column such as the date of the export hardly varies. */
  private static Optional<Integer> mostVaried(Table table, List<Integer> columns) {
    return columns.stream()
        .filter(c -> holdsDates(table, c))
        .max(Comparator.comparingLong(c -> table.cells(c).distinct().count()));
  }

  private static Optional<TimeColumn> byName(Table table, List<Integer> columns) {
    Map<String, Integer> named = new LinkedHashMap<>();
    columns.forEach(c -> named.putIfAbsent(Names.key(table.header().names().get(c)), c));
    boolean yearsRepeat = PARTS_OF_YEAR.stream().anyMatch(named::containsKey);
    Optional<TimeColumn> coded = DateParts.yearAndPeriod(table, named);
    if (coded.isPresent()) {
      return coded;
    }
    Optional<TimeColumn> single =
        Stream.concat(named.keySet().stream().filter(DATE_NAME.asMatchPredicate()), NAMES.stream())
            .filter(name -> !(yearsRepeat && name.equals("year")))
            .flatMap(name -> Stream.ofNullable(named.get(name)))
            .findFirst()
            .map(column -> named(table, column));
    // Years that repeat, and fractions of years, give way to the columns that spell the date out.
    return single
        .filter(time -> time.holdsDates() || Names.key(table.name(time.index())).equals("t"))
        .or(
            () ->
                DateParts.byNames(named)
                    .filter(
                        parts ->
                            single.isEmpty()
                                || NumericTimes.holdsYears(table, single.get().index())))
        .or(() -> DateParts.byValues(table, columns))
        .or(() -> single);
  }

  /** Dates at either end are enough, since years may stand above months. */
  private static boolean holdsDates(Table table, int column) {
    return table.cells(column).limit(3).anyMatch(Dates::looksLikeDate)
        || Dates.looksLikeDate(table.rows().get(table.rows().size() - 1).cell(column));
  }

  private static TimeColumn named(Table table, int column) {
    return holdsDates(table, column) || !table.isNumeric(column)
        ? DateParts.withClock(table, column)
        : NumericTimes.of(table, column);
  }

  TimeColumn guessing(String warning) {
    return new TimeColumn(columns, holdsDates, text, List.of(warning));
  }

  public int index() {
    return columns.get(0);
  }
}
