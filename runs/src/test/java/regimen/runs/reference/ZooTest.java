package regimen.runs.reference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.Summary;
import regimen.spec.Block;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

class ZooTest {
  private static final Set<String> FOR_RETURNS = Set.of("garch", "gjr", "ms-garch");

  static List<String> names() {
    return Zoo.names().stream().filter(name -> !Zoo.named(name).isWritten()).toList();
  }

  private static Series spx(String name) {
    return Reading.of(Shared.file("data/spx.csv"))
        .column(FOR_RETURNS.contains(name) ? "ret" : "logvol")
        .read();
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("names")
  void everyEntryConvergesAtDefaultSettings(String name) {
    FitResult result = Fit.of(Zoo.named(name), spx(name)).run();

    assertThat(result.summary().parameters().values())
        .allMatch(p -> p.rhat() <= 1.01 && p.essBulk() >= 400);
    assertThat(result.summary().converged()).isTrue();
  }

  @ParameterizedTest
  @MethodSource("names")
  void unitsAndShiftsChangeOnlyTheUnitsOfTheAnswer(String name) {
    assertInvariant(name, spx(name).slice(1900, 2300).values());
  }

  @Tag("long")
  @ParameterizedTest
  @MethodSource("names")
  void soTheyDoOnTheWholeSeries(String name) {
    assertInvariant(name, spx(name).values());
  }

  private static void assertInvariant(String name, double[] y) {
    FitResult plain = Fit.of(Zoo.named(name), Series.of("y", y)).run();
    for (double[] change : new double[][] {{1e-5, 0}, {1e5, 0}, {1, 1000}}) {
      double[] changed = Arrays.stream(y).map(v -> change[0] * v + change[1]).toArray();
      FitResult other = Fit.of(Zoo.named(name), Series.of("y", changed)).run();
      // On a short series an entry's order may mix its regimes. That is no fault of the chains.
      assertThat(other.summary().converged() || isOnlyMisnumbered(other.summary()))
          .as("%s", other.summary().warnings())
          .isTrue();
      for (Block block : plain.model().graph().freeBlocks()) {
        for (int i = 0; block.kind() != Block.Kind.PATH && i < block.size(); i++) {
          assertSameMedian(
              plain, other, block.elementName(i), units(block, plain, change[0], change[1]));
        }
      }
    }
  }

  private static boolean isOnlyMisnumbered(Summary summary) {
    return summary.warnings().stream().anyMatch(text -> text.startsWith("The numbering mixes"))
        && summary.parameters().values().stream()
            .allMatch(each -> each.rhat() <= 1.01 && each.essBulk() >= 400);
  }

  private static DoubleUnaryOperator units(Block block, FitResult fit, double scale, double shift) {
    return switch (block.family()) {
      case "mu", "r", "c_centred" -> x -> scale * x + shift;
      case "c" -> x -> scale * x + (fit.model().equation().level().isEmpty() ? shift : 0);
      case "sigma2" -> x -> scale * scale * x;
      default -> x -> x;
    };
  }

  /**
   * Compares the shares of draws below one point, which heavy tails and distant modes leave stable.
   */
  private static void assertSameMedian(
      FitResult plain, FitResult other, String name, DoubleUnaryOperator units) {
    double median = ParameterSummary.of(name, plain.posterior().column(name)).median();
    ParameterSummary first = below(plain, name, median);
    ParameterSummary second = below(other, name, units.applyAsDouble(median));
    double error = Math.hypot(first.mcseMean(), second.mcseMean());
    assertThat(second.mean())
        .as(name)
        .isCloseTo(first.mean(), within(Double.isNaN(error) ? 0.01 : 5 * error));
  }

  private static ParameterSummary below(FitResult fit, String name, double point) {
    return ParameterSummary.of(
        name,
        Arrays.stream(fit.posterior().column(name))
            .map(c -> Arrays.stream(c).map(x -> x <= point ? 1 : 0).toArray())
            .toArray(double[][]::new));
  }

  @Tag("long")
  @Test
  void modelThatNoPaperHasIsFittedFromItsFile() {
    Recipe recipe =
        Zoo.read(Path.of(System.getProperty("regimen.root", ".."), "examples/three-regimes.yaml"));
    Series series =
        Reading.of(Shared.file("data/spx.csv"))
            .column("logvol")
            .to("2004-12-31")
            .alongWith(recipe.columns())
            .read();

    Summary summary = Fit.of(recipe, series).run().summary();

    assertThat(summary.converged()).as("%s", summary.warnings()).isTrue();
    assertThat(summary.parameters()).containsKeys("d[3]", "nu", "beta_vix", "P[3,1]");
    assertThat(summary.parameter("beta_vix").hpdLow()).isPositive();
  }
}
