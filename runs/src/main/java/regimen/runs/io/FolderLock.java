package regimen.runs.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import regimen.runs.RunException;

/**
 * The sole right to write in a folder. It is the operating system's lock on a file there, so it
 * ends with its process, however that ends.
 */
public final class FolderLock implements AutoCloseable {
  private static final String FILE = ".regimen-lock";
  private static final int ATTEMPTS = 5;

  // Closing any channel on a file drops the whole process's lock, so none may be opened twice.
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;

  private FolderLock(Path file, FileChannel channel) {
    this.file = file;
    this.channel = channel;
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
        Optional<FileChannel> channel = lock(file, folder);
        if (channel.isPresent()) {
          return new FolderLock(file, channel.get());
        }
      }
      throw busy(folder);
    } catch (IOException | RuntimeException e) {
      HELD.remove(file);
      throw e;
    }
  }

  /** Does some work in a folder under its lock. The folder is made if need be. */
  public static <T> T holding(Path folder, Supplier<T> work) {
    FolderLock lock;
    try {
      FolderFormat.make(folder);
      lock = on(folder);
    } catch (IOException e) {
      throw new RunException("Cannot write in " + folder + ": " + RunException.reason(e) + ".", e);
    }
    try (lock) {
      return work.get();
    }
  }

  /** Empty if the last holder deleted the file meanwhile, so that its lock would mean nothing. */
  private static Optional<FileChannel> lock(Path file, Path folder) throws IOException {
    try {
      Files.createFile(file);
    } catch (FileAlreadyExistsException expected) {
      // It is held, or was left by a process that was killed.
    }
    FileChannel channel = null;
    boolean held = false;
    try {
      Optional<Object> before = identity(file);
      channel = FileChannel.open(file, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
      if (channel.tryLock() == null) {
        throw busy(folder);
      }
      held = before.equals(identity(file));
    } catch (NoSuchFileException expected) {
      // The caller tries again.
    } finally {
      if (!held && channel != null) {
        channel.close();
      }
    }
    return held ? Optional.ofNullable(channel) : Optional.empty();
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
