package regimen.study;

import com.google.common.base.Splitter;
import com.google.common.collect.FluentIterable;
import com.google.common.collect.ImmutableList;
import com.google.common.collect.Iterables;
import com.google.common.collect.Lists;
import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.stat.StatUtils;
import regimen.study.grid.Dataset;
import regimen.study.grid.GridPoint;
import regimen.study.task.Statistic;

/** Builds a study's tables. */
final class Tables {
  static final List<String> RESULTS =
      Splitter.on(',')
          .splitToList("data,replication,task,model,quantity,horizon,period,statistic,value,text");

  private Tables() {}

  /** Every statistic of every cell. There may be millions, so each row is made when it is read. */
  static Iterable<List<Object>> results(List<CellResult> results) {
    return FluentIterable.from(results)
        .transformAndConcat(
            cell -> Lists.transform(cell.figures(), each -> result(cell.point(), each)));
  }

  /** The summaries over replications. */
  public static List<StudyTable> summaries(List<CellResult> results) {
    return ImmutableList.<StudyTable>builder()
        .add(
            Accuracy.estimates(results),
            Choices.table(results),
            Accuracy.dating(results),
            scores(results))
        .addAll(RankUniformity.tables(results))
        .build();
  }

  static StudyTable of(String name, String header, List<List<Object>> rows) {
    return new StudyTable(name, Splitter.on(',').splitToList(header), rows);
  }

  static List<Object> row(List<?> names, Object... values) {
    return ImmutableList.<Object>builder().addAll(names).add(values).build();
  }

  /** The standard error of the values' mean; NaN for fewer than two. */
  static double standardError(double[] values) {
    return values.length < 2 ? Double.NaN : Math.sqrt(StatUtils.variance(values) / values.length);
  }

  private static List<Object> result(GridPoint point, Statistic statistic) {
    Dataset data = point.sample();
    List<?> cell = List.of(data.name(), data.replication(), point.task(), point.model().name());
    return row(named(cell, statistic), statistic.value(), statistic.text());
  }

  /** The mean over replications of every number that belongs to a model or to its forecasts. */
  private static StudyTable scores(List<CellResult> results) {
    Map<List<Object>, List<Double>> values = new LinkedHashMap<>();
    for (CellResult cell : Iterables.concat(CellResult.replications(results))) {
      for (Statistic each : cell.outcome().figures()) {
        if ((each.quantity().isEmpty() || each.horizon() > 0) && !Double.isNaN(each.value())) {
          List<Object> names = named(cell.names(), each);
          values.computeIfAbsent(names, any -> new ArrayList<>()).add(each.value());
        }
      }
    }
    List<List<Object>> rows = new ArrayList<>();
    values.forEach(
        (names, all) -> {
          double[] x = Doubles.toArray(all);
          rows.add(row(names, x.length, StatUtils.mean(x), standardError(x)));
        });
    return of("scores", "data,task,model,quantity,horizon,period,statistic,n,mean,se", rows);
  }

  private static List<Object> named(List<?> cell, Statistic statistic) {
    Object horizon = statistic.horizon() == 0 ? "" : statistic.horizon();
    return row(cell, statistic.quantity(), horizon, statistic.period(), statistic.statistic());
  }
}
