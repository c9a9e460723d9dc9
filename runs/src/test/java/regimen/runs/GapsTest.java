package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.diagnostics.check.Check;
import regimen.diagnostics.check.CheckReport;
import regimen.diagnostics.evidence.Evidence;
import regimen.likelihood.Observations;
import regimen.spec.prior.Distributions;
import regimen.spec.prior.Normal;
import regimen.zoo.Zoo;

/** Missing values as unknowns, against the closed forms of an autoregression. */
class GapsTest {
  private static final int ROWS = 80;
  private static final String KEYED =
      "{drift: ['lag(y,1)'], priors: {sigma2: 1, gamma_y_lag1: 'uniform(0, 1)'}}";
  private static final String WRITTEN =
      "equations: |\n  gamma_y_lag1 ~ uniform(0, 1)\n  y[t] ~ normal(gamma_y_lag1 * y[t-1], 1)";

  private final double[] y = new double[ROWS];
  private final double[] marks =
      IntStream.range(0, ROWS)
          .mapToDouble(t -> t % 7 == 3 || (t >= 40 && t < 50) || t == ROWS - 1 ? 1 : 0)
          .toArray();

  GapsTest() {
    Random random = new Random(1);
    for (int t = 1; t < ROWS; t++) {
      y[t] = 0.8 * y[t - 1] + random.nextGaussian();
    }
  }

  /** The gaps hold a value that no result may depend on. */
  private Series series() {
    return Series.of(
            "y", IntStream.range(0, ROWS).mapToDouble(t -> marks[t] == 1 ? 30 : y[t]).toArray())
        .withColumn(Series.gapColumn("y"), marks);
  }

  private double likelihood(double phi) {
    double sum = 0;
    for (int t = 1, last = 0; t < ROWS; t++) {
      if (marks[t] == 0) {
        double decay = Math.pow(phi, t - last);
        sum +=
            new Normal(decay * y[last], Math.sqrt((1 - decay * decay) / (1 - phi * phi)))
                .logDensity(y[t]);
        last = t;
      }
    }
    return Math.exp(sum);
  }

  private double integral(DoubleUnaryOperator f) {
    return IntStream.range(0, 2000)
        .mapToDouble(i -> (i + 0.5) / 2000)
        .map(phi -> f.applyAsDouble(phi) * likelihood(phi))
        .average()
        .orElseThrow();
  }

  @ParameterizedTest
  @ValueSource(strings = {KEYED, WRITTEN})
  void posteriorImputationsAndEvidenceAreThoseOfQuadrature(String model) {
    FitResult fit = Fit.of(Zoo.parse(model, "ar1"), series()).run();
    double mass = integral(phi -> 1);

    ParameterSummary phi = fit.summary().parameter("gamma_y_lag1");
    assertThat(phi.mean()).isCloseTo(integral(x -> x) / mass, within(4.5 * phi.mcseMean()));
    // Row 10 lies between two known values. The 1000 draws or more that keep their gaps are worth
    // at least 500.
    StateSummary completed = fit.summary().states().get("y");
    double expected = integral(x -> x * (y[9] + y[11]) / (1 + x * x)) / mass;
    assertThat(completed.mean().get(9))
        .isCloseTo(expected, within(4.5 * completed.sd().get(9) / Math.sqrt(500)));
    assertThat(completed.sd().get(10)).isCloseTo(0, within(1e-12));
    Evidence evidence = FittedModel.of(fit).evidence(2).best();
    assertThat(evidence.reliable()).as(evidence.note()).isTrue();
    assertThat(evidence.logMl()).isCloseTo(Math.log(mass), within(4.5 * evidence.se()));
  }

  @Tag("long")
  @ParameterizedTest
  @ValueSource(strings = {"extends: setar", "extends: ms-arfima"})
  void theKernelsOfThresholdsAndCarriedRegimesSampleTheJointPosterior(String model) {
    theKernelsSampleTheJointPosterior(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "extends: arfima-garch",
        "extends: cp",
        "equations: |\n  a ~ uniform(0, 0.9)\n  y[t] ~ poisson(1 + a * abs(y[t-1]))"
      })
  void theKernelsSampleTheJointPosterior(String model) {
    double[] some =
        IntStream.range(0, ROWS)
            .mapToDouble(t -> t == 4 || t == 9 || t == 10 || t == 17 ? 1 : 0)
            .toArray();
    Observations data =
        Observations.of(Arrays.stream(y).map(Math::rint).toArray())
            .with(Series.gapColumn("y"), some);
    CheckReport report =
        Check.of(SeriesExperiment.of(Zoo.parse(model, "gapped"), data, 20))
            .replications(60)
            .calibrations(0)
            .errorRate(1e-3)
            .run();
    report.requirePassed();
    assertThat(report.findings())
        .anyMatch(f -> f.subject().equals("gaps on missing") && f.moved() > 0.5);
  }

  @Test
  void gapInThePresampleIsAveragedOverTheKnownValues() {
    double[] counts = {0, 2, 1, 2, 4};
    Series series =
        Series.of("y", counts).withColumn(Series.gapColumn("y"), new double[] {1, 0, 0, 0, 0});
    FitResult fit =
        Fit.of(Zoo.parse("equations: y[t] ~ poisson(0.5 + y[t-1])", "counts"), series).run();
    IntFunction<Double> first =
        before -> Math.exp(Distributions.poisson(0.5 + before).logDensity(2));
    double expected = Math.log((first.apply(1) + 2 * first.apply(2) + first.apply(4)) / 4);
    for (int t = 2; t < counts.length; t++) {
      expected += Distributions.poisson(0.5 + counts[t - 1]).logDensity(counts[t]);
    }
    Evidence evidence = FittedModel.of(fit).evidence(2).best();
    assertThat(evidence.logMl()).isCloseTo(expected, within(4.5 * evidence.se()));
  }

  @Test
  void whatIsNotOfferedIsRefused() {
    Series withInput =
        Series.of("y", y).withColumn("x", y).withColumn(Series.gapColumn("x"), marks);
    assertThatThrownBy(() -> Fit.of(Zoo.parse("level: [x]", "input"), withInput))
        .hasMessageContaining("x has missing values");
  }
}
