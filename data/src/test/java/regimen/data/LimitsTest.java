package regimen.data;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.source.Limits;

class LimitsTest {
  @Test
  void textPastTheLimitsIsRefusedByName(@TempDir Path folder) throws IOException {
    Texts.assertRefused(
        Texts.of("y|1|" + "1".repeat(Limits.LINE_LENGTH + 1)), "line 3", "limit of 1000000");
    Texts.assertRefused(Texts.of("1|".repeat(Limits.ROWS + 1)), "limit of 5000000 rows");
    Path large = folder.resolve("large.csv");
    try (RandomAccessFile file = new RandomAccessFile(large.toFile(), "rw")) {
      file.setLength(Limits.BYTES + 1L);
    }
    Texts.assertRefused(Reading.of(large), "limit of 256 MB");
    assertThatThrownBy(
            () -> Limits.requireRoom("a.csv", 0, 1, Runtime.getRuntime().maxMemory() / 8))
        .hasMessageContaining("heap limit");
  }

  @Test
  void workbooksAreMeasuredUnpacked() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(bytes)) {
      out.setLevel(Deflater.BEST_SPEED);
      out.putNextEntry(new ZipEntry("[Content_Types].xml"));
      byte[] megabyte = new byte[1 << 20];
      for (int i = 0; i <= Limits.BYTES >> 20; i++) {
        out.write(megabyte);
      }
    }
    Texts.assertRefused(Texts.of(bytes.toByteArray()), "limit of");
  }
}
