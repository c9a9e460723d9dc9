package regimen.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.cli.Outcome;

/** Messages name the true cause, and advise only what can help. */
class MessageFaultsTest {
  private static final Path FAULTS =
      Path.of(System.getProperty("regimen.root"), "cli/src/test/resources/faults");

  @Test
  void constantColumnsOfStanAreNotedAndNotJudged() throws IOException {
    Path folder = FAULTS.resolve("stan-constant-columns");
    JsonNode json = Outcome.of(folder, "diagnose corr_1.csv corr_2.csv --json").json();

    assertThat(json.path("converged").asBoolean()).isTrue();
    assertThat(json.path("warnings")).isEmpty();
    assertThat(json.at("/notes/0").asText()).contains("[1,1]", "[2,2]").doesNotContain("[2,1]");
    assertThat(Outcome.of(folder, "diagnose corr_1.csv corr_2.csv").out())
        .contains("Converged", "taken as constants");
  }

  @Test
  void infiniteDrawIsLocated() {
    Outcome outcome =
        Outcome.of(FAULTS.resolve("diagnose-inf-advice"), "diagnose chain1.csv chain2.csv");

    assertThat(outcome.err())
        .contains("a is infinite in", "chain1.csv, line 9")
        .doesNotContain("--draws", "--warmup");
  }

  @Test
  void greekInLatexIsMathematics() {
    Path folder = FAULTS.resolve("latex-unicode");
    Outcome outcome =
        Outcome.of(
            folder,
            "estimate y.csv --method ols --format latex --model",
            folder.resolve("u.yaml").toString());

    assertThat(outcome.succeeded().out()).contains("gamma\\_$\\sigma$\\_lag1").doesNotContain("σ");
    assertThat(outcome.err()).doesNotContain("Unicode");
  }

  @ParameterizedTest
  @CsvSource({"цена,true", "株価,true", "þorn,true", "crédit,false"})
  void otherLettersThatPdfLatexRejectsGiveAWarning(
      String column, boolean warned, @TempDir Path folder) throws IOException {
    String data = Files.readString(FAULTS.resolve("latex-unicode/y.csv"));
    Files.writeString(folder.resolve("y.csv"), data.replace("σ", column));
    Path model = Files.writeString(folder.resolve("m.yaml"), "level: [const, " + column + "]");
    Outcome outcome =
        Outcome.of(folder, "estimate y.csv --method ols --format latex --model", model.toString());

    assertThat(outcome.succeeded().err().contains("Unicode engine")).isEqualTo(warned);
  }

  @ParameterizedTest
  @CsvSource({
    "--model har --prior-alone, --help",
    "--model har --column unemployment, The columns are",
    "--model har --set noise=lognormal_mixture, student"
  })
  void onlyWhatIsNearIsSuggested(String flags, String instead) {
    assertThat(Outcome.of(FAULTS.resolve("folders"), "fit y.csv " + flags).err())
        .contains(instead)
        .doesNotContain("Did you mean");
  }
}
