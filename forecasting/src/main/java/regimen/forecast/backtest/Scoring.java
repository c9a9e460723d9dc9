package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.commons.math3.util.MathArrays;
import regimen.forecast.BacktestResult;
import regimen.forecast.Comparison;
import regimen.forecast.ForecastTargets;
import regimen.forecast.Omission;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.RiskScore;
import regimen.forecast.Score;
import regimen.forecast.Scorecard;
import regimen.forecast.Scored;
import regimen.forecast.ScoringRule;
import regimen.forecast.score.DieboldMariano;
import regimen.forecast.score.TestResult;

/** Gathers the scores and tests of forecasts, over every period, quantity and horizon. */
public final class Scoring {
  private static final Set<String> OF_RISK =
      Set.of("kupiec", "christoffersen", "engle-manganelli", "fissler-ziegel");

  private final BacktestOptions options;
  private final List<Score> scores = new ArrayList<>();
  private final List<Comparison> comparisons = new ArrayList<>();
  private final List<RiskScore> risk = new ArrayList<>();
  private final List<Omission> omissions = new ArrayList<>();

  private Scoring(BacktestOptions options) {
    this.options = options;
  }

  /**
   * Scores each model's forecasts, on the origins that all share.
   *
   * @param labels those of the rows that origins count
   * @param warnings what is already known to be amiss
   */
  public static Scorecard of(
      Map<String, List<Scored>> forecasts,
      List<String> labels,
      BacktestOptions options,
      List<String> warnings) {
    return of(forecasts, labels, options, warnings, ForecastTargets.SHARED);
  }

  /** The same, in a contest of its own for each set of models that have the same outcomes. */
  public static Scorecard of(
      Map<String, List<Scored>> forecasts,
      List<String> labels,
      BacktestOptions options,
      List<String> warnings,
      ForecastTargets targets) {
    Scoring scoring = new Scoring(options);
    contests(forecasts, labels, options, targets, scoring::add);
    return new Scorecard(
        List.copyOf(forecasts.keySet()),
        Optional.ofNullable(options.loss),
        List.copyOf(scoring.scores),
        List.copyOf(scoring.comparisons),
        List.copyOf(scoring.risk),
        List.copyOf(scoring.omissions),
        Stream.concat(warnings.stream(), scoring.warnings()).toList(),
        targets);
  }

  /** Diebold and Mariano's test of each model against one of them, under every loss that it has. */
  public static List<Comparison> against(
      String benchmark, BacktestResult result, BacktestDesign design) {
    List<Comparison> tests = new ArrayList<>();
    contests(
        result.forecasts(),
        design.series().labels(),
        design.options(),
        result.targets(),
        contest -> {
          int base = contest.names().indexOf(benchmark);
          for (int m = 0; base >= 0 && m < contest.names().size(); m++) {
            for (ScoringRule rule : ScoringRule.values()) {
              double[] gaps =
                  MathArrays.ebeSubtract(
                      contest.column(m, rule::of), contest.column(base, rule::of));
              if (m != base && Arrays.stream(gaps).allMatch(Double::isFinite)) {
                TestResult test = DieboldMariano.test(contest.byDate(gaps), contest.horizon());
                tests.add(
                    new Comparison(
                        "diebold-mariano",
                        rule.word(),
                        contest.names().get(m),
                        benchmark,
                        contest.horizon(),
                        contest.quantity(),
                        contest.period(),
                        contest.size(),
                        test.statistic(),
                        test.probability()));
              }
            }
          }
        });
    return tests;
  }

  private static void contests(
      Map<String, List<Scored>> forecasts,
      List<String> labels,
      BacktestOptions options,
      ForecastTargets targets,
      Consumer<Contest> each) {
    for (Period period : options.allPeriods()) {
      for (Quantity quantity : Quantity.values()) {
        Map<String, Map<String, List<Scored>>> rivals = new LinkedHashMap<>();
        forecasts.forEach(
            (model, rows) ->
                rivals
                    .computeIfAbsent(
                        targets.outcomes(model, quantity), any -> new LinkedHashMap<>())
                    .put(model, rows));
        for (int horizon : options.horizons) {
          for (Map<String, List<Scored>> some : rivals.values()) {
            Contest.of(some, labels, horizon, quantity, period).ifPresent(each);
          }
        }
      }
    }
  }

  private void add(Contest contest) {
    Scoreboard board = new Scoreboard(contest, options, omissions::add);
    scores.addAll(board.scores());
    comparisons.addAll(board.comparisons());
    risk.addAll(new RiskBoard(contest, options.sampling.seed(), omissions::add).scores());
  }

  /** A line for each place and reason at which a test that was asked for is missing. */
  private Stream<String> warnings() {
    Map<Map.Entry<String, String>, Set<String>> tests = new LinkedHashMap<>();
    for (Omission each : omissions) {
      if (isAskedFor(each)) {
        tests
            .computeIfAbsent(Map.entry(place(each), each.reason()), any -> new LinkedHashSet<>())
            .add(each.test());
      }
    }
    return tests.entrySet().stream()
        .map(
            each ->
                "Not computed %s: %s. The reason: %s."
                    .formatted(
                        each.getKey().getKey(),
                        String.join(", ", each.getValue()),
                        each.getKey().getValue()));
  }

  private boolean isAskedFor(Omission omission) {
    // With a proxy, the chosen loss is meant for that.
    if (options.proxy != null
        && !omission.quantity().isProxy()
        && options.loss == ScoringRule.QLIKE) {
      return false;
    }
    ScoringRule rule = options.loss == null ? omission.quantity().usualLoss() : options.loss;
    return OF_RISK.contains(omission.test())
        ? BacktestResult.isMain(omission.quantity(), omission.period())
        : omission.loss().equals(rule.word());
  }

  private static String place(Omission omission) {
    String quantity = omission.quantity().word().replace('_', ' ');
    return "at horizon "
        + omission.horizon()
        + (omission.quantity() == Quantity.VALUE ? "" : " for the " + quantity)
        + (omission.period().equals(Period.ALL.name()) ? "" : " in " + omission.period());
  }
}
