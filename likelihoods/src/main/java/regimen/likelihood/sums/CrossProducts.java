package regimen.likelihood.sums;

import java.util.Arrays;
import regimen.spec.capability.SumsOfSquares;

/** Cross products of columns, in the packed layout of {@link SumsOfSquares.Group#products()}. */
final class CrossProducts {
  private CrossProducts() {}

  /** Over a regime's modelled rows. */
  static void over(double[][] columns, History history, int regime, SumsOfSquares.Group group) {
    int[] rows = history.rows(regime);
    int count = history.count(regime);
    if (history.isRun(regime)) {
      over(columns, rows[0], rows[0] + count, group);
      return;
    }
    group.setCount(count);
    int last = columns.length - 1;
    int done = last < 2 ? 0 : 4;
    if (done > 0) {
      firstFour(columns, rows, count, group.products());
    }
    double[] block = new double[4];
    for (int i = done; i <= last; i += 2) {
      for (int j = 0; j <= i; j += 2) {
        double[] second = columns[Math.min(i + 1, last)];
        listed(columns[i], second, columns[j], columns[Math.min(j + 1, last)], rows, count, block);
        for (int k = 0; k < block.length; k++) {
          if (i + k / 2 <= last && j + k % 2 <= i + k / 2) {
            group.products()[SumsOfSquares.Group.index(i + k / 2, j + k % 2)] = block[k];
          }
        }
      }
    }
  }

  /** Over a range of rows. */
  static void over(double[][] columns, int from, int to, SumsOfSquares.Group group) {
    group.setCount(to - from);
    Arrays.fill(group.products(), 0);
    add(columns, columns.length, from, to, group.products());
  }

  /** Adds those of the first {@code width} columns over a range of rows. */
  static void add(double[][] columns, int width, int from, int to, double[] products) {
    for (int i = 0, k = 0; i < width; i++) {
      for (int j = 0; j <= i; j++) {
        products[k++] += range(columns[i], columns[j], from, to);
      }
    }
  }

  private static double range(double[] a, double[] b, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int t = from;
    for (; t < to - 3; t += 4) {
      s0 += a[t] * b[t];
      s1 += a[t + 1] * b[t + 1];
      s2 += a[t + 2] * b[t + 2];
      s3 += a[t + 3] * b[t + 3];
    }
    for (; t < to; t++) {
      s0 += a[t] * b[t];
    }
    return s0 + s1 + s2 + s3;
  }

  /** All products of the first four columns, or of three if there are no more, in one pass. */
  private static void firstFour(double[][] columns, int[] rows, int count, double[] out) {
    double[] first = columns[0];
    double[] second = columns[1];
    double[] third = columns[2];
    double[] fourth = columns[Math.min(3, columns.length - 1)];
    double aa = 0;
    double ba = 0;
    double bb = 0;
    double ca = 0;
    double cb = 0;
    double cc = 0;
    double da = 0;
    double db = 0;
    double dc = 0;
    double dd = 0;
    for (int i = 0; i < count; i++) {
      int t = rows[i];
      double a = first[t];
      double b = second[t];
      double c = third[t];
      double d = fourth[t];
      aa += a * a;
      ba += b * a;
      bb += b * b;
      ca += c * a;
      cb += c * b;
      cc += c * c;
      da += d * a;
      db += d * b;
      dc += d * c;
      dd += d * d;
    }
    double[] sums = {aa, ba, bb, ca, cb, cc, da, db, dc, dd};
    System.arraycopy(sums, 0, out, 0, Math.min(sums.length, out.length));
  }

  /** The four products of two pairs of columns, for one pass over the rows. */
  private static void listed(
      double[] a, double[] b, double[] c, double[] d, int[] rows, int count, double[] out) {
    double ac = 0;
    double ad = 0;
    double bc = 0;
    double bd = 0;
    for (int i = 0; i < count; i++) {
      int t = rows[i];
      ac += a[t] * c[t];
      ad += a[t] * d[t];
      bc += b[t] * c[t];
      bd += b[t] * d[t];
    }
    out[0] = ac;
    out[1] = ad;
    out[2] = bc;
    out[3] = bd;
  }
}
