package regimen.data;

import java.time.Duration;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import regimen.data.cell.Dates;
import regimen.data.cell.Spacing;

/** The series that dated rows have beside their columns. */
public final class CalendarSeries {
  /**
   * The day of the week, 1 for Monday; the month, 1 for January; the days since the last row; and
   * the day of the month.
   */
  public static final List<String> NAMES = List.of("weekday", "month", "gap", "day_of_month");

  private static final double SECONDS_IN_A_DAY = 86_400;

  private CalendarSeries() {}

  /**
   * One of the {@link #NAMES} for rows with these labels; empty unless all are dates. A month or a
   * quarter counts as its first day. The first row has no row before it, and gets the median gap.
   */
  public static Optional<double[]> of(String name, List<String> labels) {
    return times(labels).flatMap(times -> values(name, times));
  }

  /**
   * The times of so many rows after these, at the rows' own spacing; empty unless all the labels
   * are dates. Weekdays that the rows skip are skipped, and so are the hours outside theirs.
   */
  public static Optional<List<LocalDateTime>> continued(List<String> labels, int steps) {
    return times(labels)
        .map(
            times ->
                Stream.iterate(times.get(times.size() - 1), Spacing.successor(times))
                    .skip(1)
                    .limit(steps)
                    .toList());
  }

  /** One of the {@link #NAMES} at the {@linkplain #continued continued} times. */
  public static Optional<double[]> future(String name, List<String> labels, int steps) {
    return times(labels)
        .flatMap(
            times ->
                values(
                    name,
                    Stream.iterate(times.get(times.size() - 1), Spacing.successor(times))
                        .limit(steps + 1L)
                        .toList()))
        .map(values -> Arrays.copyOfRange(values, 1, values.length));
  }

  /** Whether a series' column is that of its calendar, rather than another of the same name. */
  public static boolean isOf(Series series, String column) {
    int rows = series.size();
    return NAMES.contains(column)
        && of(column, series.labels())
            .filter(own -> Arrays.equals(own, 1, rows, series.column(column), 1, rows))
            .isPresent();
  }

  private static Optional<List<LocalDateTime>> times(List<String> labels) {
    List<LocalDateTime> times =
        labels.stream()
            .filter(Dates::looksLikeDate)
            .flatMap(label -> Dates.parse(label).flatMap(Dates.Written::start).stream())
            .toList();
    return times.size() < Math.max(2, labels.size()) ? Optional.empty() : Optional.of(times);
  }

  private static Optional<double[]> values(String name, List<LocalDateTime> times) {
    return switch (name) {
      case "weekday" ->
          Optional.of(times.stream().mapToDouble(t -> t.getDayOfWeek().getValue()).toArray());
      case "month" ->
          Optional.of(times.stream().mapToDouble(LocalDateTime::getMonthValue).toArray());
      case "day_of_month" ->
          Optional.of(times.stream().mapToDouble(LocalDateTime::getDayOfMonth).toArray());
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
