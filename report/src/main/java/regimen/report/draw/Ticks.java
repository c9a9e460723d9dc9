package regimen.report.draw;

import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import regimen.report.page.Axis;
import regimen.report.page.TimeAxis;

/** Round places along an axis, with their labels. */
final class Ticks {
  private static final List<Unit> UNITS =
      List.of(
          new Unit(ChronoUnit.SECONDS, "HH:mm:ss", List.of(1, 5, 15, 30)),
          new Unit(ChronoUnit.MINUTES, "HH:mm", List.of(1, 5, 15, 30)),
          new Unit(ChronoUnit.HOURS, "d MMM HH:mm", List.of(1, 3, 6, 12)),
          new Unit(ChronoUnit.DAYS, "d MMM uuuu", List.of(1, 2, 7, 14)),
          new Unit(ChronoUnit.MONTHS, "MMM uuuu", List.of(1, 2, 3, 6)));
  private static final LocalDateTime START = LocalDateTime.of(2000, 1, 1, 0, 0);

  record Tick(double at, String label) {}

  private record Unit(ChronoUnit unit, String pattern, List<Integer> steps) {}

  private Ticks() {}

  /** At most about so many ticks. */
  static List<Tick> along(Axis axis, double low, double high, int most) {
    TimeAxis time = axis.time();
    if (time != null && time.kind() == TimeAxis.Kind.DATES) {
      return dates(low, high, most);
    }
    boolean labelled = time != null && time.kind() == TimeAxis.Kind.LABELS;
    double step = roundStep(Math.max(labelled ? 1 : 0, (high - low) / most));
    List<Tick> ticks = new ArrayList<>();
    double first = Math.ceil(low / step - 1e-9);
    for (int k = 0; k <= 2 * most && first + k <= high / step + 1e-9; k++) {
      BigDecimal at = BigDecimal.valueOf(first + k).multiply(BigDecimal.valueOf(step));
      ticks.add(
          new Tick(
              at.doubleValue(),
              time != null && labelled ? time.labelAt(at.doubleValue()) : label(at)));
    }
    return ticks;
  }

  /** The first of 1, 2, 5, 10 and so on, at any scale, that is at least this. */
  static double roundStep(double least) {
    int power = (int) Math.floor(Math.log10(least));
    double lead = least / Math.pow(10, power);
    return Double.parseDouble((lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10) + "e" + power);
  }

  private static String label(BigDecimal value) {
    BigDecimal shortest = value.stripTrailingZeros();
    double size = Math.abs(value.doubleValue());
    int power = shortest.precision() - shortest.scale() - 1;
    String text =
        size == 0 || (size >= 1e-3 && size < 1e7)
            ? shortest.toPlainString()
            : shortest.movePointLeft(power).stripTrailingZeros().toPlainString() + "e" + power;
    return text.replace('-', '−');
  }

  private static List<Tick> dates(double low, double high, int most) {
    double gap = (high - low) / most;
    for (Unit each : UNITS) {
      for (int step : each.steps()) {
        if ((double) step * each.unit().getDuration().toMillis() >= gap) {
          return dates(low, high, each.unit(), step, each.pattern());
        }
      }
    }
    double years = roundStep(Math.max(1, gap / ChronoUnit.YEARS.getDuration().toMillis()));
    return dates(low, high, ChronoUnit.YEARS, (int) years, "uuuu");
  }

  private static List<Tick> dates(
      double low, double high, ChronoUnit unit, int step, String pattern) {
    DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
    LocalDateTime first = LocalDateTime.ofInstant(Instant.ofEpochMilli((long) low), ZoneOffset.UTC);
    List<Tick> ticks = new ArrayList<>();
    for (long k = Math.floorDiv(unit.between(START, first), step) - 1; ; k++) {
      LocalDateTime date = START.plus(k * step, unit);
      double at = (double) date.toInstant(ZoneOffset.UTC).toEpochMilli();
      if (at > high) {
        return ticks;
      }
      if (at >= low) {
        ticks.add(new Tick(at, format.format(date)));
      }
    }
  }
}
