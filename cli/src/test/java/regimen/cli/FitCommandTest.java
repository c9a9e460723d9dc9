package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.RunFolder;

class FitCommandTest {
  private static final String BRIEF = "fit EXAMPLE --to 200 --warmup 100 --draws 120 ";

  @TempDir Path directory;

  private List<String> draws(String folder) throws IOException {
    return Files.readAllLines(directory.resolve(folder).resolve("chain-4.csv")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  @Test
  void exampleConvergesOnTheValuesThatMadeIt() {
    Outcome outcome = Outcome.of(directory, "fit EXAMPLE --model ms-arfima");

    assertThat(outcome.table())
        .contains("v_t = (1-L)^d z_t", "R-hat", "duration[1]", "Converged.", "seed 1;");
    assertThat(outcome.err()).startsWith("Read y from ").contains("1500 rows, 1 to 1500.");
    assertThat(outcome.err()).doesNotContain("\r").contains("Warm-up...", "Sampling...");
    // Long memory from a zero past always earns this one.
    assertThat(outcome.err().lines().filter(line -> line.contains("Warning")))
        .singleElement()
        .asString()
        .contains("The start decides mu[1]");
    RunFolder run = RunFolder.open(directory.resolve("regimen-runs/ms-arfima-1"));
    Map.of("d", 0.35, "mu[1]", -0.5, "mu[2]", 0.3, "sigma2[1]", 0.05, "sigma2[2]", 0.2)
        .forEach(
            (name, truth) -> {
              ParameterSummary summary = ParameterSummary.of(name, run.column(name));
              assertThat(summary.mean()).as(name).isCloseTo(truth, within(4 * summary.sd()));
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"tarfima", "ms-arfima", "cp-har --tempering 2"})
  void seedAloneDecidesTheDraws(String model) throws IOException {
    String line = BRIEF + "--model " + model;
    Outcome.of(directory, line + " --seed 5 --threads 1 --out a").table();
    Outcome.of(directory, line + " --seed 5 --threads 3 --out b").table();
    Outcome.of(directory, line + " --seed 6 --threads 1 --out c").table();

    assertThat(draws("a")).hasSize(121).isEqualTo(draws("b")).isNotEqualTo(draws("c"));
  }

  @Test
  void jsonHasTheFieldsOfTheContractAndMatchesTheFolder() throws IOException {
    Outcome outcome = Outcome.of(directory, BRIEF + "--model threshold-har --json --out run");
    JsonNode json = outcome.json();

    assertThat(json.get("n").asInt()).isEqualTo(178);
    assertThat(json.at("/parameters/r[1]").fieldNames())
        .toIterable()
        .containsExactly(
            "mean",
            "sd",
            "q5",
            "median",
            "q95",
            "hpd_low",
            "hpd_high",
            "rhat",
            "ess_bulk",
            "ess_tail",
            "mcse_mean",
            "inefficiency");
    assertThat(json.get("regime_probability"))
        .hasSize(178)
        .allMatch(row -> Math.abs(row.get(0).asDouble() + row.get(1).asDouble() - 1) < 1e-12);
    assertThat(json.at("/seconds/sampling").asDouble()).isPositive();
    assertThat(json.get("warnings"))
        .isNotEmpty()
        .allMatch(warning -> outcome.err().contains("Warning: " + warning.asText()));
    JsonNode saved = new ObjectMapper().readTree(directory.resolve("run/summary.json").toFile());
    assertThat(saved.get("parameters")).isEqualTo(json.get("parameters"));
  }

  @Test
  void undefinedStatisticsAreNull() throws IOException {
    JsonNode json = Outcome.of(directory, "fit EXAMPLE --model har --draws 1 --json").json();

    assertThat(json.at("/parameters/c/rhat").isNull()).isTrue();
    assertThat(json.get("converged").asBoolean()).isFalse();
    assertThat(json.get("regime_probability")).hasSize(1478).allMatch(row -> row.size() == 1);
  }

  @Test
  void dataFlagsSelectAndTransformAndBreaksShowAsDates() throws IOException {
    StringBuilder csv = new StringBuilder("date,symbol,rv\n");
    for (int year = 1901; year <= 1970; year++) {
      String value = year == 1920 ? "NA" : (year < 1940 ? "1." : "400.") + (1 + year % 7);
      csv.append(year + "-06-01,\"A,1\"," + value + "\n" + year + "-06-01,B,1\n");
    }
    Files.writeString(directory.resolve("panel.csv"), csv);

    Outcome outcome =
        Outcome.of(
            directory,
            "fit panel.csv --model cp --column rv --where symbol=A,1 --from 1911 --to=1960 --scale"
                + " 100 --transform log --missing drop --draws 100 --out run");

    assertThat(outcome.table()).containsPattern("break\\[1] +1940-06-01");
    assertThat(outcome.err())
        .startsWith("Read log(rv * 100) from panel.csv: 49 rows, 1911-06-01 to 1960-06-01.\n");
    assertThat(RunFolder.open(directory.resolve("run")).series().values()[0])
        .isCloseTo(Math.log(110), within(1e-12));
  }

  @Test
  void existingRunIsRefusedBeforeSamplingUnlessForced() {
    String line = BRIEF + "--model har --out run";
    Outcome.of(directory, line).succeeded();

    Outcome again = Outcome.of(directory, line + " --seed 2");
    assertThat(again.status()).isEqualTo(2);
    assertThat(again.err()).contains("--force").doesNotContain("Warm-up");
    assertThat(RunFolder.open(directory.resolve("run")).settings().seed()).isEqualTo(1);

    Outcome.of(directory, line + " --seed 2 --force").succeeded();
    assertThat(RunFolder.open(directory.resolve("run")).settings().seed()).isEqualTo(2);
  }

  @Test
  void screenGetsProgressBar() {
    Outcome outcome = Outcome.of(directory, true, BRIEF + "--model har").succeeded();

    assertThat(outcome.err()).containsPattern("\rSampling 100%.*480/480 \\([\\d:]+ / 0:00:00");
    assertThat(outcome.out()).doesNotContain("\r");
  }

  @Test
  void numbersIgnoreTheLocale() {
    Locale usual = Locale.getDefault();
    Locale.setDefault(Locale.GERMANY);
    try {
      Outcome outcome = Outcome.of(directory, BRIEF + "--model arfima --scale 1.5e-5 --out run");
      assertThat(outcome.table() + outcome.err().replace(Outcome.EXAMPLE, ""))
          .containsPattern("\\d\\.\\d+e-")
          .doesNotContainPattern("\\d,\\d");
      assertThat(RunFolder.open(directory.resolve("run")).chains()).hasSize(4);
    } finally {
      Locale.setDefault(usual);
    }
  }
}
