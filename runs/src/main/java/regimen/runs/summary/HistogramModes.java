package regimen.runs.summary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import regimen.spec.Internal;

/**
 * Cuts a histogram into separate modes. A date's posterior is jagged from row to row, so it is
 * first smoothed over about 1% of the rows each way; two peaks are then separate if the valley
 * between them falls to a quarter of the lower one.
 */
@Internal
public final class HistogramModes {
  private static final int DEPTH = 4;

  private HistogramModes() {}

  /** Where each mode starts, and then the histogram's length. */
  public static List<Integer> edges(long[] counts) {
    int reach = Math.max(1, counts.length / 200);
    long[] height = movingSums(movingSums(counts, reach), reach);
    List<Integer> edges = new ArrayList<>(List.of(0));
    int peak = 0;
    int valley = 0;
    for (int t = 1; t < height.length; t++) {
      long lowerPeak = Math.min(height[peak], height[t]);
      boolean separate = lowerPeak > 0 && DEPTH * height[valley] <= lowerPeak;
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
