package regimen.runs;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import regimen.spec.Internal;

/** A folder that cannot take a run, or does not hold one. The message says what to do. */
public final class RunException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  @Internal
  public RunException(String message) {
    super(message);
  }

  @Internal
  public RunException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Why a file operation failed, in words: Java's own message is often only the path. */
  public static String reason(IOException failure) {
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + " cannot be found";
    }
    if (failure instanceof FileAlreadyExistsException present) {
      return present.getFile() + " is in the way";
    }
    return String.valueOf(failure.getMessage());
  }
}
