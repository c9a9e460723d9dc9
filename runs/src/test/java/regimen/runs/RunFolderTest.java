package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.spec.Draws;
import regimen.spec.State;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

class RunFolderTest {
  @TempDir Path folder;

  private FitResult save(Recipe recipe, Series series) {
    return save(Examples.brief(recipe, series));
  }

  private FitResult save(FitResult result) {
    try (RunDestination destination = RunDestination.replacing(folder)) {
      destination.write(result);
    }
    return result;
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve(file));
  }

  static List<String> zoo() {
    return Zoo.names().stream().filter(name -> !Zoo.named(name).isWritten()).toList();
  }

  @ParameterizedTest
  @MethodSource("zoo")
  void folderGivesBackTheDataTheModelAndTheDraws(String name) {
    assertRoundTrip(save(Zoo.named(name), Examples.step(120, 70)));
  }

  @Test
  void longRunKeepsPathsOfEvenlySpacedDraws() {
    FitResult result = Fit.of(Zoo.named("ms"), Examples.noise(30)).chains(1).draws(1100).run();

    assertThat(result.posterior().chains().get(0).pathStride()).isGreaterThan(1);
    assertRoundTrip(save(result));
  }

  private void assertRoundTrip(FitResult result) {
    RunFolder run = RunFolder.open(folder);

    assertThat(run.series().name()).isEqualTo(result.series().name());
    assertThat(run.series().values()).isEqualTo(result.series().values());
    assertThat(run.series().labels()).isEqualTo(result.series().labels());
    assertThat(run.settings()).isEqualTo(result.settings());
    assertThat(run.model().priors()).isEqualTo(result.model().priors());
    for (String column : Draws.columns(result.model().graph())) {
      assertThat(run.column(column)).as(column).isDeepEqualTo(result.posterior().column(column));
    }
    // Only the same priors, data and path give a draw its recorded density again.
    State state = run.model().graph().newState();
    for (SavedChain chain : run.chains()) {
      double[] density = chain.column(Draws.LOG_DENSITY);
      for (int draw = 0; draw < chain.size(); draw += chain.pathStride()) {
        chain.load(draw, state);
        assertThat(state.logPosterior()).isCloseTo(density[draw], within(1e-6));
      }
    }
  }

  @Test
  void chainFileHasCompleteArraysWithTheFirstIndexFastest() throws IOException {
    Recipe recipe = Zoo.named("ms").set("priors.mu[1]=0.25", "priors.P[1]=[0.75, 0.25]");
    save(Fit.of(recipe, Examples.step(60, 30)).warmup(50).draws(10).thin(3).seed(9).run());
    List<String> lines = lines("chain-2.csv");

    assertThat(lines.subList(0, 12))
        .contains(
            "# stan_version_major = 2",
            "# num_samples = 30",
            "# num_warmup = 50",
            "# thin = 3",
            "# id = 2",
            "# seed = 9");
    assertThat(lines.get(12))
        .isEqualTo(
            "lp__,log_lik__,mu.1,mu.2,sigma2.1,sigma2.2,"
                + "P.1.1,P.2.1,P.1.2,P.2.2,duration.1,duration.2");
    String[] draw = lines.get(13).split(",", -1);
    assertThat(List.of(draw[2], draw[6], draw[8])).containsExactly("0.25", "0.75", "0.25");
    assertThat(lines).hasSize(26);
    assertThat(lines.get(23)).matches("#  Elapsed Time: \\d+\\.\\d{3} seconds \\(Warm-up\\)");
  }

  @Test
  void regimeProbabilitiesCarryTheDatesOfModelledRows() throws IOException {
    save(Zoo.named("cp").set("presample=5"), Examples.step(60, 30));

    assertThat(lines("regimes.csv"))
        .hasSize(56)
        .startsWith("date,regime_1,regime_2", "day 6,1,0")
        .containsSequence("day 29,1,0", "day 30,0,1");
  }

  @Test
  void textThatLooksLikeFormulasStaysTextAndComesBack() throws IOException {
    List<String> labels = new ArrayList<>(Examples.noise(30).labels());
    List<String> odd = List.of("=cmd()", "+1+1", "@x", "'quoted", "-3", "a,\"b\"\nc");
    IntStream.range(0, odd.size()).forEach(t -> labels.set(t, odd.get(t)));
    double[] x = Examples.step(30, 10).values();
    Series series = Examples.noise(30).withLabels(labels).withColumn("=a.1", x);

    assertRoundTrip(save(Zoo.parse("level: ['=a.1']", "m\n1"), series));

    assertThat(lines("data.csv").get(0)).isEqualTo("date,y,'=a.1");
    assertThat(lines("data.csv").subList(1, 6).stream().map(line -> line.replaceFirst(",.*", "")))
        .containsExactly("'=cmd()", "'+1+1", "'@x", "''quoted", "-3");
    assertThat(lines("chain-1.csv")).contains("# model = m_1", "lp__,log_lik__,beta__a_1,sigma2");
    assertThat(RunFolder.open(folder).series().column("=a.1")).isEqualTo(x);
  }

  @ParameterizedTest
  @ValueSource(strings = {"data.csv", "chain-2.csv", "paths-1.csv", "run.json"})
  void fileThatIsCutShortIsNamed(String file) throws IOException {
    save(Zoo.named("ms"), Examples.step(60, 30));
    String text = Files.readString(folder.resolve(file));
    Files.writeString(folder.resolve(file), text.substring(0, text.length() / 2));

    assertThatThrownBy(() -> RunFolder.open(folder))
        .isInstanceOf(RunException.class)
        .hasMessageContaining(file);
  }

  @Test
  void laterFormatIsRefused() throws IOException {
    Files.writeString(
        folder.resolve("run.json"), "{\"format\": \"regimen-run\", \"format_version\": 2}");

    assertThatThrownBy(() -> RunFolder.open(folder)).hasMessageContaining("format version 2");
  }
}
