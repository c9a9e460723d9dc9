package regimen.report.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.common.collect.ImmutableMap;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.stats.SecondMoments;
import regimen.diagnostics.ParameterSummary;
import regimen.report.Folders;
import regimen.report.ModelGraph;
import regimen.report.SideBySide;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.spec.Model;
import regimen.zoo.Zoo;

class FiguresTest {
  @Test
  void priorsIncludeTheOrderOfTheRegimes() {
    Model model =
        Zoo.named("ms")
            .set("regimes.order=sigma2", "priors.sigma2=uniform(0, 1)")
            .on(Folders.series(50).values())
            .graph();
    double[] density = PriorFigure.priors(model, List.of("sigma2[2]"), 1).get(0).density(0, 1, 4);
    // The larger of two uniforms has density 2x. Of 50,000 draws, a bin's error is under 0.01.
    assertThat(density).containsExactly(new double[] {0.25, 0.75, 1.25, 1.75}, within(0.04));
  }

  @Test
  void ranksShowChainsThatDisagreeAndSpreadTiesEvenly() {
    double[][] apart = ChainFigures.rankShares(new double[][] {{1, 2, 3, 4, 5}, {6, 7, 8, 9, 10}});
    assertThat(apart[0])
        .containsExactly(new double[] {.2, .2, .2, .2, .2, 0, 0, 0, 0, 0}, within(1e-12));
    double[][] tied = ChainFigures.rankShares(new double[][] {{3, 3, 3}, {3, 3, 3}});
    assertThat(tied[1]).containsExactly(Vectors.of(10, k -> 0.1), within(1e-12));
  }

  @ParameterizedTest
  @ValueSource(ints = {16, 17})
  void periodogramIsItsDefinition(int n) {
    double[] y = Folders.series(n).values();
    DoubleUnaryOperator plain =
        j -> {
          double cos =
              Arrays.stream(Vectors.of(n, t -> y[t] * Math.cos(2 * Math.PI * j * t / n))).sum();
          double sin =
              Arrays.stream(Vectors.of(n, t -> y[t] * Math.sin(2 * Math.PI * j * t / n))).sum();
          return Math.log10((cos * cos + sin * sin) / n);
        };
    assertThat(Arrays.stream(SecondMoments.periodogram(y)).map(Math::log10).toArray())
        .containsExactly(Vectors.of((n - 1) / 2, j -> plain.applyAsDouble(j + 1)), within(1e-10));
    assertThat(SecondMoments.autocorrelations(new double[] {1, 2, 3}, 2))
        .containsExactly(1, 0, -0.5);
  }

  @Test
  void thinningLongSeriesKeepsEverySpike() {
    double[] y = Vectors.of(100_000, t -> t == 777 ? 9 : t == 54_321 ? -9 : Math.sin(t));
    assertThat(Vectors.extremes(y, 1000))
        .hasSizeLessThanOrEqualTo(1000)
        .contains(0, 777, 54_321, 99_999)
        .isSorted();
  }

  @Test
  void rowsLieAtTheirDatesOrNumbersOrElseInTurn() {
    assertThat(TimeAxis.of(List.of("1970-01-01", "1970-01-02T00:00:01")).from(0))
        .containsExactly(0, 86_401_000);
    assertThat(TimeAxis.of(List.of("622", "630")).from(0)).containsExactly(622, 630);
    assertThat(TimeAxis.of(List.of("b", "a")).from(0)).containsExactly(0, 1);
  }

  @ParameterizedTest
  @CsvSource({
    "0.01, 0.2, false, is long",
    "0.01, 0.2, true, cannot",
    "0.3, 0.5, true, is long",
    "-0.1, 0.1, false, cannot",
    "-0.3, -0.1, false, is antipersistent"
  })
  void memoryIsCalledLongOnlyOnTheDatasEvidence(
      double low, double high, boolean positive, String words) {
    ParameterSummary d = new ParameterSummary("d", 0, 0.05, 0, 0, 0, low, high, 1, 1, 1, 1, 1);
    assertThat(Findings.memory(d, positive)).startsWith(words);
  }

  @Test
  void regimesStandSideBySideButThresholdsBelongToNone() {
    Map<String, String> cells =
        ImmutableMap.of("mu[1]", "a", "mu[2]", "b", "r[1]", "c", "P[2,1]", "d");
    assertThat(SideBySide.of("x", cells, 2))
        .containsExactly(
            List.of("x", "all regimes", "regime 1", "regime 2"),
            List.of("mu", "", "a", "b"),
            List.of("r[1]", "c", "", ""),
            List.of("P[j,1]", "", "", "d"));
  }

  @Test
  void graphRunsFromTransitionsThroughThePathToTheData() {
    String dot = ModelGraph.of(Zoo.named("ms").on(Folders.series(50).values())).dot();
    UnaryOperator<String> id =
        label ->
            dot.lines()
                .filter(line -> line.contains("[label=\"" + label + '"'))
                .findAny()
                .orElseThrow()
                .strip()
                .split(" ", 2)[0];
    assertThat(dot)
        .contains(
            id.apply("P[1..2]") + " -> " + id.apply("path"),
            id.apply("path") + " -> " + id.apply("y"))
        .doesNotContain(id.apply("P[1..2]") + " -> " + id.apply("y"));
  }
}
