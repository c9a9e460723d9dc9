package regimen.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.StatUtils;
import regimen.study.task.Outcome;
import regimen.study.task.Statistic;

/** How near the estimates come to the simulated values, over replications. */
final class Accuracy {
  /** The 97.5% point of the normal law. */
  private static final double Z = 1.959963984540054;

  private Accuracy() {}

  /**
   * One replication's estimate of one parameter.
   *
   * @param low the start of its 95% interval; NaN if it has none
   */
  private record Replicate(double point, double truth, double low, double high, boolean doubtful) {
    double error() {
      return point - truth;
    }

    double covered() {
      return Double.isNaN(low + high + truth) ? Double.NaN : low <= truth && truth <= high ? 1 : 0;
    }
  }

  static boolean isEstimate(Statistic figure) {
    return figure.statistic().equals("mean") || figure.statistic().equals("estimate");
  }

  /** Every parameter but the dates, by its posterior mean or classical estimate. */
  static StudyTable estimates(List<CellResult> results) {
    List<List<Object>> rows = new ArrayList<>();
    byParameter(results, false).forEach((names, all) -> rows.add(estimates(names, all)));
    String header = "data,task,model,parameter,n,doubtful,truth,mean,bias,bias_se,rmse,coverage";
    return Tables.of("estimates", header, rows);
  }

  private static List<Object> estimates(List<Object> names, List<Replicate> all) {
    return Tables.row(
        names,
        all.size(),
        doubtful(all),
        mean(all, Replicate::truth),
        mean(all, Replicate::point),
        mean(all, Replicate::error),
        Tables.standardError(all.stream().mapToDouble(Replicate::error).toArray()),
        rmse(all),
        mean(all, Replicate::covered));
  }

  /** The most probable row of each break, in models with as many breaks as were simulated. */
  static StudyTable dating(List<CellResult> results) {
    Map<List<Object>, List<Replicate>> dates = byParameter(results, true);
    dates.values().removeIf(all -> Double.isNaN(mean(all, Replicate::truth)));
    List<List<Object>> rows = new ArrayList<>();
    dates.forEach((names, all) -> rows.add(dating(names, all)));
    String header = "data,task,model,parameter,n,doubtful,bias,mae,rmse,exact,coverage";
    return Tables.of("dating", header, rows);
  }

  private static List<Object> dating(List<Object> names, List<Replicate> all) {
    return Tables.row(
        names,
        all.size(),
        doubtful(all),
        mean(all, Replicate::error),
        mean(all, each -> Math.abs(each.error())),
        rmse(all),
        mean(all, each -> each.error() == 0 ? 1 : 0),
        mean(all, Replicate::covered));
  }

  /** The estimates of the dates, or of the rest, by data, task, model and parameter. */
  private static Map<List<Object>, List<Replicate>> byParameter(
      List<CellResult> results, boolean dates) {
    Map<List<Object>, List<Replicate>> replicates = new LinkedHashMap<>();
    for (List<CellResult> group : CellResult.replications(results)) {
      Set<String> breaks = CellResult.dates(group);
      for (CellResult cell : group) {
        Map<String, Double> truth = cell.point().truth();
        for (Statistic figure : cell.outcome().figures()) {
          String name = figure.quantity();
          if (isEstimate(figure) && breaks.contains(name) == dates) {
            replicates
                .computeIfAbsent(Tables.row(cell.names(), name), any -> new ArrayList<>())
                .add(replicate(cell.outcome(), figure, truth.getOrDefault(name, Double.NaN)));
          }
        }
      }
    }
    return replicates;
  }

  private static Replicate replicate(Outcome outcome, Statistic estimate, double truth) {
    String name = estimate.quantity();
    double point = estimate.value();
    if (estimate.statistic().equals("estimate")) {
      double half = Z * outcome.value(name, "se");
      return new Replicate(point, truth, point - half, point + half, outcome.isDoubtful());
    }
    double mode = outcome.value(name, "mode");
    double low = outcome.value(name, "hpd_low");
    double high = outcome.value(name, "hpd_high");
    return new Replicate(Double.isNaN(mode) ? point : mode, truth, low, high, outcome.isDoubtful());
  }

  private static int doubtful(List<Replicate> replicates) {
    return (int) replicates.stream().filter(Replicate::doubtful).count();
  }

  private static double rmse(List<Replicate> replicates) {
    return Math.sqrt(mean(replicates, replicate -> replicate.error() * replicate.error()));
  }

  /** The mean over the replications in which the value is defined. */
  private static double mean(List<Replicate> replicates, ToDoubleFunction<Replicate> value) {
    return StatUtils.mean(
        replicates.stream().mapToDouble(value).filter(x -> !Double.isNaN(x)).toArray());
  }
}
