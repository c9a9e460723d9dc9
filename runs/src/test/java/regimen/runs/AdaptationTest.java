package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.ImmutableMap;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.sampler.KernelReport;
import regimen.sampler.Mcmc;
import regimen.sampler.Sampling;
import regimen.sampler.kernel.Adaptation;
import regimen.sampler.kernel.Kernel;
import regimen.sampler.kernel.KernelType;
import regimen.sampler.kernel.Kernels;
import regimen.sampler.kernel.Target;
import regimen.spec.Block;
import regimen.spec.Draws;
import regimen.spec.Named;
import regimen.spec.Plugin;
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

  /** Chains that are given the adaptation of others make the same moves, without any warm-up. */
  private static void assertNoWarmUp(Fit fit) {
    Mcmc mcmc =
        Mcmc.of(fit.model().graph()).use(fit.model().samplers()).chains(2).threads(1).warmup(80);
    try (Sampling warm = mcmc.start();
        Sampling cold = mcmc.start()) {
      warm.warmUp();
      assertThat(cold.restoreAdaptation(warm.adaptation()))
          .as("Every kernel overrides Kernel.checkpoint:%n%s", mcmc.plan())
          .isTrue();
      cold.restore(warm.save(), List.of(List.of(), List.of()));
      warm.sample(40);
      cold.sample(40);
      assertThat(cold.fingerprint())
          .as("Every kernel keeps all that it tunes")
          .isEqualTo(warm.fingerprint());
    }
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
  void norDoTheKernelsOfASampledCount() {
    assertNoWarmUp(
        Fit.of(
            Zoo.named("cp-arfima").set("regimes.count=sampled", "priors.count=uniform(1, 3)"),
            STEP));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          collapsed-switches | s[t] ~ markov([[a, 1 - a], [a, 1 - a]]); x[t] ~ normal(x[t-1], s[t])
          block-metropolis   | s[t] ~ categorical([a, 1 - a]); x[t] = a * x[t-1] + s[t]; n = sum(s)
          kalman             | x[t] ~ normal(a * x[t-1] + 0.1 * x[t-20], 1); x[j] = 0 for j in 2:20
          nuts               | m[j] ~ normal(0, a) for j in 1:40; x[t] = m[1] * m[2] * x[t-1]
          """)
  void norDoTheKernelsOfLatentStates(String kernel, String states) {
    String equations = "a ~ uniform(0.1, 0.8); x[1] = 0; " + states + "; y[t] ~ normal(x[t], 1)";
    Fit fit = Fit.of(Zoo.parse("equations: " + equations, "latent"), STEP);

    assertThat(Fit.planOf(fit.model()).steps()).anyMatch(step -> step.kernel().equals(kernel));
    assertNoWarmUp(fit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"arfima", "garch", "ms", "sv"})
  void norDoThoseOfGaps(String name) {
    double[] marks = new double[STEP.size()];
    marks[30] = 1;
    marks[31] = 1;
    marks[60] = 1;
    assertNoWarmUp(
        Fit.of(
            Zoo.named(name),
            Series.of("y", STEP.values()).withColumn(Series.gapColumn("y"), marks)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extends: cp\nregimes: {count: sampled}",
        "extends: arfima\nstart: unknown",
        "extends: arfima\nmemory: {lags: sampled}"
      })
  void norDoThoseOfOtherKeys(String model) {
    assertNoWarmUp(Fit.of(Zoo.parse(model, "keyed"), STEP));
  }

  @Test
  void norDoThoseOfThePanelsUnits() {
    Series panel = Series.stacked("id", ImmutableMap.of("A", STEP, "B", Examples.noise(80)));
    assertNoWarmUp(
        Fit.of(Zoo.parse("extends: garch\npanel: {by: id, shared: [garch]}", "panel"), panel));
  }

  @Test
  void norDoesTheLadderOfRelabelledChains() {
    assertThat(
            stagesOfResuming(Fit.of(Zoo.named("ms").set("regimes.order=none"), STEP).tempering(3)))
        .contains("sampling")
        .doesNotContain("warm-up");
  }

  @ParameterizedTest
  @ValueSource(strings = {"saves-nothing", "saves-too-little"})
  void kernelOfAPluginThatLosesItsTuningIsWarmedUpAgain(String kernel, @TempDir Path jar)
      throws IOException {
    Path services = Files.createDirectories(jar.resolve("META-INF/services"));
    Files.writeString(services.resolve(Plugin.class.getName()), Forgetful.class.getName());
    Thread thread = Thread.currentThread();
    ClassLoader before = thread.getContextClassLoader();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {jar.toUri().toURL()}, before)) {
      thread.setContextClassLoader(loader);
      assertThat(stagesOfResuming(Fit.of(Zoo.named("arfima").set("samplers.d=" + kernel), STEP)))
          .contains("warm-up");
    } finally {
      thread.setContextClassLoader(before);
    }
  }

  /** Adds two slice samplers that tune their widths, and keep them out of checkpoints. */
  public static final class Forgetful implements Plugin {
    @Override
    public String name() {
      return "forgetful";
    }

    @Override
    public List<Named> parts() {
      return List.of(new ForgetfulSlice("saves-nothing"), new ForgetfulSlice("saves-too-little"));
    }
  }

  private record ForgetfulSlice(String word) implements KernelType {
    @Override
    public Kernel create(Target target, List<Block> blocks) {
      Kernel slice = Kernels.SLICE.create(target, blocks);
      if (word.equals("saves-nothing")) {
        return slice::update;
      }
      return new Kernel() {
        @Override
        public void update(UniformRandomProvider random, boolean adapting) {
          slice.update(random, adapting);
        }

        @Override
        public void checkpoint(Adaptation adaptation) {}
      };
    }
  }
}
