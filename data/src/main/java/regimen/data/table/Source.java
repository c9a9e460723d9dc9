package regimen.data.table;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.zip.GZIPInputStream;
import regimen.data.DataException;

/** Where a table's bytes come from, and the name by which messages know it. */
public record Source(String name, Supplier<byte[]> content) {
  private static final int CHUNK = 1 << 16;

  public static Source of(Path path) {
    return new Source(path.toString(), () -> load(path));
  }

  /** Reads the stream at once, since it cannot be read twice. */
  public static Source of(InputStream in, String name) {
    try {
      byte[] bytes = drain(name, in);
      return new Source(name, () -> bytes);
    } catch (IOException e) {
      throw DataException.in(name, "it cannot be read (" + e.getMessage() + ").");
    }
  }

  /** The file's name without its folder and extensions. */
  public String stem() {
    return name.replaceFirst(".*[/\\\\]", "").replaceFirst("(?i)(\\.[a-z]{2,4})+$", "");
  }

  /** The bytes, unpacked if they are gzipped. A file's first bytes say so, never its name. */
  public byte[] bytes() {
    byte[] bytes = content.get();
    if (!startsWith(bytes, 0x1f, 0x8b)) {
      return bytes;
    }
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes), CHUNK)) {
      return drain(name, in);
    } catch (IOException e) {
      throw DataException.in(name, "the gzip file is damaged or cut short. Download it again.");
    }
  }

  public static boolean startsWith(byte[] bytes, int... signature) {
    return bytes.length >= signature.length
        && IntStream.range(0, signature.length).allMatch(i -> bytes[i] == (byte) signature[i]);
  }

  static byte[] drain(String name, InputStream in) throws IOException {
    ByteArrayOutputStream all = new ByteArrayOutputStream();
    byte[] chunk = new byte[CHUNK];
    for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
      Limits.requireBytes(name, (long) all.size() + count);
      all.write(chunk, 0, count);
    }
    return all.toByteArray();
  }

  private static byte[] load(Path path) {
    String name = path.toString();
    if (Files.isDirectory(path)) {
      throw DataException.in(name, "this is a folder. Name a data file.");
    }
    try (InputStream in = Files.newInputStream(path)) {
      Limits.requireBytes(name, Files.size(path));
      return drain(name, in);
    } catch (NoSuchFileException e) {
      throw DataException.in(name, "there is no such file. Check the path.");
    } catch (IOException e) {
      throw DataException.in(
          name, "the file cannot be read (" + e.getMessage() + "). Check its permissions.");
    }
  }
}
