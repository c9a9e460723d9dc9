package regimen.study.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.spec.ModelException;
import regimen.study.StudyFixture;
import regimen.zoo.YamlValue;

class StudyFileTest {
  private static final String SOUND =
      """
      sampling: {chains: 2}
      data:
        real: {file: y.csv}
        made: {simulate: arfima, rows: 50, replications: 2, true_model: plain}
      models:
        plain: arfima
        breaks: {extends: cp, vary: {regimes.count: 2..3}}
      tasks:
        fit: {}
        ols: {task: estimate, method: ols, models: [breaks], data: [real]}
      """;

  @TempDir Path folder;

  @BeforeEach
  void writeData() throws IOException {
    Files.writeString(folder.resolve("y.csv"), "y\n1\n0\n2\n");
  }

  @Test
  void theGridIsTheProductOfItsParts() throws IOException {
    assertThat(new StudyFixture(folder).study(SOUND).size()).isEqualTo(3 * 3 + 2);
    assertThat(
            new StudyFixture(folder)
                .study(SOUND.replace("rows: 50", "rows: [50, 60]"))
                .replications(1)
                .size())
        .isEqualTo(3 * 3 + 2);
  }

  @Test
  void countingCellsSimulatesNoMoreThanItMust() throws IOException {
    String largest =
        """
        data:
          m: {simulate: ms, rows: 100, replications: 100000}
        models: [har, arfima]
        tasks: [fit]
        """;
    assertThat(new StudyFixture(folder).study(largest).size()).isEqualTo(200_000);
  }

  @Test
  void aliasesAndMergeKeysAreExpanded() throws IOException {
    StringBuilder yaml = new StringBuilder("data:\n  d0: &d {simulate: har, rows: 50}\n");
    for (int k = 1; k < 60; k++) {
      yaml.append("  d").append(k).append(": *d\n");
    }
    yaml.append("  more: {<<: *d, replications: 3}\nmodels: [har]\ntasks: [fit]\n");
    assertThat(new StudyFixture(folder).study(yaml.toString()).size()).isEqualTo(63);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          sampling:         | smapling:                     | 1  | 'sampling'
          chains: 2         | chians: 2                     | 1  | 'chains'
          chains: 2         | chains: 0                     | 1  | whole number
          chains: 2         | draws: 5, until_ess: 5        | 1  | only one
          y.csv             | z.csv                         | 3  | --data
          y.csv             | y.csv, column: w              | 3  | 'w'
          y.csv             | y.csv, transform: log         | 3  | y.csv, line 3
          y.csv             | y.csv, transform: lgo         | 3  | 'log'
          y.csv             | y.csv, each: symbol           | 3  | 'symbol'
          y.csv             | y.csv, rows: 5                | 3  | needs 'simulate'
          y.csv             | y.csv, models: []             | 10 | no data and model
          file: y.csv       | column: y                     | 3  | 'file' or 'simulate'
          rows: 50          | rows: 50, from: 2000          | 4  | needs 'file'
          rows: 50,         | ""                            | 4  | 'rows'
          rows: 50          | rows: 10000000, models: [x]   | 4  | 'x'
          50, replications: 2 | 10000000, replications: 3   | 1  | 20,000,000
          replications: 2   | replications: 100000          | 1  | 200,000 cells
          true_model: plain | true_model: plian             | 4  | 'plain'
          true_model: plain | true_model: breaks            | 4  | regimes.count=2
          plain: arfima     | plain: arfmia                 | 6  | 'arfima'
          vary:             | vray:                         | 7  | 'vary'
          regimes.count     | regimes.cuont                 | 7  | 'count'
          2..3              | 3..2                          | 7  | at least one
          2..3              | [2, 2]                        | 7  | only once
          2..3              | 1..999999999                  | 7  | 1000 variants
          2..3              | 2..40                         | 7  | count must be
          fit: {}           | fti: {}                       | 9  | 'fit'
          fit: {}           | fit: {window: 3}              | 9  | no key
          fit: {}           | backtest: {}                  | 9  | 'window'
          fit: {}           | backtest: {window: 9, against: plan} | 9 | 'plain'
          fit: {}           | backtest: {window: 9, future: {x: held}} | 9 | 'x'
          fit: {}           | evidence: {method: brigde}    | 9  | 'bridge'
          fit: {}           | fit: {data: [real]}           | 4  | no task
          method: ols       | method: ols, starts: 2        | 10 | method ml
          [breaks]          | [braeks]                      | 10 | 'breaks'
          """)
  void mistakesNameTheirLineAndLeaveNoFolder(String from, String to, int line, String hint) {
    StudyFixture bench = new StudyFixture(folder);
    assertThatThrownBy(() -> bench.run(SOUND.replace(from, to)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("study.yaml, line " + line + ":", hint);
    assertThat(bench.out()).doesNotExist();
  }

  static Stream<Path> examples() throws IOException {
    List<Path> studies = new ArrayList<>();
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("regimen.root"), "examples/papers"))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        if (Files.readString(file).contains("\ntasks:")) {
          studies.add(file);
        }
      }
    }
    return studies.stream();
  }

  @ParameterizedTest
  @MethodSource("examples")
  void thePapersStudiesAreSound(Path file) {
    Path data = Path.of(System.getProperty("regimen.shared"), "data");
    Grid grid = Grid.of(YamlValue.read(file, "study file"), 1);
    assumeTrue(
        Files.isDirectory(data)
            || grid.sources().stream().allMatch(source -> source.design().isPresent()),
        "needs the real series");
    assertThat(grid.points(data, "")).isNotEmpty().allMatch(slot -> slot.work() != null);
  }
}
