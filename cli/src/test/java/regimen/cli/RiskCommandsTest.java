package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.cli.shell.Command;

/** Tail risk in {@code forecast} and {@code backtest}, and the command {@code score}. */
class RiskCommandsTest {
  private static final double Z99 = 2.3263478740408408;
  private static final double SHORTFALL99 = 2.665214220345808;

  private final double[] y = new Random(1).doubles(60).map(u -> 1 + 4 * u).toArray();
  @TempDir private Path folder;
  private String walk = "";

  @BeforeEach
  void writeDataAndModel() throws IOException {
    write("d.csv", "date,rv", IntStream.range(0, 60), t -> month(t) + "," + y[t]);
    String yaml = "{drift: ['lag(y,1)'], priors: {gamma_y_lag1: 1, sigma2: 1}}";
    walk = Files.writeString(folder.resolve("walk.yaml"), yaml).toString();
  }

  private static LocalDate month(int t) {
    return LocalDate.of(2000, 1, 1).plusMonths(t);
  }

  private void write(String file, String header, IntStream rows, IntFunction<String> line)
      throws IOException {
    List<String> lines = new ArrayList<>(List.of(header));
    rows.mapToObj(line).forEach(lines::add);
    Files.write(folder.resolve(file), lines);
  }

  private Outcome backtest(String flags) {
    String line = "backtest d.csv --window 19 --refit-every 50 --paths 400 --out bt ";
    return Outcome.of(folder, line + flags + " --model", walk);
  }

  private void assertRefused(Outcome outcome, String message) {
    assertThat(outcome.status()).isEqualTo(Command.BAD_INPUT);
    assertThat(outcome.err()).contains(message);
  }

  @Test
  void forecastGivesTailsAndSavesThePathsBehindThem() throws IOException {
    Outcome.of(folder, "fit d.csv --scale 10 --out run --model", walk).succeeded();
    String line = "forecast run --horizon 2 --paths 1000 --quantiles 0.99,0.01";
    JsonNode steps = Outcome.of(folder, line + " --save-paths p.csv --json").json().get("forecast");
    assertThat(steps.at("/0/quantiles/0.01").asDouble()).isCloseTo(10 * y[59] - Z99, within(1e-9));
    assertThat(steps.at("/0/original/shortfall/0.99").asDouble())
        .isCloseTo(y[59] + SHORTFALL99 / 10, within(1e-9));
    List<String> paths = Files.readAllLines(folder.resolve("p.csv"));
    assertThat(paths).hasSize(2001).first().isEqualTo("path,step,y,original");
    double[] values =
        paths.stream()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",", -1)[2]))
            .toArray();
    double worst =
        IntStream.range(0, 1000)
            .mapToDouble(p -> values[2 * p] + values[2 * p + 1])
            .sorted()
            .limit(10)
            .sum();
    assertThat(steps.at("/1/sum/shortfall/0.01").asDouble()).isCloseTo(worst / 10, within(1e-9));
    assertThat(Outcome.of(folder, line).table()).contains("Tails of rv in its original units");
    assertThat(Outcome.of(folder, line + ",0.001").err()).contains("Fewer than 10 of the 1000");
    assertRefused(Outcome.of(folder, line + " --save-paths p.csv"), "--force");
    assertRefused(Outcome.of(folder, "forecast run --quantiles 99"), "must lie between");
    assertRefused(Outcome.of(folder, "forecast run --quantiles 1%"), "a list such as");
  }

  @Test
  void backtestCountsHitsAndItsReportDrawsThem() throws IOException {
    JsonNode json = backtest("--quantiles 0.01 --horizon 1,2 --report --json").json();
    long hits = IntStream.range(20, 60).filter(t -> y[t] < y[t - 1] - Z99).count();
    assertThat(json.at("/risk/0/hits").asLong()).isPositive().isEqualTo(hits);
    assertThat(json.at("/risk/0").fieldNames())
        .toIterable()
        .contains(
            "model",
            "horizon",
            "level",
            "n",
            "kupiec_p",
            "christoffersen_p",
            "dq_p",
            "quantile_loss",
            "fz_loss");
    assertThat(json.at("/more_risk/0/quantity").asText()).isEqualTo("sum");
    assertThat(Files.readAllLines(folder.resolve("bt/forecasts.csv")).get(0))
        .endsWith(",quantile_0.01,shortfall_0.01");
    assertThat(Files.readString(folder.resolve("bt/report.html")))
        .contains("Value at risk", "walk, sum of 2 steps, level 0.01");
    assertThat(backtest("--quantiles 0.01 --loss quantile --model har --force").table())
        .contains("Kupiec", "against har by quantile loss");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--horizon 2000000000|--horizon must be from 1 to 100000",
        "--horizon 1,99999999999999999999|--horizon must be from 1 to 100000",
        "--vary presample=1..2000000000|more than 200 models",
        "--loss quantile|--quantiles 0.01",
        "--loss qlik|qlike"
      })
  void badBacktestIsRefused(String flags, String message) {
    assertRefused(backtest(flags), message);
    assertThat(folder.resolve("bt")).doesNotExist();
  }

  @Test
  void scoreTestsEachColumnAgainstTheFirst() throws IOException {
    write("f.csv", ",flat,rv,last", IntStream.range(1, 60), t -> t + ",3," + y[t] + "," + y[t - 1]);
    JsonNode json = Outcome.of(folder, "score f.csv --actual rv --loss absolute --json").json();
    assertThat(json.get("models")).extracting(JsonNode::asText).containsExactly("flat", "last");
    assertThat(json.at("/scores/0/mae").asDouble())
        .isCloseTo(
            IntStream.range(1, 60).mapToDouble(t -> Math.abs(y[t] - 3)).sum() / 59, within(1e-12));
    assertThat(json.at("/scores/0/coverage_90").isNull()).isTrue();
    assertThat(json.get("tests"))
        .extracting(test -> test.get("loss").asText())
        .containsExactly("absolute", "absolute");
    assertThat(
            Outcome.of(folder, "score f.csv --actual rv --forecast last --forecast flat").table())
        .contains("Against last");
    assertRefused(Outcome.of(folder, "score f.csv --actual rv --loss crps"), "no CRPS");
    assertRefused(Outcome.of(folder, "score f.csv"), "--actual");
    assertRefused(Outcome.of(folder, "score d.csv --actual rv"), "no forecast beside rv");
  }

  @Test
  void scoreMatchesTheBacktestByDateAndFindsItsUnits() throws IOException {
    backtest("--scale 10").succeeded();
    // Newest first, stamped at the end of each month, and with a hole.
    IntStream rows = IntStream.iterate(54, t -> t >= 5, t -> t - 1).filter(t -> t != 30);
    write(
        "f.csv",
        "date;rv;mine",
        rows,
        t -> month(t + 1).minusDays(1) + ";" + (float) y[t] + ";" + y[t - 1]);
    String line = "score f.csv --actual rv --backtest bt";
    JsonNode json = Outcome.of(folder, line + " --json").json();
    assertThat(json.get("scores"))
        .extracting(score -> score.get("n").asInt())
        .containsExactly(34, 34);
    assertThat(json.at("/scores/0/quantity").asText()).isEqualTo("original");
    assertThat(json.at("/scores/1/rmse").asDouble())
        .isCloseTo(json.at("/scores/0/rmse").asDouble(), within(1e-9));
    assertThat(json.get("warnings").toString()).contains("Only the 34 dates");
    assertRefused(Outcome.of(folder, line + " --horizon 5"), "no forecast at horizon 5");
    assertRefused(Outcome.of(folder, line + " --to 2000"), "No date is in both");
    write("f.csv", "date,rv,mine", IntStream.range(1, 60), t -> month(t - 1) + "," + y[t] + ",3");
    assertRefused(Outcome.of(folder, line), "not by its origin");
    write("f.csv", "rv,mine", IntStream.range(0, 60), t -> y[t] + ",3");
    assertRefused(Outcome.of(folder, line), "by date");
  }
}
