package regimen.runs.io;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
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
    replace(file, channel -> encode(text, channel));
  }

  /** Puts bytes in the place of whatever file is there. */
  public static void write(Path file, byte[] bytes) throws IOException {
    replace(file, channel -> Channels.newOutputStream(channel).write(bytes));
  }

  /** Adds text to a file, and syncs it. A crash may leave a part of the text. */
  public static void append(Path file, Text text) throws IOException {
    synced(file, StandardOpenOption.APPEND, channel -> encode(text, channel));
  }

  /** Renames a file or a folder in one step. */
  public static void rename(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
  }

  /** Deletes what killed writers left in a folder. The caller must hold the folder's lock. */
  public static void discardUnfinished(Path folder) throws IOException {
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, ASIDE + "*")) {
      for (Path file : files) {
        Files.deleteIfExists(file);
      }
    }
  }

  private interface Content {
    void writeTo(FileChannel channel) throws IOException;
  }

  private static void replace(Path file, Content content) throws IOException {
    // A random UUID would first have to seed a secure generator, which is slow.
    Path aside =
        file.resolveSibling(ASIDE + Long.toHexString(ThreadLocalRandom.current().nextLong()));
    try {
      synced(aside, StandardOpenOption.CREATE_NEW, content);
      rename(aside, file);
    } finally {
      Files.deleteIfExists(aside);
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
