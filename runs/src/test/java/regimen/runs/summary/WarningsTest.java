package regimen.runs.summary;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import regimen.runs.sampling.Mixing;
import regimen.spec.Interval;
import regimen.spec.series.Outline;
import regimen.zoo.SeriesModel;

class WarningsTest {
  private static final Estimand REAL = new Estimand("d", false, Interval.UNIT);
  private static final Estimand WHOLE = new Estimand("M", true, Interval.POSITIVE);

  private final Random random = new Random(1);

  private static List<Estimate> estimate(Estimand estimand, IntFunction<Double> drawOfChain) {
    double[][] chains = new double[4][2000];
    for (int c = 0; c < chains.length; c++) {
      int chain = c;
      Arrays.setAll(chains[c], i -> drawOfChain.apply(chain));
    }
    return List.of(Estimate.of(estimand, chains));
  }

  @Test
  void independentDrawsRaiseNothing() {
    List<Estimate> estimates = estimate(REAL, chain -> random.nextDouble());

    assertThat(Warnings.convergence(estimates, false)).isEmpty();
    assertThat(Mixing.of(estimates).meets(1.005, 1000, 400)).isTrue();
  }

  @Test
  void chainsInDifferentPlacesDisagree() {
    assertThat(Warnings.convergence(estimate(REAL, chain -> chain + random.nextDouble()), false))
        .anyMatch(text -> text.contains("disagree on d") && text.contains("--tempering"))
        .anyMatch(text -> text.contains("Too few effective draws of d"));
  }

  @Test
  void constantChainOfRealParameterIsFailureEvenAmongGoodOnes() {
    for (int constant : new int[] {1, 4}) {
      List<Estimate> estimates = estimate(REAL, c -> c < constant ? 0.5 : random.nextDouble());

      assertThat(Warnings.convergence(estimates, false).get(0)).contains("never moved in d");
      assertThat(Mixing.of(estimates).essBulk()).isZero();
    }
  }

  @Test
  void wholeNumberIsSettledOnlyIfAllChainsAgree() {
    List<Estimate> agreed = estimate(WHOLE, chain -> 12.0);
    List<Estimate> split = estimate(WHOLE, chain -> chain == 0 ? 13.0 : 12.0);
    List<Estimate> halved = estimate(WHOLE, chain -> chain < 2 ? 13.0 : 12.0);

    assertThat(Warnings.convergence(agreed, false)).isEmpty();
    assertThat(Warnings.notes(agreed, List.of()).get(0)).contains("M = 12");
    for (List<Estimate> apart : List.of(split, halved)) {
      assertThat(Warnings.convergence(apart, false)).anyMatch(t -> t.contains("disagree on M"));
      assertThat(Mixing.of(apart).rhat()).isGreaterThan(1.05);
    }
  }

  @Test
  void onlyDrawsThatCrowdOneBoundArePiled() {
    List<SeriesModel.PriorLine> priors =
        List.of(new SeriesModel.PriorLine("d", "uniform(0, 1)", true));

    assertThat(
            Warnings.bounds(
                estimate(REAL, c -> 1 - 0.05 * random.nextExponential()), priors, Outline.of("y")))
        .singleElement()
        .asString()
        .contains("upper bound of its default prior");
    assertThat(Warnings.bounds(estimate(REAL, c -> random.nextDouble()), priors, Outline.of("y")))
        .isEmpty();
    assertThat(
            Warnings.bounds(
                estimate(REAL, c -> random.nextGaussian(0.1, 0.02)), priors, Outline.of("y")))
        .isEmpty();
  }

  @Test
  void regimeWithFewRowsIsNamed() {
    assertThat(Warnings.emptyRegimes(List.of(0.9, 0.098, 0.002), 1000))
        .singleElement()
        .asString()
        .startsWith("Regime 3 is nearly empty");
  }
}
