package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Series;
import regimen.data.stats.ArchLm;
import regimen.data.stats.LjungBox;
import regimen.data.stats.SecondMoments;
import regimen.likelihood.Observations;
import regimen.spec.prior.Normal;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/** The classical estimators and the description of a series with gaps. */
class MissingValuesTest {
  private static final int ROWS = 200;

  private final double[] y = new double[ROWS];
  private final double[] marks =
      IntStream.range(0, ROWS).mapToDouble(t -> t % 9 == 4 || t / 6 == 10 ? 1 : 0).toArray();

  MissingValuesTest() {
    Random random = new Random(1);
    for (int t = 1; t < ROWS; t++) {
      y[t] = 0.7 * y[t - 1] + random.nextGaussian();
    }
  }

  private double[] withGaps(double value) {
    return IntStream.range(0, ROWS).mapToDouble(t -> marks[t] == 1 ? value : y[t]).toArray();
  }

  /** The gaps hold a value that no result may depend on. */
  private SeriesModel bound(String model) {
    return Zoo.parse(model, "gapped")
        .on(Observations.of(withGaps(5)).with(Series.gapColumn("y"), marks));
  }

  private double logLikelihood(double phi) {
    double sum = 0;
    for (int t = 1, last = 0; t < ROWS; t++) {
      if (marks[t] == 0) {
        double decay = Math.pow(phi, t - last);
        double sd = Math.sqrt((1 - decay * decay) / (1 - phi * phi));
        sum += new Normal(decay * y[last], sd).logDensity(y[t]);
        last = t;
      }
    }
    return sum;
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{drift: ['lag(y,1)'], priors: {sigma2: 1}}",
        "equations: |\n  a ~ uniform(0, 1)\n  y[t] ~ normal(a * y[t-1], 1)"
      })
  void maximumLikelihoodIntegratesTheGapsOut(String model) {
    LikelihoodFit fit = MaximumLikelihood.of(bound(model)).starts(1).fit();

    PointEstimate phi = fit.estimates().parameters().get(0);
    double top = logLikelihood(phi.estimate());
    double above = logLikelihood(phi.estimate() + 1e-3);
    double below = logLikelihood(phi.estimate() - 1e-3);
    assertThat(fit.estimates().parameters()).hasSize(1);
    assertThat(fit.logLikelihood()).isCloseTo(top, within(1e-8));
    assertThat(top).isGreaterThan(Math.max(above, below));
    assertThat(phi.se()).isCloseTo(1e-3 / Math.sqrt(2 * top - above - below), within(1e-4));
    assertThat(fit.bic() - fit.aic())
        .isCloseTo(Math.log(ROWS - 1 - StatUtils.sum(marks)) - 2, within(1e-9));
  }

  @Test
  void likelihoodThatCanOnlyBeEstimatedIsRefused() {
    assertThatThrownBy(() -> MaximumLikelihood.of(bound("extends: garch")).fit())
        .hasMessageContaining("can only be estimated");
  }

  @Test
  void leastSquaresUsesTheRowsThatReadNoGap() {
    SimpleRegression line = new SimpleRegression();
    IntStream.range(1, ROWS)
        .filter(t -> marks[t] + marks[t - 1] == 0)
        .forEach(t -> line.addData(y[t - 1], y[t]));

    LeastSquaresFit fit = LeastSquares.of(bound("drift: [const, 'lag(y,1)']")).fit();

    assertThat(fit.estimates().parameter("gamma_y_lag1").estimate())
        .isCloseTo(line.getSlope(), within(1e-10));
    assertThat(fit.estimates().parameter("sigma2").estimate())
        .isCloseTo(line.getMeanSquareError(), within(1e-10));
    assertThat(fit.rSquared()).isCloseTo(line.getRSquare(), within(1e-10));
    assertThat(fit.estimates().warnings()).singleElement().asString().contains(line.getN() + " of");
  }

  @Test
  void breakIsDatedOnTheRowsThatCountTheGaps() {
    Arrays.setAll(y, t -> y[t] + (t >= 120 ? 20 : 0));
    String model = "{level: [const], regimes: {type: changepoint, count: 2, switching: [mu]}}";

    assertThat(LeastSquares.of(bound(model)).estimates().parameter("break[1]").estimate())
        .isEqualTo(121);
  }

  @Test
  void statisticsWithGapsAreTheUsualOnesWhereNothingIsMissing() {
    double[] centred = Arrays.stream(y).map(value -> value - StatUtils.mean(y)).toArray();

    assertThat(GappedSeries.autocorrelation(centred, 3))
        .isCloseTo(SecondMoments.autocorrelations(y, 3)[3], within(1e-12));
    assertThat(GappedSeries.ljungBox(centred, 5).statistic())
        .isCloseTo(LjungBox.of(y, 5).statistic(), within(1e-9));
    assertThat(GappedSeries.archLm(centred, 5).statistic())
        .isCloseTo(ArchLm.of(centred, 5).statistic(), within(1e-9));
  }

  @Test
  void lagsDoNotJumpOverGaps() {
    Arrays.setAll(y, t -> t % 2 * 2 - 1);
    Arrays.setAll(marks, t -> t % 20 == 4 || t % 20 == 11 ? 1 : 0);

    Description facts = Description.of(withGaps(Double.NaN));

    assertThat(facts.mean()).isCloseTo(0, within(1e-12));
    assertThat(facts.autocorrelations().get(0)).isCloseTo(1.0 / ROWS - 1, within(1e-12));
    assertThat(
            GappedSeries.bridged(
                new double[] {Double.NaN, 1, Double.NaN, Double.NaN, 4, Double.NaN}))
        .containsExactly(1, 1, 2, 3, 4, 4);
  }
}
