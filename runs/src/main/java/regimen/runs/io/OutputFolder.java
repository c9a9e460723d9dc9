package regimen.runs.io;

import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import regimen.runs.RunException;
import regimen.sampler.Progress;

/**
 * A folder that is checked and locked to take one kind of results. Closing removes it if it was
 * made for work that never began.
 */
public final class OutputFolder implements AutoCloseable {
  /** Begins an announcement that is a warning. */
  public static final String WARNING = "Warning: ";

  private final FolderFormat format;
  private final Staging staging;
  private final FolderLock lock;
  private boolean created;

  private OutputFolder(Path folder, FolderFormat format, boolean created) throws IOException {
    this.format = format;
    this.created = created;
    staging = new Staging(folder);
    lock = FolderLock.on(folder);
  }

  /**
   * Makes the folder if need be, locks it, and tidies up after a writer that was killed. It is
   * refused if it is remote, holds another kind of results, or has a file of the user's in the way.
   *
   * @throws RunException if something else is writing there
   */
  public static OutputFolder open(Path folder, FolderFormat format) {
    try {
      OutputFolder output = new OutputFolder(folder, format, make(folder, format));
      try {
        output.recover();
        output.requireRoom();
        return output;
      } catch (IOException | RuntimeException e) {
        output.close();
        throw e;
      }
    } catch (IOException e) {
      RuntimeException refusal = format.refusal(format.unusable(folder, e));
      refusal.addSuppressed(e);
      throw refusal;
    }
  }

  /** Makes a local folder, unless it exists or a link leads to one. Returns whether it did. */
  @CanIgnoreReturnValue
  public static boolean make(Path folder, FolderFormat format) throws IOException {
    Optional<String> objection = LocalPaths.objection(folder);
    if (objection.isPresent()) {
      throw format.refusal(objection.get());
    }
    boolean absent = !Files.isDirectory(folder);
    if (absent) {
      Files.createDirectories(folder);
      AtomicFile.syncFolder(AtomicFile.parentOf(folder));
    }
    return absent;
  }

  private void recover() throws IOException {
    staging.recover();
    Staging next = staging.next();
    if (Files.isDirectory(next.folder())) {
      next.recover();
      if (Staging.namesIn(next.folder()).isEmpty()) {
        staging.discardNext();
      }
    }
  }

  /** Refuses a folder in which the results would replace anything but their own kind. */
  public void requireRoom() throws IOException {
    if (format.isIn(path())) {
      return;
    }
    Optional<FolderFormat> other = FolderFormat.of(path()).filter(found -> found != format);
    if (other.isPresent()) {
      throw format.refusal(
          "%s holds a %s, so it cannot take a %s, even with --force. Choose another --out."
              .formatted(path(), other.get().noun(), format.noun()));
    }
    for (String name : Staging.namesIn(path())) {
      if (format.owns(name)) {
        throw format.refusal(format.inTheWay(path().resolve(name)));
      }
    }
  }

  public Path path() {
    return staging.folder();
  }

  public Staging staging() {
    return staging;
  }

  /** Where new work goes: here, or aside if it would take the place of earlier work. */
  public Staging forNewWork() {
    return format.isIn(path()) ? staging.next() : staging;
  }

  /** Where the latest work is: aside if it is yet to replace what is here. */
  public Staging latestWork() {
    return format.isBegunIn(staging.next().folder()) ? staging.next() : staging;
  }

  /** Present if the file system has no locks. */
  public Optional<String> warning() {
    return lock.isEnforced()
        ? Optional.empty()
        : Optional.of(
            path()
                + " is not locked, since its file system has no locks. Let nothing else write there"
                + " meanwhile.");
  }

  /** Tells a listener of the {@link #warning}. */
  public void warn(Progress listener) {
    warning().ifPresent(text -> listener.update(WARNING + text, 0, 0));
  }

  @Override
  public void close() {
    lock.close();
    try {
      if (created) {
        Files.delete(path());
      }
    } catch (IOException expected) {
      // Only an empty folder can be deleted.
    }
    created = false;
  }
}
