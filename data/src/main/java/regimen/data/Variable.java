package regimen.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import regimen.data.table.NumberColumn;
import regimen.data.table.Row;
import regimen.data.table.TimeColumn;
import regimen.data.table.Timeline;

/** A column's converted values, to be looked up by the time of a row of the main file. */
final class Variable {
  private static final BigDecimal DAY = BigDecimal.valueOf(86_400);

  private final NumberColumn column;
  private final Conversion conversion;
  private final List<Timeline.Moment> moments;
  private final @Nullable Map<BigDecimal, Integer> byTime;
  private final boolean byDay;

  private Variable(
      NumberColumn column,
      Conversion conversion,
      List<Timeline.Moment> moments,
      @Nullable Map<BigDecimal, Integer> byTime,
      boolean byDay) {
    this.column = column;
    this.conversion = conversion;
    this.moments = moments;
    this.byTime = byTime;
    this.byDay = byDay;
  }

  /** A column of the main file, whose selected rows these are. */
  static Variable own(NumberColumn column, Conversion conversion, List<Timeline.Moment> rows) {
    return new Variable(column, conversion, rows, null, false);
  }

  /** A column of another file. Two daily files match by the day, whatever hour each stamps. */
  static Variable joined(
      NumberColumn column, Conversion conversion, Timeline other, Timeline main) {
    boolean byDay = isDaily(main) && isDaily(other);
    Map<BigDecimal, Integer> byTime = new TreeMap<>();
    for (int i = 0; i < other.moments().size(); i++) {
      byTime.put(key(other.moments().get(i), byDay), i);
    }
    if (main.moments().stream().noneMatch(moment -> byTime.containsKey(key(moment, byDay)))) {
      throw DataException.in(
          other.table().file(),
          "none of its dates (%s) is a date of %s (%s), so they cannot be joined."
              .formatted(other.span(), main.table().file(), main.span()));
    }
    return new Variable(column, conversion, other.moments(), byTime, byDay);
  }

  private static boolean isDaily(Timeline timeline) {
    TimeColumn time = timeline.time();
    List<Timeline.Moment> moments = timeline.moments();
    return time != null
        && time.holdsDates()
        && moments.stream().map(moment -> key(moment, true)).distinct().count() == moments.size();
  }

  private static BigDecimal key(Timeline.Moment moment, boolean byDay) {
    return byDay ? moment.position().divide(DAY, 0, RoundingMode.FLOOR) : moment.position();
  }

  /** Which of its own rows goes with the i-th selected row of the main file; -1 if none. */
  int locate(int i, Timeline.Moment moment) {
    return byTime == null ? i : byTime.getOrDefault(key(moment, byDay), -1);
  }

  /** Why there is no value at one of its own rows, if there is none. */
  Optional<String> absence(int own, Timeline.Moment moment) {
    if (own < 0) {
      return Optional.of(column.table().file() + " has no row for " + moment.label());
    }
    Row row = moments.get(own).row();
    if (!column.isMissing(row)) {
      return Optional.empty();
    }
    String cell = row.cell(column.index());
    return Optional.of(
        column.name()
            + " is missing"
            + (cell.isEmpty() ? "" : " (" + cell + ")")
            + (byTime == null ? "" : " in " + column.table().place(row)));
  }

  /** Whether a difference has no earlier value to start from. */
  boolean isLost(int own) {
    return own >= 0 && conversion.transform().differences() && before(own) < 0;
  }

  double value(int own) {
    return value(conversion.transform().differences() ? before(own) : own, own);
  }

  /** The value at one of its own rows, where a difference starts from another. */
  double value(int start, int own) {
    return conversion.apply(column, moments.get(start).row(), moments.get(own).row());
  }

  /** The units of a series that starts at one of its own rows. */
  Units units(int first) {
    double level = transform().differences() ? column.value(moments.get(before(first)).row()) : 0;
    return new Units(conversion.scale(), transform(), level);
  }

  /** The last earlier row with a value, so a difference spans a gap and never looks ahead. */
  private int before(int own) {
    int i = own - 1;
    while (i >= 0 && column.isMissing(moments.get(i).row())) {
      i--;
    }
    return i;
  }

  NumberColumn column() {
    return column;
  }

  Transform transform() {
    return conversion.transform();
  }
}
