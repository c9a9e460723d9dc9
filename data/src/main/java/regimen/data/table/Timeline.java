package regimen.data.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.DateOrder;
import regimen.data.cell.DatePattern;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;
import regimen.data.cell.TimeOfDay;

/**
 * A table's rows in time order, oldest first. Without a time column, they stay as they are.
 *
 * @param warnings about what was guessed or left out in ordering them
 */
public record Timeline(
    Table table, @Nullable TimeColumn time, List<Moment> moments, List<String> warnings) {
  private static final Map<Integer, String> FREQUENCIES =
      Map.of(0, "days", 1, "months", 3, "quarters", 12, "years");
  private static final Pattern YEAR = Pattern.compile("[12]\\d{3}");
  private static final BigDecimal ALMOST_ONE = new BigDecimal("0.999999999999");

  /**
   * A row and its time.
   *
   * @param position seconds since 1970 on the file's own clock for a date, else the number itself
   * @param offset seconds east of UTC if every row states them, else {@link TimeOfDay#NO_OFFSET}
   */
  public record Moment(Row row, BigDecimal position, String label, int offset) {
    public boolean hasOffset() {
      return offset != TimeOfDay.NO_OFFSET;
    }

    /** The position in UTC, where the offset is known. */
    public BigDecimal instant() {
      return hasOffset() ? position.subtract(BigDecimal.valueOf(offset)) : position;
    }
  }

  /** Order is checked in all the rows, or a mistyped date could silently fall out of bounds. */
  public static Timeline of(Table table, @Nullable TimeColumn time, List<Row> rows) {
    List<Moment> moments = new ArrayList<>();
    if (time == null) {
      rows.forEach(
          row ->
              moments.add(
                  new Moment(row, BigDecimal.valueOf(row.line()), "", TimeOfDay.NO_OFFSET)));
      return new Timeline(table, null, moments, TimeColumn.overlooked(table).stream().toList());
    }
    Timeline timeline = new Timeline(table, time, moments, new ArrayList<>(time.guesses()));
    List<Row> timed =
        rows.stream().filter(row -> !row.isBlank() && !isOfAnotherSeries(row, time)).toList();
    if (time.holdsDates()) {
      timeline.addDated(timed, DateColumn.of(table, time, timed));
    } else {
      for (Row row : timed) {
        BigDecimal position =
            number(time.text().apply(row)).orElseThrow(() -> DateColumn.invalid(table, time, row));
        moments.add(new Moment(row, position, position.toPlainString(), TimeOfDay.NO_OFFSET));
      }
    }
    timeline.sort(time);
    return timeline;
  }

  /** Series that stand side by side, each with its own dates, may differ in length. */
  private static boolean isOfAnotherSeries(Row row, TimeColumn time) {
    return Numbers.isMissing(row.cell(time.index()))
        && Numbers.isMissing(row.cell(time.index() + 1))
        && time.index() + 1 < row.size()
        && row.cells().stream().anyMatch(Dates::looksLikeDate);
  }

  private void addDated(List<Row> rows, List<Dates.Written> dates) {
    int[] kept = mainFrequency(rows, dates);
    List<LocalDateTime> starts =
        Arrays.stream(kept).mapToObj(i -> dates.get(i).start().orElseThrow()).toList();
    boolean days = starts.stream().allMatch(t -> t.toLocalTime().equals(LocalTime.MIDNIGHT));
    boolean offsets = dates.stream().allMatch(date -> date.offset() != TimeOfDay.NO_OFFSET);
    // When the clocks go back, only its offset tells a time from that of an hour before.
    boolean shown =
        offsets
            && !days
            && Math.abs(
                    IntStream.range(1, kept.length)
                        .map(k -> Integer.signum(starts.get(k).compareTo(starts.get(k - 1))))
                        .sum())
                < kept.length - 1;
    for (int k = 0; k < kept.length; k++) {
      LocalDateTime start = starts.get(k);
      int offset = offsets && !days ? dates.get(kept[k]).offset() : TimeOfDay.NO_OFFSET;
      String label = days ? start.toLocalDate().toString() : DatePattern.iso(start);
      moments.add(
          new Moment(
              rows.get(kept[k]),
              seconds(start),
              shown ? label + ZoneOffset.ofTotalSeconds(offset) : label,
              offset));
    }
  }

  /** Where years, quarters and months are stacked in one column, the rows of the most numerous. */
  private int[] mainFrequency(List<Row> rows, List<Dates.Written> dates) {
    Map<Integer, Integer> counts = new TreeMap<>();
    dates.forEach(date -> counts.merge(date.months(), 1, Integer::sum));
    if (counts.size() < 2) {
      return IntStream.range(0, rows.size()).toArray();
    }
    Map.Entry<Integer, Integer> main =
        Collections.max(counts.entrySet(), Map.Entry.comparingByValue());
    IntPredicate isMain = i -> dates.get(i).months() == main.getKey();
    warnings.add(
        ("%s: the dates are of more than one frequency. The %d %s are"
                + " read, and the other rows (%d, from this one) are not.")
            .formatted(
                table.place(
                    rows.get(
                        IntStream.range(0, rows.size())
                            .filter(isMain.negate())
                            .findFirst()
                            .orElseThrow())),
                main.getValue(),
                FREQUENCIES.get(main.getKey()),
                rows.size() - main.getValue()));
    return IntStream.range(0, rows.size()).filter(isMain).toArray();
  }

  public List<String> labels() {
    return moments.stream().map(Moment::label).toList();
  }

  private static BigDecimal seconds(LocalDateTime time) {
    return BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC))
        .add(BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND), 9));
  }

  private static Optional<BigDecimal> number(String text) {
    double value = Numbers.parseEither(text);
    if (!Double.isFinite(value)) {
      return Optional.empty();
    }
    boolean exact = Numbers.afterDigits(text, 0) == text.length();
    return Optional.of(
        exact ? new BigDecimal(text) : BigDecimal.valueOf(value).stripTrailingZeros());
  }

  private void sort(TimeColumn column) {
    int direction = IntStream.range(1, moments.size()).map(this::step).sum() < 0 ? -1 : 1;
    for (int i = 1; i < moments.size(); i++) {
      if (step(i) != direction) {
        throw disorder(column, i);
      }
    }
    if (direction < 0) {
      Collections.reverse(moments);
    }
  }

  private int step(int i) {
    return moments.get(i).instant().compareTo(moments.get(i - 1).instant());
  }

  private DataException disorder(TimeColumn column, int i) {
    Moment moment = moments.get(i);
    Optional<Moment> twin =
        moments.subList(0, i).stream()
            .filter(other -> other.instant().compareTo(moment.instant()) == 0)
            .findFirst();
    Moment before = twin.orElse(moments.get(i - 1));
    String problem =
        twin.isPresent()
            ? " repeats line " + before.row().line() + ". Remove one of the two rows."
            : " is %s than %s on line %d. Correct it, or sort the rows."
                .formatted(step(i) < 0 ? "earlier" : "later", before.label(), before.row().line());
    for (int c = 0; c < table.width(); c++) {
      if (!column.columns().contains(c)
          && !before.row().cell(c).equals(moment.row().cell(c))
          && !table.isNumeric(c)) {
        problem +=
            " If the file holds several series, choose one, as in --where %s=%s."
                .formatted(table.name(c), before.row().cell(c));
        break;
      }
    }
    return table.error(moment.row(), table.name(column.index()) + " " + moment.label() + problem);
  }

  /** The rows that start between the bounds, each of which includes its whole period. */
  public List<Moment> between(@Nullable String from, @Nullable String to) {
    if (from == null && to == null) {
      return moments;
    }
    BigDecimal first = from == null ? null : bound("--from", from, Dates.Span::first);
    BigDecimal last = to == null ? null : bound("--to", to, Dates.Span::last).add(restOfYear(to));
    if (first != null && last != null && first.compareTo(last) > 0) {
      throw DataException.in(
          table.file(), "--from " + from + " is after --to " + to + ". Swap them.");
    }
    List<Moment> kept =
        moments.stream()
            .filter(moment -> first == null || moment.position().compareTo(first) >= 0)
            .filter(moment -> last == null || moment.position().compareTo(last) <= 0)
            .toList();
    if (kept.isEmpty()) {
      throw DataException.in(
          table.file(), "no row lies between --from and --to. The rows run from " + span() + ".");
    }
    return kept;
  }

  /** Among years with fractions, such as 2007.96, a whole year includes them. */
  private BigDecimal restOfYear(String bound) {
    boolean years =
        time != null && !time.holdsDates() && NumericTimes.holdsYears(table, time.index());
    return years && YEAR.matcher(bound.strip()).matches() ? ALMOST_ONE : BigDecimal.ZERO;
  }

  public String span() {
    return moments.get(0).label() + " to " + moments.get(moments.size() - 1).label();
  }

  private BigDecimal bound(String flag, String text, Function<Dates.Span, LocalDateTime> end) {
    TimeColumn column = time;
    if (column == null) {
      throw DataException.in(
          table.file(),
          "--from and --to need a time column, and there is none. Name it by --time.");
    }
    // Dotted dates are day-first, as in a file.
    DateOrder order =
        text.strip().matches("\\d\\d?\\..*") && table.form().dates() == null
            ? DateOrder.DAY_FIRST
            : table.form().dates();
    Optional<BigDecimal> bound =
        column.holdsDates()
            ? Dates.span(text.strip().replaceFirst("^(\\d{4})\\.(\\d\\d)$", "$1-$2"), order)
                .map(end)
                .map(Timeline::seconds)
            : number(text.strip());
    if (bound.isEmpty()
        && order == null
        && Dates.parse(text.strip()).filter(Dates.Written::needsOrder).isPresent()) {
      throw DataException.in(
          table.file(),
          flag
              + " "
              + text
              + " does not show its day, month and year. Write it as 2008-09-15, or pass --dates.");
    }
    return bound.orElseThrow(
        () ->
            DataException.in(
                table.file(),
                "%s %s cannot be compared with %s. Give %s."
                    .formatted(
                        flag,
                        Names.quote(text),
                        table.name(column.index()),
                        DateColumn.form(column))));
  }
}
