package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Models that are written as equations, in the commands that fit, keep, compare and study runs. */
class WrittenRunsTest {
  private static final String BRIEF = " --chains 2 --warmup 200 --draws 400 --json";
  private static final double[] Y = new Random(1).doubles(60).map(u -> 2 * u - 0.5).toArray();
  private static final double[] R = new Random(2).doubles(60).map(u -> u - 0.5).toArray();
  private static final LocalDate MONDAY = LocalDate.of(2024, 1, 1);

  private static final String JOINT =
      """
      μ ~ normal(0, 1)
      σ2 ~ inv_gamma(3, 1)
      σ = sqrt(σ2)
      b[j] ~ normal(0, 1) for j in 1:2
      r[t] ~ normal(b[2] * (weekday[t] == 1), 1)
      y[t] ~ normal(μ + b[1] * r[t], σ)
      """;

  /** Four values of variance 1 about a mean whose prior is standard normal. */
  private static final String POOLED =
      "m ~ normal(0, 1)\nscore[i] ~ normal(m * X[i,2], 1) for i in 1:N";

  @TempDir Path directory;

  @BeforeEach
  void writeTheData() throws IOException {
    Stream<String> rows =
        IntStream.range(0, Y.length).mapToObj(t -> MONDAY.plusDays(t) + "," + Y[t] + "," + R[t]);
    Files.write(directory.resolve("d.csv"), Stream.concat(Stream.of("date,y,r"), rows).toList());
    Files.writeString(
        directory.resolve("d.json"),
        "{'N': 4, 'score': [1, 2, 0, 2], 'X': [[5, 1], [6, 1], [7, 1], [8, 1]]}"
            .replace('\'', '"'));
  }

  private void model(String name, String equations, String... keys) throws IOException {
    Files.writeString(
        directory.resolve(name + ".yaml"),
        "equations: |\n" + equations.indent(2) + String.join("\n", keys));
  }

  private Outcome run(String line) {
    UnaryOperator<String> located =
        word -> word.endsWith(".yaml") ? directory.resolve(word).toString() : word;
    return Outcome.of(
        directory, "", Stream.of(line.split(" ", -1)).map(located).toArray(String[]::new));
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(directory.resolve(file)).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  private static double logNormal(double x, double mean, double sd) {
    return -0.5 * Math.log(2 * Math.PI) - Math.log(sd) - 0.5 * Math.pow((x - mean) / sd, 2);
  }

  @Test
  void runOfTwoSeriesStandsAloneAndIsExtendedLikeTheLongerOne() throws IOException {
    model("m", JOINT);
    String fit = "fit d.csv --model m.yaml --chains 2 --warmup 100 --json --out ";
    JsonNode summary = run(fit + "short --draws 30").json();
    run(fit + "long --draws 50").succeeded();
    Files.delete(directory.resolve("d.csv"));
    Files.delete(directory.resolve("m.yaml"));

    run("resume short --draws 50").succeeded();

    assertThat(lines("short/chain-2.csv")).isEqualTo(lines("long/chain-2.csv"));
    assertThat(lines("short/chain-2.csv").get(0).split(",", -1))
        .contains("μ", "σ2", "σ", "b.1", "b.2");
    assertThat(summary.path("parameters").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrder("μ", "σ2", "b[1]", "b[2]", "σ");
    assertThat(run("diagnose short --json").json().at("/other_residuals/r/pit/df").asInt())
        .isEqualTo(4);
    assertThat(run("diagnose short/chain-1.csv --json").json().path("parameters").has("σ2"))
        .isTrue();
  }

  @Test
  void pointwiseTermsAreJointAndReadTheCalendar() throws IOException {
    model("m", JOINT, "priors: {μ: 0.5, σ2: 0.25, b: 0.3}");
    run("fit d.csv --model m.yaml --chains 1 --draws 4 --out run").succeeded();

    String[] terms = run("pointwise run").succeeded().out().lines().toList().get(1).split(",", -1);

    for (int t = 0; t < Y.length; t++) {
      double joint =
          logNormal(R[t], t % 7 == 0 ? 0.3 : 0, 1) + logNormal(Y[t], 0.5 + 0.3 * R[t], 0.5);
      assertThat(Double.parseDouble(terms[t + 1])).isCloseTo(joint, within(1e-9));
    }
  }

  @Test
  void keptSeriesAreSummarisedForEachModelledRow() throws IOException {
    model("m", "a ~ normal(0, 1)\nm[t] = a * y[t-1]\ny[t] ~ normal(m[t], 1)", "keep: [m]");

    JsonNode summary = run("fit d.csv --model m.yaml --out run" + BRIEF).json();

    JsonNode a = summary.at("/parameters/a");
    JsonNode m = summary.at("/states/m");
    assertThat(m.path("median")).hasSize(Y.length - 1);
    for (int t = 0; t < Y.length - 1; t++) {
      ToDoubleFunction<String> scaled = scaledBy(a, Y[t]);
      assertThat(m.path("mean").get(t).asDouble())
          .isCloseTo(scaled.applyAsDouble("mean"), within(1e-9));
      assertThat(m.path("sd").get(t).asDouble())
          .isCloseTo(Math.abs(scaled.applyAsDouble("sd")), within(1e-9));
      assertThat(m.path("q5").get(t).asDouble())
          .isCloseTo(scaled.applyAsDouble(Y[t] > 0 ? "q5" : "q95"), within(1e-9));
    }
  }

  private static ToDoubleFunction<String> scaledBy(JsonNode statistics, double factor) {
    return field -> statistics.path(field).asDouble() * factor;
  }

  @Test
  void modelWithoutRowsHasItsConjugatePosteriorAndEvidence() throws IOException {
    model("m", POOLED);

    JsonNode summary = run("fit d.json --model m.yaml --evidence --out run" + BRIEF).json();
    Files.delete(directory.resolve("d.json"));

    // The values sum to 5 and their squares to 9, so m is normal(5/5, sqrt(1/5)).
    JsonNode m = summary.at("/parameters/m");
    assertThat(summary.path("n").asInt()).isEqualTo(4);
    assertThat(m.path("mean").asDouble()).isCloseTo(1, within(4 * m.path("mcse_mean").asDouble()));
    double evidence = -2 * Math.log(2 * Math.PI) - 0.5 * Math.log(5) - 0.5 * (9 - 25 / 5.0);
    assertThat(summary.at("/evidence/log_ml").asDouble())
        .isCloseTo(evidence, within(4 * summary.at("/evidence/se").asDouble() + 1e-9));
    assertThat(run("pointwise run").succeeded().out())
        .startsWith("chain,log_lik.1,log_lik.2,log_lik.3,log_lik.4\n");
    run("resume run --draws 410").succeeded();
    assertThat(run("diagnose run --json").json().path("draws").asInt()).isEqualTo(410);
  }

  @Test
  void dataWithoutRowsAreSimulatedAsJsonAndRefuseFlagsForRows() throws IOException {
    model("m", POOLED.replace("1) for", "0.001) for"), "priors: {m: 7}");

    JsonNode drawn = run("simulate d.json --model m.yaml").json();

    assertThat(drawn.path("X").toString()).isEqualTo("[[5,1],[6,1],[7,1],[8,1]]");
    assertThat(drawn.path("score")).hasSize(4).allMatch(x -> Math.abs(x.asDouble() - 7) < 0.01);
    assertThat(run("fit d.json --model m.yaml --scale 2").err()).contains("Drop --column, --scale");
    assertThat(run("compare d.json --model m.yaml --holdout 1").err()).contains("without t");
  }

  @Test
  void writtenModelTiesWithItsKeyedTwinOnTheLongerPresample() throws IOException {
    model("written", "mu ~ normal(0, 1)\ny[t] ~ normal(mu, 1)");
    model("lagged", "a ~ normal(0, 1)\ny[t] ~ normal(a * y[t-3], 1)");
    Files.writeString(
        directory.resolve("keyed.yaml"), "level: [const]\npriors: {mu: 'normal(0, 1)', sigma2: 1}");

    JsonNode ranking =
        run("compare d.csv --model written.yaml --model keyed.yaml --model lagged.yaml" + BRIEF)
            .json();

    double[] y = Arrays.copyOfRange(Y, 3, Y.length);
    double sum = Arrays.stream(y).sum();
    double evidence =
        Arrays.stream(y).map(x -> logNormal(x, 0, 1)).sum()
            - 0.5 * Math.log(1.0 + y.length)
            + 0.5 * sum * sum / (1 + y.length);
    assertThat(ranking.path("models"))
        .hasSize(3)
        .allMatch(model -> model.path("n").asInt() == y.length);
    assertThat(ranking.path("models"))
        .filteredOn(model -> !model.path("model").asText().equals("lagged"))
        .allSatisfy(
            model ->
                assertThat(model.at("/evidence/log_ml").asDouble())
                    .isCloseTo(evidence, within(4 * model.at("/evidence/se").asDouble() + 1e-9)));
  }

  @Test
  void misspeltSeriesIsShownWithTheNearestName() throws IOException {
    model("m", JOINT.replace("weekday", "weekdy"));

    assertThat(run("fit d.csv --model m.yaml").err()).contains("line 6", "Did you mean 'weekday'");
  }

  @Test
  void modelsOfDifferentSeriesAreRefusedBeforeAnyFit() throws IOException {
    model("joint", JOINT);

    Outcome outcome = run("compare d.csv --model joint.yaml --model garch");

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("joint observes r and y, but garch observes y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"t / 50", "t / T"})
  void heldOutRowsNeverChangeTheFittedEquations(String trend) throws IOException {
    model("m", "a ~ normal(0, 1)\ny[t] ~ normal(a * " + trend + ", 1)", "priors: {a: 0.4}");

    JsonNode ranking = run("compare d.csv --model m.yaml --holdout 10" + BRIEF).json();

    double expected =
        IntStream.range(50, 60).mapToDouble(t -> logNormal(Y[t], 0.4 * (t + 1) / 50, 1)).sum();
    assertThat(ranking.at("/models/0/holdout/log_likelihood").asDouble())
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void simulatedSeriesAreReadBackWithTheirCalendar() throws IOException {
    model("m", JOINT, "priors: {μ: 5, σ2: 1e-8, b: 2}");

    run("simulate d.csv --model m.yaml --out made.csv").succeeded();

    List<String> made = lines("made.csv");
    List<String> header = List.of(made.get(0).split(",", -1));
    assertThat(header).containsExactlyInAnyOrder("t", "y", "regime", "weekday", "r");
    for (String line : made.subList(1, made.size())) {
      double[] row = Stream.of(line.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      assertThat(row[header.indexOf("y")])
          .isCloseTo(5 + 2 * row[header.indexOf("r")], within(1e-3));
    }
    assertThat(run("fit made.csv --model m.yaml --draws 4 --json").json().path("n").asInt())
        .isEqualTo(60);
  }

  @ParameterizedTest
  @ValueSource(strings = {"d.csv --n 8", "d.json"})
  @Tag("long")
  void samplerPlansPassTheirCheck(String data) throws IOException {
    model("m", data.equals("d.json") ? POOLED : JOINT);

    JsonNode report = run("check " + data + " --model m.yaml --replications 100 --json").json();

    assertThat(report.path("passed").asBoolean()).isTrue();
  }

  @Test
  void studyCellsCarryFurtherSeriesAndArrays() throws IOException {
    model("joint", JOINT, "priors: {μ: 0.5, σ2: 0.25, b: 0}");
    model("pooled", POOLED, "priors: {m: 1}");
    Files.writeString(
        directory.resolve("study.yaml"),
        """
        sampling: {chains: 1, warmup: 20, draws: 20}
        data:
          table: {file: d.csv, models: [joint]}
          arrays: {file: d.json, models: [pooled]}
          made: {file: d.json, simulate: pooled.yaml, rows: 4, replications: 2, models: [pooled]}
        models: {joint: joint.yaml, pooled: pooled.yaml}
        tasks: [evidence]
        """);

    run("study study.yaml --out study").succeeded();

    double[] evidence =
        lines("study/results.csv").stream()
            .filter(line -> line.contains(",log_ml,"))
            .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[8]))
            .toArray();
    double joint =
        IntStream.range(0, Y.length)
            .mapToDouble(t -> logNormal(R[t], 0, 1) + logNormal(Y[t], 0.5, 0.5))
            .sum();
    assertThat(evidence).hasSize(4).doesNotHaveDuplicates();
    assertThat(evidence[0]).isCloseTo(joint, within(1e-9));
    assertThat(evidence[1]).isCloseTo(-2 * Math.log(2 * Math.PI) - 1.5, within(1e-9));
  }
}
