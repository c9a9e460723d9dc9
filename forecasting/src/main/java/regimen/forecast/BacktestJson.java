package regimen.forecast;

import java.util.List;
import java.util.function.Predicate;
import regimen.forecast.score.MincerZarnowitz;
import regimen.forecast.score.PosteriorErrors;
import regimen.runs.io.JsonObject;
import regimen.spec.Internal;

/** A backtest's scores and tests as JSON. */
@Internal
public final class BacktestJson {
  private BacktestJson() {}

  /** The content of {@code summary.json}. */
  public static JsonObject of(BacktestResult result) {
    Predicate<Score> mainScore = each -> BacktestResult.isMain(each.quantity(), each.period());
    Predicate<Comparison> mainTest = each -> BacktestResult.isMain(each.quantity(), each.period());
    return new JsonObject()
        .with("column", result.series().name())
        .with("method", result.method().word())
        .with("window", result.window())
        .with("expanding", result.expanding())
        .with("models", result.forecasts().keySet())
        .with("scores", where(result.scores(), mainScore), BacktestJson::score)
        .with("tests", where(result.comparisons(), mainTest), BacktestJson::test)
        .with("more_scores", where(result.scores(), mainScore.negate()), BacktestJson::score)
        .with("more_tests", where(result.comparisons(), mainTest.negate()), BacktestJson::test)
        .with("warnings", result.warnings());
  }

  private static <T> List<T> where(List<T> all, Predicate<T> test) {
    return all.stream().filter(test).toList();
  }

  private static JsonObject test(Comparison test) {
    return new JsonObject()
        .with("test", test.test())
        .with("loss", test.loss())
        .with("model", test.model())
        .with("against", test.against())
        .with("horizon", test.horizon())
        .with("quantity", test.quantity().word())
        .with("period", test.period())
        .with("n", test.n())
        .with("statistic", test.statistic())
        .with("p_value", test.probability());
  }

  private static JsonObject score(Score score) {
    MincerZarnowitz line = score.mincerZarnowitz();
    PosteriorErrors errors = score.posterior();
    return new JsonObject()
        .with("model", score.model())
        .with("horizon", score.horizon())
        .with("quantity", score.quantity().word())
        .with("period", score.period())
        .with("n", score.n())
        .with("rmse", score.rmse())
        .with("mae", score.mae())
        .with("mean_error", score.meanError())
        .with("qlike", score.qlike())
        .with("linex_over", score.linexOver())
        .with("linex_under", score.linexUnder())
        .with("log_score", score.logScore())
        .with("crps", score.crps())
        .with("coverage_90", score.coverage90())
        .with("mcs_p_value", score.mcsProbability())
        .with(
            "mincer_zarnowitz",
            new JsonObject()
                .with("intercept", line.intercept())
                .with("slope", line.slope())
                .with("r_squared", line.explained())
                .with("p_value", line.unbiased().probability()))
        .with(
            "posterior",
            new JsonObject()
                .with("mse_mode", errors.mseMode())
                .with("mse_median", errors.mseMedian())
                .with("me_mode", errors.meMode())
                .with("me_median", errors.meMedian()));
  }
}
