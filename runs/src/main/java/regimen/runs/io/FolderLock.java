package regimen.runs.io;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import regimen.runs.RunException;

/**
 * The sole right to write in a folder. It is the operating system's lock on a file there, so it
 * ends with its process, however that ends. On a file system without locks, as on many clusters, it
 * only keeps out the rest of this process.
 */
public final class FolderLock implements AutoCloseable {
  private static final String FILE = ".regimen-lock";
  private static final int ATTEMPTS = 5;

  // Closing any channel on a file drops the whole process's lock, so none may be opened twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();
  // Channels on files that this process has locked under another name, which must never be closed.
  private static final Set<FileChannel> STRANDED = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final boolean enforced;

  private FolderLock(Path file, FileChannel channel, boolean enforced) {
    this.file = file;
    this.channel = channel;
    this.enforced = enforced;
  }

  /**
   * Locks a folder that exists.
   *
   * @throws RunException if something else is writing there
   */
  public static FolderLock on(Path folder) throws IOException {
    Path file = folder.toRealPath().resolve(FILE);
    if (!HELD.add(file)) {
      throw busy(folder);
    }
    try {
      for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
        Optional<FolderLock> lock = lock(file, folder);
        if (lock.isPresent()) {
          return lock.get();
        }
      }
      throw busy(folder);
    } catch (IOException | RuntimeException e) {
      HELD.remove(file);
      throw e;
    }
  }

  /** Whether other processes are kept out too. */
  boolean isEnforced() {
    return enforced;
  }

  /** Empty if the last holder deleted the file meanwhile, so that its lock would mean nothing. */
  private static Optional<FolderLock> lock(Path file, Path folder) throws IOException {
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException expected) {
      // It is held, or was left by a process that was killed.
    }
    FileChannel channel = null;
    boolean held = false;
    boolean enforced = false;
    try {
      Optional<Object> before = identity(file);
      channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
      enforced = tryLock(channel, folder);
      held = before.equals(identity(file));
    } catch (NoSuchFileException expected) {
      // The caller tries again.
    } catch (OverlappingFileLockException e) {
      STRANDED.add(Objects.requireNonNull(channel));
      channel = null;
      throw busy(folder);
    } finally {
      if (!held && channel != null) {
        channel.close();
      }
    }
    return held && channel != null
        ? Optional.of(new FolderLock(file, channel, enforced))
        : Optional.empty();
  }

  /** False if the file system has no locks. Java gives no more exact cause than the exception. */
  private static boolean tryLock(FileChannel channel, Path folder) throws ClosedChannelException {
    try {
      if (channel.tryLock() == null) {
        throw busy(folder);
      }
      return true;
    } catch (ClosedChannelException e) {
      throw e;
    } catch (IOException | UnsupportedOperationException e) {
      return false;
    }
  }

  private static Optional<Object> identity(Path file) throws IOException {
    return Optional.ofNullable(Files.readAttributes(file, BasicFileAttributes.class).fileKey());
  }

  private static RunException busy(Path folder) {
    return new RunException(
        "Another process is writing in " + folder + ". Wait for it, or choose another folder.");
  }

  @Override
  public void close() {
    if (channel.isOpen()) {
      try (channel) {
        Files.deleteIfExists(file);
      } catch (IOException expected) {
        // A file that is left behind locks nothing.
      } finally {
        HELD.remove(file);
      }
    }
  }
}
