package regimen.data;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** The series that dated rows have beside their columns. */
public final class CalendarSeries {
  /**
   * The day of the week, 1 for Monday; the month, 1 for January; and the days since the last row.
   */
  public static final List<String> NAMES = List.of("weekday", "month", "gap");

  private static final double SECONDS_IN_A_DAY = 86_400;

  private CalendarSeries() {}

  /**
   * One of the {@link #NAMES} for rows with these labels; empty unless all are dates. A month or a
   * quarter counts as its first day. The first row has no row before it, and gets the median gap.
   */
  public static Optional<double[]> of(String name, List<String> labels) {
    List<LocalDateTime> times =
        labels.stream()
            .filter(Dates::looksLikeDate)
            .flatMap(label -> Dates.parse(label).flatMap(Dates.Written::start).stream())
            .toList();
    if (times.size() < Math.max(2, labels.size())) {
      return Optional.empty();
    }
    return switch (name) {
      case "weekday" ->
          Optional.of(times.stream().mapToDouble(t -> t.getDayOfWeek().getValue()).toArray());
      case "month" ->
          Optional.of(times.stream().mapToDouble(LocalDateTime::getMonthValue).toArray());
      case "gap" -> Optional.of(gaps(times));
      default -> Optional.empty();
    };
  }

  private static double[] gaps(List<LocalDateTime> times) {
    double[] days = new double[times.size()];
    for (int t = 1; t < days.length; t++) {
      days[t] = Duration.between(times.get(t - 1), times.get(t)).toSeconds() / SECONDS_IN_A_DAY;
    }
    days[0] = Arrays.stream(days).sorted().toArray()[days.length / 2];
    return days;
  }
}
