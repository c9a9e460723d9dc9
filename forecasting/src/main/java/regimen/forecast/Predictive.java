package regimen.forecast;

import com.google.common.base.Suppliers;
import java.util.Arrays;
import java.util.function.Supplier;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import regimen.forecast.paths.LawTails;
import regimen.forecast.risk.Tail;
import regimen.spec.Internal;
import regimen.spec.ModelException;
import regimen.spec.series.MixtureLaw;

/** The predictive distribution of one quantity at one horizon. */
public final class Predictive {
  private static final int NEWTON_STEPS = 3;
  // A mixture is solved for its quantiles if the sample holds this many values for each component.
  private static final int VALUES_PER_COMPONENT = 10;

  private final double[] sorted;
  private final double mean;
  private final double sd;
  private final @Nullable MixtureLaw mixture;

  private final boolean discrete;
  private final @Nullable Supplier<LawTails> exact;

  /**
   * A sample and, if it is known, the mixture of the laws that its values were drawn from.
   *
   * @param first one step ahead, the tails of the distribution function
   */
  Predictive(
      double[] sample,
      @Nullable MixtureLaw laws,
      boolean discrete,
      @Nullable Supplier<LawTails> first) {
    this.discrete = discrete;
    sorted = sample.clone();
    Arrays.sort(sorted);
    double exactMean = laws == null ? Double.NaN : laws.mean();
    double exactVariance = laws == null ? Double.NaN : laws.variance();
    mean = Double.isNaN(exactMean) ? StatUtils.mean(sample) : exactMean;
    boolean known = !Double.isNaN(exactVariance);
    sd = Math.sqrt(known ? exactVariance : StatUtils.populationVariance(sample, mean));
    boolean solvable =
        laws != null && !discrete && laws.size() * VALUES_PER_COMPONENT <= sample.length;
    mixture = solvable ? laws : null;
    exact =
        first == null && laws != null && solvable
            ? Suppliers.memoize(() -> LawTails.of(laws, sorted))
            : first;
  }

  public double mean() {
    return mean;
  }

  public double sd() {
    return sd;
  }

  /**
   * The value below which lies this probability, which must be between 0 and 1. One step ahead it
   * is solved from the distribution function, and further ahead it comes from the paths.
   */
  public double quantile(double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new ModelException("A quantile must lie between 0 and 1, not at " + probability + ".");
    }
    return exact == null ? sampleQuantile(probability) : exact.get().quantile(probability);
  }

  /**
   * The expected shortfall: the mean below a level's quantile or, for a level above 0.5, above it.
   * Of a count at the quantile, it takes the share that fills the tail. It may be infinite.
   */
  public double shortfall(double level) {
    return tail(level).shortfall();
  }

  /** A level's quantile and shortfall. */
  public Tail tail(double level) {
    double quantile = quantile(level);
    return new Tail(
        level, quantile, exact == null ? sampleShortfall(level) : exact.get().shortfall(level));
  }

  private double sampleShortfall(double level) {
    double count = Tail.probability(level) * sorted.length;
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += Math.min(1, count - i) * sorted[Tail.isLower(level) ? i : sorted.length - 1 - i];
    }
    return sum / count;
  }

  /** A quantile of the paths, which is refined only where that is cheap. */
  @Internal
  public double quickQuantile(double probability) {
    double x = sampleQuantile(probability);
    if (mixture == null) {
      return x;
    }
    double miss = mixture.cdf(x) - probability;
    for (int i = 0; i < NEWTON_STEPS; i++) {
      double next = x - miss / Math.exp(mixture.logDensity(x));
      double nextMiss = Double.isFinite(next) ? mixture.cdf(next) - probability : miss;
      if (!(Math.abs(nextMiss) < Math.abs(miss))) {
        break;
      }
      x = next;
      miss = nextMiss;
    }
    return x;
  }

  @Internal
  public double sampleQuantile(double probability) {
    if (discrete) {
      return sorted[(int) Math.ceil(probability * sorted.length) - 1];
    }
    double place = Math.max(0, Math.min(sorted.length - 1, probability * sorted.length - 0.5));
    int below = (int) place;
    return place == below || Double.isInfinite(sorted[below])
        ? sorted[below]
        : sorted[below] + (place - below) * (sorted[below + 1] - sorted[below]);
  }

  /** The continuous ranked probability score of an outcome. Less is better. */
  public double crps(double outcome) {
    // Twice the mean pinball loss of the order statistics (Laio and Tamea 2007).
    double sum = 0;
    for (int i = 0; i < sorted.length; i++) {
      sum += ((outcome < sorted[i] ? 1 : 0) - (i + 0.5) / sorted.length) * (sorted[i] - outcome);
    }
    return 2 * sum / sorted.length;
  }
}
