package regimen.data.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;
import regimen.data.DateOrder;
import regimen.data.FileForm;
import regimen.data.cell.Dates;
import regimen.data.cell.Names;
import regimen.data.cell.Numbers;
import regimen.data.cell.TimeOfDay;
import regimen.data.source.Source;

/** Streams the rows of a table of any length, each with its date and its time of day. */
public final class TimedRows implements AutoCloseable {
  private final Source source;
  private final List<String> wanted;
  private final RowStream rows;
  private final Table table;
  private final TimeColumn time;
  private final int cellsNeeded;
  private final Set<String> warnings = new LinkedHashSet<>();
  private Row row;
  private @Nullable DateOrder order;
  private LocalDate date = LocalDate.MIN;
  private long nanos;
  private int offset;

  /** The text before the last row's time of day. Most rows repeat it, and need no other parsing. */
  private @Nullable String dayText;

  private TimedRows(Source source, RowStream rows, List<String> wanted) {
    this.source = source;
    this.rows = rows;
    this.wanted = wanted;
    table = rows.head();
    row = table.rows().get(0);
    cellsNeeded = table.isWorkbook() ? 0 : table.cellsNeeded();
    time =
        TimeColumn.find(table, -1)
            .filter(TimeColumn::holdsDates)
            .orElseThrow(
                () ->
                    table.error(
                        table.rows().get(0),
                        "found no date and time such as 2018-01-02 09:30:00, in one column or two."
                            + " Name the column with --time, or give its form with"
                            + " --date-pattern."));
    warnings.addAll(table.warnings());
    warnings.addAll(time.guesses());
  }

  /** Opens a table before its first row. The names that the user asked for help to decode it. */
  public static TimedRows open(Source source, FileForm form, List<String> wanted) {
    RowStream rows = RowStream.open(source, form, wanted);
    try {
      return new TimedRows(source, rows, wanted);
    } catch (DataException e) {
      rows.close();
      throw e;
    }
  }

  /** The header and the first rows. */
  public Table head() {
    return table;
  }

  public TimeColumn time() {
    return time;
  }

  /** What has been guessed or left unread so far. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Moves to the next row, if there is one. Lines without a time may only end the file. */
  public boolean next() {
    Row untimed = null;
    for (Row record = rows.next(); record != null; record = rows.next()) {
      if (!hasDigit(record.cell(time.index())) || !reads(record)) {
        untimed = untimed != null || repeatsHeader(record) ? untimed : record;
        if (record.values() > 0 && Objects.equals(untimed, record)) {
          warnings.add(table.place(record) + ": this is taken for a footer, and not read.");
        }
      } else if (untimed != null) {
        throw invalid(untimed);
      } else if (record.width() > table.width() || (record.size() < cellsNeeded)) {
        throw table.uneven(record);
      } else {
        row = record;
        return true;
      }
    }
    return false;
  }

  public Row row() {
    return row;
  }

  public LocalDate date() {
    return date;
  }

  /** The time of day on the file's own clock, in nanoseconds. */
  public long nanos() {
    return nanos;
  }

  /** The seconds east of UTC that the row states; 0 if it states none. */
  public int offset() {
    return offset == TimeOfDay.NO_OFFSET ? 0 : offset;
  }

  @Override
  public void close() {
    rows.close();
  }

  /** Takes the record's time. It is an error if it has none, unless it may be a note. */
  private boolean reads(Row record) {
    String text = time.text().apply(record);
    nanos =
        dayText != null && text.startsWith(dayText) ? TimeOfDay.nanos(text, dayText.length()) : -1;
    if (nanos >= 0) {
      offset = TimeOfDay.offset(text);
      return true;
    }
    Dates.Written written = Dates.parse(text).filter(read -> read.time() != null).orElse(null);
    if (written == null) {
      if (!Character.isDigit(text.charAt(0)) && record.width() < table.width()) {
        return false;
      }
      throw invalid(record);
    }
    Dates.Written whole = DateColumn.withCenturies(List.of(written)).get(0);
    LocalDateTime start =
        (whole.needsOrder() ? whole.in(order(record)) : whole)
            .start()
            .orElseThrow(() -> invalid(record));
    date = start.toLocalDate();
    nanos = start.toLocalTime().toNanoOfDay();
    offset = written.offset();
    int clock = text.indexOf(':') - 1;
    clock -= clock > 0 && Character.isDigit(text.charAt(clock - 1)) ? 1 : 0;
    dayText = clock > 0 && TimeOfDay.nanos(text, clock) == nanos ? text.substring(0, clock) : null;
    return true;
  }

  /**
   * Whether the day or the month comes first. The first date that shows it may lie far ahead, so a
   * file is searched for one. A pipe can show only its start.
   */
  private DateOrder order(Row current) {
    if (order == null) {
      Map<List<Integer>, Row> days = new LinkedHashMap<>();
      if (table.rows().stream().noneMatch(each -> showsOrder(each, days))
          && !showsOrder(current, days)
          && source.isFile()) {
        try (RowStream ahead = RowStream.open(source, table.form(), wanted)) {
          Row next = ahead.next();
          while (next != null && !showsOrder(next, days)) {
            next = ahead.next();
          }
        }
      }
      order = DateColumn.order(table, time, List.copyOf(days.values()));
    }
    return order;
  }

  /**
   * Keeps the first row of each day, and says whether a part of its date is too large for a month.
   */
  private boolean showsOrder(Row record, Map<List<Integer>, Row> days) {
    Dates.Written written =
        Dates.parse(time.text().apply(record)).filter(Dates.Written::reversible).orElse(null);
    if (written == null) {
      return false;
    }
    days.putIfAbsent(List.of(written.year(), written.month(), written.day()), record);
    return written.day() > 12 || written.month() > 12;
  }

  private static boolean hasDigit(String cell) {
    return Numbers.afterDigits(cell, 0) > 0 || cell.chars().anyMatch(Character::isDigit);
  }

  /** Joined downloads repeat their header. */
  private boolean repeatsHeader(Row record) {
    return record.width() <= table.width()
        && IntStream.range(0, record.width())
            .allMatch(
                c ->
                    record.cell(c).isEmpty()
                        || table.header().aliases().get(c).contains(record.cell(c)));
  }

  private DataException invalid(Row record) {
    return table.error(
        record,
        Names.quote(time.text().apply(record))
            + " is no date with a time of day, such as 2018-01-02 09:30:00. Correct it, or give its"
            + " form with --date-pattern.");
  }
}
