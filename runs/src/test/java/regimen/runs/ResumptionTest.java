package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.runs.folder.Checkpoint;
import regimen.runs.sampling.MemoryNeed;
import regimen.sampler.Progress;
import regimen.spec.Draws;
import regimen.spec.State;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

class ResumptionTest {
  private static final Series STEP = Examples.step(120, 70);

  @TempDir Path root;

  private Path fit(String name, Fit fit) {
    try (RunDestination destination = RunDestination.at(root.resolve(name))) {
      destination.write(destination.sample(fit));
      return destination.folder();
    }
  }

  /** Leaves a checkpoint after the last draw, but no summary. */
  private Path unfinished(String name, Fit fit) {
    try (RunDestination destination = RunDestination.at(root.resolve(name))) {
      destination.sample(fit, Optional.of("best"));
      return destination.folder();
    }
  }

  private static Path resume(Path folder, OptionalInt draws) {
    try (Resumption run = Resumption.of(folder)) {
      run.write(run.sample(draws, 1, Progress.SILENT));
    }
    return folder;
  }

  private static Fit markov(int draws) {
    return Fit.of(Zoo.named("ms"), STEP).chains(2).warmup(60).draws(draws);
  }

  /** Every file that is free of clock times, without the chain files' comments. */
  private static Map<String, List<String>> results(Path folder) throws IOException {
    Map<String, List<String>> files = new TreeMap<>();
    for (String name : Objects.requireNonNull(folder.toFile().list())) {
      files.put(
          name,
          name.endsWith(".csv")
              ? Files.readAllLines(folder.resolve(name)).stream()
                  .filter(l -> !l.contains("seconds"))
                  .toList()
              : List.of());
    }
    return files;
  }

  @ParameterizedTest
  @ValueSource(strings = {"har", "tarfima", "ms-arfima", "cp"})
  void anExtendedRunEqualsTheLongerOne(String name) throws IOException {
    Fit fit = Fit.of(Zoo.named(name), STEP).chains(2).warmup(100);

    assertThat(results(resume(fit("short", fit.draws(45)), OptionalInt.of(90))))
        .isEqualTo(results(fit("long", fit.draws(90))));
  }

  @Test
  void laddersThinningRelabellingAndSpacedPathsGoOnAlike() throws IOException {
    Fit fit =
        Fit.of(Zoo.named("ms").set("regimes.order=none"), Examples.step(30, 15))
            .chains(2)
            .warmup(41)
            .thin(3)
            .tempering(3);
    Path folder = fit("short", fit.draws(5));
    resume(resume(folder, OptionalInt.of(507)), OptionalInt.of(1020));

    assertThat(results(folder)).isEqualTo(results(fit("long", fit.draws(1020))));
    assertThat(RunFolder.open(folder).column("mu[1]"))
        .isDeepEqualTo(fit.draws(1020).run().posterior().column("mu[1]"));
  }

  @Test
  void theStatisticsOfNutsAreInTheChainFilesAndResumeAlike() throws IOException {
    Fit fit =
        Fit.of(Zoo.named("arfima").set("samplers={d: nuts, sigma2: nuts}"), STEP)
            .chains(2)
            .warmup(100);
    Path whole = fit("whole", fit.draws(60));
    assertThat(Files.readAllLines(whole.resolve("chain-1.csv")))
        .contains("# algorithm = hmc", "# metric = unit_e", "# Adaptation terminated")
        .anyMatch(
            line ->
                line.startsWith(
                    "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,"));
    assertThat(RunFolder.open(whole).column("energy__"))
        .isDeepEqualTo(fit.draws(60).run().posterior().column("energy__"));
    assertThat(results(resume(fit("short", fit.draws(25)), OptionalInt.of(60))))
        .isEqualTo(results(whole));
    assertThat(results(resume(unfinished("cut", fit.draws(60)), OptionalInt.empty())))
        .isEqualTo(results(whole));
    assertThat(Files.readString(fit("plain", markov(5)).resolve("chain-1.csv")))
        .doesNotContain("energy__");
  }

  @Test
  void theAutomaticLengthAndItsTurnToTemperingResumeAlike() throws IOException {
    Series y = Series.of("y", IntStream.range(0, 400).mapToDouble(t -> t / 100 % 2).toArray());
    Recipe recipe =
        Zoo.named("cp")
            .set("priors={'mu[1]': 0, 'mu[2]': 1, sigma2: 1}", "samplers.break=discrete-laplace");
    Fit fit = Fit.of(recipe, y).chains(16).warmup(0);
    Path whole = fit("whole", fit);
    assertThat(Files.readString(whole.resolve("summary.json")))
        .containsPattern("\"ladder\" : \\[ 1.0,");
    // A round of sampling or a warm-up ends with each of these reports.
    for (int stop : List.of(4, 7)) {
      AtomicInteger ends = new AtomicInteger(stop);
      Progress stopping =
          (stage, done, total) -> {
            if (done == total && ends.decrementAndGet() == 0) {
              throw new CancellationException();
            }
          };
      String name = "stop" + stop;
      assertThatThrownBy(() -> fit(name, fit.progress(stopping)))
          .isInstanceOf(CancellationException.class);
      assertThat(results(resume(root.resolve(name), OptionalInt.empty())))
          .isEqualTo(results(whole));
    }
    Path late = unfinished("late", fit);
    assertThat(results(resume(late, OptionalInt.empty()))).isEqualTo(results(whole));
  }

  @Test
  void drawsAfterTheCheckpointAreDiscardedWhereverTheyBreakOff() throws IOException {
    Path folder = unfinished("cut", markov(40));
    Files.writeString(folder.resolve("chain-2.csv"), "-1.5,-2.", StandardOpenOption.APPEND);

    assertThatThrownBy(() -> RunFolder.open(folder)).hasMessageContaining("regimen resume");
    try (Resumption run = Resumption.of(folder)) {
      assertThat(run.evidence()).contains("best");
    }
    assertThat(results(resume(folder, OptionalInt.empty())))
        .isEqualTo(results(fit("whole", markov(40))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"checkpoint.bin", "chain-1.csv"})
  void anUnfinishedRunWithOneDamagedFileStartsAgain(String name) throws IOException {
    Path file = unfinished("cut", markov(40)).resolve(name);
    Files.write(file, Arrays.copyOf(Files.readAllBytes(file), (int) Files.size(file) / 2));

    assertThat(results(resume(root.resolve("cut"), OptionalInt.empty())))
        .isEqualTo(results(fit("whole", markov(40))));
  }

  @Test
  void committedFilesAreMovedIntoPlaceFromAnyPoint() throws IOException {
    Map<String, List<String>> expected = results(fit("whole", markov(30)));
    List<String> order = List.of("run.json", "chain-1.csv", "checkpoint.bin", "data.csv");
    for (int moved = 0; moved <= order.size(); moved++) {
      Path folder =
          moved == 0
              ? fit("old", markov(20).chains(3))
              : Files.createDirectory(root.resolve("f" + moved));
      Path ready = Files.move(fit("new", markov(30)), folder.resolve(".regimen-ready"));
      for (String name : order.subList(0, moved)) {
        Files.move(ready.resolve(name), folder.resolve(name));
      }
      try (Resumption run = Resumption.of(folder)) {
        assertThat(run.finalDraws()).hasValue(30);
      }
      assertThat(results(folder)).isEqualTo(expected);
    }
  }

  @Test
  void drawsOfAnotherPosteriorAreNeverSpliced() throws IOException {
    Path folder = fit("run", markov(40));
    Path model = folder.resolve("model.yaml");
    String yaml = Files.readString(model);
    Files.writeString(model, yaml.replaceFirst("normal\\(", "normal(1"));
    Map<String, List<String>> before = results(folder);

    assertThatThrownBy(() -> resume(folder, OptionalInt.of(50)))
        .hasMessageContaining("were edited");
    assertThat(results(folder)).isEqualTo(before);

    Files.writeString(model, yaml);
    assertThatThrownBy(() -> resume(folder, OptionalInt.of(39)))
        .hasMessageContaining("already has 40");
    Path chain = folder.resolve("chain-1.csv");
    Files.writeString(chain, Files.readString(chain).replaceFirst("\n-", "\n-1"));
    assertThatThrownBy(() -> resume(folder, OptionalInt.of(50)))
        .hasMessageContaining("do not match");
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void anotherSamplerKeepsTheDrawsWarmsUpAnewAndThenResumesAlike(int rungs) throws IOException {
    Path once = fit("once", markov(40).tempering(rungs));
    Path twice = fit("twice", markov(40).tempering(rungs));
    double[] stored = RunFolder.open(once).column("mu[2]")[1];
    for (Path folder : List.of(once, twice)) {
      Files.writeString(
          folder.resolve("model.yaml"), "samplers: {sigma2: slice}\n", StandardOpenOption.APPEND);
    }

    RunFolder run = RunFolder.open(resume(once, OptionalInt.of(90)));
    resume(resume(twice, OptionalInt.of(60)), OptionalInt.of(90));

    assertThat(run.column("mu[2]")[1]).hasSize(90).startsWith(stored);
    assertThat(SavedSummary.of(run).summary().notes()).anyMatch(n -> n.contains("first 40 draws"));
    assertThat(results(twice)).isEqualTo(results(once));
  }

  @Test
  void theStoredFolderOfVersionOneOpensWhole() throws IOException {
    Path folder =
        Path.of(System.getProperty("regimen.root"), "runs/src/test/resources/run-version-1");
    RunFolder run = RunFolder.open(folder);

    assertThat(run.series().size()).isEqualTo(40);
    assertThat(run.settings().seed()).isEqualTo(3);
    assertThat(Checkpoint.read(folder.resolve("checkpoint.bin")).kept()).isEqualTo(12);
    assertThat(run.chains()).hasSize(2);
    State state = run.model().graph().newState();
    for (SavedChain chain : run.chains()) {
      assertThat(chain.size()).isEqualTo(12);
      for (int draw = 0; draw < chain.size(); draw++) {
        chain.load(draw, state);
        assertThat(state.logPosterior())
            .isCloseTo(chain.column(Draws.LOG_DENSITY)[draw], within(1e-6));
      }
    }
  }

  @Test
  void fitsThatCannotFitTheHeapAreRefused() {
    SeriesModel model = Fit.of(Zoo.named("ms"), STEP).model();

    assertThatThrownBy(() -> MemoryNeed.require(model, Settings.DEFAULT, 1 << 16))
        .hasMessageContainingAll("120 rows", "heap limit");
    assertThatThrownBy(() -> MemoryNeed.require(model, Settings.DEFAULT, 1 << 19))
        .hasMessageContainingAll("draws of each chain", "heap limit");
    // Each of 100,000 replicas remembers 300 draws of warm-up, of 8 numbers each: over 1.9 GB.
    Settings ladders =
        Fit.of(Zoo.named("ms"), STEP)
            .chains(1000)
            .tempering(100)
            .request(Optional.empty())
            .settings();
    assertThatThrownBy(() -> MemoryNeed.require(model, ladders, 1L << 30))
        .hasMessageContaining("chains or rungs");
  }
}
