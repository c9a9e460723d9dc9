package regimen.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import regimen.data.Series;
import regimen.forecast.FittedValues.Row;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** One-step predictive distributions, against recursions written by hand. */
class FittedValuesTest {
  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);
  private final double[] y = Cases.noise(40, 3);

  private static FittedValues at(Recipe recipe, Series series) {
    SeriesModel model = recipe.on(Fit.observations(series));
    return FittedValues.of(Ensemble.at(model, model.graph().newState()), series);
  }

  private static void assertNormal(Row row, double y, double mean, double sd) {
    assertThat(new double[] {row.y(), row.mean(), row.sd(), row.residual(), row.pit()})
        .containsExactly(
            new double[] {y, mean, sd, y - mean, NORMAL.cumulativeProbability((y - mean) / sd)},
            within(1e-10));
  }

  @Test
  void garchRowsFollowItsRecursion() {
    Recipe garch =
        Cases.model(
            "{level: [const], variance: garch, priors: {mu: 0.2, sigma2: 2, arch: 0.1, garch:"
                + " 0.8}}");
    List<Row> rows = at(garch, Series.of("y", y)).rows();
    assertThat(rows).hasSize(y.length);
    double variance = 2;
    for (int t = 0; t < y.length; t++) {
      assertNormal(rows.get(t), y[t], 0.2, Math.sqrt(variance));
      variance = 0.2 + 0.1 * Math.pow(y[t] - 0.2, 2) + 0.8 * variance;
    }
  }

  @Test
  void hiddenRegimesAreSummedOutByHamiltonsFilter() {
    Series series = Cases.simulated("ms", 8, 2);
    double low = 2.0 / 3;
    for (Row row : at(Cases.truth("ms"), series).rows()) {
      double z1 = row.y() / Math.sqrt(0.4);
      double z2 = (row.y() - 2.5) / Math.sqrt(1.5);
      assertThat(row.mean()).isCloseTo((1 - low) * 2.5, within(1e-9));
      assertThat(row.sd() * row.sd())
          .isCloseTo(low * 0.4 + (1 - low) * 1.5 + low * (1 - low) * 6.25, within(1e-9));
      assertThat(row.pit())
          .isCloseTo(
              low * NORMAL.cumulativeProbability(z1) + (1 - low) * NORMAL.cumulativeProbability(z2),
              within(1e-9));
      double first = low * NORMAL.density(z1) / Math.sqrt(0.4);
      double filtered = first / (first + (1 - low) * NORMAL.density(z2) / Math.sqrt(1.5));
      low = 0.95 * filtered + 0.1 * (1 - filtered);
    }
  }

  @Test
  void theSpreadHoldsTheUncertaintyOfTheParameters() {
    Recipe mean = Cases.model("{level: [const], priors: {mu: 'normal(0, 1)', sigma2: 1}}");
    Series few = Series.of("y", Arrays.copyOf(y, 4));
    FitResult fit = Fit.of(mean, few).settings(Cases.shortChains(2, 500, 1)).run();
    Row row = FittedValues.of(fit).rows().get(2);
    // 1,000 independent draws of mu, whose posterior variance is 1/5.
    assertThat(row.mean())
        .isCloseTo(Arrays.stream(few.values()).sum() / 5, within(4.5 * Math.sqrt(0.2 / 1000)));
    assertThat(row.sd() * row.sd()).isCloseTo(1.2, within(4.5 * 0.2 * Math.sqrt(2.0 / 1000)));
  }

  @Test
  void rowsAfterGapsArePredictedFromEarlierRowsAlone() {
    Recipe ar = Cases.model("{drift: ['lag(y,1)'], priors: {sigma2: 1, gamma_y_lag1: 0.8}}");
    double[] values = Arrays.copyOf(y, 12);
    values[7] = 9;
    double[] marks = IntStream.range(0, 12).mapToDouble(t -> t == 5 || t == 6 ? 1 : 0).toArray();
    Series series = Series.of("y", values).withColumn(Series.gapColumn("y"), marks);
    FitResult fit = Fit.of(ar, series).settings(Cases.shortChains(2, 100, 1)).run();
    List<Row> rows = FittedValues.of(fit).rows();
    assertThat(new double[] {rows.get(4).y(), rows.get(4).residual(), rows.get(4).pit()})
        .containsOnly(Double.NaN);
    assertThat(rows.get(4).mean()).isCloseTo(0.8 * y[4], within(1e-10));
    // 200 draws of 32 particles, whose means have a variance near 1.
    double error = 4.5 / Math.sqrt(6400);
    assertThat(rows.get(6).mean()).isCloseTo(0.512 * y[4], within(error));
    assertThat(rows.get(6).sd()).isCloseTo(Math.sqrt(1 + 0.64 + 0.64 * 0.64), within(error));
    assertNormal(rows.get(7), y[8], 0.8 * 9, 1);
  }

  @Test
  void writtenModelsGiveEachSeriesItsConditionalLaw() {
    Recipe two =
        Cases.model(
            """
            equations: |
              y[t] ~ normal(0.5 * y[t-1], 2)
              k[t] ~ poisson(exp(0.3 * y[t]))
            """);
    double[] counts = IntStream.range(0, y.length).mapToDouble(t -> t % 4).toArray();
    Map<String, List<Row>> all = at(two, Series.of("y", y).withColumn("k", counts)).bySeries();
    assertThat(all).containsOnlyKeys("y", "k");
    for (int t = 1; t < y.length; t++) {
      assertNormal(all.get("y").get(t - 1), y[t], 0.5 * y[t - 1], 2);
      Row count = all.get("k").get(t - 1);
      PoissonDistribution law = new PoissonDistribution(Math.exp(0.3 * y[t]));
      assertThat(count.date()).isEqualTo(Integer.toString(t + 1));
      assertThat(count.mean()).isCloseTo(law.getMean(), within(1e-10));
      assertThat(count.pit())
          .isStrictlyBetween(
              law.cumulativeProbability(t % 4 - 1), law.cumulativeProbability(t % 4));
    }
  }
}
