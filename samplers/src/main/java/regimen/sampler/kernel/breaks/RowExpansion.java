package regimen.sampler.kernel.breaks;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The log prior and each row's log density to second order about one value of a regime's
 * parameters, as if every row lay in that regime. The rows' terms are kept as running sums, so the
 * expansion of any range of rows takes constant time. Immutable.
 *
 * <p>Terms are numbered: the value, the gradient, then the Hessian's lower triangle by rows.
 */
final class RowExpansion {
  private static final int MAX_STORED = 200_000;

  private final double[] centre;
  private final int width;
  private final int stride;
  private final double[] prior;
  private final double[] sums;

  private RowExpansion(double[] centre, int rows) {
    this.centre = centre.clone();
    width = hessian(centre.length, centre.length, 0);
    stride = (int) (1 + (long) rows * width / MAX_STORED);
    prior = new double[width];
    sums = new double[((rows + stride - 1) / stride + 1) * width];
  }

  /**
   * The expansion by finite differences; empty if some density near the centre is zero.
   *
   * @param densities for a point, the log density of each row and then the log prior
   */
  static Optional<RowExpansion> about(
      double[] centre, double[] steps, UnaryOperator<double[]> densities) {
    int size = centre.length;
    double[] middle = densities.apply(centre);
    RowExpansion expansion = new RowExpansion(centre, middle.length - 1);
    expansion.store(0, t -> middle[t], middle.length - 1);
    double[][] above = new double[size][];
    for (int i = 0; i < size; i++) {
      double[] point = centre.clone();
      double step = steps[i];
      point[i] = centre[i] - step;
      double[] down = densities.apply(point);
      point[i] = centre[i] + step;
      double[] up = densities.apply(point);
      above[i] = up;
      int rows = up.length - 1;
      expansion.store(1 + i, t -> (up[t] - down[t]) / (2 * step), rows);
      expansion.store(
          hessian(size, i, i), t -> (up[t] - 2 * middle[t] + down[t]) / (step * step), rows);
      for (int j = 0; j < i; j++) {
        point[j] = centre[j] + steps[j];
        double[] both = densities.apply(point);
        point[j] = centre[j];
        double[] other = above[j];
        double area = step * steps[j];
        expansion.store(
            hessian(size, i, j), t -> (both[t] - up[t] - other[t] + middle[t]) / area, rows);
      }
    }
    boolean finite =
        IntStream.range(0, expansion.width)
            .allMatch(k -> Double.isFinite(expansion.term(k, 0, middle.length - 1, 1)));
    return finite ? Optional.of(expansion) : Optional.empty();
  }

  /** The number of the term for parameters {@code i ≥ j}, among so many. */
  static int hessian(int size, int i, int j) {
    return 1 + size + i * (i + 1) / 2 + j;
  }

  private void store(int term, IntToDoubleFunction byRow, int rows) {
    prior[term] = byRow.applyAsDouble(rows);
    double running = 0;
    for (int t = 0; t < rows; t++) {
      running += byRow.applyAsDouble(t);
      sums[(t / stride + 1) * width + term] = running;
    }
  }

  double[] centre() {
    return centre;
  }

  /**
   * A term of the log posterior given some rows, with the likelihood raised to a power. In a long
   * series the ends are rounded, and rows beyond those expanded are passed over.
   */
  double term(int term, int from, int to, double power) {
    return prior[term] + power * (sums[place(to) + term] - sums[place(from) + term]);
  }

  private int place(int row) {
    return Math.min((row + stride / 2) / stride * width, sums.length - width);
  }
}
