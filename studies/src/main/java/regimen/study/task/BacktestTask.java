package regimen.study.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.ObjDoubleConsumer;
import org.jspecify.annotations.Nullable;
import regimen.data.Series;
import regimen.forecast.Backtest;
import regimen.forecast.BacktestResult;
import regimen.forecast.Comparison;
import regimen.forecast.Future;
import regimen.forecast.Method;
import regimen.forecast.Period;
import regimen.forecast.RiskScore;
import regimen.forecast.Score;
import regimen.forecast.ScoringRule;
import regimen.forecast.risk.Tail;
import regimen.zoo.Recipe;
import regimen.zoo.YamlValue;

/**
 * Rolling forecasts of one model, tested against a benchmark if the job has one. A null option has
 * the backtest's default. The last three, and {@code newBreaks}, are then no part of a cell's
 * identity.
 */
public record BacktestTask(
    SamplingOptions sampling,
    Method method,
    int window,
    boolean expanding,
    @JsonInclude(JsonInclude.Include.NON_DEFAULT) boolean newBreaks,
    List<Integer> horizons,
    @Nullable Integer refitEvery,
    @Nullable Integer updateDraws,
    @Nullable Integer paths,
    List<Period> periods,
    List<FutureText> futures,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable List<Double> quantiles,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable ScoringRule loss,
    @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable String proxy)
    implements Task {
  public static final List<String> KEYS =
      Keys.list(
          "sampling, method, window, expanding, horizons, refit_every, update_draws, paths,"
              + " periods, future, against, quantiles, loss, proxy, new_breaks");

  /**
   * Where a backtest gets a column's future, as a cell carries it.
   *
   * @param companion the model of the column; null if {@code word} says all
   */
  record FutureText(String column, String word, Job.@Nullable ModelFile companion) {
    static FutureText of(String column, YamlValue source) {
      String word = source.toString();
      FutureText text =
          word.matches("held|actual|returns-given[^.]*")
              ? new FutureText(column, word, null)
              : new FutureText(column, "", Job.ModelFile.of(source.model(column, List.of())));
      source.attempt(text::future);
      return text;
    }

    Future future() {
      return companion == null ? Future.named(word) : new Future.Companion(companion.recipe());
    }
  }

  public static BacktestTask of(Keys keys, SamplingOptions sampling) {

    List<Period> periods = new ArrayList<>();
    keys.mapping("periods").forEach((name, span) -> periods.add(period(name, span)));
    List<FutureText> futures = new ArrayList<>();
    keys.mapping("future").forEach((column, source) -> futures.add(FutureText.of(column, source)));
    return new BacktestTask(
        sampling,
        keys.get("method")
            .map(value -> Keys.constant("method", value, Method.values()))
            .orElse(Method.BAYES),
        keys.required("window").whole("window", 2, Keys.LARGE),
        keys.flag("expanding"),
        keys.flag("new_breaks"),
        keys.get("horizons")
            .map(v -> Keys.wholes(v, "a horizon", 1, Keys.LARGE))
            .orElse(List.of(1)),
        keys.whole("refit_every", 1, Keys.LARGE),
        keys.whole("update_draws", 1, Keys.LARGE),
        keys.whole("paths", 2, Keys.LARGE),
        periods,
        futures,
        keys.get("quantiles").map(BacktestTask::levels).orElse(null),
        keys.get("loss").map(value -> loss(value, keys)).orElse(null),
        keys.get("proxy").map(YamlValue::text).orElse(null));
  }

  private static List<Double> levels(YamlValue list) {
    List<Double> given = list.items().stream().map(item -> item.number("a quantile")).toList();
    return list.attempt(() -> Tail.levels(given));
  }

  private static ScoringRule loss(YamlValue value, Keys keys) {
    String word = value.text();
    ScoringRule rule = value.attempt(() -> ScoringRule.named(word));
    if (rule.scoresTails() && keys.get("quantiles").isEmpty()) {
      throw value.error("that loss needs the levels to score, as in 'quantiles: [0.01]'.");
    }
    return rule;
  }

  private static Period period(String name, YamlValue span) {
    String text = name + "=" + span.text();
    return span.attempt(() -> Period.parse(text));
  }

  @Override
  public List<Statistic> run(Job job, Series series, int threads) {
    // A backtest takes its first model as the benchmark.
    List<Recipe> models = Lists.reverse(job.models()).stream().map(Job.ModelFile::recipe).toList();
    String own = job.models().get(0).name();
    BacktestResult result =
        backtest(series, models).settings(sampling.settings(job.seed())).threads(threads).run();
    List<Statistic> figures = new ArrayList<>();
    result.scores().stream()
        .filter(score -> score.model().equals(own))
        .forEach(score -> add(score, figures));
    result.risk().stream()
        .filter(risk -> risk.model().equals(own))
        .forEach(risk -> add(risk, figures));
    result.comparisons().forEach(test -> add(test, figures));
    result.warnings().stream().map(Statistic::warning).forEach(figures::add);
    return figures;
  }

  private Backtest backtest(Series series, List<Recipe> models) {
    Backtest backtest = Backtest.of(series, models, window).method(method).horizons(horizons);
    backtest = expanding ? backtest.expanding() : backtest;
    // A study may backtest its models one at a time, and not all need have change points.
    boolean breaking =
        newBreaks && models.stream().anyMatch(model -> model.has("regimes.min_duration"));
    backtest = breaking ? backtest.newBreaks() : backtest;
    backtest = refitEvery == null ? backtest : backtest.refitEvery(refitEvery);
    backtest = updateDraws == null ? backtest : backtest.updateDraws(updateDraws);
    backtest = paths == null ? backtest : backtest.paths(paths);
    backtest = quantiles == null ? backtest : backtest.quantiles(quantiles);
    backtest = proxy == null ? backtest : backtest.proxy(proxy);
    backtest = loss == null ? backtest : backtest.loss(loss);
    for (Period period : periods) {
      backtest = backtest.period(period);
    }
    for (FutureText future : futures) {
      if (models.stream().anyMatch(model -> model.columns().contains(future.column()))) {
        backtest = backtest.future(future.column(), future.future());
      }
    }
    return backtest;
  }

  private static void add(Score score, List<Statistic> figures) {
    String quantity = score.quantity().word();
    ObjDoubleConsumer<String> add =
        (name, value) ->
            figures.add(new Statistic(quantity, score.horizon(), score.period(), name, value, ""));
    add.accept("n", score.n());
    add.accept("rmse", score.rmse());
    if (score.quantity().isProxy()) {
      add.accept("mse", score.rmse() * score.rmse());
    }
    add.accept("mae", score.mae());
    add.accept("mean_error", score.meanError());
    add.accept("qlike", score.qlike());
    add.accept("log_score", score.logScore());
    add.accept("crps", score.crps());
    add.accept("coverage90", score.coverage90());
    add.accept("r_squared", score.mincerZarnowitz().explained());
    add.accept("mse_mode", score.posterior().mseMode());
    add.accept("mse_median", score.posterior().mseMedian());
  }

  private static void add(RiskScore risk, List<Statistic> figures) {
    String level = "." + Tail.word(risk.level());
    BiFunction<String, Double, Statistic> of =
        (name, value) ->
            new Statistic(risk.quantity().word(), risk.horizon(), risk.period(), name, value, "");
    figures.add(of.apply("hits" + level, (double) risk.hits()));
    risk.tests()
        .forEach(
            (name, test) -> {
              figures.add(of.apply(name + level, test.statistic()));
              figures.add(of.apply(name + level + ".p", test.probability()));
              figures.add(of.apply(name + level + ".simulated_p", test.simulatedProbability()));
            });
    figures.add(of.apply("quantile_loss" + level, risk.quantileLoss()));
    figures.add(of.apply("fz_loss" + level, risk.fisslerZiegelLoss()));
    figures.add(
        new Statistic(
            risk.quantity().word(),
            risk.horizon(),
            risk.period(),
            "traffic_light" + level,
            Double.NaN,
            risk.trafficLight().word()));
  }

  private static void add(Comparison test, List<Statistic> figures) {
    String name = test.test() + "." + test.loss();
    String quantity = test.quantity().word();
    BiFunction<String, Double, Statistic> of =
        (key, value) ->
            new Statistic(quantity, test.horizon(), test.period(), key, value, test.against());
    figures.add(of.apply(name, test.statistic()));
    figures.add(of.apply(name + ".p", test.probability()));
  }
}
