package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.runs.io.FolderLock;

/** Stops real processes, and compares what {@code resume} makes of them with an unbroken run. */
class ResumeCommandTest {
  private static final String FIT =
      "fit EXAMPLE --model ms --to 300 --chains 2 --warmup 200 --seed 5";
  private static final int DRAWS = 6000;

  @TempDir static Path directory;

  private static List<String> unbroken = List.of();

  @BeforeAll
  static void runUnbroken() throws IOException {
    Outcome.of(directory, fit("unbroken")).succeeded();
    unbroken = draws("unbroken");
    assertThat(unbroken).hasSizeGreaterThan(2 * DRAWS);
  }

  private static String fit(String folder) {
    return FIT + " --draws " + DRAWS + " --out " + folder;
  }

  private static List<String> draws(String folder) throws IOException {
    List<String> lines = new ArrayList<>();
    for (String name : List.of("chain-1.csv", "chain-2.csv", "paths-1.csv", "regimes.csv")) {
      lines.addAll(Files.readAllLines(directory.resolve(folder).resolve(name)));
    }
    lines.removeIf(line -> line.contains("seconds"));
    return lines;
  }

  private static Process start(String line, String... before) throws IOException {
    List<String> words = new ArrayList<>(List.of(before));
    words.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    words.addAll(List.of("-XX:-UsePerfData", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    words.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    Stream.of(line.split(" ", -1))
        .forEach(word -> words.add(word.replace("EXAMPLE", Outcome.EXAMPLE)));
    return new ProcessBuilder(words)
        .directory(directory.toFile())
        .redirectOutput(ProcessBuilder.Redirect.DISCARD)
        .redirectError(directory.resolve("err.txt").toFile())
        .start();
  }

  private static String errors() throws IOException {
    return Files.readString(directory.resolve("err.txt"));
  }

  private static void await(Process process, String file, long bytes) throws InterruptedException {
    while (directory.resolve(file).toFile().length() <= bytes) {
      assertThat(process.waitFor(2, TimeUnit.MILLISECONDS)).as("ended before " + file).isFalse();
    }
  }

  private static void assertResumesAlike(String folder) throws IOException {
    Outcome.of(directory, "resume " + folder + " --threads 1").succeeded();
    assertThat(draws(folder).equals(unbroken)).as(folder + " equals the unbroken run").isTrue();
  }

  /** Waits for a random time, length of a chain, or commit. False if the process ends first. */
  private static boolean runsAtRandomMoment(Process process, Path folder, Random random)
      throws InterruptedException {
    File chain = folder.resolve("chain-1.csv").toFile();
    long length = random.nextLong(directory.resolve("unbroken/chain-1.csv").toFile().length());
    int kind = random.nextInt(3);
    BooleanSupplier reached =
        switch (kind) {
          case 0 -> () -> directory.resolve("err.txt").toFile().length() > 0;
          case 1 -> () -> chain.length() > length;
          default -> () -> Files.exists(folder.resolve(".regimen-writing/checkpoint.bin"));
        };
    while (process.isAlive() && !reached.getAsBoolean()) {
      Thread.sleep(1);
    }
    return !process.waitFor(random.nextInt(kind == 2 ? 3 : 500), TimeUnit.MILLISECONDS);
  }

  /** Kills a fit, and then its resumptions, at random moments until one ends. Counts the kills. */
  private static int killRepeatedly(String folder, int most, Random random) throws Exception {
    Process process = start(fit(folder));
    await(process, folder + "/run.json", 0);
    int kills = 0;
    while (runsAtRandomMoment(process, directory.resolve(folder), random)) {
      process.destroyForcibly().waitFor();
      if (++kills == most) {
        break;
      }
      process = start("resume " + folder);
    }
    assertThat(kills == most || process.exitValue() == 0).as(errors()).isTrue();
    assertResumesAlike(folder);
    return kills;
  }

  @Test
  void killedRunsResumeAlike() throws Exception {
    Process process = start(fit("killed"));
    await(process, "killed/chain-2.csv", 1000);
    process.destroyForcibly().waitFor();
    killRepeatedly("again", 2, new Random(1));
    assertResumesAlike("killed");
  }

  @Test
  @Tag("long")
  void fiftyRandomKillsResumeAlike() throws Exception {
    Random random = new Random(2);
    for (int run = 0, kills = 0; kills < 50; run++) {
      kills += killRepeatedly("random" + run, 5, random);
    }
  }

  @Test
  void runningFitsHoldTheirFolderAndSayHowToResumeWhenStopped() throws Exception {
    Process process = start(FIT + " --draws 1000 --thin 100000 --out busy");
    try {
      await(process, "busy/model.yaml", 0);
      assertThat(Outcome.of(directory, "resume busy").err()).contains("Another process");
      assertThat(Outcome.of(directory, fit("busy") + " --force").status()).isEqualTo(2);
    } finally {
      process.destroy();
      process.waitFor();
    }
    assertThat(errors()).contains("regimen resume busy");
  }

  @Test
  void filesThatCannotGrowStopTheRunAndLoseNothing() throws Exception {
    assumeTrue(Files.isExecutable(Path.of("/bin/sh")), "needs a shell's ulimit");
    Process process = start(fit("full"), "/bin/sh", "-c", "ulimit -f 700 && exec \"$@\"", "sh");

    assertThat(process.waitFor()).isEqualTo(1);
    assertThat(errors()).contains("Cannot write the run", "regimen resume").doesNotContain("\tat ");
    assertResumesAlike("full");
  }

  @Test
  void theEvidenceThatWasAskedForFollowsTheResumedDraws() throws IOException {
    String fit = "fit EXAMPLE --model har --to 200 --warmup 100 --evidence --json --draws ";
    Outcome.of(directory, fit + "100 --out evidence").succeeded();

    assertThat(
            Outcome.of(directory, "resume evidence --draws 300 --json")
                .json()
                .at("/evidence/log_ml")
                .asDouble())
        .isNotZero()
        .isEqualTo(Outcome.of(directory, fit + "300").json().at("/evidence/log_ml").asDouble());
  }

  @Test
  void backtestsAreResumedUnderTheLockOfTheirFolder() throws IOException {
    Outcome.of(directory, "backtest EXAMPLE --model har --to 260 --window 200 --method ols")
        .succeeded();
    Path folder = directory.resolve("regimen-runs/backtest-1");
    String forecasts = Files.readString(folder.resolve("forecasts.csv"));
    Files.delete(folder.resolve("forecasts.csv"));
    Files.delete(folder.resolve("summary.json"));
    Supplier<Outcome> resume = () -> Outcome.of(directory, "resume regimen-runs/backtest-1");

    FolderLock lock = FolderLock.on(folder);
    try (lock) {
      assertThat(resume.get().err()).contains("Another process");
    }
    resume.get().succeeded();
    assertThat(folder.resolve("forecasts.csv")).hasContent(forecasts);
  }

  @Test
  void finishedRunsAreExtendedOnlyOnRequest() throws IOException {
    Outcome.of(directory, FIT + " --draws 50 --out short").succeeded();

    Outcome again = Outcome.of(directory, "resume short --json");
    assertThat(again.err()).contains("complete", "--draws");
    assertThat(again.json().at("/sampler/draws").asInt()).isEqualTo(50);
    Outcome.of(directory, "resume short --draws " + DRAWS).succeeded();
    assertThat(draws("short").equals(unbroken)).isTrue();
    assertThat(Outcome.of(directory, "resume nowhere").status()).isEqualTo(2);
    assertThat(directory.resolve("nowhere")).doesNotExist();
  }
}
