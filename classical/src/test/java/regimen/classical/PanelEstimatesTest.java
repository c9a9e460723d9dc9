package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.likelihood.Observations;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/** Classical estimates of two units, against the within estimator and the units' own fits. */
class PanelEstimatesTest {
  private static final int ROWS = 60;
  private static final String KEYED =
      "{level: [const, x], priors: {beta_x: 'normal(0, 1)', sigma2: 1},"
          + " panel: {by: id, shared: [beta_x]}}";

  private final double[] x = new Random(1).doubles(2 * ROWS).toArray();
  private final double[] y = new Random(2).doubles(2 * ROWS).toArray();

  PanelEstimatesTest() {
    Arrays.setAll(y, t -> y[t] + 2 * x[t] + (t < ROWS ? 0 : 3));
  }

  private SeriesModel bound(String model) {
    Observations units = Panel.copies("id", Observations.of(new double[ROWS]), 2);
    return Zoo.parse(model, "panel").on(units.with("y", y).with("x", x));
  }

  private static double[] deviations(double[] values) {
    return IntStream.range(0, values.length)
        .mapToDouble(t -> values[t] - StatUtils.mean(values, t / ROWS * ROWS, ROWS))
        .toArray();
  }

  private double withinSlope() {
    double[] dx = deviations(x);
    return IntStream.range(0, x.length).mapToDouble(t -> dx[t] * y[t]).sum() / StatUtils.sumSq(dx);
  }

  @Test
  void pooledLeastSquaresIsTheWithinEstimator() {
    Estimates estimates = LeastSquares.of(bound(KEYED)).estimates();

    assertThat(estimates.parameter("beta_x").estimate()).isCloseTo(withinSlope(), within(1e-10));
    assertThat(estimates.parameter("mu[B]").estimate())
        .isCloseTo(
            StatUtils.mean(y, ROWS, ROWS) - withinSlope() * StatUtils.mean(x, ROWS, ROWS),
            within(1e-10));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        KEYED,
        """
        equations: |
          centre ~ normal(0, 5)
          mu ~ normal(centre, 3)
          beta_x ~ normal(0, 1)
          y[t] ~ normal(mu + beta_x * x[t], 1)
        panel: {by: id, shared: [beta_x, centre]}
        """
      })
  void jointMaximumLikelihoodIsTheWithinEstimator(String model) {
    LikelihoodFit fit = MaximumLikelihood.of(bound(model)).starts(1).fit();

    PointEstimate slope = fit.estimates().parameter("beta_x");
    assertThat(slope.estimate()).isCloseTo(withinSlope(), within(1e-5));
    assertThat(slope.se()).isCloseTo(1 / Math.sqrt(StatUtils.sumSq(deviations(x))), within(1e-4));
    assertThat(fit.freeParameters()).isEqualTo(3);
  }

  @Test
  void unitsThatShareOnlyTheirPriorsAreEstimatedAlone() {
    SeriesModel model =
        bound(
            "{level: [const], priors: {mu: 'normal(centre, 1)', centre: 'normal(0, 1)'},"
                + " panel: {by: id, shared: [centre]}}");

    for (Estimates estimates :
        new Estimates[] {
          LeastSquares.of(model).estimates(), MaximumLikelihood.of(model).fit().estimates()
        }) {
      assertThat(estimates.parameters())
          .extracting(PointEstimate::name)
          .containsExactly("mu[A]", "sigma2[A]", "mu[B]", "sigma2[B]");
      assertThat(estimates.parameter("mu[B]").estimate())
          .isCloseTo(StatUtils.mean(y, ROWS, ROWS), within(1e-5));
    }
    assertThat(
            FiSetar.fit(bound("{extends: arfima, panel: {by: id}}")).parameters().get(1).estimate())
        .isCloseTo(Gph.of(Arrays.copyOfRange(y, ROWS, 2 * ROWS)).d(), within(1e-10));
  }
}
