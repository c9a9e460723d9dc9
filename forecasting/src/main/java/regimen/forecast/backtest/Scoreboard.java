package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import regimen.forecast.Comparison;
import regimen.forecast.Omission;
import regimen.forecast.Score;
import regimen.forecast.Scored;
import regimen.forecast.ScoringRule;
import regimen.forecast.score.AmisanoGiacomini;
import regimen.forecast.score.DieboldMariano;
import regimen.forecast.score.GiacominiWhite;
import regimen.forecast.score.Loss;
import regimen.forecast.score.MincerZarnowitz;
import regimen.forecast.score.ModelConfidenceSet;
import regimen.forecast.score.PosteriorErrors;
import regimen.forecast.score.TestResult;

/** Scores and compares the forecasts of a contest, and says why a test cannot be computed. */
record Scoreboard(Contest contest, BacktestOptions options, Consumer<Omission> omitted) {
  private static final TestResult NO_TEST = new TestResult(Double.NaN, Double.NaN);
  private static final List<ScoringRule> USUAL =
      List.of(ScoringRule.SQUARED, ScoringRule.ABSOLUTE, ScoringRule.QLIKE, ScoringRule.CRPS);

  List<Score> scores() {
    double[] confidence = confidenceSet();
    return IntStream.range(0, confidence.length).mapToObj(m -> score(m, confidence[m])).toList();
  }

  /** Each model against the first: by the chosen loss or, if there is none, by the usual ones. */
  List<Comparison> comparisons() {
    int horizon = contest.horizon();
    List<Comparison> all = new ArrayList<>();
    for (int m = 1; m < contest.names().size(); m++) {
      for (ScoringRule rule : options.loss == null ? USUAL : List.of(options.loss)) {
        double[] gaps = differences(m, rule::of);
        String why = obstacle(m, rule, gaps);
        add("diebold-mariano", rule.word(), m, DieboldMariano.test(gaps, horizon), why, all);
        add("giacomini-white", rule.word(), m, GiacominiWhite.test(gaps, horizon), why, all);
      }
      double[] gains = differences(m, Scored::logScore);
      double[] standardised = contest.byDate(contest.column(m, Scored::standardised));
      String why = obstacle(m, ScoringRule.LOG_SCORE, gains);
      for (AmisanoGiacomini weight : AmisanoGiacomini.values()) {
        String word = weight.name().toLowerCase(Locale.ROOT);
        if (contest.isPooled() && weight != AmisanoGiacomini.UNWEIGHTED) {
          add("amisano-giacomini", word, m, NO_TEST, Contest.DEPENDENT_UNITS, all);
          continue;
        }
        add("amisano-giacomini", word, m, weight.test(gains, standardised, horizon), why, all);
      }
      ToDoubleFunction<Scored> median = row -> row.errors().mseMedian();
      double dominance =
          PosteriorErrors.dominance(contest.column(m, median), contest.column(0, median));
      String noDraws = "it needs each draw's own forecasts of the modelled value";
      add("cdf-dominance", "mse_median", m, new TestResult(dominance, Double.NaN), noDraws, all);
    }
    return all;
  }

  private double[] confidenceSet() {
    ScoringRule rule = options.loss == null ? contest.quantity().usualLoss() : options.loss;
    double[][] losses = new double[contest.names().size()][];
    Arrays.setAll(losses, m -> contest.byDate(contest.column(m, rule::of)));
    double[] confidence =
        ModelConfidenceSet.probabilities(losses, contest.horizon(), options.sampling.seed());
    if (losses.length > 1 && Double.isNaN(confidence[0])) {
      String tooFew =
          "its bootstrap needs %d forecasts at this horizon, and there are %d"
              .formatted(
                  ModelConfidenceSet.fewest(losses[0].length, contest.horizon()), losses[0].length);
      String why =
          IntStream.range(0, losses.length)
              .mapToObj(m -> contest.obstacle(m, rule))
              .flatMap(Optional::stream)
              .findFirst()
              .orElse(tooFew);
      omitted.accept(contest.omission("model-confidence-set", rule.word(), "", why));
    }
    return confidence;
  }

  /** The reason to give if a test of these differences in loss is not defined. */
  private String obstacle(int m, ScoringRule rule, double[] gaps) {
    String pair = contest.names().get(m) + " and " + contest.names().get(0);
    String otherwise;
    if (gaps.length <= 2 * contest.horizon() + 1) {
      otherwise = tooFew();
    } else if (StatUtils.min(gaps) == StatUtils.max(gaps)) {
      otherwise = "the difference between the losses of " + pair + " never changes";
    } else {
      otherwise = "the differences between the losses of " + pair + " have a singular covariance";
    }
    return contest.obstacle(0, rule).or(() -> contest.obstacle(m, rule)).orElse(otherwise);
  }

  private String tooFew() {
    return "too few forecasts (" + contest.size() + ") for this horizon";
  }

  private void add(
      String test, String loss, int m, TestResult result, String why, List<Comparison> all) {
    String model = contest.names().get(m);
    if (Double.isNaN(result.statistic())) {
      omitted.accept(contest.omission(test, loss, model, why));
      return;
    }
    all.add(
        new Comparison(
            test,
            loss,
            model,
            contest.names().get(0),
            contest.horizon(),
            contest.quantity(),
            contest.period(),
            contest.size(),
            result.statistic(),
            result.probability()));
  }

  private Score score(int m, double confidence) {
    double a = options.linex;
    return new Score(
        contest.names().get(m),
        contest.horizon(),
        contest.quantity(),
        contest.period(),
        contest.size(),
        Math.sqrt(contest.mean(m, ScoringRule.SQUARED::of)),
        contest.mean(m, ScoringRule.ABSOLUTE::of),
        contest.mean(m, row -> row.mean() - row.actual()),
        contest.mean(m, ScoringRule.QLIKE::of),
        contest.mean(m, row -> Loss.linex(a).of(row.actual(), row.mean())),
        contest.mean(m, row -> Loss.linex(-a).of(row.actual(), row.mean())),
        contest.mean(m, Scored::logScore),
        contest.mean(m, Scored::crps),
        contest.mean(m, Scoreboard::covered),
        regression(m),
        confidence,
        new PosteriorErrors(
            contest.mean(m, row -> row.errors().mseMode()),
            contest.mean(m, row -> row.errors().mseMedian()),
            contest.mean(m, row -> row.errors().meMode()),
            contest.mean(m, row -> row.errors().meMedian())));
  }

  private MincerZarnowitz regression(int m) {
    double[] forecasts = contest.column(m, Scored::mean);
    MincerZarnowitz line =
        MincerZarnowitz.of(contest.column(m, Scored::actual), forecasts, contest.horizon());
    if (contest.isPooled()) {
      omitted.accept(
          contest.omission(
              "mincer-zarnowitz", "", contest.names().get(m), Contest.DEPENDENT_UNITS));
      return new MincerZarnowitz(line.intercept(), line.slope(), line.explained(), NO_TEST);
    }
    if (Double.isNaN(line.unbiased().statistic())) {
      String why =
          forecasts.length <= contest.horizon() + 1
              ? tooFew()
              : "the forecasts, or their errors, do not vary enough";
      omitted.accept(contest.omission("mincer-zarnowitz", "", contest.names().get(m), why));
    }
    return line;
  }

  private static double covered(Scored row) {
    boolean inside = row.q5() <= row.actual() && row.actual() <= row.q95();
    return Double.isNaN(row.q5()) ? Double.NaN : inside ? 1 : 0;
  }

  private double[] differences(int m, ToDoubleFunction<Scored> value) {
    return contest.byDate(
        MathArrays.ebeSubtract(contest.column(m, value), contest.column(0, value)));
  }
}
