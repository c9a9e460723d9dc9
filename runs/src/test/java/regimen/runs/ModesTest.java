package regimen.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.diagnostics.ParameterSummary;
import regimen.sampler.Plan;
import regimen.sampler.Posterior;
import regimen.sampler.Progress;
import regimen.spec.Draws;
import regimen.spec.State;
import regimen.zoo.Recipe;
import regimen.zoo.Zoo;

/** Separate modes are weighed and reported, and no fit is converged that mistakes them. */
class ModesTest {
  private static final int ROWS = 40;

  /** Data near 10, whose level has a tight prior at 0: one mode believes each. */
  private static final Recipe CONFLICT =
      Zoo.parse(
          "level: [const]\npriors: {mu: 'normal(0, 0.73)', sigma2: 'inv_gamma(1, 1)'}", "conflict");

  private static final Series NEAR_TEN =
      Series.of("y", IntStream.range(0, ROWS).mapToDouble(t -> t % 2 == 0 ? 9 : 11).toArray());

  @TempDir Path folder;

  /** P(mu > 6), by quadrature with sigma2 integrated out. */
  private static double massNearTheData() {
    double[] sums = new double[2];
    for (double mu = -5; mu < 15; mu += 0.001) {
      double squares = ROWS * (1 + (mu - 10) * (mu - 10));
      sums[mu > 6 ? 1 : 0] +=
          Math.exp(-0.5 * Math.pow(mu / 0.73, 2)) * Math.pow(1 + squares / 2, -(1 + ROWS / 2.0));
    }
    return sums[1] / (sums[0] + sums[1]);
  }

  private static PosteriorMode where(Summary summary, String name, DoublePredicate test) {
    return summary.modes().stream()
        .filter(mode -> test.test(mode.parameters().get(name).mean()))
        .findFirst()
        .orElseThrow();
  }

  private static void assertMass(PosteriorMode mode, double expected) {
    assertThat(mode.massError()).isLessThan(0.02);
    assertThat(mode.mass()).isCloseTo(expected, within(4 * mode.massError()));
    // Four standard errors at the 400 effective draws that a converged fit has.
    assertThat(mode.share())
        .isCloseTo(expected, within(4 * Math.sqrt(expected * (1 - expected) / 400)));
  }

  @Test
  void aPlanOfGibbsDrawsMovesBetweenModesToo() {
    Fit fit = Fit.of(CONFLICT, NEAR_TEN);
    assertThat(Fit.planOf(fit.model()).steps())
        .extracting(Plan.Step::kernel)
        .containsExactly("gaussian", "inverse-gamma");
    Summary summary = fit.run().summary();
    assertThat(massNearTheData()).isBetween(0.05, 0.95);
    assertThat(summary.modes()).hasSize(2);
    assertMass(where(summary, "mu", mu -> mu > 6), massNearTheData());
    assertThat(summary.converged()).isTrue();
    assertThat(summary.notes()).anyMatch(note -> note.contains("has 2 modes"));
  }

  /** The summary of a fit's draws, less all but some share of those near the data. */
  private static Summary thinnedNearTheData(double share) {
    Posterior all = Fit.of(CONFLICT, NEAR_TEN).draws(4000).run().posterior();
    State state = all.model().newState();
    Random random = new Random(1);
    List<Draws> chains = all.chains().stream().map(chain -> new Draws(all.model())).toList();
    for (int c = 0; c < chains.size(); c++) {
      for (int n = 0; chains.get(c).size() < 500; n++) {
        all.chains().get(c).load(n, state);
        if (state.get(all.model().block("mu")) < 6 || random.nextDouble() < share) {
          chains.get(c).add(state);
        }
      }
    }
    return Summary.of(new Posterior(all.model(), chains, 0, 1, List.of(1.0), List.of(), List.of()));
  }

  @Test
  void drawsThatMissAModeAreNotConverged() {
    Summary summary = thinnedNearTheData(0);
    assertThat(summary.parameter("mu").rhat()).isLessThan(1.01);
    assertThat(summary.converged()).isFalse();
    assertThat(summary.warnings()).singleElement().asString().contains("no chain visited it");
    assertThat(where(summary, "mu", mu -> mu > 6).parameters().get("mu").sd()).isNaN();
  }

  @Test
  void norAreDrawsThatGiveItTheWrongShare() {
    Summary summary = thinnedNearTheData(0.3);
    assertThat(summary.converged()).isFalse();
    assertThat(summary.warnings()).anyMatch(warning -> warning.contains("% of the draws"));
  }

  @Test
  void aResumedRunJumpsAsAnUnbrokenOneAndAReopenedOneHasTheSameModes() {
    Fit fit = Fit.of(CONFLICT, NEAR_TEN).chains(2).warmup(100).seed(5);
    FitResult first;
    try (RunDestination destination = RunDestination.at(folder)) {
      first = destination.sample(fit.draws(100));
      destination.write(first);
    }
    RunFolder run = RunFolder.open(folder);
    assertThat(first.summary().modes())
        .hasSize(2)
        .isEqualTo(SavedSummary.of(run).summary().modes())
        .isEqualTo(Diagnosis.of(FittedModel.of(run)).modes());
    try (Resumption resumed = Resumption.of(folder)) {
      assertThat(resumed.sample(OptionalInt.of(200), 1, Progress.SILENT).posterior().column("mu"))
          .isDeepEqualTo(fit.draws(200).run().posterior().column("mu"));
    }
  }

  @Test
  void nearlyCancellingRootsAgreeWithQuadrature() {
    // A faint persistent signal in noise, then the same with alternating signs: a root for each.
    double[] y = Examples.noise(400).values();
    for (int t = 0; t < 200; t++) {
      y[t] += 0.8 * Math.sin(t / 8.0);
      y[200 + t] = t % 2 == 0 ? y[t] : -y[t];
    }
    String model =
        "arma: {p: 1, q: 1}\n"
            + "priors: {phi1: 'normal(0, 2)', theta1: 'normal(0, 2)', sigma2: 'inv_gamma(2, 1)'}";
    Summary summary = Fit.of(Zoo.parse(model, "arma"), Series.of("y", y)).run().summary();
    double[] sums = new double[2];
    for (double phi = -0.9975; phi < 1; phi += 0.005) {
      for (double theta = -0.9975; theta < 1; theta += 0.005) {
        double squares = 0;
        double shock = 0;
        for (int t = 0; t < y.length; t++) {
          shock = y[t] - (t == 0 ? 0 : phi * y[t - 1]) - theta * shock;
          squares += shock * shock;
        }
        sums[phi > 0 ? 1 : 0] +=
            Math.exp(-(phi * phi + theta * theta) / 8)
                * Math.pow((2 + squares) / y.length, -(2 + y.length / 2.0));
      }
    }
    double persistent = sums[1] / (sums[0] + sums[1]);
    assertThat(summary.converged()).isTrue();
    assertMass(where(summary, "phi1", phi -> phi > 0), persistent);
  }

  /** Three levels, mirrored in time and sign, so that two regimes can share them in two ways. */
  private static Series threeLevels() {
    double[] half = Examples.noise(45).values();
    Arrays.setAll(half, t -> 0.5 * half[t] + (t < 30 ? 4 : 0));
    return Series.of(
        "y", IntStream.range(0, 90).mapToDouble(t -> t < 45 ? half[t] : -half[89 - t]).toArray());
  }

  @Test
  void markovModesAreWeighedWithThePathSummedOutAndLabelsAside() {
    Summary summary = Fit.of(Zoo.named("ms"), threeLevels()).chains(1).run().summary();
    assertThat(summary.modes()).hasSize(2);
    assertMass(summary.modes().get(0), 0.5);
  }

  @Test
  void exchangeableRegimesThatAreFarApartHaveOneMode() {
    Summary summary = Fit.of(Zoo.named("ms"), Examples.step(80, 45)).run().summary();
    assertThat(summary.modes()).isEmpty();
    assertThat(summary.converged()).isTrue();
  }

  @Test
  void exchangeableTermsOfAWrittenModelAreNoModesButAreWarnedOf() {
    String model =
        """
        equations: |
          b[j] ~ normal(0, 3) for j in 1:2
          y[t] ~ normal(b[1] + b[2] + b[1] * b[2] * x[t], 0.2)
        """;
    double[] x = Examples.noise(50).values();
    Series series =
        Series.of("y", Arrays.stream(x).map(v -> 4 + 3 * v).toArray()).withColumn("x", x);
    Summary summary = Fit.of(Zoo.parse(model, "sum"), series).run().summary();
    assertThat(summary.modes()).isEmpty();
    assertThat(summary.converged()).isFalse();
    assertThat(summary.warnings()).anyMatch(warning -> warning.contains("require b[1] < b[2]"));
  }

  private static Series withOutlier() {
    String file = "runs/src/test/resources/faults/ms-outlier-labels/out60.csv";
    return Reading.of(Path.of(System.getProperty("regimen.root", ".."), file)).read();
  }

  @Test
  void theCalmRegimeKeepsItsNumberBesideAnOutlier() {
    Summary summary = Fit.of(Zoo.named("ms"), withOutlier()).draws(2000).run().summary();
    ParameterSummary variance = summary.parameter("sigma2[1]");
    assertThat(variance.mean()).isCloseTo(4.7, within(0.05 + 4 * variance.mcseMean()));
    assertThat(variance.sd()).isLessThan(1.5);
    // About 280 rows of variance 4.7 give its mean an sd of 0.13.
    assertThat(summary.parameter("mu[1]").sd()).isLessThan(0.2);
    assertThat(summary.warnings()).noneMatch(warning -> warning.contains("numbering"));
  }

  @Test
  void anOrderThatMixesTheRegimesIsNotConverged() {
    String written =
        """
        equations: |
          mu[j] ~ normal(0, 10) for j in 1:2
          require mu[1] < mu[2]
          sigma2[j] ~ inv_gamma(2, 10) for j in 1:2
          s[t] ~ markov([[0.9, 0.1], [0.1, 0.9]])
          y[t] ~ normal(mu[s[t]], sqrt(sigma2[s[t]]))
        """;
    for (Recipe recipe :
        List.of(Zoo.named("ms").set("regimes.order=mu"), Zoo.parse(written, "w"))) {
      Summary summary = Fit.of(recipe, withOutlier()).draws(500).run().summary();
      assertThat(summary.converged()).isFalse();
      assertThat(summary.warnings().get(0)).contains("numbering mixes", "differ most in sigma2");
    }
  }
}
