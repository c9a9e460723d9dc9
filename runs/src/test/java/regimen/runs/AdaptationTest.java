package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.sampler.KernelReport;
import regimen.spec.Draws;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** A resumed run takes its kernels' tuning from the checkpoint, and equals an unbroken one. */
class AdaptationTest {
  private static final Series STEP = Examples.step(80, 45);

  @TempDir Path folder;

  /** Extends a short run, checks it against a long one, and returns the stages that it took. */
  private List<String> stagesOfResuming(Fit unsized) {
    Fit fit = unsized.chains(2).threads(1).warmup(80);
    try (RunDestination destination = RunDestination.at(folder)) {
      destination.write(destination.sample(fit.draws(20)));
    }
    List<String> stages = Collections.synchronizedList(new ArrayList<>());
    FitResult resumed;
    try (Resumption run = Resumption.of(folder)) {
      resumed = run.sample(OptionalInt.of(50), 1, (stage, done, total) -> stages.add(stage));
    }
    FitResult unbroken = fit.draws(50).run();
    for (String column : Draws.columns(fit.model().graph())) {
      assertThat(resumed.posterior().column(column))
          .as(column)
          .isDeepEqualTo(unbroken.posterior().column(column));
    }
    if (!stages.contains("warm-up")) {
      assertThat(acceptance(resumed)).isEqualTo(acceptance(unbroken));
    }
    return stages;
  }

  private static List<Double> acceptance(FitResult result) {
    return result.posterior().kernels().stream().map(KernelReport::acceptance).toList();
  }

  private void assertNoWarmUp(Fit fit) {
    assertThat(stagesOfResuming(fit))
        .as("Every kernel must override Kernel.checkpoint:%n%s", Fit.planOf(fit.model()))
        .contains("sampling")
        .doesNotContain("warm-up");
  }

  static List<String> zoo() {
    return Zoo.names();
  }

  @ParameterizedTest
  @MethodSource("zoo")
  void noModelOfTheZooWarmsUpAgain(String name) {
    Recipe recipe = Zoo.named(name);
    // Positive whole numbers, which models of counts and of durations can take too.
    double[] counts =
        DoubleStream.of(STEP.values()).map(y -> Math.rint(Math.abs(3 * y)) + 1).toArray();
    Series series = Series.of("y", counts);
    for (String column : recipe.columns()) {
      series =
          series.withColumn(
              column, DoubleStream.of(Examples.noise(80).values()).map(Math::exp).toArray());
    }
    assertNoWarmUp(Fit.of(recipe, series));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"slice", "random-walk", "efficient-jump", "independence", "mixture", "nuts"})
  void norDoesAnyKernelThatTheModelFileChooses(String kernel) {
    assertNoWarmUp(Fit.of(Zoo.named("arfima").set("samplers.d=" + kernel), STEP));
  }

  @ParameterizedTest
  @ValueSource(strings = {"chib", "discrete-laplace"})
  void norDoTheKernelsOfBreakDates(String kernel) {
    assertNoWarmUp(Fit.of(Zoo.named("cp").set("samplers.break=" + kernel), STEP));
  }

  @Test
  void norDoesTheLadderOfRelabelledChains() {
    assertNoWarmUp(Fit.of(Zoo.named("ms").set("regimes.order=none"), STEP).tempering(3));
  }
}
