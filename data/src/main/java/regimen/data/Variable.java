package regimen.data;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import regimen.data.cell.Spacing;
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
  private final Function<Timeline.Moment, BigDecimal> key;

  private Variable(
      NumberColumn column,
      Conversion conversion,
      List<Timeline.Moment> moments,
      @Nullable Map<BigDecimal, Integer> byTime,
      Function<Timeline.Moment, BigDecimal> key) {
    this.column = column;
    this.conversion = conversion;
    this.moments = moments;
    this.byTime = byTime;
    this.key = key;
  }

  /** A column of the main file, whose selected rows these are. */
  static Variable own(NumberColumn column, Conversion conversion, List<Timeline.Moment> rows) {
    return new Variable(column, conversion, rows, null, Timeline.Moment::position);
  }

  /** A column of another file, or one with dates of its own. */
  static Variable joined(
      NumberColumn column,
      Conversion conversion,
      Timeline other,
      Timeline main,
      Consumer<String> warnings) {
    Function<Timeline.Moment, BigDecimal> key = key(other, main, warnings);
    Map<BigDecimal, Integer> byTime = new TreeMap<>();
    for (int i = 0; i < other.moments().size(); i++) {
      Timeline.Moment moment = other.moments().get(i);
      if (byTime.put(key.apply(moment), i) != null) {
        throw other
            .table()
            .error(
                moment.row(),
                ("this time of day occurs twice, and %s has no offsets from UTC to tell"
                        + " which is meant. Add them there.")
                    .formatted(main.table().file()));
      }
    }
    if (main.moments().stream().map(key).noneMatch(byTime::containsKey)) {
      throw DataException.in(
          other.table().file(),
          "none of its dates (%s) is a date of %s (%s), so they cannot be joined."
              .formatted(other.span(), main.table().file(), main.span()));
    }
    return new Variable(column, conversion, other.moments(), byTime, key);
  }

  /**
   * What matching rows share. Two daily files match by the day, whatever hour each stamps, and two
   * monthly, quarterly or yearly files by that period, whatever day.
   */
  private static Function<Timeline.Moment, BigDecimal> key(
      Timeline other, Timeline main, Consumer<String> warnings) {
    if (!isDaily(main) || !isDaily(other)) {
      boolean offsets = main.moments().get(0).hasOffset() && other.moments().get(0).hasOffset();
      return offsets ? Timeline.Moment::instant : Timeline.Moment::position;
    }
    Spacing spacing = Spacing.of(main.labels()).orElse(null);
    if (spacing == null || !Spacing.of(other.labels()).map(spacing::sharesPeriod).orElse(false)) {
      return Variable::day;
    }
    Function<Timeline.Moment, BigDecimal> period =
        moment -> BigDecimal.valueOf(spacing.period(spacing.time(moment.label()).orElseThrow()));
    Map<BigDecimal, Timeline.Moment> own =
        main.moments().stream().collect(Collectors.toMap(period, moment -> moment));
    for (Timeline.Moment moment : other.moments()) {
      Timeline.Moment match = own.getOrDefault(period.apply(moment), moment);
      if (day(match).compareTo(day(moment)) != 0) {
        warnings.accept(
            "%s: its rows are matched by their period, so that %s goes with %s."
                .formatted(other.table().file(), moment.label(), match.label()));
        break;
      }
    }
    return period;
  }

  private static boolean isDaily(Timeline timeline) {
    TimeColumn time = timeline.time();
    List<Timeline.Moment> moments = timeline.moments();
    return time != null
        && time.holdsDates()
        && moments.stream().map(Variable::day).distinct().count() == moments.size();
  }

  private static BigDecimal day(Timeline.Moment moment) {
    return moment.position().divide(DAY, 0, RoundingMode.FLOOR);
  }

  /** Which of its own rows goes with the i-th selected row of the main file; -1 if none. */
  int locate(int i, Timeline.Moment moment) {
    return byTime == null ? i : byTime.getOrDefault(key.apply(moment), -1);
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

  /** Whether a row has no value, or a difference that spans a gap. */
  boolean isUnknown(int own, Timeline.Moment moment) {
    return absence(own, moment).isPresent()
        || (transform().differences() && before(own) != own - 1);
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
