package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command opens the folders that the release wrote, and goes on from their stored work. */
class ReleaseFoldersTest {
  private static final Path STORED =
      Path.of(System.getProperty("regimen.root"), "cli/src/test/resources/release-0.1");

  @TempDir Path directory;

  @BeforeEach
  void copyTheFolders() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, directory.resolve(STORED.relativize(file)));
      }
    }
  }

  private Outcome run(String line) {
    return Outcome.of(directory, line).succeeded();
  }

  private static JsonNode stored(String file) throws IOException {
    return new ObjectMapper().readTree(STORED.resolve(file).toFile());
  }

  private static List<String> draws(Path folder) throws IOException {
    return Files.readAllLines(folder.resolve("chain-2.csv")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fit", "comparison/setar-1", "comparison/cp-har-1"})
  void runsAreDiagnosedForecastAndScored(String run) throws IOException {
    JsonNode summary = stored(run + "/summary.json");

    JsonNode diagnosed = run("diagnose --json " + run).json().path("parameters");
    assertThat(diagnosed).hasSameSizeAs(summary.path("parameters"));
    summary
        .path("parameters")
        .forEachEntry(
            (name, was) ->
                assertThat(diagnosed.path(name).path("mean").asDouble(Double.NaN))
                    .as(name)
                    .isCloseTo(was.path("mean").asDouble(), within(1e-9)));
    assertThat(run("forecast --json --horizon 3 " + run).json().path("forecast")).hasSize(3);
    assertThat(run("pointwise " + run).out().lines().findFirst().orElseThrow())
        .endsWith(",log_lik." + summary.path("n"));
    assertThat(run("resume --json " + run).json()).isEqualTo(summary);
  }

  @ParameterizedTest
  @CsvSource({"fit,ms-arfima", "comparison,cp-har", "backtest,arfima"})
  void foldersAreReported(String folder, String model) {
    run("report " + folder);

    assertThat(directory.resolve(folder).resolve("report.html"))
        .content(StandardCharsets.UTF_8)
        .contains(model);
  }

  @Test
  void savedRunsGetTheCriteriaThatTheReleaseGaveThem() throws IOException {
    JsonNode now = run("compare comparison/setar-1 comparison/cp-har-1 --json").json();

    double[] then = waic(stored("comparison/comparison.json"));
    assertThat(waic(now)).hasSize(2).containsExactly(then, within(1e-6));
  }

  private static double[] waic(JsonNode ranking) {
    Stream<JsonNode> models = ranking.path("models").valueStream();
    return models.mapToDouble(model -> model.at("/waic/elpd").asDouble()).sorted().toArray();
  }

  @ParameterizedTest
  @CsvSource({"fit,--draws 40,30", "interrupted-fit,'',28"})
  void runsGoOnFromTheirStoredDraws(String run, String flags, int kept) throws IOException {
    assertThat(run("resume " + run + " " + flags).err()).contains("from draw " + kept);

    List<String> lines = draws(directory.resolve(run));
    assertThat(lines).hasSize(1 + 40);
    assertThat(lines.subList(0, 1 + kept)).isEqualTo(draws(STORED.resolve(run)));
    assertThat(run("diagnose --json " + run).json().path("draws").asInt()).isEqualTo(40);
  }

  @Test
  void finishedBacktestIsScoredAgainFromItsStoredForecasts() throws IOException {
    assertThat(run("resume backtest --json").json().path("scores").findValues("rmse"))
        .isEqualTo(stored("backtest/summary.json").path("scores").findValues("rmse"));
  }

  @Test
  void interruptedBacktestGoesOnFromItsStoredForecasts() throws IOException {
    Outcome resumed = run("resume interrupted-backtest --json");

    assertThat(resumed.err()).contains("stored forecasts: 2 of 4");
    // 120 rows, less a presample of 22 and a window of 60.
    assertThat(resumed.json().path("scores").findValuesAsText("n")).containsExactly("38", "38");
    String block = "interrupted-backtest/stretches/model-2-origin-82.gz";
    assertThat(directory.resolve(block)).hasSameBinaryContentAs(STORED.resolve(block));
  }

  @Test
  void studyRunsOnlyTheCellsThatItLacks() throws IOException {
    assertThat(run("study study.yaml --out study").err()).contains("5 in all, 0 run now");
    for (String table : List.of("results", "estimates", "choices", "dating", "scores")) {
      String file = "study/" + table + ".csv";
      assertThat(directory.resolve(file)).hasSameBinaryContentAs(STORED.resolve(file));
    }

    Files.delete(directory.resolve("study/cells/0ddd9a929b792cefbbd6f69c499c1b32.json"));
    assertThat(run("study study.yaml --out study").err()).contains("5 in all, 1 run now");
  }
}
