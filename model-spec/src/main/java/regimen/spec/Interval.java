package regimen.spec;

/** A closed range of the real line; either end may be infinite. */
public record Interval(double lower, double upper) {
  public static final Interval REAL =
      new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
  public static final Interval POSITIVE = new Interval(0, Double.POSITIVE_INFINITY);
  public static final Interval UNIT = new Interval(0, 1);

  public boolean contains(double x) {
    return x >= lower && x <= upper;
  }

  public boolean contains(Interval other) {
    return other.lower >= lower && other.upper <= upper;
  }

  /** The common part, whose lower end lies above its upper end if there is none. */
  public Interval intersect(Interval other) {
    return new Interval(Math.max(lower, other.lower), Math.min(upper, other.upper));
  }

  /** Whether it is the range of a scale, such as a variance: positive, with no upper limit. */
  @Internal
  public boolean isScale() {
    return lower >= 0 && upper == Double.POSITIVE_INFINITY;
  }

  public double width() {
    return upper - lower;
  }
}
