package regimen.report.page;

import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import regimen.data.cell.Dates;

/** Where rows lie on a horizontal axis: at their dates, at their numbers, or else in turn. */
@SuppressWarnings("ArrayRecordComponent") // It is drawn, and never compared.
public record TimeAxis(Kind kind, List<String> labels, double[] positions) {
  /** What the positions are. */
  public enum Kind {
    /** Milliseconds since 1970. */
    DATES,
    NUMBERS,
    /** Indices of labels that are neither. */
    LABELS
  }

  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d+)?");

  public static TimeAxis of(List<String> labels) {
    double[] dates = labels.stream().mapToDouble(TimeAxis::millis).toArray();
    if (rises(dates)) {
      return new TimeAxis(Kind.DATES, labels, dates);
    }
    double[] numbers = labels.stream().mapToDouble(TimeAxis::number).toArray();
    return rises(numbers)
        ? new TimeAxis(Kind.NUMBERS, labels, numbers)
        : new TimeAxis(Kind.LABELS, labels, Vectors.of(labels.size(), t -> t));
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

  private static double number(String label) {
    return NUMBER.matcher(label).matches() ? Double.parseDouble(label) : Double.NaN;
  }

  private static double millis(String label) {
    return Dates.span(label, null)
        .filter(span -> Dates.looksLikeDate(label))
        .map(span -> (double) span.first().toInstant(ZoneOffset.UTC).toEpochMilli())
        .orElse(Double.NaN);
  }

  /** The label of the row at a position; between two rows, that of the later. */
  public String labelAt(double position) {
    int found = Arrays.binarySearch(positions, position);
    return labels.get(Math.min(size() - 1, found >= 0 ? found : -found - 1));
  }
}
