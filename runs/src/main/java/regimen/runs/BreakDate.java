package regimen.runs;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import regimen.runs.summary.HistogramModes;

/**
 * The posterior of the date on which a new regime starts.
 *
 * @param overall all the draws together
 * @param modes each separate cluster with at least 2% of the draws, earliest first
 */
public record BreakDate(String name, Mode overall, List<Mode> modes) {
  private static final double LEAST_WEIGHT = 0.02;
  private static final double TAIL = 0.025;

  /**
   * Some of the draws of a date.
   *
   * @param row the most probable row, counted from 1 among the rows read
   * @param date that row's label
   * @param from the start of the interval that holds the central 95% of these draws
   * @param weight their share of all the draws
   */
  public record Mode(int row, String date, String from, String to, double weight) {}

  static BreakDate of(String name, double[][] chains, List<String> labels) {
    long[] counts = new long[labels.size()];
    Arrays.stream(chains).flatMapToDouble(Arrays::stream).forEach(row -> counts[(int) row - 1]++);
    long total = Arrays.stream(counts).sum();
    List<Integer> edges = HistogramModes.edges(counts);
    return new BreakDate(
        name,
        mode(counts, 0, counts.length, total, labels),
        IntStream.range(1, edges.size())
            .mapToObj(k -> mode(counts, edges.get(k - 1), edges.get(k), total, labels))
            .filter(mode -> mode.weight() >= LEAST_WEIGHT)
            .toList());
  }

  private static Mode mode(long[] counts, int start, int end, long total, List<String> labels) {
    long draws = Arrays.stream(counts, start, end).sum();
    int best = start;
    int low = start;
    int high = start;
    long before = 0;
    for (int t = start; t < end; t++) {
      best = counts[t] > counts[best] ? t : best;
      low = before < TAIL * draws ? t : low;
      high = before < (1 - TAIL) * draws ? t : high;
      before += counts[t];
    }
    return new Mode(
        best + 1, labels.get(best), labels.get(low), labels.get(high), (double) draws / total);
  }
}
