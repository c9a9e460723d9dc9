package regimen.sampler.kernel.breaks;

import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.sampler.kernel.generic.Ellipsoid;

/**
 * A normal approximation to the posterior of one regime's parameters, given its rows. Its methods
 * use the marginal law of as many of the last parameters as their argument has.
 *
 * @param root the lower Cholesky factor of the precision
 * @param distance the squared length, in standard deviations, of the step that found the mean
 * @param spread the moments that draws had on the normal's standardised scale, if they are known
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SegmentFit(double[] mean, double[][] root, double distance, @Nullable Ellipsoid spread) {
  // On a log or logit scale, a quadratic is not trusted beyond this step, nor below this curvature.
  private static final double LONGEST_STEP = 1.5;
  private static final double LEAST_PRECISION = 0.1;
  // Nor, on a scale with units, beyond so many standard deviations of all regimes' draws.
  private static final double WIDEST = 10;
  private static final double FIRST_DAMPING = 0.1;
  private static final int DAMPINGS = 8;

  /** One damped Newton step from the centre of an expansion; null if that is flat. */
  static @Nullable SegmentFit from(
      RowExpansion expansion,
      int from,
      int to,
      double power,
      RegimeParameters parameters,
      double[] scales) {
    int size = parameters.dimension();
    double[][] root = new double[size][size];
    for (int attempt = 0; attempt <= DAMPINGS; attempt++) {
      double damping = attempt == 0 ? 0 : FIRST_DAMPING * Math.pow(3, attempt - 1);
      for (int i = 0; i < size; i++) {
        for (int j = 0; j <= i; j++) {
          root[i][j] = -expansion.term(RowExpansion.hessian(size, i, j), from, to, power);
        }
        root[i][i] =
            Math.abs(root[i][i]) * (1 + damping)
                + (parameters.isBounded(i)
                    ? LEAST_PRECISION
                    : 1 / (WIDEST * WIDEST * scales[i] * scales[i]));
      }
      if (factor(root)) {
        double[] step = new double[size];
        double distance = 0;
        for (int i = 0; i < size; i++) {
          step[i] = expansion.term(1 + i, from, to, power);
          for (int j = 0; j < i; j++) {
            step[i] -= root[i][j] * step[j];
          }
          step[i] /= root[i][i];
          distance += step[i] * step[i];
        }
        solveUpper(root, step);
        double excess = 1;
        for (int i = 0; i < size; i++) {
          double longest = parameters.isBounded(i) ? LONGEST_STEP : WIDEST * scales[i];
          excess = Math.max(excess, Math.abs(step[i]) / longest);
        }
        for (int i = 0; i < size; i++) {
          step[i] = expansion.centre()[i] + step[i] / excess;
        }
        return new SegmentFit(step, root, distance, null);
      }
    }
    return null;
  }

  /** The law under which values are their own standardised positions. */
  static SegmentFit standard(int size) {
    double[][] root = new double[size][size];
    IntStream.range(0, size).forEach(i -> root[i][i] = 1);
    return new SegmentFit(new double[size], root, Double.POSITIVE_INFINITY, null);
  }

  SegmentFit with(@Nullable Ellipsoid moments) {
    return new SegmentFit(mean, root, distance, moments);
  }

  private static boolean factor(double[][] lower) {
    for (int i = 0; i < lower.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = lower[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        if (j == i && !(rest > 0)) {
          return false;
        }
        lower[i][j] = j == i ? Math.sqrt(rest) : rest / lower[j][j];
      }
    }
    return true;
  }

  private static void solveUpper(double[][] root, double[] values) {
    int skipped = root.length - values.length;
    for (int i = values.length - 1; i >= 0; i--) {
      for (int k = i + 1; k < values.length; k++) {
        values[i] -= root[skipped + k][skipped + i] * values[k];
      }
      values[i] /= root[skipped + i][skipped + i];
    }
  }

  /** Turns values into their standardised positions. */
  void standardise(double[] values) {
    int skipped = root.length - values.length;
    for (int i = 0; i < values.length; i++) {
      double position = 0;
      for (int k = i; k < values.length; k++) {
        position += root[skipped + k][skipped + i] * (values[k] - mean[skipped + k]);
      }
      values[i] = position;
    }
    if (spread != null) {
      spread.distance(values.clone(), values);
    }
  }

  /** Turns standardised positions into values. */
  void place(double[] positions) {
    if (spread != null) {
      System.arraycopy(spread.place(positions), 0, positions, 0, positions.length);
    }
    solveUpper(root, positions);
    for (int i = 0; i < positions.length; i++) {
      positions[i] += mean[root.length - positions.length + i];
    }
  }

  /** The log Jacobian of {@link #place} for so many parameters. */
  double logVolume(int size) {
    double sum = spread == null ? 0 : spread.logVolume();
    for (int i = root.length - size; i < root.length; i++) {
      sum -= Math.log(root[i][i]);
    }
    return sum;
  }
}
