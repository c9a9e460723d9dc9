package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FittedCommandTest {
  @TempDir private Path folder;

  @BeforeEach
  void writeData() throws IOException {
    Files.writeString(
        folder.resolve("d.csv"),
        """
        date,id,y,x
        2020-01-01,A,2,1
        2020-01-02,A,1,4
        2020-01-03,A,4,4
        2020-01-01,B,3,2
        2020-01-02,B,8,0
        2020-01-03,B,4,1
        """);
  }

  private void fit(String yaml, String flags) throws IOException {
    Path model = Files.writeString(folder.resolve("m.yaml"), yaml);
    Outcome.of(folder, "fit d.csv --out run " + flags + " --model", model.toString()).succeeded();
  }

  @Test
  void furtherSeriesAddColumns() throws IOException {
    fit("equations: |\n  y[t] ~ normal(y[t-1] / 2, 2)\n  x[t] ~ normal(y[t], 3)\n", "--where id=A");
    assertThat(Outcome.of(folder, "fitted run").succeeded().out().lines())
        .hasSize(3)
        .first()
        .isEqualTo("date,y,mean,sd,residual,pit,x.y,x.mean,x.sd,x.residual,x.pit");
    JsonNode rows = Outcome.of(folder, "fitted run --json").json().get("fitted");
    assertThat(rows.at("/1/date").asText()).isEqualTo("2020-01-03");
    assertThat(rows.at("/1/residual").asDouble()).isEqualTo(3.5);
    assertThat(rows.at("/0/x.pit").asDouble()).isCloseTo(0.841344746068543, within(1e-12));
  }

  @Test
  void panelsGiveEachUnitInTurn() throws IOException {
    fit("{drift: ['lag(y,1)'], panel: {by: id}, priors: {gamma_y_lag1: 0.5, sigma2: 4}}", "");
    assertThat(Outcome.of(folder, "fitted run").succeeded().out().lines())
        .hasSize(5)
        .startsWith("date,y,mean,sd,residual,pit,unit", "2020-01-02,1,1,2,0,0.5,A")
        .endsWith("2020-01-03,4,4,2,0,0.5,B");
    assertThat(Outcome.of(folder, "fitted run --unit B").out().lines()).hasSize(3);
    assertThat(Outcome.of(folder, "fitted run --unit C").err()).contains("no unit 'C'");
  }

  @Test
  void latentStatesAreFilteredFromEarlierRowsAlone() throws IOException {
    fit(
        "equations: |\n  level[t] ~ normal(0, 2)\n  y[t] ~ normal(level[t], 1.5)\n",
        "--where id=A --chains 2 --warmup 50 --draws 50");
    JsonNode row = Outcome.of(folder, "fitted run --json").json().at("/fitted/2");
    assertThat(row.get("mean").asDouble()).isCloseTo(0, within(1e-9));
    assertThat(row.get("sd").asDouble()).isCloseTo(2.5, within(1e-9));
  }
}
