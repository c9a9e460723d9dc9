package regimen.runs.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import regimen.data.Series;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.spec.State;
import regimen.spec.prior.Distribution;
import regimen.spec.prior.Distributions;
import regimen.spec.series.Dynamics;
import regimen.spec.series.Filter;
import regimen.spec.series.Outline;
import regimen.spec.series.RowLaw;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

class InferenceTest {
  @Test
  void transformsOfCountsAreUniformOnlyUnderTheirOwnLaw() {
    Distribution truth = Distributions.poisson(1.5);
    UniformRandomProvider source = RandomSource.XO_SHI_RO_256_PP.create(5L);
    double[] counts = DoubleStream.generate(() -> truth.draw(source)).limit(4000).toArray();

    assertThat(pitP(counts, truth)).isGreaterThan(1e-4);
    assertThat(pitP(counts, Distributions.poisson(1.8))).isLessThan(1e-6);
  }

  private static double pitP(double[] counts, Distribution law) {
    record Independent(Outline outline, Distribution law) implements Dynamics, Filter {
      @Override
      public Filter start(State parameters, int length) {
        return this;
      }

      @Override
      public RowLaw next(double[] row) {
        return RowLaw.independent(law);
      }

      @Override
      public void advance(double[] row) {}

      @Override
      public Filter copy() {
        return this;
      }
    }

    SeriesModel any = Zoo.named("garch").on(counts);
    Dynamics dynamics = new Independent(Outline.of("y"), law);
    SeriesModel model =
        new SeriesModel(any.recipe(), any.data(), dynamics, any.graph(), List.of(), Map.of());
    double[] transforms = ResidualChecks.transforms(model, any.graph().newState());
    return ResidualChecks.smoothTest(transforms).pValue();
  }

  private static final String NOISE = "level: [const]\npriors: {mu: 0, sigma2: 1}";

  private static double[] series(int rows, ToDoubleBiFunction<Double, Random> next) {
    Random random = new Random(1);
    double[] y = new double[rows];
    for (int t = 1; t < rows; t++) {
      y[t] = next.applyAsDouble(y[t - 1], random);
    }
    return y;
  }

  private static double[] noise(int rows) {
    return series(rows, (last, random) -> random.nextGaussian());
  }

  private static FitResult fit(String yaml, double[] y) {
    return Fit.of(Zoo.parse(yaml, "test"), Series.of("y", y))
        .chains(2)
        .warmup(200)
        .draws(400)
        .run();
  }

  private static Inference infer(String yaml, double[] y) {
    FitResult result = fit(yaml, y);
    return Inference.of(result.model(), result.posterior());
  }

  @Test
  void theLargestInverseRootEqualsAnEigenvalueOfTheCompanionMatrix() {
    Random random = new Random(1);
    for (int order = 2; order < 25; order++) {
      double[] phi = random.doubles(order, -1.5 / order, 2.5 / order).toArray();
      double[][] companion = new double[order][order];
      companion[0] = phi;
      IntStream.range(1, order).forEach(i -> companion[i][i - 1] = 1);
      EigenDecomposition eigen = new EigenDecomposition(MatrixUtils.createRealMatrix(companion));
      double largest =
          IntStream.range(0, order)
              .mapToDouble(i -> Math.hypot(eigen.getRealEigenvalue(i), eigen.getImagEigenvalue(i)))
              .max()
              .orElseThrow();
      assertThat(InverseRoot.largest(phi)).isCloseTo(largest, within(1e-8));
    }
    assertThat(InverseRoot.largest(1.5, -0.5)).isEqualTo(1);
    assertThat(InverseRoot.largest(0, 0, 0)).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "0.3,0.5,true,true,true",
    "0.7,-0.5,false,true,true",
    "-0.2,0,true,true,false",
    "-0.6,0,false,true,false",
    "0.3,1,false,false,true",
    "1,0.2,false,false,true"
  })
  void verdictsFollowGoldmansRules(
      double d, double phi, boolean stationary, boolean reverting, boolean memory) {
    String model =
        "memory: {lags: all}\n"
            + "arma: {p: 1, stationary: false}\n"
            + "priors: {sigma2: 1, d: %s, phi1: %s}";
    Persistence regime = infer(model.formatted(d, phi), noise(50)).persistence().get(0);
    assertThat(regime.root().mean()).isEqualTo(Math.abs(phi));
    assertThat(List.of(regime.stationary(), regime.meanReverting(), regime.longMemory()))
        .isEqualTo(
            Stream.of(stationary, reverting, memory)
                .map(holds -> new Persistence.Verdict(holds, holds ? 1 : 0))
                .toList());
  }

  @Test
  void anUncertainVerdictIsWithheldAndKeepsItsProbability() {
    FitResult result =
        fit("memory: {lags: all}\npriors: {sigma2: 1, d: 'normal(0.5, 0.005)'}", noise(10));
    Persistence regime = Inference.of(result.model(), result.posterior()).persistence().get(0);
    long below =
        Arrays.stream(result.posterior().column("d"))
            .flatMapToDouble(Arrays::stream)
            .filter(d -> d < 0.5)
            .count();
    assertThat(regime.stationary().holds()).isFalse();
    assertThat(regime.stationary().probability()).isCloseTo(below / 800.0, within(1e-12));
    assertThat(regime.meanReverting().holds()).isTrue();
  }

  @Test
  void lagsOfTheSeriesCountAsAutoregression() {
    // 0.2·y(t−1) + 0.6·mean(y(t−1), y(t−2)) has the polynomial z² − 0.5·z − 0.3.
    String model = "drift: ['har(1,2)']\npriors: {har1: 0.2, har2: 0.6, sigma2: 1}";
    assertThat(infer(model, noise(50)).persistence().get(0).root().mean())
        .isCloseTo((0.5 + Math.sqrt(1.45)) / 2, within(1e-9));
    Inference both = infer(model + "\nmemory: {lags: all}", noise(50));
    assertThat(both.persistence()).isEmpty();
    assertThat(both.notes()).singleElement().asString().startsWith("No verdicts");
  }

  @Test
  void verdictsThatThePriorImposesAreSaidToBe() {
    assertThat(
            infer("memory: {lags: all}\narma: {p: 1}\npriors: {d: 'uniform(0, 0.5)'}", noise(50))
                .notes())
        .hasSize(3)
        .anyMatch(note -> note.contains("arma.stationary=false"))
        .anyMatch(note -> note.contains("below 0.5"));
  }

  @Test
  void differencesAreOfTheParametersThatPeopleSee() {
    FitResult result =
        fit(
            "extends: setar",
            series(300, (last, random) -> 5 + (last < 5 ? 0.2 * last : 0) + random.nextGaussian()));
    RegimeDifference constant =
        Inference.of(result.model(), result.posterior()).differences().get(0);
    assertThat(constant.summary().name()).isEqualTo("c[2] - c[1]");
    assertThat(constant.summary().mean())
        .isCloseTo(
            result.summary().parameter("c[2]").mean() - result.summary().parameter("c[1]").mean(),
            within(1e-9));
  }

  @Test
  void eachResidualCheckFindsItsOwnFault() {
    ResidualChecks right = infer(NOISE, noise(1000)).residuals();
    assertThat(List.of(right.ljungBox(), right.arch(), right.pit()))
        .allMatch(check -> check.medianP() > 0.001);
    double[] correlated = series(1000, (last, random) -> 0.4 * last + random.nextGaussian());
    assertThat(infer(NOISE, correlated).residuals().ljungBox().medianP()).isLessThan(1e-6);
    double[] clustered =
        series(1000, (last, random) -> Math.sqrt(0.5 + 0.5 * last * last) * random.nextGaussian());
    assertThat(infer(NOISE, clustered).residuals().arch().medianP()).isLessThan(1e-6);
    double[] flat = series(1000, (last, random) -> Math.sqrt(12) * (random.nextDouble() - 0.5));
    assertThat(infer(NOISE, flat).residuals().pit().medianP()).isLessThan(1e-6);
  }

  @Test
  void residualsFollowEachDrawsOwnPath() {
    double[] y = noise(400);
    Arrays.setAll(y, t -> t / 50 % 2 == 0 ? y[t] : 6 + 2 * y[t]);
    Inference inference = infer("extends: ms", y);
    ResidualChecks checks = inference.residuals();
    assertThat(List.of(checks.ljungBox(), checks.arch(), checks.pit()))
        .allMatch(check -> check.medianP() > 0.001);
    assertThat(inference.differences())
        .allMatch(each -> Math.abs(each.probabilityPositive() - 0.5) > 0.49);
  }

  @Test
  void theSmoothTestHasItsNominalSize() {
    Random random = new Random(2);
    long rejected =
        IntStream.range(0, 4000)
            .filter(i -> ResidualChecks.smoothTest(random.doubles(100).toArray()).pValue() < 0.05)
            .count();
    assertThat(rejected / 4000.0).isCloseTo(0.05, within(4 * Math.sqrt(0.05 * 0.95 / 4000)));
  }
}
