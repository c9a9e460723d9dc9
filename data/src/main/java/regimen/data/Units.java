package regimen.data;

/**
 * How a column became the modelled values, and so the way back to its original units.
 *
 * @param before the column's value in the row before the first, which a difference starts from
 */
public record Units(double scale, Transform transform, double before) {
  /** Values that were neither scaled nor transformed. */
  public static final Units AS_READ = new Units(1, Transform.NONE, 0);

  /** Whether the original units differ from the modelled ones and can be recovered. */
  public boolean hasOriginal() {
    return switch (transform) {
      case NONE -> scale != 1;
      case SQRT, LOG, LOG_SQRT, DIFF, LOG_RETURN -> true;
      case ABS_RETURN, SQUARED_RETURN -> false;
    };
  }

  /**
   * A modelled value in the original units, given the previous row's original value. It is NaN if
   * the transform lost the sign.
   */
  public double original(double previous, double y) {
    return switch (transform) {
      case NONE -> y / scale;
      case SQRT -> y * y / scale;
      case LOG -> Math.exp(y) / scale;
      case LOG_SQRT -> Math.exp(2 * y) / scale;
      case DIFF -> previous + y / scale;
      case LOG_RETURN -> previous * Math.exp(y);
      case ABS_RETURN, SQUARED_RETURN -> Double.NaN;
    };
  }

  /** An original value as it is modelled; NaN if the transform needs the row before. */
  public double modelled(double x) {
    return modelled(Double.NaN, x);
  }

  /** An original value as it is modelled, given the previous row's. */
  public double modelled(double previous, double x) {
    return transform.apply(scale * previous, scale * x);
  }

  /** The absolute derivative of {@link #original} in y. */
  public double slope(double previous, double y) {
    return Math.abs(
        switch (transform) {
          case NONE, DIFF -> 1 / scale;
          case SQRT -> 2 * y / scale;
          case LOG_SQRT -> 2 * original(previous, y);
          case LOG, LOG_RETURN, ABS_RETURN, SQUARED_RETURN -> original(previous, y);
        });
  }

  /** The units of what follows the first {@code count} of these modelled values. */
  public Units after(double[] values, int count) {
    double level = before;
    for (int t = 0; t < count && transform.differences() && hasOriginal(); t++) {
      level = original(level, values[t]);
    }
    return new Units(scale, transform, level);
  }
}
