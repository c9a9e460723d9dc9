package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the commands say of a posterior with two modes. */
class ModesOutputTest {
  @TempDir Path directory;

  @Test
  void theSummaryTheDiagnosisAndTheReportGiveEachMode() throws IOException {
    Files.writeString(directory.resolve("y.csv"), "y\n" + "0.9\n1.1\n".repeat(20));
    Path model =
        Files.writeString(
            directory.resolve("m.yaml"),
            "equations: 'a ~ normal(0.5, 1); y[t] ~ normal(a^2, 0.1)'");
    String text =
        Outcome.of(directory, "fit y.csv --out run --report --model", model.toString()).table();
    assertThat(text).containsPattern("mode 1 +mode 2").contains("Converged", "has 2 modes");
    assertThat(Outcome.of(directory, "diagnose run").table()).containsPattern("mode 1 +mode 2");
    assertThat(directory.resolve("run/report.html")).content().contains("has 2 modes", "mode 2");

    JsonNode modes = Outcome.of(directory, "diagnose run --json").json().get("modes");
    assertThat(
            Outcome.of(directory, "fit y.csv --json --model", model.toString()).json().get("modes"))
        .isEqualTo(modes);
    // The prior's odds of 1 against -1 are e.
    assertThat(modes.at("/0/mass").asDouble())
        .isCloseTo(Math.E / (1 + Math.E), within(4 * modes.at("/0/mass_se").asDouble()));
    assertThat(modes.at("/1/parameters/a/mean").asDouble()).isCloseTo(-1, within(0.01));
  }
}
