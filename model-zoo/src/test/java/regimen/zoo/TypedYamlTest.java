package regimen.zoo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TypedYamlTest {
  private static final String CLEAN =
      "arma: {p: 1, stationary: false}\ndrift: [const, \"lag(a/b,1)\"]\n";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "arma: {p: 1, stationary: False}\ndrift: [const, “lag(a/b,1)”]",
        "```yaml\narma:\n\tp: １\n\tstationary: NO\n \t\ndrift:\t[const, 'lag(a/b,1)']\n```\n",
        "// a note\n"
            + "{\n"
            + "\t\"arma\": {\"p\": 1, \"stationary\": false},\n"
            + "\t\"drift\": [\"const\", \"lag(a\\/b,1)\",]\n"
            + "}",
        "arma: {<<: [{p: 2, stationary: off}, {stationary: true}], p: 1}\n"
            + "drift: [const, 'lag(a/b,1)']\u001a"
      })
  void aModelIsTheSameHoweverItWasTyped(String text) {
    assertThat(Zoo.parse(text, "m").toYaml()).isEqualTo(Zoo.parse(CLEAN, "m").toYaml());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "UTF-16LE", "UTF-32", "X-UTF-32LE-BOM", "x-UTF-16LE-BOM"})
  void aModelIsTheSameInAnyEncoding(String encoding) throws IOException {
    Path file = Files.writeString(folder.resolve("m.yaml"), CLEAN, Charset.forName(encoding));
    assertThat(Zoo.read(file).toYaml()).isEqualTo(Zoo.parse(CLEAN, "m").toYaml());
  }

  @Test
  void theZoosNamesMayHaveAnyCase() {
    assertThat(Zoo.load("HAR").toYaml()).isEqualTo(Zoo.load("har").toYaml());
  }

  @Test
  void tabsAmongSpacesLeaveTheNestingInDoubt() {
    assertThatThrownBy(() -> Zoo.parse("arma:\n  p: 1\n\tq: 1\n", "m"))
        .hasMessageContainingAll("line 3", "Indent with spaces");
  }

  @Test
  void aliasesAreLimitedOnlyByWhatTheyExpandTo() throws IOException {
    Path many =
        Files.writeString(folder.resolve("many.yaml"), "[&a {b: 1}" + ", *a".repeat(200) + "]");
    assertThat(YamlValue.read(many, "study file").items()).hasSize(201);
    String nested =
        IntStream.range(1, 9)
            .mapToObj(i -> ", &a" + i + " [" + ("*a" + (i - 1) + ", ").repeat(9) + "]")
            .collect(Collectors.joining());
    Path huge = Files.writeString(folder.resolve("huge.yaml"), "[&a0 [1]" + nested + "]");
    assertThatThrownBy(() -> YamlValue.read(huge, "study file"))
        .hasMessageContaining("past the limit");
  }

  @Test
  void partsAreFoundInAnyLetterCase() {
    String plain =
        "{noise: student, variance: gjr, regimes: {type: markov, count: 2, switching: [sigma2]}}";
    String typed =
        plain.replace("student", "Student").replace("gjr", "GJR").replace("markov", "MARKOV");
    assertThat(Zoo.parse(typed, "m").toYaml()).isEqualTo(Zoo.parse(plain, "m").toYaml());
  }
}
