package regimen.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;
import regimen.zoo.Zoo;

/** The expected values come from least squares on each case's own design. */
class AwkwardRegressorsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "level: [const, yr]",
        "equations: 'mu ~ flat; beta_yr ~ flat; s ~ gamma(1, 1); y[t] ~ normal(mu + beta_yr *"
            + " yr[t], s)'"
      })
  void aRegressorFarFromZeroKeepsItsSlopesError(String model) {
    Estimates fit = MaximumLikelihood.of(bound("yr.csv", model)).fit().estimates();
    assertThat(fit.parameter("beta_yr").se()).isCloseTo(0.02703, within(1e-5));
    assertThat(fit.parameter("mu").se()).isCloseTo(54.6, within(0.05));
  }

  @Test
  void parametersThatEnterOnlyAsAProductHaveNoErrors() {
    String model = "equations: 'a ~ normal(2, 1); b ~ normal(2, 1); y[t] ~ normal(a * b, 1)'";
    assertThat(MaximumLikelihood.of(bound("yr.csv", model)).fit().estimates().parameter("a").se())
        .isNaN();
  }

  @Test
  void aBreakMayLeaveADummyZeroInOneRegime() {
    LeastSquaresFit fit =
        leastSquares(
            "dumcp.csv",
            "level: [const, crisis]\n"
                + "regimes: {type: changepoint, switching: [all], min_duration: 10}");
    assertThat(fit.estimates().parameter("break[1]").estimate()).isEqualTo(101);
    assertThat(fit.rSquared()).isCloseTo(0.7362, within(5e-5));
    assertThat(fit.estimates().parameter("beta_crisis[1]").se()).isNaN();
    assertThat(fit.estimates().warnings()).singleElement().asString().contains("beta_crisis[1]");
  }

  @Test
  void soMayAThreshold() {
    LeastSquaresFit fit =
        leastSquares(
            "lev2.csv",
            "drift: [const, 'lag(neg,1)']\n"
                + "regimes: {type: threshold, variable: ret, switching: [all]}");
    assertThat(fit.estimates().parameter("r[1]").estimate()).isCloseTo(0.506836, within(5e-7));
    assertThat(fit.rSquared()).isCloseTo(0.8138, within(5e-5));
  }

  private static LeastSquaresFit leastSquares(String file, String model) {
    return LeastSquares.of(bound(file, model)).replications(0).fit();
  }

  private static SeriesModel bound(String file, String model) {
    Recipe recipe = Zoo.parse(model, "model");
    List<String> columns = recipe.columns();
    Series series =
        Reading.of(Path.of("src/test/resources/faults", file))
            .column("y")
            .alongWith(columns)
            .read();
    Observations data = Observations.of(series.values());
    for (String column : columns) {
      data = data.with(column, series.column(column));
    }
    return recipe.on(data);
  }
}
