package regimen.forecast.paths;

/** The future of a column beside y, along each simulated path. Steps count from zero. */
public interface ColumnPaths {
  /** The column's value, given that of y at the same step if it {@link #followsY}. */
  double value(int path, int step, double y);

  /** Whether the value is drawn after y, and so only later rows can read it. */
  default boolean followsY() {
    return false;
  }
}
