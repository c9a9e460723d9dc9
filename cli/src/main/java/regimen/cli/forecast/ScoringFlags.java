package regimen.cli.forecast;

import com.beust.jcommander.Parameter;
import com.beust.jcommander.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import regimen.cli.shell.Flag;
import regimen.forecast.Period;
import regimen.forecast.ScoringRule;

/** The flags that say how forecasts are scored and tested. */
@Parameters(commandDescription = "Scores")
final class ScoringFlags {
  @Parameter(
      names = "--loss LOSS",
      description =
          "The loss of the tests and the confidence set: squared, absolute or qlike; in a backtest"
              + " also log-score, crps, quantile or fz. Default: squared.")
  private @Nullable String loss;

  @Parameter(names = "--linex A", description = "The asymmetry of the LINEX losses. Default: 1.")
  private double linex = 1;

  @Parameter(
      names = "--period NAME=FROM..TO",
      splitter = Flag.Unsplit.class,
      description = "Also score the forecasts for these dates. May be repeated.")
  private List<String> periods = new ArrayList<>();

  Optional<ScoringRule> loss() {
    return Optional.ofNullable(loss).map(ScoringRule::named);
  }

  double linex() {
    return linex;
  }

  List<Period> periods() {
    return periods.stream().map(Period::parse).toList();
  }
}
