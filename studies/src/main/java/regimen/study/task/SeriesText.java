package regimen.study.task;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonSetter;
import com.fasterxml.jackson.annotation.Nulls;
import com.google.common.primitives.Doubles;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import regimen.data.NamedArray;
import regimen.data.Series;
import regimen.data.Units;
import regimen.runs.ModelledColumn;

/**
 * A series as a cell carries it, with only the columns that the cell's models read, and the series
 * that any models have for themselves.
 */
public record SeriesText(
    String name,
    List<Double> values,
    List<String> labels,
    Map<String, List<Double>> columns,
    Units units,
    @JsonInclude(JsonInclude.Include.NON_EMPTY) @JsonSetter(nulls = Nulls.AS_EMPTY)
        Map<String, NamedArray> arrays) {
  public static SeriesText of(Series series, List<String> wanted) {
    Map<String, List<Double>> columns = new TreeMap<>();
    Set<String> names = new HashSet<>(wanted);
    Stream.concat(Stream.of("y"), wanted.stream()).map(Series::gapColumn).forEach(names::add);
    series.columnNames().stream()
        .filter(name -> names.contains(name) || ModelledColumn.isHolder(name))
        .forEach(name -> columns.put(name, Doubles.asList(series.column(name))));
    return new SeriesText(
        series.name(),
        Doubles.asList(series.values()),
        series.labels(),
        columns,
        series.units(),
        series.arrays());
  }

  public Series series() {
    Series series = Series.of(name, Doubles.toArray(values)).withLabels(labels).withUnits(units);
    for (Map.Entry<String, List<Double>> column : columns.entrySet()) {
      series = series.withColumn(column.getKey(), Doubles.toArray(column.getValue()));
    }
    return series.withArrays(arrays);
  }
}
