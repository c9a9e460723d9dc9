package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands' own part in written models: what they print, and what a report shows. */
class WrittenModelTest {
  private static final String BRIEF = " --chains 1 --warmup 20 --draws 20 --out run --report";

  @TempDir private Path folder;

  private String model(String equations, String more) throws IOException {
    String text = "equations: |\n  " + equations.replace("; ", "\n  ") + "\n" + more;
    return " --model " + Files.writeString(folder.resolve("m.yaml"), text);
  }

  private String page() throws IOException {
    return Files.readString(folder.resolve("run/report.html"));
  }

  @Test
  void errorsAndWarningsKeepTheirCaret() throws IOException {
    Outcome wrong = Outcome.of(folder, "explain" + model("y[t] ~ normal(0 1)", ""));
    assertThat(wrong.status()).isEqualTo(2);
    assertThat(wrong.err().lines().skip(1))
        .containsExactly("  y[t] ~ normal(0 1)", "  " + " ".repeat(16) + "^");

    String doubtful = model("sigma2 ~ gamma(2, 2); y[t] ~ normal(0, sigma2)", "");
    for (String command :
        List.of(
            "explain",
            "estimate EXAMPLE --method ml",
            "simulate --n 5",
            "check --replications 20 --calibrations 0",
            "backtest EXAMPLE --to 32 --window 30 --method ml",
            "fit EXAMPLE --to 30" + BRIEF)) {
      assertThat(Outcome.of(folder, command + doubtful).succeeded().err().lines())
          .as(command)
          .containsSequence("  y[t] ~ normal(0, sigma2)", "  " + " ".repeat(17) + "^");
    }
    assertThat(page()).contains("\n  y[t] ~ normal(0, sigma2)\n");
  }

  @Test
  void explainNamesTheLineInTheWayOfGibbsDraws() throws IOException {
    String model = model("mu ~ normal(0, 1); y[t] ~ student_t(5, mu + y[t-2], 1)", "");
    assertThat(Outcome.of(folder, "explain EXAMPLE" + model).table())
        .contains("1498 modelled rows, 3 to 1500", "What the compiler found")
        .containsPattern("(?s)No Gibbs.*line\\s+3");
  }

  @Test
  void everyObservedSeriesIsForecastAndReported() throws IOException {
    String model =
        model(
            "mu ~ flat; h[t] = mu + y[t-1] / 2; y[t] ~ normal(h[t], 1); x[t] ~ normal(7, 2)",
            "keep: [h]\ncolumns: {x: {from: regime}}");
    Outcome.of(folder, "fit EXAMPLE --to 40" + BRIEF + model).succeeded();

    JsonNode steps =
        Outcome.of(folder, "forecast run --horizon 2 --json").json().at("/forecasts/x");
    assertThat(steps.at("/1/mean").asDouble()).isCloseTo(7, within(1e-9));
    assertThat(steps.at("/1/sd").asDouble()).isCloseTo(2, within(1e-9));
    assertThat(page())
        .contains("<mi>μ</mi>", "<figure id=\"states\"", "residual of x", "An improper prior")
        .doesNotContain("one regime", "no term for long memory");

    String command = page().replaceFirst("(?s).*<pre>regimen (fit [^<]*)</pre>.*", "$1");
    Path run = folder.resolve("run");
    Outcome.of(
            run,
            command.replace("model.yaml", run.resolve("model.yaml").toString()) + " --out again")
        .succeeded();
    assertThat(
            new ObjectMapper()
                .readTree(run.resolve("again/summary.json").toFile())
                .get("parameters"))
        .isEqualTo(
            new ObjectMapper().readTree(run.resolve("summary.json").toFile()).get("parameters"));
  }

  @Test
  void latentSeriesIsNamedAndDrawnWithItsBand() throws IOException {
    String model =
        model("x[1] = 0; x[t] ~ normal(x[t-1], 0.2); s ~ gamma(2, 4); y[t] ~ normal(x[t], s)", "");
    assertThat(Outcome.of(folder, "fit EXAMPLE --to 15" + BRIEF + model).table())
        .contains("Observed: y. Latent: x.");
    assertThat(page()).contains("<figure id=\"states\"");
  }

  @Test
  void modelWithoutRowsHasNoSeriesInItsReport() throws IOException {
    Files.writeString(folder.resolve("d.json"), "{\"J\": 4, \"hits\": [3, 0, 9, 4]}");
    String model = model("p ~ beta(1, 1); hits[j] ~ binomial(10, p) for j in 1:J", "");
    assertThat(Outcome.of(folder, "explain" + model).table()).contains("It reads J from the data");
    assertThat(Outcome.of(folder, "fit d.json" + BRIEF + model).table())
        .contains("on hits: 4 observations");
    assertThat(page())
        .contains("in rising order", "regimen fit DATA ")
        .doesNotContain("on-series", "on-forecast");
  }
}
