package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.spec.State;

class ZooTest {
  /** The keyed entries. */
  static List<String> names() {
    return Zoo.names().stream().filter(name -> !Zoo.named(name).isWritten()).toList();
  }

  @ParameterizedTest
  @MethodSource("names")
  void everyEntryIsDescribedStartsAndSimulates(String name) {
    SeriesModel model = Zoo.named(name).on(Samples.data());
    assertThat(Zoo.text(name)).startsWith("# " + Zoo.description(name));
    assertThat(model.equationText()).anyMatch(line -> line.startsWith("shock"));
    assertThat(Samples.start(model).logPosterior()).isFinite();
    assertThat(Simulation.of(model.recipe(), 300, 1).regimes()).hasSize(300);
  }

  /** Equal seeds give matching prior draws, whose likelihoods must differ by the Jacobian alone. */
  @ParameterizedTest
  @MethodSource("names")
  void defaultPriorsFollowTheScaleAndIgnoreShifts(String name) {
    double[] y = Samples.data().column("y");
    State plain = Samples.start(Zoo.named(name).on(y));
    for (double[] map : new double[][] {{1e-5, 0}, {1e5, 0}, {1, 1000}, {1e-5, -1}}) {
      SeriesModel model =
          Zoo.named(name).on(Arrays.stream(y).map(v -> map[0] * v + map[1]).toArray());
      assertThat(Samples.start(model).logLikelihood() + model.rows() * Math.log(map[0]))
          .isCloseTo(plain.logLikelihood(), withinPercentage(1e-5));
    }
  }

  @Test
  void defaultSlopesFollowTheRegressorsUnits() {
    Recipe recipe = Samples.recipe("level: [const, x]; drift: [\"lag(x,1)\"]");
    Observations data = Samples.data();
    Observations scaled =
        data.with("x", Arrays.stream(data.column("x")).map(v -> 1e5 * v).toArray());
    assertThat(Samples.start(recipe.on(scaled)).logLikelihood())
        .isCloseTo(Samples.start(recipe.on(data)).logLikelihood(), withinPercentage(1e-7));
  }

  @ParameterizedTest
  @ValueSource(strings = {"arma: {p: 22, q: 12}", "extends: ms-har; regimes: {count: 12}"})
  void constraintsThatPriorDrawsSeldomMeetStillGiveStarts(String text) {
    assertThat(Samples.start(Samples.recipe(text).on(Samples.data())).logPosterior()).isFinite();
  }

  @Test
  void extendsIsRelativeToTheFileAndCannotCircle(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("base.yaml"), "extends: ms\npriors:\n  mu[1]: 0");
    Path child =
        Files.writeString(
            folder.resolve("child.yaml"), "extends: base.yaml\nregimes: {switching: [mu]}");
    assertThat(Samples.free(Zoo.read(child)))
        .containsExactly("mu[2]", "sigma2", "P[1]", "P[2]", "path");
    Files.writeString(folder.resolve("base.yaml"), "extends: child.yaml");
    assertThatThrownBy(() -> Zoo.read(child)).hasMessageContaining("circle");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "x-UTF-16LE-BOM", "windows-1252"})
  void filesReadAlikeInEveryCommonEncoding(String encoding, @TempDir Path folder)
      throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("m.yaml"), "level: [const, é]\r\n", Charset.forName(encoding));
    assertThat(Zoo.read(file).columns()).containsExactly("é");
  }
}
