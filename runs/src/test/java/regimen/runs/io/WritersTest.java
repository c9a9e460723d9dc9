package regimen.runs.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WritersTest {
  @TempDir Path folder;

  @Test
  void failedWriteLeavesTheOldFileAndNothingElse() throws IOException {
    Path file = folder.resolve("a.txt");
    AtomicFile.write(file, out -> out.write("old σ"));
    AtomicFile.Text failing =
        out -> {
          out.write("new".repeat(10_000));
          throw new IOException("full");
        };

    assertThatThrownBy(() -> AtomicFile.write(file, failing)).hasMessage("full");
    assertThat(Files.readString(file)).isEqualTo("old σ");
    assertThat(folder.toFile().list()).containsExactly("a.txt");
  }

  @Test
  void whatIsAbsentOrNotFiniteIsNullAtAnyDepth() throws IOException {
    StringWriter out = new StringWriter();
    new JsonObject()
        .with("rows", new double[][] {{0.5, Double.NaN}})
        .with("map", Map.of("x", Double.NEGATIVE_INFINITY))
        .with("counts", List.of(OptionalInt.of(3), OptionalInt.empty(), Optional.of("\"")))
        .write(out);

    assertThat(out.toString())
        .endsWith("}\n")
        .isEqualToIgnoringWhitespace(
            "{'rows':[[0.5,null]],'map':{'x':null},'counts':[3,null,'\\'']}".replace('\'', '"'));
  }
}
