package regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestResult;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.report.page.Layer;
import regimen.runs.RunException;
import regimen.runs.Settings;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.Remedies;
import regimen.zoo.Zoo;

class ReportTest {
  @TempDir Path folder;

  @Test
  void fiveThousandRowsStayUnderThreeMegabytes() throws IOException {
    Settings settings =
        new Settings(4, OptionalInt.of(10), OptionalInt.of(300), 1, 1, OptionalInt.empty());
    Folders.fit(
        folder,
        Zoo.named("threshold-har").set("regimes.count=3", "regimes.variable=q"),
        Folders.series(5000),
        settings);
    assertThat(Files.size(Report.write(folder))).isLessThan(3_000_000);
  }

  @Test
  void findingsComeFirstAndNameTheTrueBreak() throws IOException {
    Series series = Folders.series(200);
    String html = Report.html(Folders.fit(folder, Zoo.named("cp"), series, Folders.SHORT));
    assertThat(html)
        .containsSubsequence(
            "did not converge",
            "Warning.",
            "Raise --draws",
            "Regime 2 holds 50%",
            "most probably from " + series.label(100),
            "Priors",
            "Sampler plan",
            "regimen fit",
            "<figure")
        .contains("Apache License")
        .isEqualTo(Report.html(folder));
    JsonNode shade = drawings(html).at("/series/panels/0/layers/1");
    assertThat(shade.at("/top/180").asDouble()).as("row 90").isZero();
    assertThat(shade.at("/top/220").asDouble()).as("row 110").isOne();
  }

  @Test
  void predictiveBandsOfWhiteNoiseAreBartletts() throws IOException {
    Recipe fixed = Zoo.parse("priors: {sigma2: 1}", "noise");
    Settings settings =
        new Settings(1, OptionalInt.of(0), OptionalInt.of(200), 1, 1, OptionalInt.empty());
    String html = Report.html(Folders.fit(folder, fixed, Folders.series(400), settings));
    JsonNode layers = drawings(html).at("/predictive/panels/0/layers");
    double top =
        IntStream.rangeClosed(1, 20)
            .mapToDouble(lag -> layers.at("/1/top/" + lag).asDouble())
            .average()
            .orElseThrow();
    // The mean of 20 such quantiles of 200 series has an error of 0.002, and a bias of -1/n.
    assertThat(top).isCloseTo(1.96 / 20, within(0.012));
    assertThat(html).contains("Every parameter is fixed", "They are autocorrelated");
  }

  @Test
  void continuedLinesOfTheEquationStayWhole() {
    assertThat(
            Report.html(Folders.fit(folder, Zoo.named("garch"), Folders.series(40), Folders.SHORT)))
        .contains("<td></td><td>h<sub>t</sub> = 1");
  }

  @Test
  void tinyRunsStillGetReports() {
    Settings one = new Settings(1, OptionalInt.of(0), OptionalInt.of(1), 1, 1, OptionalInt.empty());
    assertThat(Report.html(Folders.fit(folder, Zoo.named("arfima"), Folders.series(8), one)))
        .contains("did not converge", "at least 12 modelled rows");
  }

  @Test
  void usersOwnPageIsNeverReplaced() throws IOException {
    Folders.fit(folder, Zoo.named("cp"), Folders.series(60), Folders.SHORT);
    Path page = Files.writeString(folder.resolve(Report.FILE), "mine");
    assertThatThrownBy(() -> Report.write(folder)).hasMessageContaining("left alone");
    assertThat(page).hasContent("mine");
  }

  @Test
  void damagedResultsAreNamed() throws IOException {
    Folders.fit(folder, Zoo.named("cp"), Folders.series(60), Folders.SHORT);
    Files.writeString(folder.resolve("summary.json"), "{}");
    assertThatThrownBy(() -> Report.write(folder))
        .isInstanceOf(RunException.class)
        .hasMessageContaining("summary.json");
    Files.writeString(folder.resolve("comparison.json"), "{");
    assertThatThrownBy(() -> Report.write(folder))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("comparison.json");
  }

  private static JsonNode drawings(String html) throws IOException {
    return new ObjectMapper()
        .readTree(html.substring(html.indexOf("json\">") + "json\">".length()));
  }

  @Test
  void adviceNamesOnlyWhatTheModelLacks() {
    Remedies plain = Remedies.of(Zoo.named("har"));
    assertThat(plain)
        .isEqualTo(
            new Remedies(
                List.of("ARMA terms", "long memory"),
                List.of("GARCH terms", "a variance that switches"),
                List.of("Student noise", "another transform")));
    Remedies rich =
        Remedies.of(Zoo.named("ms-arfima").set("variance=gjr", "noise=student", "arma.p=1"));
    assertThat(rich)
        .isEqualTo(
            new Remedies(List.of("higher ARMA orders"), List.of(), List.of("another transform")));
  }

  @Test
  void thresholdCurveIsHansensRatioOfSumsOfSquares(@TempDir Path folder) {
    Series series = Folders.series(60);
    Recipe model =
        Zoo.parse(
            "{level: [const], regimes: {type: threshold, count: 2, variable: y, delay: 1,"
                + " switching: [mu]}}",
            "split");
    Layer curve =
        Report.page(Folders.fit(folder, model, series, Folders.SHORT)).figures().stream()
            .filter(figure -> figure.id().equals("threshold"))
            .findAny()
            .orElseThrow()
            .panels()
            .get(0)
            .layers()
            .get(0);
    double[] y = series.values();
    double[] sums =
        Arrays.stream(curve.x())
            .map(
                r ->
                    Stream.of(true, false)
                        .mapToDouble(
                            below -> {
                              double[] part =
                                  IntStream.range(1, y.length)
                                      .filter(t -> y[t - 1] < r == below)
                                      .mapToDouble(t -> y[t])
                                      .toArray();
                              return part.length * StatUtils.populationVariance(part);
                            })
                        .sum())
            .toArray();
    double least = StatUtils.min(sums);
    assertThat(curve.y())
        .hasSizeGreaterThan(20)
        .containsExactly(
            Arrays.stream(sums).map(sum -> 59 * (sum / least - 1)).toArray(), within(1e-8));
  }

  @Test
  void backtestNamesWhatWasForecastAndCallsNoChanceResultBest(@TempDir Path folder) {
    Series series =
        Series.of("rv", new Random(1).doubles(120).toArray())
            .withUnits(new Units(1, Transform.LOG, Double.NaN));
    List<Recipe> alike =
        List.of(Zoo.parse("level: [const]", "a"), Zoo.parse("drift: [const, 'lag(y,1)']", "b"));
    BacktestResult result =
        Backtest.of(series, alike, 60)
            .method(Method.OLS)
            .period(Period.parse("late=100.."))
            .run(folder, false);
    boolean chance =
        result.score("a", 1).mcsProbability() >= 0.1
            && result.score("b", 1).mcsProbability() >= 0.1;
    String html = Report.html(folder);
    assertThat(html).contains("<h1>Backtest on log(rv)<", "<h3>late<", "Below 0 favours the model");
    assertThat(html.contains("cannot be told apart at the 90% level.</strong>")).isEqualTo(chance);
    assertThat(html.contains("smallest squared error.</strong>")).isNotEqualTo(chance);
  }
}
