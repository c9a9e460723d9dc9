package regimen.data.table;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;

/** A table's rows in time order, oldest first. Without a time column, they stay as they are. */
public record Timeline(Table table, @Nullable TimeColumn time, List<Moment> moments) {
  /**
   * A row and its time.
   *
   * @param position seconds since 1970 for a date, else the number itself
   */
  public record Moment(Row row, BigDecimal position, String label) {}

  /** Order is checked in all the rows, or a mistyped date could silently fall out of bounds. */
  public static Timeline of(Table table, @Nullable TimeColumn time, List<Row> rows) {
    List<Moment> moments = new ArrayList<>();
    if (time == null) {
      rows.forEach(row -> moments.add(new Moment(row, BigDecimal.valueOf(row.line()), "")));
      return new Timeline(table, null, moments);
    }
    List<Row> timed = rows.stream().filter(row -> !row.isBlank()).toList();
    if (time.holdsDates()) {
      List<LocalDateTime> starts = DateColumn.of(table, time, timed);
      boolean days = starts.stream().allMatch(t -> t.toLocalTime().equals(LocalTime.MIDNIGHT));
      for (int i = 0; i < timed.size(); i++) {
        LocalDateTime start = starts.get(i);
        String label = days ? start.toLocalDate().toString() : iso(start);
        moments.add(new Moment(timed.get(i), seconds(start), label));
      }
    } else {
      for (Row row : timed) {
        BigDecimal position =
            number(time.text().apply(row)).orElseThrow(() -> DateColumn.invalid(table, time, row));
        moments.add(new Moment(row, position, position.toPlainString()));
      }
    }
    new Timeline(table, time, moments).sort(time);
    return new Timeline(table, time, moments);
  }

  static String iso(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  private static BigDecimal seconds(LocalDateTime time) {
    return BigDecimal.valueOf(time.toEpochSecond(ZoneOffset.UTC))
        .add(BigDecimal.valueOf(time.get(ChronoField.NANO_OF_SECOND), 9));
  }

  private static Optional<BigDecimal> number(String text) {
    double value = TimeColumn.number(text);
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
    return moments.get(i).position().compareTo(moments.get(i - 1).position());
  }

  private DataException disorder(TimeColumn column, int i) {
    Moment moment = moments.get(i);
    Optional<Moment> twin =
        moments.subList(0, i).stream()
            .filter(other -> other.position().compareTo(moment.position()) == 0)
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
    BigDecimal last = to == null ? null : bound("--to", to, Dates.Span::last);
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
    Optional<BigDecimal> bound =
        column.holdsDates()
            ? Dates.span(text.strip(), table.hints().dates()).map(end).map(Timeline::seconds)
            : number(text.strip());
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
