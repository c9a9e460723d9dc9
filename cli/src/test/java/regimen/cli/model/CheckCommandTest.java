package regimen.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.cli.Outcome;
import regimen.diagnostics.check.CheckReport;
import regimen.diagnostics.check.Finding;

class CheckCommandTest {
  private static final Path HERE = Path.of("");

  @Test
  void printsEachKernelAndWhatWasChanged() {
    assertThat(Outcome.of(HERE, "check --model setar --replications 20").table())
        .contains("min_share is 0", "invariance  threshold on r[1]", "log-likelihood")
        .contains("Passed at a family-wise error rate of 0.01.");
  }

  @Test
  void takesItsScaleFromDataAndPrintsJson() throws IOException {
    JsonNode json = Outcome.of(HERE, "check EXAMPLE --model har --replications 30 --json").json();
    assertThat(json.get("passed").asBoolean()).isTrue();
    assertThat(json.get("findings").findValuesAsText("test")).contains("geweke", "calibration");
    assertThat(json.get("ranks").get("har22")).hasSize(10);
  }

  @Test
  void faultIsNamedAndEndsWithStatusOne() {
    Finding fault =
        new Finding(
            Finding.Kind.INVARIANCE, "jump on d", Finding.Verdict.FAILED, 99, 1, 1e-9, "too high");
    CheckOutput output =
        new CheckOutput("mine", 40, List.of(), new CheckReport(99, 0.01, List.of(fault), Map.of()));
    assertThat(output.status()).isEqualTo(1);
    assertThat(output.printout().text()).contains("FAILED", "Look first at jump on d.", "too high");
  }

  @ParameterizedTest
  @CsvSource({
    "--model arfima --replications 0, replications must be",
    "--model arfima --error-rate 2, error rate must",
    "--model arfima --n 1, 2 to 100",
    "EXAMPLE --model har --n 1500, Too few rows",
    "--model ms-arfima --set samplers.path=chib, chib-metropolis"
  })
  void badInputNamesItsCause(String flags, String cause) {
    Outcome outcome = Outcome.of(HERE, "check " + flags);
    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(cause);
  }
}
