package regimen.data.cell;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.data.DataException;

/**
 * A declared way of writing dates: a pattern of letters, one of {@code strftime}'s codes, or the
 * name of a program that counts time from its own epoch.
 */
public final class DatePattern {
  private static final LocalDate STATA_EPOCH = LocalDate.of(1960, 1, 1);
  private static final Map<String, Function<BigDecimal, String>> COUNTS =
      Map.of(
          "excel", days -> iso(SerialDates.of(days.doubleValue(), false)),
          "excel-1904", days -> iso(SerialDates.of(days.doubleValue(), true)),
          "stata", days -> iso(STATA_EPOCH.plusDays(days.longValueExact()).atStartOfDay()),
          "stata-months",
              months -> YearMonth.from(STATA_EPOCH).plusMonths(months.longValueExact()).toString(),
          "stata-quarters",
              quarters -> quarter(STATA_EPOCH.plusMonths(3L * quarters.intValueExact())),
          "unix", DatePattern::unix,
          "unix-days", days -> iso(LocalDate.ofEpochDay(days.longValueExact()).atStartOfDay()));

  // The codes of strftime, and the letters that mean the same.
  private static final String CODES = "YymdebBHIMSfpjaAzqFT";
  private static final List<String> LETTERS =
      List.of(
          "uuuu uu MM dd d MMM MMMM HH hh mm ss SSSSSS a DDD EEE EEEE xx Q uuuu-MM-dd HH:mm:ss"
              .split(" "));
  private static final Pattern CODE_OR_TEXT = Pattern.compile("%(.)|[^%]+");
  private static final Pattern QUOTED = Pattern.compile("'[^']*'");
  private static final Pattern QUOTED_OR_LETTER = Pattern.compile("'[^']*'|[yYDm]");

  /** As seconds this is after the year 5000, so the unit is a finer one. */
  private static final BigDecimal TOO_MANY_SECONDS = BigDecimal.valueOf(100_000_000_000L);

  private final Function<String, String> reader;
  private final boolean count;

  private DatePattern(Function<String, String> reader, boolean count) {
    this.reader = reader;
    this.count = count;
  }

  /** Refuses a pattern that is not valid, or has no year. */
  public static DatePattern of(String pattern) {
    Function<BigDecimal, String> count = COUNTS.get(pattern.toLowerCase(Locale.ROOT));
    if (count != null) {
      return new DatePattern(cell -> count.apply(number(cell)), true);
    }
    try {
      String letters = pattern.contains("%") ? fromCodes(pattern) : asMeant(pattern);
      String fields = QUOTED.matcher(letters).replaceAll("");
      if (!fields.contains("uu")) {
        throw new IllegalArgumentException("it has no year");
      }
      DateTimeFormatter format =
          new DateTimeFormatterBuilder()
              .parseCaseInsensitive()
              .parseLenient()
              .appendPattern(letters)
              .toFormatter(Locale.ENGLISH)
              .withResolverStyle(ResolverStyle.STRICT);
      boolean century = fields.contains("uuu");
      return new DatePattern(
          cell -> {
            String iso = text(format.parse(cell));
            return century ? iso : "00" + iso.substring(2);
          },
          false);
    } catch (IllegalArgumentException e) {
      throw DataException.in(
          "--date-pattern " + Names.quote(pattern),
          "this is no pattern (%s). Give one such as dd.MM.yyyy or %%d.%%m.%%Y, or one of %s."
              .formatted(e.getMessage(), Names.list(COUNTS.keySet().stream().sorted().toList())));
    }
  }

  /** Whether it reads numbers that count from an epoch, so that almost any number fits it. */
  public boolean isCount() {
    return count;
  }

  /** The cell as {@link Dates} reads it, if it fits. A year without its century stays below 100. */
  public Optional<String> read(String cell) {
    try {
      return Optional.of(reader.apply(cell)).filter(text -> Numbers.afterDigits(text, 0) == 4);
    } catch (DateTimeException | ArithmeticException e) {
      return Optional.empty();
    }
  }

  public static String iso(LocalDateTime time) {
    return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time);
  }

  private static BigDecimal number(String cell) {
    double value = Numbers.parseEither(cell);
    if (!Double.isFinite(value)) {
      throw new DateTimeException(cell);
    }
    // A double cannot hold a count of nanoseconds.
    return Numbers.afterDigits(cell, 0) == cell.length()
        ? new BigDecimal(cell)
        : BigDecimal.valueOf(value);
  }

  private static String unix(BigDecimal count) {
    BigDecimal seconds = count;
    for (int unit = 0; unit < 3 && seconds.abs().compareTo(TOO_MANY_SECONDS) >= 0; unit++) {
      seconds = seconds.movePointLeft(3);
    }
    BigDecimal whole = seconds.setScale(0, RoundingMode.FLOOR);
    int nanos = seconds.subtract(whole).movePointRight(9).intValue();
    return iso(LocalDateTime.ofEpochSecond(whole.longValueExact(), nanos, ZoneOffset.UTC));
  }

  private static String quarter(TemporalAccessor time) {
    return year(time) + "Q" + time.get(IsoFields.QUARTER_OF_YEAR);
  }

  private static String year(TemporalAccessor time) {
    return String.format(Locale.ROOT, "%04d", time.get(ChronoField.YEAR));
  }

  private static String text(TemporalAccessor parsed) {
    LocalDate date = parsed.query(TemporalQueries.localDate());
    LocalTime time = parsed.query(TemporalQueries.localTime());
    if (date != null) {
      return time == null
          ? date.toString()
          : iso(date.atTime(time)) + Objects.toString(parsed.query(TemporalQueries.offset()), "");
    }
    if (parsed.isSupported(ChronoField.MONTH_OF_YEAR)) {
      return year(parsed) + "-" + parsed.get(ChronoField.MONTH_OF_YEAR);
    }
    return parsed.isSupported(IsoFields.QUARTER_OF_YEAR) ? quarter(parsed) : year(parsed);
  }

  private static String fromCodes(String pattern) {
    return CODE_OR_TEXT
        .matcher(pattern)
        .replaceAll(
            part -> {
              if (part.group(1) == null) {
                return Matcher.quoteReplacement("'" + part.group().replace("'", "''") + "'");
              }
              if (!CODES.contains(part.group(1))) {
                throw new IllegalArgumentException(part.group() + " is unknown");
              }
              return LETTERS.get(CODES.indexOf(part.group(1)));
            });
  }

  /** People write DD/MM/YYYY and yyyy-mm-dd, whose letters mean other things to Java. */
  private static String asMeant(String pattern) {
    String fields = QUOTED.matcher(pattern).replaceAll("");
    boolean minutes = fields.contains("H") || fields.contains("h");
    boolean months = fields.contains("M") || (fields.contains("m") && !minutes);
    return QUOTED_OR_LETTER
        .matcher(pattern)
        .replaceAll(
            part ->
                switch (part.group()) {
                  case "y", "Y" -> "u";
                  case "D" -> months ? "d" : "D";
                  case "m" -> minutes ? "m" : "M";
                  default -> Matcher.quoteReplacement(part.group());
                });
  }
}
