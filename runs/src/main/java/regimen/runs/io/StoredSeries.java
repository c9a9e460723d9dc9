package regimen.runs.io;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.util.List;
import java.util.Map;
import regimen.data.NamedArray;
import regimen.data.Series;
import regimen.data.Units;

/** A series as {@link RecordJson} stores it. */
public record StoredSeries(
    String column,
    Units units,
    List<String> dates,
    List<Double> y,
    Map<String, List<Double>> others,
    Map<String, NamedArray> arrays) {

  public static StoredSeries of(Series series) {
    return new StoredSeries(
        series.name(),
        series.units(),
        series.labels(),
        Doubles.asList(series.values()),
        Maps.toMap(series.columnNames(), name -> Doubles.asList(series.column(name))),
        series.arrays());
  }

  public Series series() {
    Series series =
        Series.of(column, Doubles.toArray(y)).withLabels(dates).withUnits(units).withArrays(arrays);
    for (Map.Entry<String, List<Double>> other : others.entrySet()) {
      series = series.withColumn(other.getKey(), Doubles.toArray(other.getValue()));
    }
    return series;
  }
}
