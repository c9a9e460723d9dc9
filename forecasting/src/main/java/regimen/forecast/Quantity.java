package regimen.forecast;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import regimen.data.Units;

/** What is forecast at a horizon. */
public enum Quantity {
  /** The modelled value at the horizon. */
  VALUE,
  /** The sum of the modelled values up to the horizon. */
  SUM,
  /** The value at the horizon, in the column's original units. */
  ORIGINAL,
  /** The sum of the values in the original units, such as the variance of a month. */
  ORIGINAL_SUM,
  /** A backtest's variance proxy at the horizon, in the file's units. */
  PROXY,
  /** The sum of the proxy up to the horizon. */
  PROXY_SUM;

  /** The quantities that exist for a series in these units. */
  public static List<Quantity> of(Units units) {
    return Arrays.stream(values())
        .filter(q -> !q.isProxy() && (!q.isOriginal() || units.hasOriginal()))
        .toList();
  }

  public boolean isSum() {
    return this == SUM || this == ORIGINAL_SUM || this == PROXY_SUM;
  }

  public boolean isProxy() {
    return this == PROXY || this == PROXY_SUM;
  }

  public boolean isOriginal() {
    return this == ORIGINAL || this == ORIGINAL_SUM;
  }

  /** The loss of the confidence set, unless another is chosen. */
  public ScoringRule usualLoss() {
    return isProxy() ? ScoringRule.QLIKE : ScoringRule.SQUARED;
  }

  /** Its name in files. */
  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The quantity at each step of one path of modelled values, which follows {@code units}. */
  double[] along(double[] path, Units units) {
    double[] result = new double[path.length];
    double level = units.before();
    double sum = 0;
    for (int s = 0; s < path.length; s++) {
      level = isOriginal() ? units.original(level, path[s]) : path[s];
      sum += level;
      result[s] = isSum() ? sum : level;
    }
    return result;
  }
}
