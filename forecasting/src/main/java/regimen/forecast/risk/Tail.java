package regimen.forecast.risk;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import regimen.spec.Internal;
import regimen.spec.ModelException;

/**
 * One tail of a forecast: the lower one for a level up to 0.5, and else the upper one.
 *
 * @param level the probability of a value at or below the quantile
 * @param quantile the value at risk, with the sign of the series
 * @param shortfall the mean beyond the quantile
 */
public record Tail(double level, double quantile, double shortfall) {
  private static final double LEAST_PROBABILITY = 1e-9;
  private static final int MOST_LEVELS = 100;
  private static final int FEWEST_PATHS = 10;

  /** Whether a level's tail is the lower one. */
  public static boolean isLower(double level) {
    return level <= 0.5;
  }

  /** The probability of a level's tail. */
  public static double probability(double level) {
    return isLower(level)
        ? level
        : BigDecimal.ONE.subtract(BigDecimal.valueOf(level)).doubleValue();
  }

  /** A level as files name it, such as {@code 0.01}. */
  @Internal
  public static String word(double level) {
    return BigDecimal.valueOf(level).stripTrailingZeros().toPlainString();
  }

  /** Levels that are checked, distinct and rising. */
  @Internal
  public static List<Double> levels(List<Double> given) {
    for (double level : given) {
      if (!(level >= LEAST_PROBABILITY && level <= 1 - LEAST_PROBABILITY)) {
        throw new ModelException(
            "A level of --quantiles must lie between 1e-9 and 1 - 1e-9, as 0.01 and 0.99 do, not at"
                + " "
                + (Double.isFinite(level) ? word(level) : level)
                + ".");
      }
    }
    if (given.size() > MOST_LEVELS) {
      throw new ModelException("--quantiles takes at most " + MOST_LEVELS + " levels.");
    }
    return given.stream().distinct().sorted().toList();
  }

  /** A warning, if some level's tail holds too few of so many paths to be read from them. */
  @Internal
  public static Optional<String> tooFewPaths(List<Double> levels, int paths) {
    return levels.stream()
        .filter(level -> probability(level) * paths < FEWEST_PATHS)
        .findFirst()
        .map(
            level ->
                "Fewer than %d of the %d paths lie beyond the %s quantile, so after the first step"
                        .formatted(FEWEST_PATHS, paths, word(level))
                    + " it and its shortfall are rough. Raise --paths.");
  }

  /** Whether an outcome lies beyond the quantile. */
  public boolean isHit(double outcome) {
    return isLower(level) ? outcome < quantile : outcome > quantile;
  }

  /** The pinball loss (Koenker and Bassett 1978), whose mean the true quantile minimises. */
  public double quantileLoss(double outcome) {
    return (level - (outcome < quantile ? 1 : 0)) * (outcome - quantile);
  }

  /**
   * The loss of Fissler and Ziegel (2016) for the quantile v and the shortfall e together, in the
   * form whose differences have no units (Patton, Ziegel and Chen 2019). In a lower tail of
   * probability p it is −[y &lt; v]·(v − y)/(p·e) + v/e + ln(−e) − 1. An upper tail is mirrored.
   * NaN unless the shortfall is finite, and lies on its tail's side of zero.
   */
  public double fisslerZiegelLoss(double outcome) {
    double size = isLower(level) ? -shortfall : shortfall;
    if (!(size > 0 && Double.isFinite(size))) {
      return Double.NaN;
    }
    double excess = isHit(outcome) ? Math.abs(outcome - quantile) : 0;
    return excess / (probability(level) * size) + quantile / shortfall + Math.log(size) - 1;
  }
}
