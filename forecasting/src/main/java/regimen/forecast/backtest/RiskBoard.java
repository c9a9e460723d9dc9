package regimen.forecast.backtest;

import com.google.common.primitives.Booleans;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import regimen.forecast.Omission;
import regimen.forecast.RiskScore;
import regimen.forecast.Scored;
import regimen.forecast.risk.CoverageTest;
import regimen.forecast.risk.Tail;
import regimen.forecast.risk.TrafficLight;

/** Counts and tests the hits of the quantiles in a contest. */
record RiskBoard(Contest contest, long seed, Consumer<Omission> omitted) {

  /** For each model and level. */
  List<RiskScore> scores() {
    List<RiskScore> scores = new ArrayList<>();
    for (int m = 0; m < contest.names().size(); m++) {
      for (int k = 0; k < contest.rows().get(m).get(0).tails().size(); k++) {
        scores.add(score(m, k));
      }
    }
    return scores;
  }

  private RiskScore score(int m, int k) {
    String model = contest.names().get(m);
    List<Scored> all = contest.rows().get(m);
    double level = all.get(0).tails().get(k).level();
    double p = Tail.probability(level);
    List<Scored> apart = contest.isPooled() ? all : apart(all);
    boolean[] hits = hits(apart, k);
    double[] quantiles = apart.stream().mapToDouble(row -> row.tails().get(k).quantile()).toArray();
    boolean whole = all.stream().allMatch(row -> isWhole(row.tails().get(k).quantile()));
    List<CoverageTest> tests =
        whole || contest.isPooled()
            ? List.of(CoverageTest.UNDEFINED, CoverageTest.UNDEFINED, CoverageTest.UNDEFINED)
            : List.of(
                CoverageTest.kupiec(hits, p, seed),
                CoverageTest.christoffersen(hits, p, seed),
                CoverageTest.dynamicQuantile(hits, quantiles, p, seed));
    String reason =
        contest.isPooled()
            ? Contest.DEPENDENT_UNITS
            : whole
                ? "the quantiles are counts, so a hit is less likely than their level says"
                : "only " + hits.length + " of the forecasts do not overlap";
    List<String> names = List.of("kupiec", "christoffersen", "engle-manganelli");
    for (int i = 0; i < names.size(); i++) {
      if (Double.isNaN(tests.get(i).statistic())) {
        omitted.accept(contest.omission(names.get(i), Tail.word(level), model, reason));
      }
    }
    all.stream()
        .filter(row -> Double.isNaN(row.tails().get(k).fisslerZiegelLoss(row.actual())))
        .findFirst()
        .map(row -> contest.shortfallObstacle(model, row))
        .map(why -> contest.omission("fissler-ziegel", Tail.word(level), model, why))
        .ifPresent(omitted);
    int first = Math.max(0, hits.length - TrafficLight.DAYS);
    return new RiskScore(
        model,
        contest.horizon(),
        contest.quantity(),
        contest.period(),
        level,
        all.size(),
        Booleans.countTrue(hits(all, k)),
        hits.length,
        tests.get(0),
        tests.get(1),
        tests.get(2),
        contest.mean(m, row -> row.tails().get(k).quantileLoss(row.actual())),
        contest.mean(m, row -> row.tails().get(k).fisslerZiegelLoss(row.actual())),
        light(Arrays.copyOfRange(hits, first, hits.length), p),
        light(hits, p));
  }

  /** From the first on, each forecast that was made once the last one's outcome was known. */
  private static List<Scored> apart(List<Scored> all) {
    List<Scored> kept = new ArrayList<>();
    for (Scored row : all) {
      if (kept.isEmpty() || row.origin() >= kept.get(kept.size() - 1).origin() + row.horizon()) {
        kept.add(row);
      }
    }
    return kept;
  }

  private static boolean[] hits(List<Scored> rows, int k) {
    return Booleans.toArray(rows.stream().map(r -> r.tails().get(k).isHit(r.actual())).toList());
  }

  private static TrafficLight light(boolean[] hits, double p) {
    return TrafficLight.of(Booleans.countTrue(hits), hits.length, p);
  }

  private static boolean isWhole(double x) {
    return x == Math.rint(x);
  }
}
