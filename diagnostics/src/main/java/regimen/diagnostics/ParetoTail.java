package regimen.diagnostics;

import java.util.Arrays;

/**
 * Pareto-smoothed importance weights, as R's {@code loo} computes them: the largest ratios are
 * replaced by the quantiles of a generalised Pareto law fitted to them (Zhang and Stephens 2009).
 *
 * @param logWeights in the order of the ratios, with the largest ratio at zero
 * @param shape Pareto k; infinite if the tail is too short or too tied to fit
 */
@SuppressWarnings("ArrayRecordComponent") // Passed once, inside the package.
record ParetoTail(double[] logWeights, double shape) {
  static final double WORST_SHAPE = 0.7;
  private static final int SHORTEST_TAIL = 5;
  private static final int LEAST_GRID = 30;
  // The shape is shrunk towards one half, with the weight of ten ratios.
  private static final double PRIOR_WEIGHT = 10;

  /** The shape above which so many draws are too few to trust (Vehtari and others 2024). */
  static double limit(int draws) {
    return Math.min(1 - 1 / Math.log10(draws), WORST_SHAPE);
  }

  /**
   * Smooths log ratios that are in rising order.
   *
   * @param efficiency the effective share of the draws, which lengthens the tail as it falls
   */
  static ParetoTail smooth(double[] logRatios, double efficiency) {
    int draws = logRatios.length;
    double[] logs = Arrays.stream(logRatios).map(x -> x - logRatios[draws - 1]).toArray();
    int length = (int) Math.ceil(Math.min(0.2 * draws, 3 * Math.sqrt(draws / efficiency)));
    int first = draws - length;
    if (length < SHORTEST_TAIL || logs[first] == 0) {
      return new ParetoTail(logs, Double.POSITIVE_INFINITY);
    }
    double cutoff = Math.exp(logs[first - 1]);
    double[] excess = Arrays.stream(logs, first, draws).map(x -> Math.exp(x) - cutoff).toArray();
    double theta = theta(excess);
    double fitted = shapeAt(theta, excess);
    double shape = (fitted * length + PRIOR_WEIGHT / 2) / (length + PRIOR_WEIGHT);
    if (!Double.isFinite(shape)) {
      return new ParetoTail(logs, Double.POSITIVE_INFINITY);
    }
    double scale = -fitted / theta;
    for (int i = 0; i < length; i++) {
      double quantile = scale * Math.expm1(-shape * Math.log1p(-(i + 0.5) / length)) / shape;
      logs[first + i] = Math.min(0, Math.log(quantile + cutoff));
    }
    return new ParetoTail(logs, shape);
  }

  /** The mean of −shape/scale over a grid, weighted by the profile likelihood. */
  private static double theta(double[] excess) {
    int n = excess.length;
    double[] grid = new double[LEAST_GRID + (int) Math.sqrt(n)];
    double[] profile = new double[grid.length];
    double quartile = excess[(int) (n / 4.0 + 0.5) - 1];
    for (int j = 0; j < grid.length; j++) {
      grid[j] = 1 / excess[n - 1] + (1 - Math.sqrt(grid.length / (j + 0.5))) / 3 / quartile;
      double shape = shapeAt(grid[j], excess);
      profile[j] = n * (Math.log(-grid[j] / shape) - shape - 1);
    }
    double logMean = Moments.logMeanExp(profile);
    double sum = 0;
    for (int j = 0; j < grid.length; j++) {
      sum += grid[j] * Math.exp(profile[j] - logMean);
    }
    return sum / grid.length;
  }

  /** The mean of log(1 − θx). One log serves many factors, since this is where the time goes. */
  private static double shapeAt(double theta, double[] excess) {
    if (Math.abs(theta * excess[excess.length - 1]) < 1e-3) {
      return Arrays.stream(excess).map(x -> Math.log1p(-theta * x)).sum() / excess.length;
    }
    double sum = 0;
    double product = 1;
    for (double x : excess) {
      double factor = 1 - theta * x;
      if (product * factor > 1e-200 && product * factor < 1e200) {
        product *= factor;
      } else {
        sum += Math.log(product);
        product = factor;
      }
    }
    return (sum + Math.log(product)) / excess.length;
  }
}
