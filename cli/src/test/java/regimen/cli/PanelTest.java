package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.runs.RunFolder;
import regimen.spec.Draws;
import regimen.spec.State;

/** Panels, keyed and written, through the commands. */
class PanelTest {
  private static final String BRIEF = " --chains 2 --warmup 200 --draws 1000 --json";

  /** Units of different lengths and spans; a number is as good a name as any. */
  private static final Map<String, double[]> UNITS =
      ImmutableMap.of("10107", values(1, 12), "A", values(2, 7), "B", values(3, 9));

  private static final String KEYED =
      """
      level: [const]
      presample: 1
      panel: {by: id, shared: [centre]}
      priors: {centre: 'normal(0, 1)', mu: 'normal(centre, 0.5)', sigma2: 1}
      """;

  private static final String WRITTEN =
      """
      equations: |
        centre ~ normal(0, 1)
        mu ~ normal(centre, 0.5)
        y[t] ~ normal(mu, 1)
      presample: 1
      panel: {by: id, shared: [centre]}
      """;

  @TempDir Path directory;

  private static double[] values(int seed, int rows) {
    return new Random(seed).doubles(rows).map(u -> 3 * u - 2 + seed / 2.0).toArray();
  }

  @BeforeEach
  void writeTheTableWithItsUnitsInterleaved() throws IOException {
    List<String> lines = new ArrayList<>(List.of("date,id,y"));
    for (int day = 12; day > 0; day--) {
      for (Map.Entry<String, double[]> unit : UNITS.entrySet()) {
        int t = unit.getValue().length - day;
        if (t >= 0) {
          lines.add("2024-03-%02d,%s,%s".formatted(20 - day, unit.getKey(), unit.getValue()[t]));
        }
      }
    }
    Files.write(directory.resolve("d.csv"), lines);
  }

  private Outcome run(String line, String... models) throws IOException {
    List<String> more = new ArrayList<>();
    for (String yaml : models) {
      Path file = Files.writeString(directory.resolve("m" + more.size() + ".yaml"), yaml);
      more.addAll(List.of("--model", file.toString()));
    }
    return Outcome.of(directory, line, more.toArray(String[]::new));
  }

  private List<String> draws(String run) throws IOException {
    return Files.readAllLines(directory.resolve(run + "/chain-2.csv")).stream()
        .filter(line -> !line.startsWith("#"))
        .toList();
  }

  /** The modelled values are jointly normal: 1 from the centre, 0.25 within a unit, 1 of noise. */
  private record Exact(double evidence, double centre, double muOfA) {
    static Exact of() {
      List<String> units = new ArrayList<>();
      UNITS.forEach((name, y) -> units.addAll(Collections.nCopies(y.length - 1, name)));
      double[] y =
          UNITS.values().stream().flatMapToDouble(all -> Arrays.stream(all).skip(1)).toArray();
      double[][] covariance = new double[y.length][y.length];
      for (int i = 0; i < y.length; i++) {
        for (int j = 0; j < y.length; j++) {
          covariance[i][j] = 1 + (units.get(i).equals(units.get(j)) ? 0.25 : 0) + (i == j ? 1 : 0);
        }
      }
      CholeskyDecomposition root =
          new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance));
      RealVector data = MatrixUtils.createRealVector(y);
      RealVector solved = root.getSolver().solve(data);
      double centre = Arrays.stream(solved.toArray()).sum();
      double own =
          IntStream.range(0, y.length)
              .filter(i -> units.get(i).equals("A"))
              .mapToDouble(solved::getEntry)
              .sum();
      double deviance =
          y.length * Math.log(2 * Math.PI)
              + Math.log(root.getDeterminant())
              + data.dotProduct(solved);
      return new Exact(-deviance / 2, centre, centre + 0.25 * own);
    }
  }

  private static void assertNear(JsonNode found, String value, String error, double exact) {
    assertThat(found.path(value).asDouble(Double.NaN))
        .isCloseTo(exact, within(4 * found.path(error).asDouble()));
  }

  @ParameterizedTest
  @ValueSource(strings = {KEYED, WRITTEN})
  void pooledMeansHaveTheirExactPosteriorEvidenceAndForecast(String model) throws IOException {
    JsonNode fit = run("fit d.csv --evidence --out run" + BRIEF, model).json();

    Exact exact = Exact.of();
    assertThat(fit.path("n").asInt()).isEqualTo(25);
    assertThat(fit.path("parameters").fieldNames())
        .toIterable()
        .containsExactly("centre", "mu[10107]", "mu[A]", "mu[B]");
    assertNear(fit.at("/parameters/centre"), "mean", "mcse_mean", exact.centre);
    assertNear(fit.at("/parameters/mu[A]"), "mean", "mcse_mean", exact.muOfA);
    assertNear(fit.path("evidence"), "log_ml", "se", exact.evidence);
    assertThat(draws("run").get(0)).endsWith("centre,mu_10107,mu_A,mu_B");

    JsonNode all = run("forecast run --json --paths 4000").json();
    JsonNode a = fit.at("/parameters/mu[A]");
    assertThat(all.at("/units/A"))
        .isEqualTo(run("forecast run --json --paths 4000 --unit A").json());
    assertThat(all.at("/units/A/origin").asText()).isEqualTo("2024-03-19");
    assertThat(all.at("/units/A/forecast/0/mean").asDouble())
        .isCloseTo(
            exact.muOfA,
            within(
                4 * a.path("mcse_mean").asDouble()
                    + 4 * a.path("sd").asDouble() / Math.sqrt(1000)));
    assertThat(run("pointwise run").succeeded().out().lines().findFirst().orElseThrow())
        .endsWith("log_lik.25");
    run("report run").succeeded();
    assertThat(directory.resolve("run/report.html"))
        .content(StandardCharsets.UTF_8)
        .contains("3 units");
  }

  @Test
  void sharedAndPooledMeansAreRankedOnTheSameRows() throws IOException {
    String common =
        "level: [const]\npanel: {by: id, shared: [mu]}\npriors: {mu: 'normal(0, 1)', sigma2: 1}";

    JsonNode ranking = run("compare d.csv" + BRIEF, WRITTEN, common).json();

    double[] y =
        UNITS.values().stream().flatMapToDouble(all -> Arrays.stream(all).skip(1)).toArray();
    double sum = Arrays.stream(y).sum();
    double deviance =
        25 * Math.log(2 * Math.PI)
            + Math.log(26)
            + Arrays.stream(y).map(x -> x * x).sum()
            - sum * sum / 26;
    assertThat(ranking.path("n").asInt()).isEqualTo(25);
    assertThat(ranking.path("models")).hasSize(2);
    for (JsonNode model : ranking.path("models")) {
      boolean pooled = model.path("model").asText().equals("m0");
      assertNear(
          model.path("evidence"), "log_ml", "se", pooled ? Exact.of().evidence : -deviance / 2);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"ms", "cp"})
  void unitsWithRegimesResumeAlikeAndKeepTheirOwnRows(String name) throws IOException {
    String model =
        "extends: "
            + name
            + "\npanel: {by: id}"
            + (name.equals("cp") ? "\nregimes: {min_duration: 2}" : "\nregimes: {order: mu}");
    String fit = "fit d.csv --chains 2 --warmup 60 --json --out ";
    run(fit + "short --draws 20", model).succeeded();
    JsonNode summary = run(fit + "long --draws 40", model).json();

    run("resume short --draws 40").succeeded();

    assertThat(draws("short")).isEqualTo(draws("long"));
    assertThat(summary.path("regime_probability")).hasSize(28);
    assertThat(summary.path("parameters").has("mu[2,B]")).isTrue();
    assertThat(summary.path("breaks"))
        .hasSize(name.equals("cp") ? 3 : 0)
        .allMatch(date -> date.path("date").asText().startsWith("2024-03"));
    RunFolder saved = RunFolder.open(directory.resolve("long"));
    State state = saved.model().graph().newState();
    saved.chains().get(0).load(7, state);
    assertThat(state.logPosterior()).isCloseTo(saved.column(Draws.LOG_DENSITY)[0][7], within(1e-8));
    assertThat(run("diagnose long --json").json().path("differences").has("mu[2,A] - mu[1,A]"))
        .isTrue();
    run("forecast long --unit B --paths 100").succeeded();
  }

  @Test
  void markovPathsAreSummedOutInEachUnit() throws IOException {
    // With equal rows in P the regimes are independent, so each value has a mixture law.
    String model =
        """
        level: [const]
        regimes: {type: markov, count: 2, switching: [mu]}
        panel: {by: id, shared: ['mu[2]']}
        priors: {'mu[1]': -1, 'mu[2]': 'uniform(0, 2)', sigma2: 1, P: [0.3, 0.7]}
        """;

    JsonNode ranking = run("compare d.csv" + BRIEF, model).json();

    double[] y = UNITS.values().stream().flatMapToDouble(Arrays::stream).toArray();
    DoubleUnaryOperator normal = z -> Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    DoubleUnaryOperator likelihood =
        mu ->
            Arrays.stream(y)
                .map(x -> 0.3 * normal.applyAsDouble(x + 1) + 0.7 * normal.applyAsDouble(x - mu))
                .reduce(1, (a, b) -> a * b);
    double integral =
        IntStream.range(0, 2000)
            .mapToDouble(k -> (k + 0.5) / 1000)
            .map(likelihood)
            .average()
            .orElseThrow();
    assertNear(ranking.at("/models/0/evidence"), "log_ml", "se", Math.log(integral));
    assertThat(ranking.at("/models/0/n").asInt()).isEqualTo(y.length);
  }

  @Test
  @Tag("long")
  void unitsOnThreadsGiveTheDrawsOfOneThread() throws IOException {
    Random random = new Random(1);
    Stream<String> rows =
        IntStream.range(0, 10_400).mapToObj(t -> "u" + t % 4 + "," + random.nextGaussian());
    Files.write(directory.resolve("long.csv"), Stream.concat(Stream.of("id,y"), rows).toList());
    String fit = "fit long.csv --chains 2 --warmup 30 --draws 10 --out ";

    run(fit + "one --threads 1", KEYED).succeeded();
    run(fit + "many --threads 8", KEYED).succeeded();

    assertThat(draws("many")).isEqualTo(draws("one"));
  }

  @ParameterizedTest
  @ValueSource(strings = {WRITTEN, "extends: garch\npanel: {by: id, shared: [garch]}"})
  @Tag("long")
  void planPassesItsCheck(String model) throws IOException {
    assertThat(run("check --n 6 --replications 80 --json", model).json().path("passed").asBoolean())
        .isTrue();
  }

  @Test
  void simulatedPanelIsReadBackAndStudied() throws IOException {
    run("simulate d.csv --out made.csv", KEYED.replace("sigma2: 1", "sigma2: 1e-10")).succeeded();

    Map<String, Series> made = Reading.of(directory.resolve("made.csv")).column("y").readEach("id");
    UNITS.forEach(
        (name, y) -> {
          double[] drawn = Objects.requireNonNull(made.get(name)).values();
          assertThat(drawn).hasSameSizeAs(y).startsWith(y[0]);
          assertThat(drawn[y.length - 1]).isCloseTo(drawn[1], within(1e-3));
        });
    Files.writeString(
        directory.resolve("study.yaml"),
        "sampling: {chains: 1, warmup: 20, draws: 20}\n"
            + "data: {d: {file: d.csv}}\n"
            + "models: {m: m0.yaml}\n"
            + "tasks: [fit]");
    Outcome.of(directory, "study --out study", directory.resolve("study.yaml").toString())
        .succeeded();
    assertThat(directory.resolve("study/results.csv")).content().contains("mu[10107]");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          fit | panel: {by: id, shared: [sigma2]} | depends on each unit's data
          fit | panel: {by: id, shared: [sigma]} | Did you mean 'sigma2'
          fit | panel: {by: ticker} | ticker
          fit | {panel: {by: id, shared: [m]}, priors: {m: "normal(0, 1)"}} | no other prior uses
          backtest --window 50 | panel: {by: id} | No unit has
          """)
  void whatCannotBeDoneIsRefusedWithItsReason(String command, String model, String reason)
      throws IOException {
    Outcome outcome = run(command + " d.csv", model);

    assertThat(outcome.err()).contains(reason);
    assertThat(outcome.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"ols", "bayes --chains 1 --warmup 500 --draws 400 --update-draws 400"})
  void backtestEstimatesFromEveryUnitsRowsUpToEachDate(String method) throws IOException {
    String pooled =
        "{level: [const], priors: {mu: 'normal(0, 100)', sigma2: 1}, panel: {by: id, shared:"
            + " [mu]}}";
    String apart = pooled.replace(", shared: [mu]", "");
    JsonNode json =
        run(
                "backtest d.csv --window 4 --paths 800 --out b --json --method " + method,
                pooled,
                apart)
            .json();

    // All units end on one date. Two rows before it, each has a window; eight before, only one.
    double all =
        UNITS.values().stream()
            .mapToDouble(y -> StatUtils.mean(y, y.length - 6, 4))
            .average()
            .orElseThrow();
    double first = StatUtils.mean(Objects.requireNonNull(UNITS.get("10107")), 0, 4);
    List<String[]> rows =
        Files.readAllLines(directory.resolve("b/forecasts.csv")).stream()
            .map(line -> line.split(",", -1))
            .toList();
    BiFunction<String, String, Double> mean =
        (unit, origin) ->
            rows.stream()
                .filter(
                    row ->
                        row[0].equals("m0")
                            && row[1].equals(origin)
                            && row[row.length - 1].equals(unit))
                .map(row -> Double.parseDouble(row[6]))
                .findFirst()
                .orElseThrow();
    // The mean of 400 draws of mu, whose posterior sd is at most a half.
    double tolerance = method.equals("ols") ? 1e-9 : 4.5 * 0.5 / Math.sqrt(400 / 4.0);
    assertThat(mean.apply("A", "2024-03-17")).isCloseTo(all, within(tolerance));
    assertThat(mean.apply("10107", "2024-03-11")).isCloseTo(first, within(tolerance));
    assertThat(json.at("/scores/0/n").asInt()).isEqualTo(8 + 3 + 5);
    assertThat(json.at("/units/A/scores/0/n").asInt()).isEqualTo(3);
    assertThat(json.at("/scores/0/mincer_zarnowitz/p_value").isNull()).isTrue();
    Outcome.of(directory, "report b").succeeded();
  }
}
