package regimen.forecast.backtest;

import com.google.common.collect.ImmutableMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import regimen.forecast.Comparison;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.Score;
import regimen.forecast.Scored;
import regimen.forecast.score.AmisanoGiacomini;
import regimen.forecast.score.DieboldMariano;
import regimen.forecast.score.GiacominiWhite;
import regimen.forecast.score.Loss;
import regimen.forecast.score.MincerZarnowitz;
import regimen.forecast.score.ModelConfidenceSet;
import regimen.forecast.score.PosteriorErrors;
import regimen.forecast.score.TestResult;

/** Scores and compares the models' forecasts for one horizon, quantity and period. */
public final class Scoreboard {
  private static final Map<String, ToDoubleFunction<Scored>> LOSSES =
      ImmutableMap.of(
          "squared", loss(Loss.SQUARED),
          "absolute", loss(Loss.ABSOLUTE),
          "qlike", loss(Loss.QLIKE),
          "crps", Scored::crps);

  private final BacktestDesign design;
  private final int horizon;
  private final Quantity quantity;
  private final String period;
  private final List<String> names;
  private final List<List<Scored>> rows;

  public Scoreboard(
      BacktestDesign design,
      List<List<Scored>> forecasts,
      int horizon,
      Quantity quantity,
      Period period) {
    this.design = design;
    this.horizon = horizon;
    this.quantity = quantity;
    this.period = period.name();
    names = design.names();
    Predicate<Scored> wanted =
        row ->
            row.horizon() == horizon
                && row.quantity() == quantity
                && period.holds(design.series().label(row.origin() + horizon - 1));
    rows = forecasts.stream().map(all -> all.stream().filter(wanted).toList()).toList();
  }

  public List<Score> scores() {
    if (rows.get(0).isEmpty()) {
      return List.of();
    }
    double[][] squared = new double[rows.size()][];
    Arrays.setAll(squared, m -> column(m, loss(Loss.SQUARED)));
    double[] confidence =
        ModelConfidenceSet.probabilities(squared, horizon, design.options().sampling.seed());
    return IntStream.range(0, rows.size()).mapToObj(m -> score(m, confidence[m])).toList();
  }

  /** Each model against the first. Tests that the forecasts cannot define are left out. */
  public List<Comparison> comparisons() {
    List<Comparison> all = new ArrayList<>();
    for (int m = 1; m < rows.size(); m++) {
      for (String loss : LOSSES.keySet()) {
        double[] gaps = differences(m, Objects.requireNonNull(LOSSES.get(loss)));
        all.add(comparison("diebold-mariano", loss, m, DieboldMariano.test(gaps, horizon)));
        all.add(comparison("giacomini-white", loss, m, GiacominiWhite.test(gaps, horizon)));
      }
      for (AmisanoGiacomini weight : AmisanoGiacomini.values()) {
        TestResult result =
            weight.test(differences(m, Scored::logScore), column(m, Scored::standardised), horizon);
        all.add(comparison("amisano-giacomini", weight.name().toLowerCase(Locale.ROOT), m, result));
      }
      ToDoubleFunction<Scored> median = row -> row.errors().mseMedian();
      double dominance = PosteriorErrors.dominance(column(m, median), column(0, median));
      all.add(comparison("cdf-dominance", "mse_median", m, new TestResult(dominance, Double.NaN)));
    }
    return all.stream().filter(each -> !Double.isNaN(each.statistic())).toList();
  }

  private Score score(int m, double confidence) {
    double a = design.options().linex;
    return new Score(
        names.get(m),
        horizon,
        quantity,
        period,
        rows.get(m).size(),
        Math.sqrt(mean(m, loss(Loss.SQUARED))),
        mean(m, loss(Loss.ABSOLUTE)),
        mean(m, row -> row.mean() - row.actual()),
        mean(m, loss(Loss.QLIKE)),
        mean(m, loss(Loss.linex(a))),
        mean(m, loss(Loss.linex(-a))),
        mean(m, Scored::logScore),
        mean(m, Scored::crps),
        mean(m, row -> row.q5() <= row.actual() && row.actual() <= row.q95() ? 1 : 0),
        MincerZarnowitz.of(column(m, Scored::actual), column(m, Scored::mean), horizon),
        confidence,
        new PosteriorErrors(
            mean(m, row -> row.errors().mseMode()),
            mean(m, row -> row.errors().mseMedian()),
            mean(m, row -> row.errors().meMode()),
            mean(m, row -> row.errors().meMedian())));
  }

  private static ToDoubleFunction<Scored> loss(Loss loss) {
    return row -> loss.of(row.actual(), row.mean());
  }

  private Comparison comparison(String test, String loss, int m, TestResult result) {
    int n = rows.get(m).size();
    double value = result.statistic();
    double p = result.probability();
    return new Comparison(
        test, loss, names.get(m), names.get(0), horizon, quantity, period, n, value, p);
  }

  private double[] differences(int m, ToDoubleFunction<Scored> value) {
    return MathArrays.ebeSubtract(column(m, value), column(0, value));
  }

  private double mean(int m, ToDoubleFunction<Scored> value) {
    return Arrays.stream(column(m, value)).average().orElse(Double.NaN);
  }

  private double[] column(int m, ToDoubleFunction<Scored> value) {
    return rows.get(m).stream().mapToDouble(value).toArray();
  }
}
