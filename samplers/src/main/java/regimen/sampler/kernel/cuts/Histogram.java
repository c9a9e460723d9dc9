package regimen.sampler.kernel.cuts;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;

/** A density that is flat between quantiles of some values, so it is fine where they crowd. */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record Histogram(double[] edges) {
  private static final int BINS = 100;

  static Histogram flat(double lower, double upper) {
    return new Histogram(new double[] {lower, upper});
  }

  /** The histogram of some values, each blurred by up to {@code blur} in both directions. */
  static Histogram of(double[] values, double blur) {
    double[] sorted = new double[values.length];
    // The fractional parts of multiples of the golden ratio are spread evenly.
    Arrays.setAll(sorted, n -> values[n] + blur * (2 * (n * 0.6180339887498949 % 1) - 1));
    Arrays.sort(sorted);
    return new Histogram(
        IntStream.rangeClosed(0, BINS)
            .mapToDouble(b -> sorted[(int) ((long) b * (sorted.length - 1) / BINS)])
            .distinct()
            .toArray());
  }

  boolean isProper() {
    return edges.length > 1;
  }

  double draw(UniformRandomProvider random) {
    int bin = random.nextInt(edges.length - 1);
    return edges[bin] + (edges[bin + 1] - edges[bin]) * random.nextDouble();
  }

  double density(double x) {
    int bin = bin(x);
    boolean outside = bin < 0 || bin == edges.length - 1;
    return outside ? 0 : 1 / ((edges[bin + 1] - edges[bin]) * (edges.length - 1));
  }

  double cdf(double x) {
    int bin = bin(x);
    if (bin < 0 || bin == edges.length - 1) {
      return bin < 0 ? 0 : 1;
    }
    return (bin + (x - edges[bin]) / (edges[bin + 1] - edges[bin])) / (edges.length - 1);
  }

  private int bin(double x) {
    int at = Arrays.binarySearch(edges, x);
    return at >= 0 ? at : -at - 2;
  }
}
