package regimen.data.cell;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads times of day; plain ones without allocating. An offset from UTC never moves them. */
public final class TimeOfDay {
  public static final long NANOS = 1_000_000_000L;

  /** Stands for the offset of a time that states none. */
  public static final int NO_OFFSET = Integer.MIN_VALUE;

  private static final Pattern SUFFIX =
      Pattern.compile("(?: ?([AaPp])[Mm])? ?(?:Z|[A-Z]{3,4})? ?(?:[+-]\\d\\d(?::?\\d\\d)?)?");

  private TimeOfDay() {}

  /** Nanoseconds after midnight of H:mm[:ss[.fraction]] [PM] at an index, or −1. */
  public static long nanos(String cell, int from) {
    int at = from + (cell.startsWith(":", from + 1) ? 1 : 2);
    int hour = digits(cell, from, at, 23);
    int minute = cell.startsWith(":", at) ? digits(cell, at + 1, at + 3, 59) : -1;
    at += 3;
    int second = 0;
    long fraction = 0;
    if (cell.startsWith(":", at)) {
      second = digits(cell, at + 1, at + 3, 59);
      at += 3;
      if (cell.startsWith(".", at) || cell.startsWith(",", at)) {
        at++;
        for (long unit = NANOS / 10; digits(cell, at, at + 1, 9) >= 0; unit /= 10, at++) {
          fraction += unit * (cell.charAt(at) - '0');
        }
      }
    }
    if (hour < 0 || minute < 0 || second < 0) {
      return -1;
    }
    if (at < cell.length()) {
      Matcher suffix = SUFFIX.matcher(cell).region(at, cell.length());
      if (!suffix.matches()) {
        return -1;
      }
      if (suffix.group(1) != null) {
        hour = hour % 12 + (suffix.group(1).equalsIgnoreCase("p") ? 12 : 0);
      }
    }
    return ((hour * 60L + minute) * 60 + second) * NANOS + fraction;
  }

  /**
   * The seconds east of UTC that follow a valid time at the end of a cell, or {@link #NO_OFFSET}.
   */
  public static int offset(String cell) {
    int colon = cell.indexOf(':');
    int sign = Math.max(cell.lastIndexOf('+'), cell.lastIndexOf('-'));
    if (colon < 0 || sign < colon) {
      return colon >= 0 && cell.endsWith("Z") ? 0 : NO_OFFSET;
    }
    int hours = digits(cell, sign + 1, sign + 3, 17);
    int minutes = cell.length() > sign + 3 ? digits(cell, cell.length() - 2, cell.length(), 59) : 0;
    return hours < 0 || minutes < 0
        ? NO_OFFSET
        : (cell.charAt(sign) == '-' ? -60 : 60) * (60 * hours + minutes);
  }

  private static int digits(String cell, int from, int to, int most) {
    int value = 0;
    for (int i = from; i < to; i++) {
      if (i >= cell.length() || cell.charAt(i) < '0' || cell.charAt(i) > '9') {
        return -1;
      }
      value = 10 * value + cell.charAt(i) - '0';
    }
    return value <= most ? value : -1;
  }
}
