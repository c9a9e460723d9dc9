package regimen.likelihood.memory;

import java.util.Arrays;

/**
 * The distant weights of (1−L)^d as a sum of exponentials, π_k ≈ Σ w_m(d)·λ_m^k, whose rates do not
 * depend on d.
 *
 * <p>For k > d, π_k = −sin(πd)/π·∫ q^d·(1+q)^(−k−1) dq over q > 0. The trapezoid rule in log q
 * converges geometrically. Its infinitely many smallest nodes are replaced by a few, by polynomial
 * interpolation of (1+q)^(−k−1); their moments are geometric series, which also continue the
 * formula to d ≤ −1.
 */
final class ExponentialTail {
  private final int head;
  private final double step;
  private final double smallest;
  private final double[] nodes;
  private final double[] rates;
  private final double[][] lagrange;

  private ExponentialTail(int head, double step, double largest, double smallest, int lowNodes) {
    this.head = head;
    this.step = step;
    this.smallest = smallest;
    nodes = new double[lowNodes + (int) Math.ceil(Math.log(largest / smallest) / step - 1e-9)];
    double[] unit = new double[lowNodes];
    Arrays.setAll(unit, m -> 0.5 - 0.5 * Math.cos(Math.PI * (m + 0.5) / lowNodes));
    Arrays.setAll(
        nodes, m -> smallest * (m < lowNodes ? unit[m] : Math.exp((m - lowNodes + 1) * step)));
    rates = Arrays.stream(nodes).map(q -> 1 / (1 + q)).toArray();
    lagrange = new double[lowNodes][];
    Arrays.setAll(lagrange, m -> lagrangePolynomial(unit, m));
  }

  /** Weights with a relative error near 1e-10 from lag 17 to lag {@code horizon}, for |d| ≤ 2. */
  static ExponentialTail precise(int horizon) {
    return new ExponentialTail(16, 0.36, 5, 0.5 / Math.max(horizon, 32), 8);
  }

  /** About ten exponentials, with a relative error near 1% from lag 4. */
  static ExponentialTail rough(int horizon) {
    return new ExponentialTail(3, 1.3, 3, 2.0 / Math.max(horizon, 32), 2);
  }

  /** Exactly {@code size} exponentials, for every lag from 2 to the horizon. */
  static ExponentialTail ofSize(int size, int horizon) {
    double largest = 20;
    double smallest = 2.0 / Math.max(horizon, 32);
    return new ExponentialTail(1, Math.log(largest / smallest) / (size - 2), largest, smallest, 2);
  }

  /** About twenty exponentials, with a relative error near 1e-3 from lag 2. */
  static ExponentialTail fine(int horizon) {
    return new ExponentialTail(1, 0.9, 200, 0.5 / Math.max(horizon, 32), 3);
  }

  /** The number of lags that must be summed directly. */
  int head() {
    return head;
  }

  double[] rates() {
    return rates;
  }

  /** Fills in w_m(d). */
  void weights(double order, double[] out) {
    // At a negative whole d a zero of the sine meets a pole of a moment; approach the limit.
    double whole = Math.rint(order);
    double d = order == whole && whole < 0 ? order + 1e-13 : order;
    double constant = (whole % 2 == 0 ? -step : step) * Math.sin(Math.PI * (d - whole)) / Math.PI;
    double power = constant * Math.pow(smallest, 1 + d);
    int low = lagrange.length;
    Arrays.fill(out, 0, low, 0);
    for (int j = 0; j < low; j++) {
      double moment = power / -Math.expm1(-step * (d + (1 + j)));
      for (int m = 0; m < low; m++) {
        out[m] += lagrange[m][j] * moment * rates[m];
      }
    }
    double ratio = Math.exp(step * (1 + d));
    for (int m = low; m < nodes.length; m++) {
      power *= ratio;
      out[m] = power * rates[m];
    }
  }

  private static double[] lagrangePolynomial(double[] points, int m) {
    double[] coefficients = new double[points.length];
    coefficients[0] = 1;
    for (int i = 0; i < points.length; i++) {
      for (int j = points.length - 1; j >= 0 && i != m; j--) {
        double lower = j > 0 ? coefficients[j - 1] : 0;
        coefficients[j] = (lower - points[i] * coefficients[j]) / (points[m] - points[i]);
      }
    }
    return coefficients;
  }
}
