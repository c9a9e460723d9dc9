package regimen.data.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import regimen.data.DataException;

/** A zip file: a workbook, or one text file that its publisher has packed. */
final class Archive {
  private static final int CHUNK = 1 << 16;

  private Archive() {}

  /** The only file inside; or nothing for a workbook, once its unpacked size has been checked. */
  static Optional<byte[]> soleFile(String file, byte[] bytes) {
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      List<ZipArchiveEntry> entries =
          Collections.list(zip.getEntries()).stream()
              .filter(entry -> !entry.isDirectory() && !entry.getName().startsWith("__MACOSX/"))
              .toList();
      if (entries.stream().anyMatch(entry -> entry.getName().equals("[Content_Types].xml"))) {
        requireSize(file, zip, entries);
        return Optional.empty();
      }
      if (entries.size() != 1) {
        throw DataException.in(
            file,
            "this is neither an xlsx workbook nor a zip of one file. Unpack it, or save it as"
                + " CSV.");
      }
      try (InputStream in = zip.getInputStream(entries.get(0))) {
        return Optional.of(Source.drain(file, in));
      }
    } catch (IOException e) {
      throw DataException.in(
          file, "the workbook or zip file is damaged or cut short. Download it again.");
    }
  }

  /** Counts what comes out, since the sizes that a zip file declares may be false. */
  private static void requireSize(String file, ZipFile zip, List<ZipArchiveEntry> entries)
      throws IOException {
    long total = 0;
    byte[] chunk = new byte[CHUNK];
    for (ZipArchiveEntry entry : entries) {
      try (InputStream in = zip.getInputStream(entry)) {
        for (int count = in.read(chunk); count >= 0; count = in.read(chunk)) {
          total += count;
          Limits.requireBytes(file, total);
        }
      }
    }
  }
}
