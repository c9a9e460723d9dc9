package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.zoo.Recipe;
import regimen.zoo.Simulation;
import regimen.zoo.Zoo;

/** Over 100 simulated series, at default settings: intervals cover, and warnings are earned. */
@Tag("long")
class WarningRatesTest {
  private static final int SERIES = 100;
  private static final int BURN_IN = 300;

  /** Fits to the last rows of series that were simulated with some values. */
  private static List<Summary> fits(Recipe truth, Recipe fitted, int rows) {
    return IntStream.rangeClosed(1, SERIES)
        .mapToObj(seed -> Simulation.of(truth, BURN_IN + rows, seed).data().column("y"))
        .map(y -> Series.of("y", Arrays.copyOfRange(y, BURN_IN, y.length)))
        .map(series -> Fit.of(fitted, series).run().summary())
        .toList();
  }

  private static boolean coversZero(Summary summary) {
    ParameterSummary mu = summary.parameter("mu");
    return mu.hpdLow() <= 0 && 0 <= mu.hpdHigh();
  }

  private static boolean warnsOfStart(Summary summary) {
    return summary.warnings().stream().anyMatch(text -> text.startsWith("The start decides mu"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"arma: {p: 1} | phi1: 0.95", "memory: {lags: all} | d: 0.4"})
  void theMeanOfAPersistentSeriesIsCoveredOrTheStartIsNamed(String key, String value) {
    Recipe zero = Zoo.parse("{level: [const], " + key + "}", "persistent");
    Recipe truth = zero.set("priors={mu: 0, sigma2: 1, " + value + "}");
    truth = key.startsWith("memory") ? truth.set("memory.start=stationary") : truth;
    List<Summary> unknown = fits(truth, zero.set("start=unknown"), 200);
    List<Summary> byDefault = fits(truth, zero, 200);
    long covered = unknown.stream().filter(WarningRatesTest::coversZero).count();
    long honest = byDefault.stream().filter(each -> coversZero(each) || warnsOfStart(each)).count();
    System.out.printf(
        "%s: unknown start covers %d; zero start covers %d, is named in %d, either in %d%n",
        value,
        covered,
        byDefault.stream().filter(WarningRatesTest::coversZero).count(),
        byDefault.stream().filter(WarningRatesTest::warnsOfStart).count(),
        honest);
    assertThat(covered).isGreaterThanOrEqualTo(88);
    assertThat(honest).isGreaterThanOrEqualTo(90);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "har | c: 0.1, har1: 0.35, har5: 0.35, har22: 0.2, sigma2: 0.1",
        "gjr | mu: 0.03, sigma2: 1, arch: 0.03, garch: 0.9, leverage: 0.1",
        "ms | 'mu[1]': 0.5, 'mu[2]': -0.5, 'sigma2[1]': 0.5, 'sigma2[2]': 3, 'P[1]': [0.98, 0.02],"
            + " 'P[2]': [0.05, 0.95]"
      })
  void fewFitsOfOrdinarySeriesWarn(String name, String values) {
    Recipe model = Zoo.named(name);
    List<List<String>> warned =
        fits(model.set("priors={" + values + "}"), model, 1000).stream()
            .map(Summary::warnings)
            .filter(warnings -> !warnings.isEmpty())
            .toList();
    System.out.printf("%s: %d of %d fits warn%n", name, warned.size(), SERIES);
    warned.forEach(System.out::println);
    assertThat(warned).hasSizeLessThanOrEqualTo(10);
  }
}
