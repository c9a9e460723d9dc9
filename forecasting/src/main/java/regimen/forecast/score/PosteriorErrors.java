package regimen.forecast.score;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;

/**
 * The posterior distributions of the mean squared error and the mean error of one origin's
 * forecasts, over the steps up to a horizon (Goldman and others 2013). An error is the forecast
 * less the outcome.
 */
public record PosteriorErrors(double mseMode, double mseMedian, double meMode, double meMedian) {
  /** For a forecast that has no draws of its own. */
  public static final PosteriorErrors NONE =
      new PosteriorErrors(Double.NaN, Double.NaN, Double.NaN, Double.NaN);

  private static final int GRID = 1000;

  /** From each draw's point forecasts, as [draw][step], over as many steps as have outcomes. */
  public static PosteriorErrors of(double[][] forecasts, double[] outcomes) {
    double[] mse = new double[forecasts.length];
    double[] me = new double[forecasts.length];
    for (int i = 0; i < forecasts.length; i++) {
      for (int s = 0; s < outcomes.length; s++) {
        double error = forecasts[i][s] - outcomes[s];
        mse[i] += error * error / outcomes.length;
        me[i] += error / outcomes.length;
      }
    }
    Arrays.sort(mse);
    Arrays.sort(me);
    return new PosteriorErrors(mode(mse), median(mse), mode(me), median(me));
  }

  /**
   * Goldman's probability that the first model is the better: the share of an even grid, over the
   * range that both samples of errors cover, where its empirical CDF is higher. Ties count half.
   */
  public static double dominance(double[] first, double[] second) {
    if (!DoubleStream.concat(Arrays.stream(first), Arrays.stream(second)).allMatch(Double::isFinite)
        || first.length == 0
        || second.length == 0) {
      return Double.NaN;
    }
    double low = Math.max(StatUtils.min(first), StatUtils.min(second));
    double high = Math.min(StatUtils.max(first), StatUtils.max(second));
    double wins = 0;
    for (int i = 0; i < GRID; i++) {
      double x = low + (high - low) * (i + 0.5) / GRID;
      wins += (1 + Math.signum(cdf(first, x) - cdf(second, x))) / 2;
    }
    return wins / GRID;
  }

  private static double cdf(double[] sample, double x) {
    int below = 0;
    for (double value : sample) {
      below += value <= x ? 1 : 0;
    }
    return (double) below / sample.length;
  }

  private static double median(double[] sorted) {
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  /** The half-sample mode (Bickel and Fruehwirth 2006), which needs no bandwidth. */
  private static double mode(double[] sorted) {
    int from = 0;
    int size = sorted.length;
    while (size > 2) {
      int half = (size + 1) / 2;
      int best = from;
      for (int i = from + 1; i + half <= from + size; i++) {
        best = sorted[i + half - 1] - sorted[i] < sorted[best + half - 1] - sorted[best] ? i : best;
      }
      from = best;
      size = half;
    }
    return (sorted[from] + sorted[from + size - 1]) / 2;
  }
}
