package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Transform;
import regimen.runs.RunFolder;
import regimen.zoo.DefinedColumn;
import regimen.zoo.Zoo;

class DataFlagsTest {
  @TempDir Path folder;

  private void write(String name, String header, IntFunction<String> row) throws IOException {
    Files.write(
        folder.resolve(name),
        Stream.concat(Stream.of(header), IntStream.rangeClosed(1, 28).mapToObj(row)).toList());
  }

  @Test
  void modelFilesTransformTheJoinedRegressorAndTheRunKeepsIt() throws IOException {
    write("y.csv", "date,y", t -> "2021-02-%02d,%s".formatted(t, t == 5 ? "." : Math.sin(t)));
    write("vix.csv", "DATE;CLOSE", t -> "%d.02.2021;%d,5".formatted(t, t));
    Files.writeString(
        folder.resolve("m.yaml"),
        "columns: {lv: {from: vix.close, scale: 2, transform: log}}\ndrift: [const, lv]");
    Outcome fit =
        Outcome.of(
            folder,
            "fit y.csv --join vix.csv --draws 20 --warmup 20 --out run --model",
            folder.resolve("m.yaml").toString());
    assertThat(fit.succeeded().err())
        .contains("Read y with lv from y.csv: 27 rows, 2021-02-01 to 2021-02-28.")
        .contains("Warning: Dropped 1 row", "line 6");
    RunFolder run = RunFolder.open(folder.resolve("run"));
    assertThat(run.series().column("lv")).startsWith(StrictMath.log(3), StrictMath.log(5));
    assertThat(run.model().recipe().definedColumns())
        .containsExactly(new DefinedColumn("lv", "vix.close", 2, "log"));
  }

  @Test
  void modelFilesKnowEveryTransformAndRefuseIdleColumns() {
    assertThat(DefinedColumn.TRANSFORMS)
        .isEqualTo(Arrays.stream(Transform.values()).map(Transform::word).toList());
    assertThatThrownBy(() -> Zoo.parse("columns: {a: {from: b}}", "m"))
        .hasMessageContaining("does not use");
    assertThatThrownBy(() -> Zoo.parse("columns: {a: {from: y}}\ndrift: [a]", "m"))
        .hasMessageContaining("other than y");
  }

  @Test
  void theDashReadsStandardInputAndFlagsSettleItsForm() throws IOException {
    String text =
        IntStream.rangeClosed(1, 12)
            .mapToObj(t -> "%d/1/2021\t%d,500\n".formatted(t, t * t))
            .collect(Collectors.joining());
    InputStream before = System.in;
    try {
      System.setIn(new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)));
      Outcome outcome = Outcome.of(folder, "describe - --dates month-first --decimal comma --json");
      assertThat(outcome.err()).contains("standard input: 12 rows, 2021-01-01 to 2021-12-01");
      assertThat(outcome.json().at("/last/value").asDouble()).isEqualTo(144.5);
    } finally {
      System.setIn(before);
    }
  }

  @Test
  void flagsAndStudyKeysDeclareDatesAndMissingValues() throws IOException {
    write("own.csv", "day,y", t -> "21_02_%02d,%s".formatted(t, t == 28 ? "C" : Math.sin(t)));
    assertThat(
            Outcome.of(folder, "describe own.csv --date-pattern yy_MM_dd --missing-code C")
                .succeeded()
                .err())
        .contains("27 rows, 2021-02-01 to 2021-02-27");
    Files.writeString(
        folder.resolve("s.yaml"),
        """
        data:
          own: {file: own.csv, date_pattern: yy_MM_dd, missing_codes: [C], from: 2021-02-03}
        models: {ar: {arma: {p: 1}}}
        tasks: {estimate: {method: ols}}
        """);
    Outcome.of(folder, "study s.yaml --dry-run").succeeded();
  }
}
