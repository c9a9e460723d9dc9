package regimen.data;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import regimen.data.cell.Names;

/** What is done to a column after it is scaled. Logs are natural. */
public enum Transform {
  /** The value itself. */
  NONE,
  /** √x, for x ≥ 0. */
  SQRT,
  /** ln x, for x > 0. */
  LOG,
  /** ln √x, for x > 0: log volatility from a variance. */
  LOG_SQRT,
  /** The change from the previous row. */
  DIFF,
  /** The change in ln x from the previous row, for x > 0. */
  LOG_RETURN,
  /** The absolute value of the log return. */
  ABS_RETURN,
  /** The square of the log return. */
  SQUARED_RETURN;

  /** The transform that the command line calls {@code word}, such as {@code log-sqrt}. */
  public static Transform named(String word) {
    for (Transform transform : values()) {
      if (transform.word().equals(word)) {
        return transform;
      }
    }
    throw new DataException(
        "There is no transform "
            + Names.quote(word)
            + ". "
            + Names.suggest(
                word, Arrays.stream(values()).map(Transform::word).toList(), "transforms"));
  }

  /** Its name on the command line. */
  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Whether it needs the previous row, so that the first row is lost. */
  public boolean differences() {
    return switch (this) {
      case NONE, SQRT, LOG, LOG_SQRT -> false;
      case DIFF, LOG_RETURN, ABS_RETURN, SQUARED_RETURN -> true;
    };
  }

  /** Why {@code x} is outside the domain and what to do about it; empty if it is inside. */
  Optional<String> objection(double x) {
    if (this == NONE || this == DIFF || x > 0 || (this == SQRT && x == 0)) {
      return Optional.empty();
    }
    String function = this == SQRT ? "square root" : "log";
    String remedy =
        differences()
            ? "Use --transform diff"
            : x == 0 ? "Use --transform sqrt" : "Leave out --transform";
    return Optional.of(
        "its " + function + " is undefined. " + remedy + ", or blank the cell to drop its row.");
  }

  /** Only a transform that {@link #differences} reads {@code previous}. */
  double apply(double previous, double x) {
    return switch (this) {
      case NONE -> x;
      case SQRT -> Math.sqrt(x);
      case LOG -> StrictMath.log(x);
      case LOG_SQRT -> StrictMath.log(x) / 2;
      case DIFF -> x - previous;
      case LOG_RETURN -> StrictMath.log(x / previous);
      case ABS_RETURN -> Math.abs(LOG_RETURN.apply(previous, x));
      case SQUARED_RETURN -> StrictMath.pow(LOG_RETURN.apply(previous, x), 2);
    };
  }
}
