package regimen.runs.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import regimen.runs.RunException;

/**
 * Replaces the results in a folder all together or not at all, wherever the process or the machine
 * stops. They are written and synced in a subfolder, whose renaming commits them; whoever next
 * opens the folder finishes moving them into place.
 */
public record Staging(Path folder) {
  private static final String WRITING = ".regimen-writing";
  private static final String READY = ".regimen-ready";
  private static final String NEXT = ".regimen-next";
  private static final Duration PAUSE = Duration.ofMillis(20);
  private static final int MOST_PAUSES = 250;

  /** A whole set of results, with their marker. */
  public interface Results {
    /** Writes each file with {@link AtomicFile#create}. */
    void writeIn(Path emptyFolder) throws IOException;
  }

  /** Where work that is to replace this folder's results goes on until it is complete. */
  public Staging next() {
    return new Staging(folder.resolve(NEXT));
  }

  /** Puts new results in the place of those that are there, and of any {@link #next} ones. */
  public void commit(Results results) throws IOException {
    if (!Files.isDirectory(folder)) {
      Files.createDirectory(folder);
      AtomicFile.syncFolder(AtomicFile.parentOf(folder));
    }
    recover();
    Path writing = Files.createDirectory(folder.resolve(WRITING));
    try {
      results.writeIn(writing);
    } catch (IOException | RuntimeException e) {
      try {
        AtomicFile.deleteTree(writing);
      } catch (IOException left) {
        e.addSuppressed(left);
      }
      throw e;
    }
    commitFolder(writing);
  }

  /** Commits the {@link #next} results, which are now complete. */
  public void commitNext() throws IOException {
    commitFolder(next().folder);
  }

  private void commitFolder(Path complete) throws IOException {
    AtomicFile.syncFolder(complete);
    AtomicFile.rename(complete, folder.resolve(READY));
    recover();
  }

  /** Gives up the {@link #next} results. */
  public void discardNext() throws IOException {
    if (Files.exists(next().folder, LinkOption.NOFOLLOW_LINKS)) {
      AtomicFile.rename(next().folder, folder.resolve(WRITING));
      recover();
    }
  }

  /** Whether files have been committed that are not all in place. */
  public boolean isPending() {
    return Files.isDirectory(folder.resolve(READY), LinkOption.NOFOLLOW_LINKS);
  }

  /** Every folder in which a marker of this folder's work may be. */
  Stream<Path> places() {
    return Stream.of(folder, next().folder).flatMap(at -> Stream.of(at, at.resolve(READY)));
  }

  /** For a reader: moves into place what was committed, or waits while its writer does. */
  public void settle() {
    for (int pauses = 0; isPending(); pauses++) {
      try {
        FolderLock lock = FolderLock.on(folder);
        try (lock) {
          recover();
        }
      } catch (RunException busy) {
        if (pauses == MOST_PAUSES) {
          throw busy;
        }
        LockSupport.parkNanos(PAUSE.toNanos());
      } catch (IOException e) {
        throw new RunException(
            "The results in %s are complete, but cannot be moved out of %s: %s."
                .formatted(folder, READY, RunException.reason(e)),
            e);
      }
    }
  }

  /** Discards what was being written, and moves into place what was committed. Needs the lock. */
  void recover() throws IOException {
    AtomicFile.discardUnfinished(folder);
    AtomicFile.deleteTree(folder.resolve(WRITING));
    if (!isPending()) {
      return;
    }
    Path ready = folder.resolve(READY);
    AtomicFile.syncFolder(folder);
    for (FolderFormat format : FolderFormat.values()) {
      Path marker = ready.resolve(format.marker());
      if (Files.exists(marker)) {
        // While the marker waits, all that is in place is old. So it is the first to move.
        deleteOld(format, ready);
        AtomicFile.syncFolder(folder);
        AtomicFile.rename(marker, folder.resolve(format.marker()));
        AtomicFile.syncFolder(folder);
        AtomicFile.syncFolder(ready);
      }
    }
    moveAll(ready, folder);
  }

  private void deleteOld(FolderFormat format, Path ready) throws IOException {
    if (FolderFormat.hasReport(folder)) {
      Files.delete(folder.resolve(FolderFormat.REPORT));
    }
    AtomicFile.deleteTree(next().folder);
    for (String name : namesIn(folder)) {
      Path old = folder.resolve(name);
      if (!format.owns(name) || name.equals(format.marker())) {
        continue;
      }
      if (!Files.isDirectory(old)) {
        Files.delete(old);
      } else if (Files.isDirectory(ready.resolve(name))) {
        // A subfolder is emptied only if the new results bring their own.
        for (String inner : namesIn(old)) {
          if (format.owns(name + "/" + inner)) {
            Files.delete(old.resolve(inner));
          }
        }
        AtomicFile.syncFolder(old);
      }
    }
  }

  /** In the order of the names, so a summary comes last, and marks finished work for scripts. */
  private static void moveAll(Path from, Path to) throws IOException {
    for (String name : namesIn(from)) {
      if (Files.isDirectory(from.resolve(name), LinkOption.NOFOLLOW_LINKS)
          && Files.isDirectory(to.resolve(name))) {
        moveAll(from.resolve(name), to.resolve(name));
      } else {
        AtomicFile.rename(from.resolve(name), to.resolve(name));
      }
    }
    AtomicFile.syncFolder(to);
    Files.delete(from);
  }

  /** The entries of a folder, sorted. */
  public static List<String> namesIn(Path parent) throws IOException {
    try (Stream<Path> entries = Files.list(parent)) {
      return entries.map(entry -> String.valueOf(entry.getFileName())).sorted().toList();
    }
  }
}
