package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every command takes a model with an unknown start. */
@Tag("long")
class UnknownStartCommandsTest {
  private static final String DATA = " EXAMPLE --to 100 ";
  private static final String BRIEF = " --chains 2 --warmup 100 --draws 150";

  @TempDir Path directory;

  private Outcome run(String line) {
    return Outcome.of(directory, line.replace("m.yaml", directory.resolve("m.yaml").toString()))
        .succeeded();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extends: arfima",
        "extends: tarma",
        "extends: ms-arfima",
        "extends: cp-arfima\nregimes: {count: sampled, min_duration: 10}",
        "extends: arfima-garch\nnoise: student",
        "extends: fi-star"
      })
  void fromTheFitToTheBacktest(String file) throws IOException {
    Files.writeString(directory.resolve("m.yaml"), file + "\nstart: unknown\n");
    assertThat(run("explain" + DATA + "--model m.yaml").table()).contains("start");
    JsonNode fit = run("fit" + DATA + "--model m.yaml --out r --evidence --json" + BRIEF).json();
    assertThat(fit.at("/evidence/log_ml").asDouble(Double.NaN)).isFinite();
    assertThat(fit.at("/parameters").toString()).doesNotContain("past");
    assertThat(run("diagnose r").table()).contains("power-scaling");
    assertThat(run("forecast r --horizon 3 --json").json().at("/forecast/2/sd").asDouble())
        .isPositive();
    assertThat(run("fitted r").out().lines()).hasSize(1 + fit.at("/n").asInt());
    run("report r");
    run("resume r --draws 200");
    assertThat(run("simulate --model m.yaml --n 80").out().lines()).hasSize(81);
    assertThat(
            run("compare" + DATA + "--model m.yaml --model har --holdout 10 --json" + BRIEF)
                .json()
                .at("/models"))
        .hasSize(2);
    assertThat(
            run("backtest" + DATA + "--model m.yaml --window 94 --horizon 1 --json")
                .json()
                .at("/scores/0/rmse")
                .asDouble())
        .isPositive();
  }

  @Test
  void aPanelWithGapsIsWarnedOfAndTakesTheRemedy() throws IOException {
    Random random = new Random(1);
    StringBuilder table = new StringBuilder("id,t,y\n");
    for (String unit : new String[] {"a", "b"}) {
      double y = 3;
      for (int t = 1; t <= 80; t++) {
        y = 0.97 * y + random.nextGaussian();
        table.append(unit + "," + t + "," + (t == 40 ? "" : y) + "\n");
      }
    }
    Files.writeString(directory.resolve("y.csv"), table);
    Files.writeString(
        directory.resolve("m.yaml"),
        "level: [const]\narma: {p: 1}\npanel: {by: id, shared: [phi1]}\n");
    String fit =
        "fit y.csv --column y --time t --missing model --model m.yaml --chains 2 --draws 500";
    assertThat(run(fit).err()).contains("The start decides mu[a], mu[b]");
    assertThat(run(fit + " --set start=unknown --out r").err()).doesNotContain("The start");
    assertThat(run("diagnose r --json").json().at("/power_scaling/mu[b]/prior").asDouble())
        .isPositive();
  }
}
