package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * A long array as a polynomial in one variable, by its Chebyshev coefficients. Reading them is what
 * an evaluation costs, so the last six, which are a thousand times smaller than the values, are
 * kept in single precision. Immutable.
 */
final class ChebyshevSeries {
  /** The number of coefficients, and of the nodes that determine them. */
  static final int TERMS = 12;

  private static final int LARGE = 6;
  private static final int TILE = 1024;

  private final double[][] large;
  // As [tile][coefficient][row], in units of the scale. The JIT vectorises over one index only.
  private final float[][][] small;
  private final double scale;

  /** The polynomial that has these values at the nodes of {@link ChebyshevPanels}. */
  ChebyshevSeries(double[][] values) {
    int length = values[0].length;
    large = new double[LARGE][length];
    for (int k = 0; k < LARGE; k++) {
      coefficient(values, k, large[k]);
    }
    scale = Math.max(Double.MIN_NORMAL, largest(large[0]) + largest(large[1]));
    small = new float[(length + TILE - 1) / TILE][TERMS - LARGE][Math.min(TILE, length)];
    double[] precise = new double[length];
    for (int k = LARGE; k < TERMS; k++) {
      coefficient(values, k, precise);
      for (int tile = 0; tile < small.length; tile++) {
        round(precise, tile * TILE, small[tile][k - LARGE]);
      }
    }
  }

  private static void coefficient(double[][] values, int k, double[] out) {
    double[] weights = new double[TERMS];
    for (int c = 0; c < TERMS; c++) {
      weights[c] = (k == 0 ? 1.0 : 2.0) / TERMS * Math.cos(k * ChebyshevPanels.angle(c, TERMS));
    }
    Arrays.fill(out, 0);
    RowSums.add(values, weights, 0, TERMS, out, 0, out.length);
  }

  private static double largest(double[] values) {
    return Arrays.stream(values).map(Math::abs).max().orElse(0);
  }

  private void round(double[] precise, int from, float[] out) {
    for (int i = 0; i < Math.min(out.length, precise.length - from); i++) {
      double value = precise[from + i] / scale;
      // Subnormal numbers are slow.
      out[i] = Math.abs(value) < 1e-20 ? 0 : (float) value;
    }
  }

  /** Fills some rows of {@code out} with the polynomial at x, which lies between −1 and 1. */
  void at(double x, double[] out, int from, int to) {
    double[] powers = polynomials(x);
    float[] rest = new float[small[0][0].length];
    for (int start = from - from % TILE; start < to; start += TILE) {
      int first = Math.max(from, start);
      int end = Math.min(to, start + TILE);
      float[][] tile = small[start / TILE];
      Arrays.fill(rest, 0);
      addSmall(tile, powers, 0, rest, first - start, end - start);
      addSmall(tile, powers, 3, rest, first - start, end - start);
      Arrays.fill(out, first, end, 0);
      addLarge(powers, 0, out, first, end);
      addLarge(powers, 3, out, first, end);
      addRest(rest, start, out, first, end);
    }
  }

  /** One row at x. */
  double at(double x, int row) {
    double[] powers = polynomials(x);
    double sum = 0;
    for (int k = 0; k < TERMS; k++) {
      sum +=
          powers[k]
              * (k < LARGE ? large[k][row] : scale * small[row / TILE][k - LARGE][row % TILE]);
    }
    return sum;
  }

  private static double[] polynomials(double x) {
    double[] values = new double[TERMS];
    values[0] = 1;
    values[1] = x;
    for (int k = 2; k < TERMS; k++) {
      values[k] = 2 * x * values[k - 1] - values[k - 2];
    }
    return values;
  }

  private static void addSmall(
      float[][] tile, double[] powers, int k, float[] out, int from, int to) {
    float[] r0 = tile[k];
    float[] r1 = tile[k + 1];
    float[] r2 = tile[k + 2];

    float w0 = (float) powers[LARGE + k];
    float w1 = (float) powers[LARGE + k + 1];
    float w2 = (float) powers[LARGE + k + 2];

    for (int i = from; i < to; i++) {
      out[i] += w0 * r0[i] + w1 * r1[i] + w2 * r2[i];
    }
  }

  private void addLarge(double[] powers, int k, double[] out, int from, int to) {
    double[] r0 = large[k];
    double[] r1 = large[k + 1];
    double[] r2 = large[k + 2];
    double w0 = powers[k];
    double w1 = powers[k + 1];
    double w2 = powers[k + 2];
    for (int t = from; t < to; t++) {
      out[t] += w0 * r0[t] + w1 * r1[t] + w2 * r2[t];
    }
  }

  private void addRest(float[] rest, int start, double[] out, int from, int to) {
    for (int t = from; t < to; t++) {
      out[t] += scale * rest[t - start];
    }
  }
}
