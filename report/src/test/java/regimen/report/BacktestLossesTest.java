package regimen.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import regimen.forecast.BacktestResult;
import regimen.forecast.Quantity;
import regimen.forecast.Score;

class BacktestLossesTest {
  @TempDir Path folder;

  @Test
  void cumulativeDifferencesEndAtTheDifferenceOfTheScores() {
    BacktestResult result = Folders.backtest(folder);
    BacktestLosses losses = new BacktestLosses(folder.resolve("forecasts.csv"), Quantity.VALUE);
    Score first = result.score("=cmd()", 3);
    Score second = result.score(Folders.HOSTILE, 3);
    double[] log =
        losses.lead(second.model(), first.model(), 3, BacktestLosses.Outcome::logScore).sums();
    double[] squared =
        losses
            .lead(second.model(), first.model(), 3, BacktestLosses.Outcome::negativeSquaredError)
            .sums();
    int n = first.n();
    assertThat(log).hasSize(n);
    assertThat(log[n - 1]).isCloseTo(n * (second.logScore() - first.logScore()), within(1e-8));
    assertThat(squared[n - 1])
        .isCloseTo(n * (Math.pow(first.rmse(), 2) - Math.pow(second.rmse(), 2)), within(1e-8));
  }
}
