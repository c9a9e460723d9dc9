package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalTime;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealizedCommandTest {
  @TempDir Path folder;

  @Test
  void minuteBarsGiveTheKnownMeasuresAndFeedFit() throws IOException {
    Path file = Path.of(System.getProperty("regimen.shared"), "data", "intraday-minutes.csv");
    assumeTrue(Files.exists(file), "needs " + file);
    Outcome.of(folder, "realized --column stock --every 5m --out daily.csv", file.toString())
        .succeeded();
    assertThat(
            Outcome.of(folder, "describe daily.csv --column rv --json")
                .json()
                .at("/first/value")
                .asDouble())
        .isCloseTo(0.00026234, within(5e-9));
    assertThat(
            Outcome.of(folder, "describe daily.csv --column bv --json")
                .json()
                .at("/first/value")
                .asDouble())
        .isCloseTo(0.00026104, within(5e-9));
    JsonNode fit =
        Outcome.of(
                folder,
                "fit daily.csv --column rv --transform log --model arfima --warmup 50 --draws 50"
                    + " --json")
            .json();
    assertThat(fit.get("n").asInt()).isEqualTo(22);
  }

  @Test
  void aMillionTradesStreamThroughAHeapSmallerThanTheirFile() throws Exception {
    stream(1_000_000, "-Xmx16m");
  }

  @Test
  @Tag("long")
  void twentyMillionTradesStreamThrough256Megabytes() throws Exception {
    stream(20_000_000, "-Xmx256m");
  }

  @ParameterizedTest
  @CsvSource({
    "--every 5, --every", "--every 4h, half the trading hours", "--hours 16:00-09:30, open before",
        "--hours noon, --hours",
    "--column prize, no column 'prize'", "--duplicates mean, last or median",
        "--min-coverage 2, from 0 to 1", "--from May, no date",
    "--out prices.csv, exists", "--out prices.csv --force, is an input"
  })
  void badUsageIsNamedAndLosesNothing(String flags, String cause) throws IOException {
    String prices = "time,price\n2020-01-02 10:00,1\n2020-01-02 12:00,2\n2020-01-02 16:00,3\n";
    Path file = Files.writeString(folder.resolve("prices.csv"), prices);
    Outcome outcome = Outcome.of(folder, "realized prices.csv " + flags);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
    assertThat(file).hasContent(prices);
  }

  /** Two days of trades whose price doubles or halves at the start of each five minutes. */
  private void stream(int trades, String heap) throws Exception {
    Path file = folder.resolve("trades.csv");
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("time,price\n");
      long gap = 23_400_000_000_000L / (trades / 2);
      for (int i = 0; i < trades; i++) {
        long since = 1 + i % (trades / 2) * gap;
        out.write(
            LocalDate.of(2020, 1, 2 + i / (trades / 2))
                + "T"
                + LocalTime.of(9, 30).plusNanos(since));
        out.write(since / 300_000_000_000L % 2 == 0 ? ",100\n" : ",200\n");
      }
    }
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process =
        new ProcessBuilder(
                java,
                heap,
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "realized",
                file.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    assertThat(output).contains("Read " + trades + " rows");
    assertThat(
            output
                .lines()
                .filter(line -> line.startsWith("2020"))
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[1]))
                .toArray())
        .containsExactly(
            new double[] {77 * Math.pow(Math.log(2), 2), 77 * Math.pow(Math.log(2), 2)},
            within(1e-9));
  }
}
