package regimen.data.cell;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAdjusters;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * How the rows of a series follow one another: which time comes next, and which times fall in the
 * same row. Whole numbers, such as years or a count, are carried as days since 1970.
 */
public final class Spacing {
  private static final double SECONDS_IN_A_DAY = 86_400;
  private static final int SHORTEST_MONTH = 28;
  private static final double MEAN_MONTH = 30.44;
  private static final int RARE = 10;
  private static final Pattern WHOLE = Pattern.compile("-?\\d{1,9}");
  private static final Pattern YEAR = Pattern.compile("[12]\\d{3}");

  /** Even with their holidays, exchanges are open on more of the weekdays than this. */
  private static final double REGULAR_SHARE = 0.8;

  // Working days: Good Friday and Easter Monday, and the longest new-year holidays.
  private static final int USUAL_HOLIDAY = 2;
  private static final int LONGEST_HOLIDAY = 7;
  private static final int MOST_COUNTED = 10_000;

  private final List<LocalDateTime> times;
  private final boolean numbered;
  private final double days;
  private final int months;
  private final boolean byDay;
  private final UnaryOperator<LocalDateTime> successor;

  private Spacing(List<LocalDateTime> times, boolean numbered) {
    this.times = times;
    this.numbered = numbered;
    days = medianDays(times);
    months =
        IntStream.of(12, 3, 1)
            .filter(length -> !numbered && days >= SHORTEST_MONTH * length)
            .filter(
                length ->
                    times.stream().map(t -> month(t) / length).distinct().count() == times.size())
            .findFirst()
            .orElse(0);
    byDay =
        days > 0.5
            && times.stream().map(LocalDateTime::toLocalDate).distinct().count() == times.size();
    successor = numbered ? t -> t.plusDays(Math.max(1, Math.round(days))) : successor(times);
  }

  /** The spacing of two or more rows that are all labelled by dates, or all by whole numbers. */
  public static Optional<Spacing> of(List<String> labels) {
    boolean numbered = labels.stream().allMatch(WHOLE.asMatchPredicate());
    List<LocalDateTime> times =
        labels.stream()
            .flatMap(
                label ->
                    (numbered ? Optional.of(carried(Integer.parseInt(label))) : date(label))
                        .stream())
            .toList();
    return times.size() < Math.max(2, labels.size())
        ? Optional.empty()
        : Optional.of(new Spacing(times, numbered));
  }

  /** The time of another row's label, if it is of the rows' kind. A year is a date and a number. */
  public Optional<LocalDateTime> time(String label) {
    if (!WHOLE.matcher(label).matches()) {
      boolean years = numbered && YEAR.matcher(text(times.get(0))).matches();
      return numbered ? date(label).filter(t -> years).map(t -> carried(t.getYear())) : date(label);
    }
    int number = Integer.parseInt(label);
    return numbered
        ? Optional.of(carried(number))
        : Optional.of(number)
            .filter(year -> months == 12 && YEAR.matcher(label).matches())
            .map(year -> LocalDate.of(year, 1, 1).atStartOfDay());
  }

  /** The time of the last row. */
  public LocalDateTime last() {
    return times.get(times.size() - 1);
  }

  public LocalDateTime next(LocalDateTime time) {
    return successor.apply(time);
  }

  /**
   * A number that rises with time, and is the same throughout a row's day, month, quarter or year.
   */
  public long period(LocalDateTime time) {
    if (months > 0) {
      return month(time) / months;
    }
    return byDay ? time.toLocalDate().toEpochDay() : time.toInstant(ZoneOffset.UTC).toEpochMilli();
  }

  /** Whether both have a row for each month, both for each quarter, or both for each year. */
  public boolean sharesPeriod(Spacing other) {
    return months > 0 && months == other.months;
  }

  /** Whether most rows come when {@link #next} expects them. */
  public boolean isRegular() {
    long expected =
        IntStream.range(1, times.size())
            .filter(i -> period(next(times.get(i - 1))) == period(times.get(i)))
            .count();
    return expected >= REGULAR_SHARE * (times.size() - 1);
  }

  /** How many rows are expected strictly between two times. */
  public int skipped(LocalDateTime from, LocalDateTime to) {
    int count = 0;
    for (LocalDateTime t = next(from);
        period(t) < period(to) && count < MOST_COUNTED;
        t = next(t)) {
      count++;
    }
    return count;
  }

  /** How many rows in succession any holiday may take: none, unless the rows are working days. */
  public int usualHoliday() {
    boolean working =
        !numbered
            && byDay
            && days < 7
            && Stream.iterate(next(last()), successor)
                    .limit(7)
                    .map(LocalDateTime::getDayOfWeek)
                    .distinct()
                    .count()
                < 7;
    return working ? USUAL_HOLIDAY : 0;
  }

  /** How many rows in succession a holiday may take, to judge by those that these rows skip. */
  public int longestHoliday() {
    if (numbered || (byDay && usualHoliday() == 0)) {
      return 0;
    }
    int longest =
        IntStream.range(1, times.size())
            .map(i -> skipped(times.get(i - 1), times.get(i)))
            .max()
            .orElse(0);
    return byDay ? Math.max(USUAL_HOLIDAY, Math.min(longest, LONGEST_HOLIDAY)) : longest;
  }

  /** A time as people name the row that it lies in. */
  public String text(LocalDateTime time) {
    if (numbered) {
      return Long.toString(time.toLocalDate().toEpochDay());
    }
    return switch (months) {
      case 12 -> Integer.toString(time.getYear());
      case 3 -> time.getYear() + "Q" + time.get(IsoFields.QUARTER_OF_YEAR);
      case 1 -> YearMonth.from(time).toString();
      default -> byDay ? time.toLocalDate().toString() : DatePattern.iso(time);
    };
  }

  /** The time of the row after a given one, at the spacing of these. */
  public static UnaryOperator<LocalDateTime> successor(List<LocalDateTime> times) {
    double days = medianDays(times);
    if (days >= SHORTEST_MONTH) {
      long months = Math.round(days / MEAN_MONTH);
      boolean ends = times.stream().allMatch(t -> t.plusDays(1).getDayOfMonth() == 1);
      return t ->
          ends
              ? t.plusMonths(months).with(TemporalAdjusters.lastDayOfMonth())
              : t.plusMonths(months);
    }
    // Rows on a few days of each week are daily rows that skip the other days.
    Duration step =
        Duration.ofSeconds(
            Math.max(1, Math.round(SECONDS_IN_A_DAY * (days > 1 && days < 7 ? 1 : days))));
    if (days >= 7) {
      return t -> t.plus(step);
    }
    int[] counts = new int[8];
    times.forEach(t -> counts[t.getDayOfWeek().getValue()]++);
    // A rare row on a weekend does not make it a working day; under a week shows only weekends.
    boolean seenAll = !times.get(0).plusDays(6).isAfter(times.get(times.size() - 1));
    int usual = Arrays.stream(counts).max().orElseThrow();
    IntPredicate open = day -> RARE * counts[day] > usual || (!seenAll && day <= 5);
    LocalTime first =
        times.stream().map(LocalDateTime::toLocalTime).min(LocalTime::compareTo).orElseThrow();
    LocalTime last =
        times.stream().map(LocalDateTime::toLocalTime).max(LocalTime::compareTo).orElseThrow();
    return t -> {
      LocalDateTime next = t.plus(step);
      if (days < 1 && next.isAfter(t.toLocalDate().atTime(last))) {
        next = t.toLocalDate().plusDays(1).atTime(first);
      }
      while (!open.test(next.getDayOfWeek().getValue())) {
        next = next.plusDays(1);
      }
      return next;
    };
  }

  private static double medianDays(List<LocalDateTime> times) {
    long[] seconds =
        IntStream.range(1, times.size())
            .mapToLong(t -> Duration.between(times.get(t - 1), times.get(t)).toSeconds())
            .sorted()
            .toArray();
    return seconds[(seconds.length - 1) / 2] / SECONDS_IN_A_DAY;
  }

  private static int month(LocalDateTime time) {
    return 12 * time.getYear() + time.getMonthValue() - 1;
  }

  private static LocalDateTime carried(int number) {
    return LocalDate.ofEpochDay(number).atStartOfDay();
  }

  private static Optional<LocalDateTime> date(String label) {
    return Numbers.isPlain(label)
        ? Optional.empty()
        : Dates.parse(label).flatMap(Dates.Written::start);
  }
}
