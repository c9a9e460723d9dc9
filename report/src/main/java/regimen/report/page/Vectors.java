package regimen.report.page;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;

/** Small operations on the arrays that figures are made of. */
public final class Vectors {
  private Vectors() {}

  public static double[] of(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  public static double[] at(double[] values, int[] indices) {
    return of(indices.length, i -> values[indices[i]]);
  }

  public static double[] pooled(double[][] chains) {
    return Arrays.stream(chains).flatMapToDouble(Arrays::stream).toArray();
  }

  /** At most so many evenly spaced indices, from the first to the last. */
  public static int[] spaced(int size, int most) {
    int count = Math.min(size, most);
    return IntStream.range(0, count)
        .map(i -> (int) ((long) i * (size - 1) / Math.max(1, count - 1)))
        .toArray();
  }

  /** About so many indices: both ends and the extremes of each interval, so no spike is lost. */
  public static int[] extremes(double[] values, int most) {
    if (values.length <= most) {
      return IntStream.range(0, values.length).toArray();
    }
    int[] edges = spaced(values.length + 1, most / 2);
    IntStream.Builder kept = IntStream.builder().add(0).add(values.length - 1);
    for (int k = 1; k < edges.length; k++) {
      int low = edges[k - 1];
      int high = low;
      for (int t = low; t < edges[k]; t++) {
        low = values[t] < values[low] ? t : low;
        high = values[t] > values[high] ? t : high;
      }
      kept.add(low).add(high);
    }
    return kept.build().sorted().distinct().toArray();
  }

  /** The mean of the values between each pair of neighbouring indices. */
  public static double[] means(double[] values, int[] edges) {
    return of(
        edges.length - 1,
        k -> Arrays.stream(values, edges[k], edges[k + 1]).average().orElse(Double.NaN));
  }

  public static double quantile(double[] values, double probability) {
    return StatUtils.percentile(values, 100 * probability);
  }
}
