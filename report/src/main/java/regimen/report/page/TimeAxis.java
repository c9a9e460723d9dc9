package regimen.report.page;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.data.cell.Dates;

/** Where rows lie on a horizontal axis: at their dates, at their numbers, or else in turn. */
public final class TimeAxis {
  enum Kind {
    /** Milliseconds since 1970. */
    DATES,
    NUMBERS,
    /** Indices of labels that are neither. */
    LABELS
  }

  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?");

  private final Kind kind;
  private final List<String> labels;
  private final double[] positions;

  private TimeAxis(Kind kind, List<String> labels, double[] positions) {
    this.kind = kind;
    this.labels = labels;
    this.positions = positions;
  }

  public static TimeAxis of(List<String> labels) {
    double[] dates = labels.stream().mapToDouble(TimeAxis::millis).toArray();
    if (rises(dates)) {
      return new TimeAxis(Kind.DATES, labels, dates);
    }
    double[] numbers =
        labels.stream()
            .mapToDouble(
                label -> NUMBER.matcher(label).matches() ? Double.parseDouble(label) : Double.NaN)
            .toArray();
    return rises(numbers)
        ? new TimeAxis(Kind.NUMBERS, labels, numbers)
        : new TimeAxis(Kind.LABELS, labels, Vectors.of(labels.size(), t -> t));
  }

  Kind kind() {
    return kind;
  }

  List<String> labels() {
    return labels;
  }

  public int size() {
    return positions.length;
  }

  public double at(int row) {
    return positions[row];
  }

  /** The positions of the rows from this one on. */
  public double[] from(int row) {
    return Arrays.copyOfRange(positions, row, positions.length);
  }

  private static boolean rises(double[] values) {
    return !Double.isNaN(values[0])
        && IntStream.range(1, values.length).allMatch(t -> values[t] > values[t - 1]);
  }

  private static double millis(String label) {
    return Dates.span(label, null)
        .filter(span -> Dates.looksLikeDate(label))
        .map(span -> (double) span.first().toInstant(ZoneOffset.UTC).toEpochMilli())
        .orElse(Double.NaN);
  }
}
