package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Commands whose right numbers are known from elsewhere. */
class WrongNumbersTest {
  @TempDir Path directory;

  private Outcome run(String line, String folder, String data, String first, String second) {
    Path files =
        Path.of(System.getProperty("regimen.root"), "cli/src/test/resources/faults", folder);
    return Outcome.of(
        directory,
        line,
        files.resolve(data).toString(),
        "--model",
        files.resolve(first).toString(),
        "--model",
        files.resolve(second).toString());
  }

  @Test
  void theConditionalTestFindsTheModelThatAlwaysWins() throws IOException {
    String line = "backtest --window 100 --horizon 22 --method ols --known trend --json";
    JsonNode tests =
        run(line, "gw-no-power", "trend.csv", "mean.yaml", "line.yaml").json().get("tests");
    List<Double> statistics =
        tests
            .valueStream()
            .filter(test -> test.toString().contains("giacomini-white"))
            .map(test -> test.get("statistic").asDouble())
            .toList();
    assertThat(statistics).anySatisfy(value -> assertThat(value).isCloseTo(11_731, within(0.5)));
  }

  @Test
  void oneHundredDrawsBearParetoShapesUpToOneHalf() {
    String line = "compare --chains 2 --draws 50 --seed 2";
    assertThat(run(line, "pareto-threshold", "y.csv", "mean.yaml", "ar1.yaml").succeeded().err())
        .contains("ar1: Pareto k is above 0.5");
  }

  @Tag("long")
  @Test
  void dicCountsTheSevenParametersOfSwitchingMemory() throws IOException {
    Path data = Path.of(System.getProperty("regimen.shared", "../../shared"), "data/spx.csv");
    assumeTrue(Files.exists(data), "needs the shared folder beside the checkout");
    String line =
        "compare --column logvol --from 2016 --model arfima --model ms-arfima --set presample=5"
            + " --chains 2";
    String table = Outcome.of(directory, line, data.toAbsolutePath().toString()).table();
    assertThat(table).containsPattern("ms-arfima +[0-9.]+ +[5-8]\\.\\d\\*");
  }
}
