package regimen.language.memory;

import java.lang.ref.SoftReference;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An array that is a smooth function of the memory order d, and its derivative, by Chebyshev
 * interpolation on panels of width 1/4. A panel is made when it is first needed, and may be dropped
 * when memory is short. Outside the orders that {@link LagWeights} covers, all is NaN. Thread-safe.
 */
public final class OrderTable {
  private static final double WIDTH = 0.25;
  private static final int PANELS = (int) (2 * LagWeights.MAX_ORDER / WIDTH);

  private final int terms;
  private final Supplier<DoubleFunction<double[]>> functions;
  private final AtomicReferenceArray<SoftReference<double[][]>> panels =
      new AtomicReferenceArray<>(PANELS);

  /**
   * A table with a multiple of four terms.
   *
   * @param functions gives the function, with fresh buffers, each time that a panel is made
   */
  public OrderTable(int terms, Supplier<DoubleFunction<double[]>> functions) {
    this.terms = terms;
    this.functions = functions;
  }

  /** Fills the first {@code length} cells with the array at d, or with its derivative. */
  public void fill(double d, boolean slope, double[] out, int length) {
    Arrays.fill(out, 0, length, LagWeights.covers(d) ? 0 : Double.NaN);
    if (LagWeights.covers(d)) {
      double[][] coefficients = panel(d);
      double[] basis = basis(d, slope);
      for (int k = 0; k < terms; k += 4) {
        addFour(coefficients, basis, k, out, length);
      }
    }
  }

  /** One cell of the array at d, or of its derivative. */
  public double at(double d, boolean slope, int cell) {
    if (!LagWeights.covers(d)) {
      return Double.NaN;
    }
    double[][] coefficients = panel(d);
    double x = 2 * position(d);
    // Clenshaw's recurrence; the derivative of T_k is k·U_(k−1).
    double next = 0;
    double sum = 0;
    for (int k = terms - 1; k >= 1; k--) {
      double term = (slope ? k : 1) * coefficients[k][cell] - next + x * sum;
      next = sum;
      sum = term;
    }
    return slope ? sum * 2 / WIDTH : coefficients[0][cell] + x / 2 * sum - next;
  }

  private static void addFour(double[][] rows, double[] basis, int k, double[] out, int length) {
    double[] r0 = rows[k];
    double[] r1 = rows[k + 1];
    double[] r2 = rows[k + 2];
    double[] r3 = rows[k + 3];
    double w0 = basis[k];
    double w1 = basis[k + 1];
    double w2 = basis[k + 2];
    double w3 = basis[k + 3];
    for (int i = 0; i < length; i++) {
      out[i] += (w0 * r0[i] + w1 * r1[i]) + (w2 * r2[i] + w3 * r3[i]);
    }
  }

  private static int number(double d) {
    return Math.min(PANELS - 1, (int) ((d + LagWeights.MAX_ORDER) / WIDTH));
  }

  private static double centre(int panel) {
    return (panel + 0.5) * WIDTH - LagWeights.MAX_ORDER;
  }

  private static double position(double d) {
    return (d - centre(number(d))) * 2 / WIDTH;
  }

  private double[] basis(double d, boolean slope) {
    double x = position(d);
    double[] basis = new double[terms];
    basis[0] = slope ? 0 : 1;
    basis[1] = slope ? 2 / WIDTH : x;
    for (int k = 2; k < terms; k++) {
      basis[k] = 2 * x * basis[k - 1] - basis[k - 2];
    }
    for (int k = 2; slope && k < terms; k++) {
      basis[k] *= k;
    }
    return basis;
  }

  private double[][] panel(double d) {
    double[][] kept = kept(number(d));
    return kept != null ? kept : compute(number(d));
  }

  private double @Nullable [][] kept(int panel) {
    var reference = panels.get(panel);
    return reference == null ? null : reference.get();
  }

  private synchronized double[][] compute(int panel) {
    double[][] coefficients = kept(panel);
    if (coefficients != null) {
      return coefficients;
    }
    coefficients = new double[terms][];
    DoubleFunction<double[]> function = functions.get();
    for (int node = 0; node < terms; node++) {
      double angle = Math.PI * (node + 0.5) / terms;
      double[] values = function.apply(centre(panel) + Math.cos(angle) * WIDTH / 2);
      for (int k = 0; k < terms; k++) {
        coefficients[k] = node == 0 ? new double[values.length] : coefficients[k];
        add((k == 0 ? 1.0 : 2.0) / terms * Math.cos(k * angle), values, coefficients[k]);
      }
    }
    panels.set(panel, new SoftReference<>(coefficients));
    return coefficients;
  }

  private static void add(double weight, double[] values, double[] out) {
    for (int i = 0; i < values.length; i++) {
      out[i] += weight * values[i];
    }
  }
}
