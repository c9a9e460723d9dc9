package regimen.data.source;

import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import regimen.data.DataException;

/** Where a table's bytes come from, and the name by which messages know it. */
public final class Source {
  private static final int CHUNK = 1 << 16;

  private final String name;
  private final @Nullable Path path;
  private final Opener opener;
  private byte @Nullable [] kept;

  interface Opener {
    InputStream open() throws IOException;
  }

  private Source(String name, @Nullable Path path, Opener opener) {
    this.name = name;
    this.path = path;
    this.opener = opener;
  }

  /** A file or a named pipe. */
  public static Source of(Path path) {
    // A channel asks for its position, which a pipe does not have.
    return new Source(
        path.toString(),
        path,
        () ->
            Files.isRegularFile(path) || !Files.exists(path)
                ? Files.newInputStream(path)
                : new FileInputStream(path.toFile()));
  }

  /** A stream, which is read when it is needed and is left open. */
  public static Source of(InputStream in, String name) {
    return new Source(
        name,
        null,
        () ->
            new FilterInputStream(in) {
              @Override
              public void close() {}
            });
  }

  public String name() {
    return name;
  }

  /** The file's name without its folder and extensions. */
  public String stem() {
    return name.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)(\\.[a-z][a-z0-9]{1,3})+$", "");
  }

  /** Whether it can be opened a second time, as a pipe cannot. */
  public boolean isFile() {
    return path != null && Files.isRegularFile(path);
  }

  /** The bytes as they come, unpacked. */
  public InputStream open() throws IOException {
    if (path != null && Files.isDirectory(path)) {
      throw DataException.in(name, "this is a folder. Name a data file.");
    }
    InputStream raw = opener.open();
    try {
      return Archive.unpacked(name, raw);
    } catch (IOException | DataException e) {
      raw.close();
      throw e;
    }
  }

  /** All the bytes, unpacked. Those of a pipe are kept, so that they can be asked for again. */
  public synchronized byte[] bytes() {
    if (kept != null) {
      return kept;
    }
    try (InputStream in = open()) {
      Limits.requireBytes(name, path != null && isFile() ? Files.size(path) : 0);
      ByteArrayOutputStream all = new ByteArrayOutputStream();
      byte[] chunk = new byte[CHUNK];
      for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
        Limits.requireBytes(name, (long) all.size() + count);
        all.write(chunk, 0, count);
      }
      byte[] bytes = all.toByteArray();
      kept = isFile() ? null : bytes;
      return bytes;
    } catch (IOException e) {
      throw unreadable(e);
    }
  }

  public DataException unreadable(IOException cause) {
    return DataException.in(
        name,
        cause instanceof NoSuchFileException
            ? "there is no such file. Check the path."
            : "the file cannot be read (" + cause.getMessage() + "). Check its permissions.");
  }

  public static boolean startsWith(byte[] bytes, int... signature) {
    return bytes.length >= signature.length
        && IntStream.range(0, signature.length).allMatch(i -> bytes[i] == (byte) signature[i]);
  }
}
