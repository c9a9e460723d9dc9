package regimen.data.cell;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;

/** A spreadsheet's dates: days since 1900 or 1904, with the time of day as their fraction. */
public final class SerialDates {
  /** The last day of the year 9999. */
  public static final int LAST = 2_958_465;

  /**
   * The first day of the year 100. Some programs write the days before 1900 as negative numbers.
   */
  public static final int FIRST = -657_434;

  // Spreadsheets count a 29 February 1900, which there never was.
  private static final int FALSE_LEAP_DAY = 60;
  private static final double MILLIS_IN_DAY = 86_400_000;

  private SerialDates() {}

  public static LocalDateTime of(double serial, boolean from1904) {
    LocalDate origin =
        from1904
            ? LocalDate.of(1904, 1, 1)
            : LocalDate.of(1899, 12, serial >= 1 && serial < FALSE_LEAP_DAY ? 31 : 30);
    return origin.atStartOfDay().plus(Math.round(serial * MILLIS_IN_DAY), ChronoUnit.MILLIS);
  }
}
