package regimen.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.LogNormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Models with a {@code series} of their own, alone and in comparisons. */
class OwnSeriesTest {
  private static final int ROWS = 80;
  private static final String BRIEF = " --chains 2 --warmup 50 --draws 100";

  @TempDir Path directory;
  private final double[] level = new double[ROWS];

  @BeforeEach
  void writeFiles() throws IOException {
    Random random = new Random(5);
    StringBuilder csv = new StringBuilder("date,level,ret,count\n");
    for (int t = 0; t < ROWS; t++) {
      level[t] = (t == 0 ? 3 : level[t - 1]) * Math.exp(0.2 * random.nextGaussian());
      csv.append(LocalDate.of(2020, 1, 1).plusDays(t)).append(',').append(level[t]).append(',');
      csv.append(0.01 * random.nextGaussian()).append(',').append(t % 4).append('\n');
    }
    write("d.csv", csv.toString());
    write("ret.yaml", "level: [const]\nseries: {column: ret, scale: 100}\n");

    // One law of the level, a geometric random walk, said in three ways.
    write("levels.yaml", "equations: y[t] ~ log_normal(log(y[t-1]), 0.2)\nseries: {column: level}");
    write(
        "logs.yaml",
        "drift: ['lag(y,1)']\npriors: {gamma_y_lag1: 1, sigma2: 0.01}\n"
            + "series: {column: level, scale: 7, transform: log-sqrt}");
    write("returns.yaml", "priors: {sigma2: 0.04}\nseries: {transform: log-return}");
  }

  private void write(String name, String text) throws IOException {
    Files.writeString(directory.resolve(name), text);
  }

  private Outcome run(String line) {
    Stream<String> words =
        Arrays.stream(line.split(" ", -1))
            .map(word -> word.endsWith(".yaml") ? directory.resolve(word).toString() : word);
    return Outcome.of(directory, "", words.toArray(String[]::new));
  }

  @Test
  void keyAndFlagsGiveTheSameFitAndForecast() throws IOException {
    JsonNode keyed = run("fit d.csv --model ret.yaml --out a --json" + BRIEF).json();
    String flags = "fit d.csv --model ret.yaml --set series=none --column ret --scale 100";
    JsonNode flagged = run(flags + " --out b --json" + BRIEF).json();

    assertThat(keyed.get("parameters")).isEqualTo(flagged.get("parameters"));
    assertThat(run("forecast a --horizon 2 --json").json().get("forecast"))
        .isEqualTo(run("forecast b --horizon 2 --json").json().get("forecast"));
    run("resume a --draws 120").succeeded();
    assertThat(run("explain d.csv --model ret.yaml --equations").succeeded().out())
        .contains("series: {column: \"ret\", scale: 100.0, transform: none}");
  }

  @Test
  void keyWinsOverTheFlagsAndSaysSo() {
    Outcome outcome =
        run("estimate d.csv --model ret.yaml --column level --transform log --method ols");
    assertThat(outcome.succeeded().err()).contains("Read ret * 100", "has its own series");
    assertThat(run("simulate d.csv --model ret.yaml --set series.column=rett").err())
        .contains("--set series.column=rett", "Did you mean 'ret'", "--set series=none");
    assertThat(run("explain --model har --set series.colum=ret").err()).contains("'column'");
  }

  @ParameterizedTest
  @CsvSource({"none, 1", "sqrt, 4"})
  void oneLawUnderThreeTransformsHasTheScoresOfItsDensityOnTheCommandsScale(
      String transform, double scale) throws IOException {
    String line =
        "compare d.csv --column level --model levels.yaml --model logs.yaml --model returns.yaml"
            + " --holdout 10 --json --scale %s --transform %s".formatted(scale, transform);
    JsonNode json = run(line + BRIEF).json();

    // The first row is lost to the difference, and the second is the presample.
    double[] terms = new double[ROWS];
    for (int t = 2; t < ROWS; t++) {
      double slope = transform.equals("sqrt") ? Math.sqrt(level[t]) : 1; // dx/dy, for y = √(4x)
      terms[t] =
          new LogNormalDistribution(Math.log(level[t - 1]), 0.2).logDensity(level[t])
              + Math.log(slope);
    }
    double fitted = IntStream.range(0, ROWS - 10).mapToDouble(t -> terms[t]).sum();
    double later = IntStream.range(ROWS - 10, ROWS).mapToDouble(t -> terms[t]).sum();
    assertThat(json.get("models")).hasSize(3);
    for (JsonNode model : json.get("models")) {
      assertThat(model.get("n").asInt()).isEqualTo(ROWS - 12);
      assertThat(model.at("/evidence/log_ml").asDouble()).isCloseTo(fitted, within(1e-7));
      assertThat(model.at("/loo/elpd").asDouble()).isCloseTo(fitted, within(1e-7));
      assertThat(model.at("/waic/elpd").asDouble()).isCloseTo(fitted, within(1e-7));
      assertThat(model.at("/loo/difference_se").asDouble()).isCloseTo(0, within(1e-7));
      assertThat(model.at("/dic/value").asDouble()).isCloseTo(-2 * fitted, within(1e-7));
      assertThat(model.at("/mbic/value").asDouble()).isCloseTo(2 - 2 * fitted, within(1e-7));
      assertThat(model.at("/holdout/log_likelihood").asDouble()).isCloseTo(later, within(1e-7));
      assertThat(model.at("/holdout/log_score").asDouble()).isCloseTo(later, within(1e-7));
    }
  }

  @Test
  void savedRunsRankAgainOnTheScaleOfTheFirst() throws IOException {
    String line = "compare d.csv --model levels.yaml --model logs.yaml --out c --json" + BRIEF;
    JsonNode first = run(line).json();
    JsonNode again =
        run("compare --json c/"
                + String.join(" c/", first.findValuesAsText("run").stream().sorted().toList()))
            .json();

    assertThat(again.get("series").asText()).isEqualTo("level");
    for (JsonNode evidence : again.findValues("log_ml")) {
      assertThat(evidence.asDouble()).isCloseTo(first.findValue("log_ml").asDouble(), within(1e-7));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--column level --model har --model ret.yaml | different columns",
        "--column level --model har --vary series.transform=log,abs-return | loses the sign",
        "--column ret --model levels.yaml --model logs.yaml | Pass --column level",
        "--column count --model har --vary series.transform=none,sqrt | no finite Jacobian",
        "--column count --scale 2 --model counts.yaml --model har | its law is discrete",
        "--column level --model har --set gjr:series.column=ret | no model is called 'gjr'"
      })
  void otherMixesAreRefusedWithTheReason(String flags, String reason) throws IOException {
    write(
        "counts.yaml", "equations: |\n  m ~ gamma(2, 1)\n  y[t] ~ poisson(m)\nseries: {scale: 1}");
    Outcome outcome = run("compare d.csv " + flags + BRIEF);

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains(reason);
  }

  @Test
  void oneCommandScoresBothFamiliesOnTheProxy() throws IOException {
    String line =
        "backtest d.csv --column level --transform log --proxy level --window 70 --method ols"
            + " --model har --model ret.yaml --set har:drift=[const] --paths 20";
    JsonNode json = run(line + " --out b --report --json").json();

    // Least squares on a constant: the mean and the unbiased variance of the window's logs.
    double qlike = 0;
    for (int origin = 70; origin < ROWS; origin++) {
      double[] logs = Arrays.stream(level, origin - 70, origin).map(Math::log).toArray();
      double x = level[origin] / Math.exp(StatUtils.mean(logs) + StatUtils.variance(logs) / 2);
      qlike += (x - Math.log(x) - 1) / 10;
    }
    assertThat(json.get("proxy_scores").findValuesAsText("model")).containsExactly("har", "ret");
    assertThat(json.at("/proxy_scores/0/qlike").asDouble()).isCloseTo(qlike, within(1e-9));
    assertThat(json.at("/proxy_scores/1/mse").isNumber()).isTrue();
    assertThat(json.get("scores").findValuesAsText("series"))
        .containsExactly("log(level)", "ret * 100");
    assertThat(directory.resolve("b/report.html")).content().contains("cumulative QLIKE");
    assertThat(run("resume b").table()).contains("variance of ret * 100", "against har by QLIKE");
  }

  @Test
  void studiesFitEachModelToItsOwnSeries() throws IOException {
    write(
        "s.yaml",
        """
        data: {d: {file: d.csv, column: level}}
        models: {ret: ret.yaml, plain: {level: [const]}}
        tasks:
          ls: {task: estimate, method: ols}
          backtest: {method: ols, window: 70, paths: 20, proxy: level, against: plain}
        """);
    run("study s.yaml --out s").succeeded();
    JsonNode alone = run("estimate d.csv --model ret.yaml --method ols --json").json();

    assertThat(directory.resolve("s/results.csv"))
        .content()
        .contains(
            alone.at("/parameters/mu/estimate").asText().substring(0, 9),
            "backtest,ret,proxy,1,all,diebold-mariano.qlike");
  }
}
