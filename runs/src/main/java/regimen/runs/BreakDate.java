package regimen.runs;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The posterior of the date on which a new regime starts.
 *
 * @param overall all the draws together
 * @param modes each separate cluster with at least 2% of the draws, earliest first
 */
public record BreakDate(String name, Mode overall, List<Mode> modes) {
  private static final double LEAST_WEIGHT = 0.02;
  private static final double TAIL = 0.025;
  private static final int VALLEY_DEPTH = 4;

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
    List<Integer> edges = edges(counts);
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

  /**
   * Cuts a histogram into separate modes: where each starts, and then the histogram's length. A
   * date's posterior is jagged from row to row, so it is first smoothed over about 1% of the rows
   * each way; two peaks are separate if the valley between falls to a quarter of the lower one.
   */
  private static List<Integer> edges(long[] counts) {
    int reach = Math.max(1, counts.length / 200);
    long[] height = movingSums(movingSums(counts, reach), reach);
    List<Integer> edges = new ArrayList<>(List.of(0));
    int peak = 0;
    int valley = 0;
    for (int t = 1; t < height.length; t++) {
      long lowerPeak = Math.min(height[peak], height[t]);
      boolean separate = lowerPeak > 0 && VALLEY_DEPTH * height[valley] <= lowerPeak;
      if (separate) {
        edges.add(valley);
      }
      if (separate || height[t] > height[peak]) {
        peak = t;
        valley = t;
      } else if (height[t] < height[valley]) {
        valley = t;
      }
    }
    edges.add(counts.length);
    return edges;
  }

  private static long[] movingSums(long[] values, int reach) {
    long[] before = new long[values.length + 1];
    for (int t = 0; t < values.length; t++) {
      before[t + 1] = before[t] + values[t];
    }
    long[] sums = new long[values.length];
    Arrays.setAll(
        sums, t -> before[Math.min(values.length, t + reach + 1)] - before[Math.max(0, t - reach)]);
    return sums;
  }
}
