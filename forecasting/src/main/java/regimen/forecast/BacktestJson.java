package regimen.forecast;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Function;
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
    JsonObject design =
        new JsonObject()
            .with("column", result.series().name())
            .with("method", result.method().word())
            .with("window", result.window())
            .with("expanding", result.expanding());
    result.targets().proxy().ifPresent(proxy -> design.with("proxy", proxy));
    JsonObject json =
        with(design, result.scorecard(), Quantity.VALUE, result.targets().proxy().isPresent());
    JsonObject units = new JsonObject();
    result.units().forEach((name, unit) -> units.with(name, of(unit)));
    return result.units().isEmpty() ? json : json.with("units", units);
  }

  /** An object with the fields of a scorecard added, which has scores of one quantity alone. */
  public static JsonObject ofOneQuantity(JsonObject json, Scorecard card) {
    return with(json, card, card.scores().get(0).quantity(), false);
  }

  /** With a proxy, its scores have a list of their own, and its tests are the main ones. */
  private static JsonObject with(JsonObject json, Scorecard card, Quantity main, boolean proxy) {
    Quantity tested = proxy ? Quantity.PROXY : main;
    BiPredicate<Quantity, String> isMain =
        (quantity, period) -> quantity == main && period.equals(Period.ALL.name());
    Predicate<Score> mainScore = each -> isMain.test(each.quantity(), each.period());
    Predicate<Score> proxyScore =
        each -> proxy && each.quantity() == tested && each.period().equals(Period.ALL.name());
    Predicate<Comparison> mainTest =
        each -> each.quantity() == tested && each.period().equals(Period.ALL.name());
    Predicate<RiskScore> mainRisk = each -> isMain.test(each.quantity(), each.period());
    Function<Score, JsonObject> score = each -> score(each, card.targets());
    if (proxy) {
      json.with("proxy_scores", where(card.scores(), proxyScore), score);
    }
    return json.with("models", card.models())
        .with("loss", card.lossOf(tested).word())
        .with("scores", where(card.scores(), mainScore), score)
        .with("tests", where(card.comparisons(), mainTest), BacktestJson::test)
        .with("risk", where(card.risk(), mainRisk), BacktestJson::risk)
        .with("more_scores", where(card.scores(), mainScore.or(proxyScore).negate()), score)
        .with("more_tests", where(card.comparisons(), mainTest.negate()), BacktestJson::test)
        .with("more_risk", where(card.risk(), mainRisk.negate()), BacktestJson::risk)
        .with("not_computed", card.omissions(), BacktestJson::omission)
        .with("warnings", card.warnings());
  }

  private static JsonObject risk(RiskScore risk) {
    JsonObject json =
        new JsonObject()
            .with("model", risk.model())
            .with("horizon", risk.horizon())
            .with("quantity", risk.quantity().word())
            .with("period", risk.period())
            .with("level", risk.level())
            .with("n", risk.n())
            .with("hits", risk.hits())
            .with("tested", risk.tested());
    risk.tests()
        .forEach(
            (name, test) ->
                json.with(name, test.statistic())
                    .with(name + "_p", test.probability())
                    .with(name + "_simulated_p", test.simulatedProbability()));
    return json.with("quantile_loss", risk.quantileLoss())
        .with("fz_loss", risk.fisslerZiegelLoss())
        .with("traffic_light", risk.trafficLight().word())
        .with("traffic_light_all", risk.trafficLightOfAll().word());
  }

  private static JsonObject omission(Omission omission) {
    return new JsonObject()
        .with("test", omission.test())
        .with("loss", omission.loss())
        .with("model", omission.model())
        .with("horizon", omission.horizon())
        .with("quantity", omission.quantity().word())
        .with("period", omission.period())
        .with("reason", omission.reason());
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

  private static JsonObject score(Score score, ForecastTargets targets) {
    JsonObject json = score(score);
    String series = targets.outcomes(score.model(), score.quantity());
    if (!series.isEmpty()) {
      json.with("series", series);
    }
    return score.quantity().isProxy()
        ? json.with("mse", score.rmse() * score.rmse())
            .with("forecast", targets.proxyForecasts().get(score.model()))
        : json;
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
