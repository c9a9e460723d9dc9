package regimen.spec;

import java.util.Arrays;

/** Finds the unbroken runs of a path, many rows at a time. */
@Internal
public final class Runs {
  private Runs() {}

  /** Fills in how often a path goes from each regime to each, as [from][to]. */
  public static void countTransitions(byte[] path, int[][] counts) {
    Arrays.stream(counts).forEach(row -> Arrays.fill(row, 0));
    for (int start = 0, end; start < path.length; start = end) {
      end = end(path, start);
      counts[path[start]][path[start]] += end - start - 1;
      if (end < path.length) {
        counts[path[start]][path[end]]++;
      }
    }
  }

  /** One past the last row of the run that holds a row. */
  public static int end(byte[] path, int row) {
    int same = Arrays.mismatch(path, row, path.length - 1, path, row + 1, path.length);
    return same < 0 ? path.length : row + same + 1;
  }
}
