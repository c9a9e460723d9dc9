package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.spec.capability.IndependentLaw;
import regimen.spec.prior.InverseGamma;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/** Default priors leave the answer to the data. Least-squares values are from NumPy. */
class DefaultPriorsTest {
  private final Random random = new Random(4);

  static Series fault(String file, Recipe recipe) {
    Path root = Path.of(System.getProperty("regimen.root", ".."), "runs/src/test/resources/faults");
    return ModelData.read(Reading.of(root.resolve(file)).column("y"), recipe);
  }

  private static Summary fit(Recipe recipe, Series series) {
    return Fit.of(recipe, series).chains(2).warmup(200).draws(500).run().summary();
  }

  private static Summary fit(String yaml, String file) {
    Recipe recipe = Zoo.parse(yaml, "model");
    return fit(recipe, fault(file, recipe));
  }

  private double[] noise(int rows) {
    return DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
  }

  private static void assertCovers(ParameterSummary found, double truth, double mostSd) {
    assertThat(found.sd()).as("sd of %s", found.name()).isLessThan(mostSd);
    assertThat(found.mean()).as(found.name()).isCloseTo(truth, within(4 * found.sd()));
  }

  @Test
  void besideALagMuIsAnIntercept() {
    ParameterSummary lag =
        fit("{level: [const], drift: ['lag(y,1)']}", "mu-prior-kills-lag/logp.csv")
            .parameter("gamma_y_lag1");
    assertThat(lag.mean()).isCloseTo(0.9295, within(0.01));
    assertThat(lag.sd()).isCloseTo(0.0358, withinPercentage(15));
  }

  @Test
  void muOffsetsTheMeanOfARegressorInTheDrift() {
    double[] x = Arrays.stream(noise(200)).map(e -> 2000 + e).toArray();
    double[] y = Arrays.stream(x).map(v -> v + random.nextGaussian()).toArray();
    Recipe recipe = Zoo.parse("{level: [const], drift: [x]}", "model");
    assertCovers(fit(recipe, Series.of("y", y).withColumn("x", x)).parameter("gamma_x"), 1, 0.1);
  }

  @Test
  void withoutAConstantASlopeMayCarryTheMean() {
    double[] x = Arrays.stream(noise(50)).map(e -> 1 + e / 1000).toArray();
    double[] y = Arrays.stream(noise(50)).map(e -> 1e5 + e).toArray();
    Summary summary = fit(Zoo.parse("drift: [x]", "model"), Series.of("y", y).withColumn("x", x));
    assertCovers(summary.parameter("gamma_x"), 1e5, 30);
  }

  @Test
  void aTightRegressionKeepsItsSmallVariance() {
    Summary summary = fit("drift: [const, x]", "variance-prior-floor/tight.csv");
    assertThat(summary.parameter("sigma2").mean()).isCloseTo(9.248e-5, withinPercentage(3));
    assertThat(summary.parameter("gamma_x").sd()).isCloseTo(6.701e-4, withinPercentage(10));
    assertThat(summary.warnings()).noneMatch(warning -> warning.contains("prior"));
  }

  @Test
  void aPegKeepsItsSmallVarianceAndTheFloatItsLargeOne() {
    Summary summary = fit("extends: cp", "variance-prior-floor/peg.csv");
    assertThat(summary.parameter("sigma2[2]").mean()).isCloseTo(4.022e-6, withinPercentage(5));
    assertThat(summary.parameter("sigma2[1]").mean()).isCloseTo(0.8416, withinPercentage(5));
  }

  @Test
  void aHugeStepDoesNotInflateASharedVariance() {
    double[] y = IntStream.range(0, 200).mapToDouble(t -> t / 100 * 1e4 + noise(1)[0]).toArray();
    Summary summary = fit(Zoo.named("cp").switching("mu"), Series.of("y", y));
    assertCovers(summary.parameter("sigma2"), 1, 0.15);
  }

  @Test
  void aCalmSideOfAThresholdKeepsItsSmallVariance() {
    double[] x = noise(301);
    double[] y = noise(301);
    Arrays.setAll(y, t -> t > 0 && x[t - 1] < 0 ? y[t] / 1000 : y[t]);
    String yaml = "{level: [const], regimes: {type: threshold, variable: x, switching: [sigma2]}}";
    Summary summary = fit(Zoo.parse(yaml, "model"), Series.of("y", y).withColumn("x", x));
    assertCovers(summary.parameter("sigma2[1]"), 1e-6, 2e-7);
  }

  @Test
  void theWidenedPriorFollowsTheUnitsAndIgnoresAShift() {
    double[] y = fault("variance-prior-floor/peg.csv", Zoo.named("cp")).values();
    InverseGamma plain = variancePrior(y);
    InverseGamma moved = variancePrior(Arrays.stream(y).map(v -> 1e-5 * (v + 300)).toArray());
    assertThat(moved.shape()).isLessThan(1).isCloseTo(plain.shape(), withinPercentage(1e-4));
    assertThat(moved.scale()).isCloseTo(1e-10 * plain.scale(), withinPercentage(1e-4));
  }

  @Test
  void rowsThatDoNotMoveSayNothingOfTheVariance() {
    double[] y = noise(200);
    Arrays.fill(y, 130, 200, 0.25);
    assertThat(variancePrior(y).scale()).isGreaterThan(1e-3);
  }

  private static InverseGamma variancePrior(double[] y) {
    SeriesModel model = Zoo.named("cp").on(y);
    return (InverseGamma)
        model
            .graph()
            .priorOf(model.graph().block("sigma2[1]"))
            .capability(IndependentLaw.class)
            .orElseThrow()
            .law();
  }
}
