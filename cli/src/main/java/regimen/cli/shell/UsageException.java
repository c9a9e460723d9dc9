package regimen.cli.shell;

/** A command line that cannot be followed. The message says how to put it right. */
public final class UsageException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UsageException(String message) {
    super(message);
  }

  public UsageException(String message, Throwable cause) {
    super(message, cause);
  }

  public static void refuseIf(boolean condition, String message) {
    if (condition) {
      throw new UsageException(message);
    }
  }
}
