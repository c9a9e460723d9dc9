package regimen.spec.capability;

/**
 * One step of a likelihood at given parameter values. All that it remembers of the past is an array
 * of {@link #width()} numbers that the caller owns, and may copy to follow several paths at once.
 * Rows are the modelled rows, counted from zero.
 */
public interface CausalStep {
  int width();

  /** Fills in the filter state before row 0, which depends on that row's regime. */
  void begin(int regime, double[] past);

  double logDensity(double[] past, int row, int regime);

  /** Absorbs a row into the past. {@code next} may be the same array as {@code past}. */
  void advance(double[] past, int row, int regime, double[] next);
}
