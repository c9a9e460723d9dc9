package regimen.data.realized;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import regimen.data.stats.SecondMoments;

/**
 * Sums of weighted autocovariances of returns, which undo the bias that noise in prices gives to
 * realized variance. The bandwidths are those of Barndorff-Nielsen, Hansen, Lunde and Shephard
 * (2008, 2009), from ξ², the ratio of the noise's variance to the day's.
 */
final class RealizedKernel {
  private static final double PARZEN_CONSTANT = 3.5134;
  private static final double TUKEY_HANNING_CONSTANT = 5.74;
  private static final int NOISE_SPACING = 120;
  private static final int SPARSE_SPACING = 1200;
  private static final int SPARSE_GRIDS = 20;

  private final double[] returns;
  private final double noiseRatio;

  RealizedKernel(PricePath path, int open) {
    returns = path.returns();
    double variance = path.subsampledVariance(open, SPARSE_SPACING, SPARSE_GRIDS);
    noiseRatio = variance > 0 ? noiseVariance(path) / variance : 0;
  }

  double parzen() {
    int lags =
        bandwidth(PARZEN_CONSTANT * Math.pow(noiseRatio, 0.4) * Math.pow(returns.length, 0.6));
    return weighted(returns, lags, h -> parzen(h / (lags + 1.0)));
  }

  private static double parzen(double x) {
    return x <= 0.5 ? 1 - 6 * x * x * (1 - x) : 2 * Math.pow(1 - x, 3);
  }

  double tukeyHanning() {
    int lags = bandwidth(TUKEY_HANNING_CONSTANT * Math.sqrt(noiseRatio * returns.length));
    return weighted(
        returns, lags, h -> Math.pow(Math.sin(Math.PI / 2 * Math.pow(1 - (h - 1.0) / lags, 2)), 2));
  }

  /** Hansen and Lunde's correction, with weights that fall linearly to zero after so many lags. */
  static double bartlett(double[] returns, int lags) {
    return weighted(returns, lags, h -> 1 - h / (lags + 1.0));
  }

  private static double weighted(double[] returns, int lags, IntToDoubleFunction weight) {
    double sum = SecondMoments.laggedProducts(returns, 0);
    for (int h = 1; h <= Math.min(lags, returns.length); h++) {
      sum += 2 * weight.applyAsDouble(h) * SecondMoments.laggedProducts(returns, h);
    }
    return sum;
  }

  private int bandwidth(double ideal) {
    return (int) Math.max(1, Math.min(returns.length - 1, Math.ceil(ideal)));
  }

  /** Half the mean squared non-zero return over as many ticks as usually take two minutes. */
  private static double noiseVariance(PricePath path) {
    int ticks = path.size() - 1;
    int step =
        Math.max(1, Math.min(ticks, Math.round((float) NOISE_SPACING * ticks / path.span())));
    return IntStream.rangeClosed(step, ticks)
        .mapToDouble(i -> path.change(i - step, i))
        .filter(r -> r != 0)
        .map(r -> r * r / 2)
        .average()
        .orElse(0);
  }
}
