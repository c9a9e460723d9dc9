package regimen.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.Lists;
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
import regimen.spec.ModelException;

class StudyTest {
  private static final String NOISE =
      """
      sampling: {chains: 2, warmup: 20, draws: 50}
      data:
        noise:
          simulate: {level: [const], priors: {mu: 3, sigma2: 4}}
          rows: 40
          replications: 3
      tasks: [fit]
      models:
        mean: {level: [const]}
      """;
  private static final String PANEL =
      """
      data:
        panel: {file: panel.csv, column: x, each: symbol, transform: log}
      models:
        mean: {level: [const]}
      tasks:
        estimate: {method: ols}
      """;
  private static final String PANEL_CSV = "t,symbol,x\n1,B,1\n1,A,2\n2,A,8\n2,B,9\n3,A,4\n3,B,3\n";

  @TempDir Path folder;
  private StudyFixture bench;

  @BeforeEach
  void prepare() {
    bench = new StudyFixture(folder);
  }

  @Test
  void resultsAreTheSameBytesWhateverTheWorkers() throws IOException {
    Study study =
        Study.read(Path.of(System.getProperty("regimen.root"), "examples/studies/smoke.yaml"))
            .replications(1);
    Workers backwards =
        (cells, done) -> Lists.reverse(cells).forEach(cell -> done.accept(cell, cell.run(3)));

    StudyResult result = study.run(folder.resolve("one"), Workers.threads(1));
    study.run(folder.resolve("two"), Workers.threads(2));
    study.run(folder.resolve("backwards"), backwards);

    assertThat(result.failures()).isEmpty();
    assertThat(result.tables()).allMatch(table -> !table.rows().isEmpty());
    for (String file : List.of("results", "estimates", "choices", "dating", "scores")) {
      Path expected = folder.resolve("one/" + file + ".csv");
      assertThat(folder.resolve("two/" + file + ".csv")).hasSameBinaryContentAs(expected);
      assertThat(folder.resolve("backwards/" + file + ".csv")).hasSameBinaryContentAs(expected);
    }
  }

  @Test
  void growingTheGridRunsOnlyTheNewCellsAndLeavesTheOldResults() throws IOException {
    bench.study(NOISE).replications(2).run(bench.out(), Workers.threads(1));
    List<String> before = bench.results();
    String grown =
        NOISE.replace("models:\n", "models:\n  heavy: {level: [const], noise: student}\n");

    assertThat(bench.run(grown).ran()).isEqualTo(4);
    List<String> resumed = bench.results();
    assertThat(resumed).containsSubsequence(before);
    assertThat(bench.run(grown).ran()).isZero();
    assertThat(bench.results()).isEqualTo(resumed);
    bench.study(grown).run(folder.resolve("fresh"), Workers.threads(1));
    assertThat(Files.readAllLines(folder.resolve("fresh/results.csv"))).isEqualTo(resumed);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "draws: 50|draws: 51|3",
        "mu: 3|mu: 2|3",
        "tasks:|seed: 2\\ntasks:|3",
        "mean: {|mean: {presample: 1, |3",
        "tasks: [fit]|tasks: {fit: {}} # the same|0"
      })
  void cellsRunAgainWhenWhatDecidesThemChanges(String from, String to, int expected)
      throws IOException {
    bench.run(NOISE);
    assertThat(bench.run(NOISE.replace(from, to.replace("\\n", "\n"))).ran()).isEqualTo(expected);
  }

  @Test
  void editingAnExtendedFileRunsItsCellsAgain() throws IOException {
    String yaml = NOISE + "  other: other.yaml\n";
    Files.writeString(folder.resolve("other.yaml"), "extends: base.yaml");
    Files.writeString(folder.resolve("base.yaml"), "level: [const]");
    bench.run(yaml);
    Files.writeString(folder.resolve("base.yaml"), "level: [const]\npriors: {sigma2: 4}");
    assertThat(bench.run(yaml).ran()).isEqualTo(3);
  }

  @Test
  void replicationsAndModelsHaveSeedsOfTheirOwn() throws IOException {
    bench.run(NOISE + "  twin: {level: [const]}\n");
    assertThat(bench.numbers("results", "value", "quantity=mu", "statistic=mean"))
        .hasSize(6)
        .doesNotHaveDuplicates();
  }

  @Test
  void panelSymbolsAreReadApartAndOnlyChangedOnesRunAgain() throws IOException {
    Files.writeString(folder.resolve("panel.csv"), PANEL_CSV);
    bench.run(PANEL);
    // The mean of the logs is the log of the geometric mean.
    assertThat(bench.number("estimates", "mean", "data=panel symbol=A", "parameter=mu"))
        .isCloseTo(Math.log(4), within(1e-12));
    assertThat(bench.number("estimates", "mean", "data=panel symbol=B", "parameter=mu"))
        .isCloseTo(Math.log(3), within(1e-12));

    Files.writeString(folder.resolve("panel.csv"), PANEL_CSV + "4,B,5\n");
    assertThat(bench.run(PANEL).ran()).isEqualTo(1);
  }

  @Test
  void droppedRowsAreReported() throws IOException {
    Files.writeString(folder.resolve("panel.csv"), PANEL_CSV + "4,B,\n5,B,7\n");
    assertThat(bench.run(PANEL).remarks())
        .anyMatch(line -> line.startsWith("Warning: panel symbol=B: "));
  }

  @Test
  void cellsNeedNoFiles() throws IOException {
    Path data = Files.writeString(folder.resolve("panel.csv"), PANEL_CSV);
    Path model = Files.writeString(folder.resolve("mean.yaml"), "level: [const]");
    Workers elsewhere =
        (cells, done) -> {
          assertThat(data.toFile().delete() && model.toFile().delete()).isTrue();
          Workers.threads(1).run(cells, done);
        };
    StudyResult result =
        bench.study(PANEL.replace("{level: [const]}", "mean.yaml")).run(bench.out(), elsewhere);
    assertThat(result.ran()).isEqualTo(2);
    assertThat(result.failures()).isEmpty();
  }

  @Test
  void failuresAreRecordedAndTheRestGoOn() throws IOException {
    Files.writeString(folder.resolve("panel.csv"), PANEL_CSV + "1,C,0\n2,C,1\n");
    String yaml = PANEL.replace("tasks:", "  latent: ms\ntasks:");

    StudyResult result = bench.run(yaml);

    assertThat(result.cells()).isEqualTo(6);
    assertThat(result.failures()).hasSize(4);
    assertThat(result.failures().get(0))
        .contains("symbol=A, latent, estimate", "its regimes are latent");
    assertThat(result.failures().get(3)).contains("symbol=C", "line 8");
    assertThat(bench.numbers("results", "value", "statistic=failed")).hasSize(4);
    assertThat(bench.numbers("estimates", "mean", "parameter=mu")).hasSize(2);
    assertThat(bench.run(yaml).ran()).isZero();
    assertThat(bench.study(yaml).retryingFailures().run(bench.out(), Workers.threads(1)).ran())
        .isEqualTo(2);
  }

  @Test
  void stoppedStudiesKeepTheirFinishedCells() throws IOException {
    Study study = bench.study(NOISE);
    Workers dying =
        (cells, done) -> {
          done.accept(cells.get(1), cells.get(1).run(1));
          throw new IllegalStateException("stopped");
        };
    assertThatThrownBy(() -> study.run(bench.out(), dying)).hasMessage("stopped");
    assertThat(bench.run(NOISE).ran()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "null",
        "{}",
        "{\"figures\":[]}",
        "{\"figures\":[{\"quantity\":\"mu\"}]}",
        "{\"figures\":[{\"qu",
        "ÿ"
      })
  void damagedCellsRunAgain(String text) throws IOException {
    bench.run(NOISE);
    List<String> before = bench.results();
    try (Stream<Path> cells = Files.list(bench.out().resolve("cells"))) {
      Files.writeString(cells.findFirst().orElseThrow(), text, StandardCharsets.ISO_8859_1);
    }
    assertThat(bench.run(NOISE).ran()).isEqualTo(1);
    assertThat(bench.results()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "results.csv|mine|is not part of a study",
        "study.json|{}|is not part of a study",
        "study.json|{\"format\":\"regimen-study\",\"version\":2}|format version 2"
      })
  void otherFilesAreNeverReplaced(String name, String text, String message) throws IOException {
    Path file = Files.writeString(Files.createDirectory(bench.out()).resolve(name), text);
    assertThatThrownBy(() -> bench.run(NOISE))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
    assertThat(file).hasContent(text);
  }

  @Test
  void twoStudiesCannotShareOneFolderAtOnce() throws IOException {
    Study study = bench.study(NOISE);
    Workers meddling =
        (cells, done) -> {
          assertThatThrownBy(() -> study.run(bench.out(), Workers.threads(1)))
              .hasMessageContaining("Another study is running");
          Workers.threads(1).run(cells, done);
        };
    assertThat(study.run(bench.out(), meddling).ran()).isEqualTo(3);
  }

  @Test
  void namesStayText() throws IOException {
    bench.run(NOISE.replace("  mean:", "  '=1+1, \"x\"':").replace("  noise:", "  ../up:"));
    assertThat(bench.table("results"))
        .isNotEmpty()
        .allSatisfy(
            row ->
                assertThat(row)
                    .containsEntry("model", "'=1+1, \"x\"")
                    .containsEntry("data", "../up"));
  }

  @Test
  void comparedModelsScoreTheSameRows() throws IOException {
    bench.run(
        NOISE.replace("[fit]", "{fit: {}, estimate: {method: ml}}")
            + "  lagged: {drift: [const, 'lag(y,5)']}\n");
    assertThat(bench.numbers("scores", "mean", "task=estimate", "statistic=n"))
        .containsExactly(35.0, 35.0);
    assertThat(bench.numbers("scores", "mean", "task=fit", "statistic=n"))
        .containsExactly(40.0, 35.0);
  }

  @Test
  void evidenceAndForecastsOfKnownModelsAreTheirDensities() throws IOException {
    Files.writeString(folder.resolve("y.csv"), "y,x\n1,1\n-1,0\n2,3\n0,1\n3,1\n-4,-2\n");
    bench.run(
        """
        sampling: {chains: 1, draws: 10}
        data: {y: {file: y.csv}}
        models:
          white: {priors: {sigma2: 1}}
          sloped: {level: [x], priors: {beta_x: 1, sigma2: 1}}
        tasks:
          evidence:
          backtest: {window: 4, against: white, future: {x: actual}, quantiles: [0.01], loss: fz}
        """);
    double constant = -Math.log(2 * Math.PI) / 2;
    assertThat(bench.number("scores", "mean", "model=white", "statistic=log_ml"))
        .isCloseTo(6 * constant - 31 / 2.0, within(1e-9));
    assertThat(bench.number("scores", "mean", "model=sloped", "statistic=log_ml"))
        .isCloseTo(6 * constant - 11 / 2.0, within(1e-9));
    assertThat(bench.number("scores", "mean", "model=white", "statistic=log_score"))
        .isCloseTo(constant - 25 / 4.0, within(1e-9));
    assertThat(bench.number("scores", "mean", "model=sloped", "statistic=log_score"))
        .isCloseTo(constant - 8 / 4.0, within(1e-9));
    // Of the errors 3 and -4, and 2 and -2, only -4 lies below the normal law's 1% point.
    assertThat(bench.number("scores", "mean", "model=white", "statistic=hits.0.01")).isEqualTo(1);
    assertThat(bench.number("scores", "mean", "model=sloped", "statistic=quantile_loss.0.01"))
        .isCloseTo(0.01 * 2.3263478740408408, within(1e-9));
    assertThat(bench.numbers("choices", "picked", "model=sloped")).hasSize(5).containsOnly(1.0);
  }
}
