package regimen.data;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Data that cannot be used. The message says what is wrong, where, and what to do. */
public final class DataException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final @Nullable String unknownRegressor;

  DataException(String message) {
    this(message, null);
  }

  DataException(String message, @Nullable String unknownRegressor) {
    super(message);
    this.unknownRegressor = unknownRegressor;
  }

  /** A problem in a file, or at another place. */
  public static DataException in(String file, String problem) {
    return new DataException(file + ": " + problem);
  }

  /** A problem on a line of a file. */
  public static DataException at(String file, int line, String problem) {
    return in(file + ", line " + line, problem);
  }

  /**
   * The name given to {@link Reading#alongWith} or {@link Series#column} that is not a column, if
   * that was the fault. A caller can then point at the place that asked for it.
   */
  public Optional<String> unknownRegressor() {
    return Optional.ofNullable(unknownRegressor);
  }
}
