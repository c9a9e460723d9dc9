package regimen.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.cli.Outcome;
import regimen.cli.faults.WatchedDisk.Step;
import regimen.runs.RunDestination;
import regimen.runs.RunException;
import regimen.runs.compare.ComparisonFolder;
import regimen.runs.io.Staging;

/** Ordinary accidents with files and folders lose nothing, and are named for what they are. */
class FolderFaultsTest {
  private static final Path RESOURCES =
      Path.of(System.getProperty("regimen.root"), "cli/src/test/resources");
  private static final String DATA = " y.csv --model har --threads 1";
  private static final String BRIEF = DATA + " --chains 1 --warmup 20 --draws 30";
  private static final Map<String, String> WRITERS =
      Map.of(
          "run", "fit" + BRIEF,
          "comparison", "compare" + BRIEF + " --model arfima",
          "backtest", "backtest" + DATA + " --window 60 --method ols --paths 10",
          "study", "study study.yaml");

  private static FolderImage results;

  @TempDir Path root;
  private Path directory;

  /** Makes one folder of each kind, under the kind's name. */
  @BeforeAll
  static void writeResults(@TempDir Path first) throws IOException {
    Files.write(
        first.resolve("y.csv"),
        Files.readAllLines(RESOURCES.resolve("faults/folders/y.csv")).subList(0, 91));
    Files.writeString(
        first.resolve("study.yaml"),
        "data: {y: {file: y.csv}}\n"
            + "tasks: {estimate: {method: ols}}\n"
            + "models: {mean: {level: [const]}}");
    WRITERS.forEach((kind, line) -> Outcome.of(first, line + " --out " + kind).succeeded());
    results = FolderImage.of(first);
  }

  @BeforeEach
  void copyResults() throws IOException {
    directory = results.copyUnder(root);
  }

  private void assertRefusedUnchanged(String line, String... message) throws IOException {
    FolderImage before = FolderImage.of(directory);
    Outcome outcome = Outcome.of(directory, line);

    assertThat(outcome.err()).as(line).contains(message);
    assertThat(outcome.status()).as(line).isEqualTo(2);
    assertThat(FolderImage.of(directory).equals(before)).as(line + " changes nothing").isTrue();
  }

  private static String forced(String kind) {
    return WRITERS.get(kind) + (kind.equals("study") ? "" : " --force");
  }

  private void edit(String name, UnaryOperator<String> change) throws IOException {
    Path file = directory.resolve(name);
    String text = Files.readString(file);
    assertThat(change.apply(text)).isNotEqualTo(text);
    Files.writeString(file, change.apply(text));
  }

  @Test
  void noKindOfResultsGoesIntoTheFolderOfAnother() throws IOException {
    for (String kind : WRITERS.keySet()) {
      for (String other : WRITERS.keySet()) {
        if (!other.equals(kind)) {
          assertRefusedUnchanged(forced(kind) + " --out " + other, other + " holds a " + other);
        }
      }
    }
  }

  @Test
  void remoteOutIsRefusedByEveryCommand() throws IOException {
    List<String> lines = new ArrayList<>(WRITERS.values());
    lines.addAll(List.of("simulate --model har --n 50", "realized y.csv"));
    for (String line : lines) {
      assertRefusedUnchanged(line + " --out s3a://bucket/study", "s3a://bucket/study is a remote");
    }
    assertThatThrownBy(() -> RunDestination.at(Path.of("hdfs:///runs/a")))
        .hasMessageContaining("remote");
  }

  @ParameterizedTest
  @CsvSource({
    "simulate y.csv --model har --out y.csv, is an input",
    "simulate y.csv --model har --out run/../y.csv, is an input",
    "simulate run/data.csv --join y.csv --model har --out y.csv, is an input",
    "simulate --model har --n 50 --out study.yaml, as a model file",
    "simulate --model har --n 50 --out run/data.csv, belongs to the run",
    "fit run/data.csv --model har --out run, is an input"
  })
  void noCommandWritesOverItsInputOrAResultsFile(String line, String message) throws IOException {
    assertRefusedUnchanged(line + " --force", message);
  }

  @Test
  void refusedReplacementLeavesTheOldResults() throws IOException {
    assertRefusedUnchanged(
        "backtest y.csv --model ms-arfima --window 60 --method ols --out backtest --force",
        "regimen:");
    assertRefusedUnchanged(
        "backtest y.csv --model ms-arfima --window 60 --method ols --out new", "regimen:");
    assertRefusedUnchanged(forced("comparison") + " --holdout 89 --out comparison", "regimen:");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void replacedFileKeepsItsLinkAndItsPermissions() throws IOException {
    Path file = Files.writeString(directory.resolve("private.csv"), "old");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(directory.resolve("link.csv"), file);

    Outcome.of(directory, "simulate --model har --n 50 --out link.csv --force").succeeded();

    assertThat(link).isSymbolicLink();
    assertThat(Files.readAllLines(file)).hasSize(51);
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void secondComparisonIsRefusedAndDoesNotReleaseTheLock() {
    Path folder = directory.resolve("both");
    ComparisonFolder first = ComparisonFolder.at(folder, false);
    try (first) {
      assertThatThrownBy(() -> ComparisonFolder.at(folder.resolve("."), true))
          .isInstanceOf(RunException.class);
      assertThat(Outcome.of(directory, forced("comparison") + " --out both").err())
          .contains("is writing in");
      assertThat(folder.resolve(".regimen-lock")).exists();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"run", "comparison", "backtest", "study"})
  void fileSystemWithoutLocksGivesTheResultsAndAWarning(String kind) throws IOException {
    WatchedDisk.Watcher noLocks =
        (step, path) -> {
          if (step == Step.LOCK) {
            throw new IOException("Function not implemented");
          }
        };
    Outcome outcome =
        Outcome.of(WatchedDisk.watch(directory, noLocks), WRITERS.get(kind) + " --out new");

    assertThat(outcome.succeeded().err())
        .containsOnlyOnce("Warning: " + directory.resolve("new") + " is not locked");
    assertThat(FolderImage.of(directory.resolve("new")).results().keySet())
        .isEqualTo(FolderImage.of(directory.resolve(kind)).results().keySet());
  }

  private void assertEveryReaderRefusesTheRun(String... message) throws IOException {
    for (String reader :
        List.of(
            "forecast",
            "diagnose",
            "pointwise",
            "fitted",
            "report",
            "resume",
            "compare comparison/har-1")) {
      assertRefusedUnchanged(reader + " run", message);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "data.csv | ,[^,]*\\n$ | ',9\n'",
        "data.csv | \\n90, | '\n91,'",
        "chain-1.csv | \\d\\n(?=#  Elapsed) | '77\n'",
        "model.yaml | normal\\(-? | normal(1",
        "run.json | \"scale\" : 1.0 | \"scale\" : 2.0"
      })
  void editedRunIsNamedAsSuchByEveryCommand(String file, String from, String to)
      throws IOException {
    edit("run/" + file, text -> text.replaceFirst(from, to));

    assertEveryReaderRefusesTheRun("edited");
  }

  @Test
  void editedRunOfTheReleaseIsToo() throws IOException {
    directory = FolderImage.of(RESOURCES.resolve("release-0.1")).copyUnder(root);
    edit("fit/data.csv", text -> text.replaceFirst(",[^,]*\\n$", ",9\n"));

    assertRefusedUnchanged("forecast fit", "edited");
  }

  @Test
  void commentsAndTheLineEndsOfWindowsAreNoEdits() throws IOException {
    for (String file : List.of("run.json", "data.csv", "model.yaml", "chain-1.csv")) {
      edit("run/" + file, text -> text.replace("\n", "\r\n"));
    }
    edit("run/chain-1.csv", text -> "# for the paper\n" + text);

    Outcome.of(directory, "forecast run").succeeded();
  }

  @ParameterizedTest
  @CsvSource({"run.json,100", "run.json,0", "chain-1.csv,0"})
  void damagedRunIsNamedAsSuchAndCanBeReplaced(String file, int length) throws IOException {
    Path path = directory.resolve("run").resolve(file);
    Files.write(path, Arrays.copyOf(Files.readAllBytes(path), length));

    assertEveryReaderRefusesTheRun("damaged", file);
    Outcome.of(directory, forced("run") + " --out run").succeeded();
    Outcome.of(directory, "forecast run").succeeded();
  }

  @ParameterizedTest
  @ValueSource(strings = {"comparison", "backtest"})
  void soAreTheOtherKinds(String kind) throws IOException {
    edit(kind + "/" + kind + ".json", text -> text.substring(0, 100));

    assertRefusedUnchanged("resume " + kind, "damaged");
    assertRefusedUnchanged("report " + kind, "damaged");
    Outcome.of(directory, forced(kind) + " --out " + kind).succeeded();
  }

  @Test
  void editedBacktestIsNeitherReportedNorContinued() throws IOException {
    edit("backtest/forecasts.csv", text -> text.replaceFirst("\nhar,", "\nhar,1"));
    assertRefusedUnchanged("report backtest", "forecasts.csv", "edited");
    assertThat(Outcome.of(directory, "resume backtest").succeeded().err()).contains("edited");
    assertThat(FolderImage.of(directory).results()).isEqualTo(results.results());

    edit("backtest/backtest.json", text -> text.replace("\"window\" : 60", "\"window\" : 61"));
    assertRefusedUnchanged("resume backtest", "backtest.json", "edited");
  }

  @Test
  void editedCellOfAStudyIsRunAgain() throws IOException {
    String cell = Staging.namesIn(directory.resolve("study/cells")).get(0);
    edit("study/cells/" + cell, text -> text.replace("\"value\":90.0", "\"value\":99.0"));

    assertThat(Outcome.of(directory, "study study.yaml --out study").succeeded().err())
        .contains("edited or damaged");
    assertThat(FolderImage.of(directory).results()).isEqualTo(results.results());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void killedComparisonGoesOnFromItsFinishedFits(boolean byResume) throws IOException {
    String line = WRITERS.get("comparison") + " --out cmp";
    List<FolderImage> moments = new ArrayList<>();
    WatchedDisk.Watcher watcher =
        (step, path) -> {
          if (moments.isEmpty() && path.endsWith("arfima-1")) {
            moments.add(FolderImage.of(directory));
          }
        };
    Outcome.of(WatchedDisk.watch(directory, watcher), line).succeeded();
    directory = moments.get(0).copyUnder(root);
    Files.delete(directory.resolve("cmp/.regimen-lock"));
    assertRefusedUnchanged("report cmp", "unfinished");
    assertRefusedUnchanged(line + " --seed 2", "regimen resume", "--force");

    Outcome resumed = Outcome.of(directory, byResume ? "resume cmp" : line).succeeded();

    assertThat(resumed.err()).contains("Warm-up (arfima)").doesNotContain("Warm-up (har)");
    assertThat(FolderImage.of(directory.resolve("cmp")).results())
        .isEqualTo(FolderImage.of(directory.resolve("comparison")).results());
  }
}
