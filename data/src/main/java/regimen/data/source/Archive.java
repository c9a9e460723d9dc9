package regimen.data.source;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import regimen.data.DataException;

/** Unpacks gzip, bzip2 and a zip of one file. A file's first bytes say which, never its name. */
public final class Archive {
  private static final int BUFFER = 1 << 16;

  /** Enough for a zip file's first header, and the start of the name that ends it. */
  private static final int SIGNATURE = 64;

  private static final Pattern WORKBOOK =
      Pattern.compile("(?s)PK\\x03\\x04.{26}(?:\\[Content_Types]|_rels/|docProps/|xl/|customXml/)");
  private static final Pattern BZIP2 = Pattern.compile("BZh\\d1AY&SY");

  private Archive() {}

  /** Whether these bytes start an xlsx workbook, which is a zip file that is not to be unpacked. */
  public static boolean isWorkbook(byte[] bytes) {
    return WORKBOOK.matcher(signature(bytes)).lookingAt();
  }

  /** What the stream holds. Reading it to its end checks that the archive is whole. */
  static InputStream unpacked(String file, InputStream raw) throws IOException {
    InputStream in = new BufferedInputStream(raw, BUFFER);
    in.mark(SIGNATURE);
    byte[] start = in.readNBytes(SIGNATURE);
    in.reset();
    if (Source.startsWith(start, 0x1f, 0x8b)) {
      // The JDK's own stream ends quietly at a second member that is cut short.
      return checked(
          file,
          "gzip",
          () ->
              GzipCompressorInputStream.builder()
                  .setInputStream(in)
                  .setDecompressConcatenated(true)
                  .get());
    }
    if (BZIP2.matcher(signature(start)).lookingAt()) {
      return checked(file, "bzip2", () -> new BZip2CompressorInputStream(in, true));
    }
    return Source.startsWith(start, 'P', 'K', 3, 4) && !isWorkbook(start)
        ? checked(file, "zip", () -> soleFile(file, in))
        : in;
  }

  public static DataException damaged(String file, String kind) {
    return DataException.in(
        file,
        "the "
            + kind
            + " file is damaged or cut short, so it cannot be read to its end. Download it again.");
  }

  private static String signature(byte[] bytes) {
    return new String(bytes, 0, Math.min(bytes.length, SIGNATURE), StandardCharsets.ISO_8859_1);
  }

  private static InputStream checked(String file, String kind, Source.Opener opener) {
    try {
      return new FilterInputStream(opener.open()) {
        @Override
        public int read(byte[] bytes, int from, int count) {
          try {
            return in.read(bytes, from, count);
          } catch (IOException e) {
            throw damaged(file, kind);
          }
        }
      };
    } catch (IOException e) {
      throw damaged(file, kind);
    }
  }

  private static InputStream soleFile(String file, InputStream packed) throws IOException {
    ZipInputStream zip = new ZipInputStream(packed, StandardCharsets.ISO_8859_1);
    if (!reachesFile(zip)) {
      throw new EOFException();
    }
    return new FilterInputStream(zip) {
      @Override
      public int read(byte[] bytes, int from, int count) throws IOException {
        int read = zip.read(bytes, from, count);
        if (read < 0 && reachesFile(zip)) {
          throw DataException.in(
              file,
              "this is neither an xlsx workbook nor a zip of one file. Unpack it, or save it as"
                  + " CSV.");
        }
        return read;
      }
    };
  }

  private static boolean reachesFile(ZipInputStream zip) throws IOException {
    ZipEntry entry = zip.getNextEntry();
    while (entry != null && (entry.isDirectory() || entry.getName().startsWith("__MACOSX/"))) {
      entry = zip.getNextEntry();
    }
    return entry != null;
  }
}
