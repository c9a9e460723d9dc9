package regimen.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Maps;
import com.google.common.collect.Sets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.cli.Outcome;
import regimen.cli.faults.WatchedDisk.Step;
import regimen.runs.io.FolderFormat;
import regimen.runs.io.Staging;

/**
 * With a kill or a full disk at each write in turn, every command leaves the old result or the new.
 */
class InjectedFaultsTest {
  private static final String BRIEF = " --chains 1 --warmup 10 --draws 12 --threads 1";
  private static final String FIT = "fit y.csv --model ar.yaml --out out" + BRIEF;
  private static final String COMPARE = "compare y.csv --model mean.yaml --out out" + BRIEF;
  private static final String BACKTEST =
      "backtest y.csv --model ar.yaml --method ols --paths 10 --threads 1 --out out --window ";
  private static final String STUDY = "study study.yaml --threads 1 --out out";
  private static final String RESUME = "resume out --threads 1";

  /**
   * A command under faults.
   *
   * @param earlier the command that wrote the old result; empty if there is none
   * @param growing the files that may appear before the new result does, since they are its parts
   */
  record Case(String earlier, String command, String growing) {
    @Override
    public String toString() {
      return command;
    }
  }

  static List<Case> cases() {
    return List.of(
        new Case("", FIT, "out/(?!summary).*"),
        new Case(FIT + " --report", FIT.replace("ar.yaml", "mean.yaml") + " --force", ""),
        new Case(FIT, RESUME + " --draws 20", ""),
        new Case(FIT, "report out", ""),
        new Case(COMPARE, COMPARE + " --seed 2 --force", "out/\\w+-2/.*"),
        new Case("", BACKTEST + 30, "out/(backtest.json|stretches/.*)"),
        new Case(BACKTEST + 30, BACKTEST + "32 --force", ""),
        new Case(STUDY + " --replications 1", STUDY, "out/cells/.*"),
        new Case("", "simulate --model ar.yaml --n 400 --out out", ""),
        new Case(
            "simulate --model ar.yaml --n 9 --out out",
            "realized ticks.csv --hours 10:00-10:30 --out out --force",
            ""));
  }

  @TempDir Path root;

  private Path models;
  private FolderImage before;
  private Map<String, String> after;

  /** Model files are not looked for in a test's own directory, so they are named in full. */
  private Outcome run(Path directory, String line) {
    return Outcome.of(directory, line.replaceAll("(ar|mean)\\.yaml", models + "/$0"));
  }

  private void prepare(Case test) throws IOException {
    models = Files.createTempDirectory(root, "models");
    Files.writeString(models.resolve("ar.yaml"), "drift: [const, 'lag(y,1)']");
    Files.writeString(models.resolve("mean.yaml"), "level: [const]");
    Path start = Files.createTempDirectory(root, "start");
    Files.writeString(start.resolve("y.csv"), table("y", "%2$s"));
    Files.writeString(start.resolve("ticks.csv"), table("time,price", "2020-01-16 10:%02d:00,%s"));
    Files.writeString(
        start.resolve("study.yaml"),
        """
        data:
          noise: {simulate: {priors: {sigma2: 1}}, rows: 20, replications: 2}
        models:
          mean: {level: [const]}
        tasks: {estimate: {method: ols}}
        """);
    if (!test.earlier().isEmpty()) {
      run(start, test.earlier()).succeeded();
    }
    before = FolderImage.of(start);
    run(start, test.command()).succeeded();
    after = FolderImage.of(start).results();
    assertThat(after).isNotEqualTo(before.results());
  }

  private static String table(String header, String row) {
    return IntStream.range(0, 40)
        .mapToObj(t -> row.formatted(t, 10 + Math.sin(t * t)))
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  /** Checks what a fault left, and returns whether that is the new result. */
  private boolean assertOldOrNew(Case test, Path directory) throws IOException {
    // As every command does that opens the folder.
    new Staging(directory.resolve("out")).settle();
    Map<String, String> left = FolderImage.of(directory).results();
    // The report of a new run is written last, and is no part of the run.
    boolean isNew =
        test.command().startsWith("report")
            ? left.equals(after)
            : withoutReport(left).equals(withoutReport(after));
    if (!isNew) {
      Map<String, String> old = before.results();
      assertThat(differing(left, old))
          .allMatch(name -> name.matches(test.growing()) && !old.containsKey(name));
    }
    return isNew;
  }

  private void assertCanBeFinished(Case test, Path directory) throws IOException {
    Path out = directory.resolve("out");
    boolean begun =
        FolderFormat.of(out.resolve(".regimen-next")).isPresent()
            || (test.earlier().isEmpty() && FolderFormat.of(out).isPresent());
    run(directory, begun ? RESUME : test.command()).succeeded();
    assertThat(differing(withoutReport(FolderImage.of(directory).results()), withoutReport(after)))
        .isEmpty();
  }

  private static List<String> differing(Map<String, String> one, Map<String, String> other) {
    return Sets.union(one.keySet(), other.keySet()).stream()
        .filter(name -> !Objects.equals(one.get(name), other.get(name)))
        .toList();
  }

  private static Map<String, String> withoutReport(Map<String, String> files) {
    return Maps.filterKeys(files, name -> !name.endsWith(FolderFormat.REPORT));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void killLeavesTheOldResultOrTheNew(Case test) throws IOException {
    List<Path> unfinished = killAtEachStep(test);
    assertCanBeFinished(test, unfinished.get(unfinished.size() / 2));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void fullDiskLeavesTheOldResultOrTheNew(Case test) throws IOException {
    fillDiskAtEach(test, Set.of(Step.WRITE));
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("cases")
  void workGoesOnFromWhateverAFaultLeaves(Case test) throws IOException {
    List<Path> unfinished = killAtEachStep(test);
    unfinished.addAll(fillDiskAtEach(test, Set.of(Step.CREATE, Step.WRITE, Step.RENAME)));
    for (Path directory : unfinished) {
      assertCanBeFinished(test, directory);
    }
  }

  /** Returns the folders that lack the new result. */
  private List<Path> killAtEachStep(Case test) throws IOException {
    prepare(test);
    Path directory = before.copyUnder(root);
    // A killed process tidies nothing, so it leaves the folder as it is before one of its steps.
    Set<FolderImage> moments = new LinkedHashSet<>();
    PowerCut power = new PowerCut();
    WatchedDisk.Watcher watcher =
        (step, path) -> {
          power.before(step, path);
          moments.add(FolderImage.of(directory));
        };
    run(WatchedDisk.watch(directory, watcher), test.command()).succeeded();

    assertThat(power.risks).isEmpty();
    assertThat(moments).hasSizeGreaterThan(2);
    List<Path> unfinished = new ArrayList<>();
    for (FolderImage moment : moments) {
      Path copy = moment.copyUnder(root);
      if (!assertOldOrNew(test, copy)) {
        unfinished.add(copy);
      }
    }
    return unfinished;
  }

  /**
   * Lets so many of some steps succeed, from none up. Returns the folders that lack the new result.
   */
  private List<Path> fillDiskAtEach(Case test, Set<Step> needRoom) throws IOException {
    prepare(test);
    List<Path> unfinished = new ArrayList<>();
    for (int room = 0; ; room++) {
      Path directory = before.copyUnder(root);
      AtomicInteger left = new AtomicInteger(room);
      WatchedDisk.Watcher watcher =
          (step, path) -> {
            if (needRoom.contains(step) && left.getAndDecrement() <= 0) {
              throw new IOException("No space left on device");
            }
          };
      Outcome outcome = run(WatchedDisk.watch(directory, watcher), test.command());
      if (left.get() >= 0) {
        outcome.succeeded();
        assertThat(room).isPositive();
        return unfinished;
      }
      assertThat(outcome.status()).as(outcome.err()).isPositive();
      assertThat(outcome.err()).contains("No space left", directory.resolve("out").toString());
      if (!assertOldOrNew(test, directory)) {
        unfinished.add(directory);
      }
    }
  }

  /** Notes each step that a power cut could make come before something that it depends on. */
  private static final class PowerCut {
    private final Set<Path> unsynced = new HashSet<>();
    private final List<String> risks = new ArrayList<>();

    void before(Step step, Path path) {
      switch (step) {
        case WRITE -> unsynced.add(path);
        case SYNC -> unsynced.remove(path);
        case RENAME -> {
          unsynced.stream()
              .filter(each -> each.startsWith(path))
              .forEach(each -> risks.add(each + " is renamed before it is synced"));
          if (Files.isDirectory(path) && path.getFileName().toString().startsWith(".")) {
            unsynced.add(path.getParent());
          }
        }
        case DELETE -> {
          if (unsynced.contains(path.getParent())
              && !path.getFileName().toString().startsWith(".")) {
            risks.add(path + " is deleted before what replaces it is safe");
          }
        }
        default -> {}
      }
    }
  }
}
