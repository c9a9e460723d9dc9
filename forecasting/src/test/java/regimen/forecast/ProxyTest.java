package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.runs.ModelData;
import regimen.sampler.Progress;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Models with every parameter fixed, whose forecasts of the proxy have closed forms. */
class ProxyTest {
  private static final int ROWS = 100;
  private static final int WINDOW = 60;
  private static final Recipe LOGS =
      Zoo.parse(
          "drift: [const, 'lag(y,1)']\npriors: {c: 0.1, gamma_y_lag1: 0.5, sigma2: 0.04}\n"
              + "series: {column: rv, scale: 10000, transform: log-sqrt}",
          "logs");
  private static final Recipe RETURNS =
      Zoo.parse(
          "equations: y[t] ~ normal(0.3, sqrt(0.5 + 0.4 * (y[t-1] - 0.3)^2))\n"
              + "series: {column: ret, scale: 100}",
          "returns");

  @TempDir Path directory;
  private final double[] rv =
      Arrays.stream(Cases.noise(ROWS, 1)).map(z -> 1e-4 * Math.exp(0.4 * z)).toArray();
  private final double[] ret = Arrays.stream(Cases.noise(ROWS, 2)).map(z -> 0.01 * z).toArray();

  @BeforeEach
  void writeFile() throws IOException {
    StringBuilder csv = new StringBuilder("date,rv,ret,price,logvol\n");
    double price = 50;
    for (int t = 0; t < ROWS; t++) {
      price *= Math.exp(ret[t]);
      double smooth = Math.sin(t / 10.0);
      csv.append(
          "%s,%s,%s,%s,%s\n".formatted(LocalDate.ofEpochDay(t), rv[t], ret[t], price, smooth));
    }
    Files.writeString(directory.resolve("d.csv"), csv);
  }

  private Backtest backtest(int paths, Recipe... models) {
    Reading reading = Reading.of(directory.resolve("d.csv")).column("rv");
    Series series = ModelData.read(reading, List.of(models), List.of("rv"));
    return Backtest.of(series, List.of(models), WINDOW)
        .proxy("rv")
        .horizons(List.of(1, 2))
        .refitEvery(100)
        .paths(paths)
        .settings(Cases.shortChains(1, 5, 1));
  }

  private static List<Scored> rows(BacktestResult result, String model, int horizon, Quantity of) {
    List<Scored> rows =
        result.forecasts().get(model).stream()
            .filter(row -> row.horizon() == horizon && row.quantity() == of)
            .toList();
    assertThat(rows).hasSizeGreaterThan(30);
    return rows;
  }

  /** Each forecast against a function of the last known row of the file. */
  private void assertForecasts(
      BacktestResult result, String model, int horizon, double percent, IntToDoubleFunction mean) {
    int lost = ROWS - result.series().size();
    for (Scored row : rows(result, model, horizon, Quantity.PROXY)) {
      int last = row.origin() + lost - 1;
      assertThat(row.actual()).isEqualTo(rv[last + horizon]);
      assertThat(row.mean()).isCloseTo(mean.applyAsDouble(last), withinPercentage(percent));
    }
  }

  private double nextLog(int last) {
    return 0.1 + 0.5 * Math.log(1e4 * rv[last]) / 2;
  }

  private double nextVariance(int last) {
    return 0.5 + 0.4 * Math.pow(100 * ret[last] - 0.3, 2);
  }

  @Test
  void logsGiveTheLogNormalMeanAndReturnsTheirVarianceInTheFilesUnits() {
    BacktestResult result = backtest(4000, LOGS, RETURNS).run();

    assertForecasts(result, "logs", 1, 1e-9, t -> Math.exp(2 * nextLog(t) + 2 * 0.04) / 1e4);
    assertForecasts(result, "logs", 2, 0.5, t -> Math.exp(0.2 + nextLog(t) + 2 * 0.05) / 1e4);
    assertForecasts(result, "returns", 1, 1e-9, t -> nextVariance(t) / 1e4);
    // Four standard errors: √2/√2000 of the simulated part, which is at most 4/5 of the whole.
    assertForecasts(result, "returns", 2, 10, t -> (0.5 + 0.4 * nextVariance(t)) / 1e4);

    double qlike = 0;
    for (int last = WINDOW; last < ROWS - 1; last++) {
      double x = rv[last + 1] / (nextVariance(last) / 1e4);
      qlike += (x - Math.log(x) - 1) / (ROWS - 1 - WINDOW);
    }
    assertThat(result.proxyScore("returns", 1).qlike()).isCloseTo(qlike, within(1e-9));
    Scored sum = rows(result, "logs", 2, Quantity.PROXY_SUM).get(0);
    assertThat(sum.actual()).isCloseTo(rv[WINDOW + 1] + rv[WINDOW + 2], within(1e-18));
  }

  @Test
  void modelsOfDifferentSeriesAreTestedOnTheProxyAlone() {
    BacktestResult result = backtest(20, LOGS, RETURNS).run();

    assertThat(result.comparisons()).isNotEmpty().allMatch(test -> test.quantity().isProxy());
    assertThat(result.comparisons()).anyMatch(test -> test.loss().equals("qlike"));
    assertThat(rows(result, "returns", 1, Quantity.VALUE).get(0).actual())
        .isEqualTo(100 * ret[WINDOW + 1]);
    assertThatThrownBy(() -> backtest(20, LOGS, RETURNS).average(1).run())
        .hasMessageContaining("--average", "ret * 100");
  }

  @Test
  void differencesRootsAndSecondSeriesAreMatchedByDate() {
    Recipe prices =
        Zoo.parse(
            "priors: {sigma2: 0.0002}\nseries: {column: price, scale: 9, transform: log-return}",
            "prices");
    Recipe roots =
        Zoo.parse(
            "level: [const]\n"
                + "priors: {mu: 2, sigma2: 0.25}\n"
                + "series: {scale: 40000, transform: sqrt}",
            "roots");
    Recipe growth = Zoo.parse("priors: {sigma2: 0.02}\nseries: {transform: log-return}", "growth");
    Recipe both =
        Zoo.parse(
            """
            series: {column: ret}
            columns: {x: {from: rv, transform: log}}
            equations: |
              y[t] ~ normal(0, 1)
              x[t] ~ normal(x[t-3], 0.5)
            """,
            "both");
    BacktestResult result = backtest(4000, prices, roots, growth, both).run();

    assertForecasts(result, "prices", 2, 1e-9, t -> 0.0002);
    assertForecasts(result, "roots", 2, 1e-9, t -> 4.25 / 40000);
    assertForecasts(result, "growth", 1, 1e-9, t -> rv[t] * Math.exp(0.01));
    assertForecasts(result, "growth", 2, 0.5, t -> rv[t] * Math.exp(0.02));
    assertForecasts(result, "both", 1, 1e-9, t -> rv[t - 2] * Math.exp(0.125));
  }

  @Test
  void anInfiniteMeanIsCutWithAWarning() {
    Recipe heavy =
        Zoo.parse("equations: y[t] ~ student_t(4, -9, 0.3)\nseries: {transform: log}", "heavy");
    BacktestResult result = backtest(4000, heavy, LOGS).run();

    TDistribution law = new TDistribution(null, 4);
    double cap = law.inverseCumulativeProbability(0.999);
    double expected = 0.001 * Math.exp(0.3 * cap);
    for (int i = 0; i < 5000; i++) {
      double z = cap - 0.01 * (i + 0.5);
      expected += 0.01 * law.density(z) * Math.exp(0.3 * z);
    }
    double mean =
        rows(result, "heavy", 1, Quantity.PROXY).stream()
            .mapToDouble(Scored::mean)
            .average()
            .orElseThrow();
    // 156,000 values, with a coefficient of variation of 0.55: four standard errors.
    assertThat(mean).isCloseTo(Math.exp(-9) * expected, withinPercentage(0.6));
    assertThat(result.warnings())
        .filteredOn(text -> text.contains("may be infinite"))
        .singleElement()
        .matches(text -> text.startsWith("heavy"));
  }

  @Test
  void aModelOfNeitherTheProxyNorReturnsIsRefused() {
    assertThatThrownBy(
            () -> backtest(20, LOGS.set("series=none").set("series.column=logvol")).run())
        .hasMessageContaining("logs models logvol, which is neither");
  }

  @Test
  void forecastsInOtherUnitsAreNoticed() {
    assertThat(backtest(20, RETURNS.set("series.scale=1")).run().warnings())
        .anyMatch(text -> text.contains("times rv"));
  }

  @Test
  void aFolderKeepsTheSeriesAndTheProxy() throws IOException {
    Path folder = directory.resolve("b");
    BacktestResult first = backtest(20, LOGS, RETURNS).run(folder, false);
    Files.delete(folder.resolve("stretches/model-2-origin-" + (WINDOW + 1) + ".gz"));

    assertThat(Backtest.resume(folder, 1, Progress.SILENT).scores()).isEqualTo(first.scores());
  }
}
