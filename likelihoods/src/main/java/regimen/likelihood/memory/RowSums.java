package regimen.likelihood.memory;

/** Weighted sums of rows. Each loop uses one index throughout, so that the JIT vectorises it. */
public final class RowSums {
  private RowSums() {}

  /** Adds {@code weights[c]·rows[c]}, c from {@code first} to {@code end}, to a range of out. */
  public static void add(
      double[][] rows, double[] weights, int first, int end, double[] out, int from, int to) {
    int c = first;
    for (; c + 4 <= end; c += 4) {
      addFour(rows, weights, c, out, from, to);
    }
    for (; c < end; c++) {
      addOne(rows[c], weights[c], out, from, to);
    }
  }

  private static void addFour(
      double[][] rows, double[] weights, int c, double[] out, int from, int to) {
    double[] r0 = rows[c];
    double[] r1 = rows[c + 1];
    double[] r2 = rows[c + 2];
    double[] r3 = rows[c + 3];
    double w0 = weights[c];
    double w1 = weights[c + 1];
    double w2 = weights[c + 2];
    double w3 = weights[c + 3];
    for (int t = from; t < to; t++) {
      out[t] += w0 * r0[t] + w1 * r1[t] + w2 * r2[t] + w3 * r3[t];
    }
  }

  /** Adds {@code weight·row} to a range of {@code out}. */
  public static void addOne(double[] row, double weight, double[] out, int from, int to) {
    for (int t = from; t < to; t++) {
      out[t] += weight * row[t];
    }
  }
}
