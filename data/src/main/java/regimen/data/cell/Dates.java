package regimen.data.cell;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import regimen.data.DateOrder;

/** Reads dates, with or without a time of day. An offset from UTC never moves a date. */
public final class Dates {
  private static final int SHORTEST = 5;
  private static final int LONGEST = 60;
  public static final int ISO_DAY_LENGTH = 10;

  private Dates() {}

  /**
   * A date as it is written, which need not exist.
   *
   * @param year below 100 if the century is left out
   * @param months the length of the period that it names; 0 for a day or an instant
   * @param reversible whether day and month may be meant the other way round
   * @param offset seconds east of UTC, or {@link TimeOfDay#NO_OFFSET}
   */
  public record Written(
      int year,
      int month,
      int day,
      int months,
      boolean reversible,
      @Nullable LocalTime time,
      int offset) {
    static Written ofDay(int year, int month, int day) {
      return new Written(year, month, day, 0, false, null, TimeOfDay.NO_OFFSET);
    }

    static Written ofPeriod(int year, int month, int months) {
      return new Written(year, month, 1, months, false, null, TimeOfDay.NO_OFFSET);
    }

    Optional<Written> at(String clock) {
      return clock(clock)
          .map(
              read ->
                  new Written(year, month, day, months, reversible, read, TimeOfDay.offset(clock)));
    }

    public Written inYear(int full) {
      return new Written(full, month, day, months, reversible, time, offset);
    }

    /** Whether the order of day and month changes its meaning. */
    public boolean needsOrder() {
      return reversible && day != month;
    }

    public Written in(DateOrder order) {
      boolean swap = reversible && order == DateOrder.MONTH_FIRST;
      return swap
          ? new Written(year, /* month= */ day, /* day= */ month, months, false, time, offset)
          : this;
    }

    /** When it starts, if there is such a date. */
    public Optional<LocalDateTime> start() {
      try {
        return Optional.of(
            LocalDate.of(year, month, day).atTime(time == null ? LocalTime.MIDNIGHT : time));
      } catch (DateTimeException e) {
        return Optional.empty();
      }
    }
  }

  /** Whether the text is written like a date, valid or not. Digits alone are only a number. */
  public static boolean looksLikeDate(String text) {
    return isIsoDay(text) || (!Numbers.isPlain(text) && parse(text).isPresent());
  }

  public static boolean isIsoDay(String text) {
    return text.length() == ISO_DAY_LENGTH
        && Numbers.afterDigits(text, 0) == 4
        && text.charAt(4) == '-'
        && Numbers.afterDigits(text, 5) == 7
        && text.charAt(7) == '-'
        && Numbers.afterDigits(text, 8) == ISO_DAY_LENGTH;
  }

  /** Also reads digits alone, as yyyy, yyyymm, yyyymmdd or yyyymmddhhmm[ss]. */
  public static Optional<Written> parse(String text) {
    if (isIsoDay(text)) {
      return Optional.of(Written.ofDay(part(text, 0, 4), part(text, 5, 7), part(text, 8, 10)));
    }
    if (Numbers.afterDigits(text, 0) == text.length()) {
      return compact(text);
    }
    if (text.length() < SHORTEST
        || text.length() > LONGEST
        || text.chars().noneMatch(Character::isDigit)) {
      return Optional.empty();
    }
    return Forms.parse(FormattedNumbers.ascii(text));
  }

  /** A time of day, such as 9:30, 09:30:00.125 or 4:00 PM. */
  public static Optional<LocalTime> clock(String text) {
    long nanos = TimeOfDay.nanos(text, 0);
    return nanos < 0 ? Optional.empty() : Optional.of(LocalTime.ofNanoOfDay(nanos));
  }

  /** The first and last instants of a year, a month, a day or a single time. */
  public record Span(LocalDateTime first, LocalDateTime last) {}

  /** What a date with its century names, if it exists and has only one reading. */
  public static Optional<Span> span(String text, @Nullable DateOrder given) {
    Written date = parse(text).filter(written -> written.year() >= 100).orElse(null);
    if (date == null) {
      return Optional.empty();
    }
    List<LocalDateTime> readings =
        Stream.of(DateOrder.values())
            .filter(order -> given == null || order == given)
            .flatMap(order -> date.in(order).start().stream())
            .distinct()
            .toList();
    if (readings.size() != 1) {
      return Optional.empty();
    }
    LocalDateTime start = readings.get(0);
    LocalDateTime end = date.months() > 0 ? start.plusMonths(date.months()) : start.plusDays(1);
    return Optional.of(new Span(start, date.time() == null ? end.minusNanos(1) : start));
  }

  private static Optional<Written> compact(String text) {
    return switch (text.length()) {
      case 4 -> Optional.of(Written.ofPeriod(part(text, 0, 4), 1, 12));
      case 6 -> Optional.of(Written.ofPeriod(part(text, 0, 4), part(text, 4, 6), 1));
      case 8 -> Optional.of(Written.ofDay(part(text, 0, 4), part(text, 4, 6), part(text, 6, 8)));
      case 12, 14 ->
          compact(text.substring(0, 8)).flatMap(day -> day.at(withColons(text.substring(8))));
      default -> Optional.empty();
    };
  }

  /** Spells out a time in digits alone: hhmm, hhmmss, or those and a fraction. */
  public static String withColons(String digits) {
    if (digits.length() <= 4) {
      return digits.substring(0, 2) + ":" + digits.substring(2);
    }
    String rest = digits.substring(6);
    return digits.substring(0, 2)
        + ":"
        + digits.substring(2, 4)
        + ":"
        + digits.substring(4, 6)
        + (Numbers.afterDigits(rest, 0) > 0 ? "." : "")
        + rest;
  }

  private static int part(String text, int from, int to) {
    return Integer.parseInt(text, from, to, 10);
  }

  /** The patterns, which a file with ISO days never compiles. */
  private static final class Forms {
    private static final Pattern TIMED = Pattern.compile("(.*?\\S)(?:T|,? +)(\\d\\d?:\\d\\d.*)");
    private static final Pattern COMPACT_TIMED =
        Pattern.compile("(\\d{8}|\\d{4}-\\d\\d-\\d\\d)[T _-](\\d{4}|\\d{6}(?:\\.?\\d+)?Z?)");
    private static final String DAY_NAME =
        "(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\\.?";
    private static final Pattern WEEKDAY =
        Pattern.compile(
            "(?i)^"
                + DAY_NAME
                + ",? +|,? +"
                + DAY_NAME
                + "$| ?\\((?:"
                + DAY_NAME
                + "|[月火水木金土日])\\)$");
    private static final Pattern ERA =
        Pattern.compile("([MTSHR]|明治|大正|昭和|平成|令和) ?(\\d\\d?|元)[./年] ?(\\d\\d?)[./月] ?(\\d\\d?)日?");

    // Japan's eras by their initials, and the year before the first of each.
    private static final String ERAS = "MTSHR明大昭平令";
    private static final int[] ERA_ORIGINS = {1867, 1911, 1925, 1988, 2018};

    private static final Pattern ZONED =
        Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)(?:Z|[+-]\\d\\d:\\d\\d)");
    private static final Pattern YEAR_FIRST =
        Pattern.compile("(\\d{4})(?:([-/.])|[年년]) ?(\\d\\d?)(?:\\2|[月월]) ?(\\d\\d?)[.日일]?");
    private static final Pattern YEAR_LAST =
        Pattern.compile("(\\d\\d?)([-/.]) ?(\\d\\d?)\\2 ?(\\d{4}|\\d\\d)");
    private static final Pattern MONTH =
        Pattern.compile("(\\d{4})(?:[-/]|[- ]?[Mm]|[年년] ?)(\\d\\d?)[月월]?|(\\d\\d?)[-/](\\d{4})");
    private static final Pattern QUARTER =
        Pattern.compile("(?i)(\\d{4})[-/:. ]?Q([1-4])|(?:Q([1-4])|([1-4])Q)[-/ ]?(\\d{4})");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?[Ww](\\d\\d?)");

    private static Optional<Written> parse(String text) {
      Matcher timed = TIMED.matcher(text);
      if (timed.matches()) {
        return date(timed.group(1)).flatMap(day -> day.at(timed.group(2)));
      }
      if (timed.usePattern(COMPACT_TIMED).matches()) {
        return date(timed.group(1)).flatMap(day -> day.at(withColons(timed.group(2))));
      }
      Matcher zoned = ZONED.matcher(text);
      return date(zoned.matches() ? zoned.group(1) : text);
    }

    private static Optional<Written> date(String cell) {
      String text =
          cell.chars().anyMatch(Character::isLetter)
              ? WEEKDAY.matcher(cell).replaceFirst("")
              : cell;
      if (isIsoDay(text) || (text.length() == 8 && Numbers.afterDigits(text, 0) == 8)) {
        return Dates.parse(text);
      }
      Matcher m = YEAR_FIRST.matcher(text);
      if (m.matches()) {
        return Optional.of(Written.ofDay(group(m, 1), group(m, 3), group(m, 4)));
      }
      if (m.usePattern(YEAR_LAST).matches()) {
        return Optional.of(
            new Written(group(m, 4), group(m, 3), group(m, 1), 0, true, null, TimeOfDay.NO_OFFSET));
      }
      if (m.usePattern(ERA).matches()) {
        int origin = ERA_ORIGINS[ERAS.indexOf(text.charAt(0)) % ERA_ORIGINS.length];
        int year = m.group(2).equals("元") ? 1 : group(m, 2);
        return Optional.of(Written.ofDay(origin + year, group(m, 3), group(m, 4)));
      }
      if (m.usePattern(MONTH).matches()) {
        return Optional.of(Written.ofPeriod(group(m, 1, 4), group(m, 2, 3), 1));
      }
      if (m.usePattern(QUARTER).matches()) {
        return Optional.of(Written.ofPeriod(group(m, 1, 5), 3 * group(m, 2, 3, 4) - 2, 3));
      }
      if (m.usePattern(WEEK).matches() && group(m, 2) >= 1 && group(m, 2) <= 53) {
        LocalDate inWeek =
            LocalDate.of(group(m, 1), 1, 4).with(IsoFields.WEEK_OF_WEEK_BASED_YEAR, group(m, 2));
        LocalDate monday = inWeek.minusDays(inWeek.getDayOfWeek().getValue() - 1);
        return Optional.of(
            Written.ofDay(monday.getYear(), monday.getMonthValue(), monday.getDayOfMonth()));
      }
      return NamedMonths.parse(text);
    }

    /** The number in the first of these groups that took part in the match. */
    private static int group(Matcher match, int... groups) {
      return Arrays.stream(groups)
          .mapToObj(match::group)
          .filter(Objects::nonNull)
          .mapToInt(Integer::parseInt)
          .findFirst()
          .orElseThrow();
    }
  }
}
