package regimen.runs.io;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file aside, syncs it to the disk and renames it, so that it is whole or absent. */
public final class AtomicFile {
  private static final String ASIDE = ".writing-";

  private AtomicFile() {}

  /** What goes in a file of UTF-8 text. */
  public interface Text {
    void writeTo(Writer out) throws IOException;
  }

  /** Puts text in the place of whatever file is there. */
  public static void write(Path file, Text text) throws IOException {
    write(file, asideOf(file), text);
  }

  static void write(Path file, Path aside, Text text) throws IOException {
    replace(file, aside, channel -> encode(text, channel));
  }

  /** Puts bytes in the place of whatever file is there. */
  public static void write(Path file, byte[] bytes) throws IOException {
    replace(file, asideOf(file), channel -> Channels.newOutputStream(channel).write(bytes));
  }

  /** Writes and syncs a new file, in a folder that is itself aside. */
  public static void create(Path file, Text text) throws IOException {
    synced(file, StandardOpenOption.CREATE_NEW, channel -> encode(text, channel));
  }

  /** The same for bytes. */
  public static void create(Path file, byte[] bytes) throws IOException {
    synced(file, StandardOpenOption.CREATE_NEW, to -> Channels.newOutputStream(to).write(bytes));
  }

  /** Adds text to a file, and syncs it. A crash may leave a part of the text. */
  public static void append(Path file, Text text) throws IOException {
    synced(file, StandardOpenOption.APPEND, channel -> encode(text, channel));
  }

  /** Renames a file or a folder in one step. */
  static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Makes the names in a folder outlast a power cut, where the system can. */
  static void syncFolder(Path folder) {
    try (FileChannel channel = FileChannel.open(folder.toAbsolutePath())) {
      channel.force(true);
    } catch (IOException expected) {
      // Windows and some network file systems cannot sync a folder.
    }
  }

  /** Deletes what killed writers left in a folder. The caller must hold the folder's lock. */
  public static void discardUnfinished(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ASIDE + "*")) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    }
  }

  /** Deletes a folder that Regimen made, if it is there. Links are not followed. */
  public static void deleteTree(Path folder) throws IOException {
    if (Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
    }
  }

  static Path parentOf(Path file) {
    return Objects.requireNonNullElse(file.toAbsolutePath().getParent(), file);
  }

  private interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  /** A fresh name beside a file. */
  static Path asideOf(Path file) {
    // A random UUID would first have to seed a secure generator, which is slow.
    return file.resolveSibling(ASIDE + Long.toHexString(ThreadLocalRandom.current().nextLong()));
  }

  private static void replace(Path file, Path aside, Content content) throws IOException {
    try {
      synced(
          aside,
          StandardOpenOption.CREATE_NEW,
          channel -> {
            copyPermissions(file, aside);
            content.writeTo(channel);
          });
      rename(aside, file);
    } finally {
      Files.deleteIfExists(aside);
    }
    syncFolder(parentOf(file));
  }

  /** A private file must stay private when it is replaced. */
  private static void copyPermissions(Path from, Path to) {
    try {
      if (Files.isRegularFile(from)) {
        Files.setPosixFilePermissions(to, Files.getPosixFilePermissions(from));
      }
    } catch (IOException | UnsupportedOperationException expected) {
      // Not every file system has them.
    }
  }

  private static void synced(Path file, StandardOpenOption how, Content content)
      throws IOException {
    try (FileChannel channel = FileChannel.open(file, how, StandardOpenOption.WRITE)) {
      content.writeTo(channel);
      channel.force(false);
    }
  }

  private static void encode(Text text, FileChannel channel) throws IOException {
    Writer out =
        new BufferedWriter(
            new OutputStreamWriter(Channels.newOutputStream(channel), StandardCharsets.UTF_8));
    text.writeTo(out);
    out.flush();
  }
}
