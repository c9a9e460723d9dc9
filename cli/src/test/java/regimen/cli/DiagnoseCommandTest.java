package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DiagnoseCommandTest {
  @TempDir Path directory;

  @Test
  void runsAndTheirChainFilesGiveTheFitsStatistics() throws IOException {
    JsonNode fit =
        Outcome.of(
                directory, "fit EXAMPLE --to 300 --model ms --chains 2 --draws 300 --out r --json")
            .json();
    JsonNode run = Outcome.of(directory, "diagnose r --json").json();
    JsonNode files = Outcome.of(directory, "diagnose r/chain-1.csv r/chain-2.csv --json").json();

    assertThat(run.at("/parameters")).isEqualTo(fit.at("/parameters"));
    assertThat(run.at("/kernels")).isNotEmpty().isEqualTo(fit.at("/sampler/kernels"));
    assertThat(run.at("/persistence")).hasSize(2);
    assertThat(files.at("/parameters/P[1,2]")).isNotEmpty().isEqualTo(fit.at("/parameters/P[1,2]"));
    assertThat(files.at("/drift/mu[1]")).hasSize(3).isEqualTo(run.at("/drift/mu[1]"));
    assertThat(Outcome.of(directory, "diagnose r").table())
        .contains("Geweke", "accepted", "mean-reverting", "mu[2] - mu[1]", "Ljung-Box");
  }

  @Test
  void aSavedRunShowsWhichPriorConflictsWithTheData() throws IOException {
    Outcome.of(
            directory,
            "fit EXAMPLE --to 300 --model har --chains 2 --draws 300 --out r --report --set",
            "priors.har1=normal(-0.5, 0.05)")
        .succeeded();
    JsonNode table = Outcome.of(directory, "diagnose r --json").json().at("/power_scaling");
    assertThat(table.at("/har1/finding").asText()).isEqualTo("conflict");
    assertThat(table.at("/har1/pull").asDouble()).isLessThan(-1);
    assertThat(table.at("/har5/most_sensitive_to/0").asText()).isEqualTo("har1");
    assertThat(Outcome.of(directory, "diagnose r").table()).contains("prior-data conflict");
    assertThat(directory.resolve("r/report.html")).content().contains("prior-data conflict");
  }

  @Test
  void untilEssGoesOnPastTheUsualTargets() throws IOException {
    JsonNode fit = Outcome.of(directory, "fit EXAMPLE --model har --until-ess 9000 --json").json();
    assertThat(fit.at("/parameters"))
        .isNotEmpty()
        .allMatch(
            each ->
                each.at("/ess_bulk").asDouble() >= 9000 && each.at("/ess_tail").asDouble() >= 9000);
  }
}
