package regimen.runs.folder;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.io.Cells;
import regimen.spec.series.Rows;

/** The files of a run that have a line for each row of the series. */
public final class SeriesCsv {
  private static final String DATE = "date";

  private SeriesCsv() {}

  /** Every row read: its date, the modelled value after its transform, and the other columns. */
  static void writeData(Series series, Writer out) throws IOException {
    Observations data = Fit.observations(series.withArrays(Map.of()));
    Rows rows = data.rows(data.names());
    write(data.names(), series.labels(), rows::row, out);
  }

  public static Series readData(String name, BufferedReader in) throws IOException {
    List<CSVRecord> records = Cells.FORMAT.parse(in).getRecords();
    if (records.size() < 2
        || records.stream()
            .anyMatch(row -> row.size() < 2 || row.size() != records.get(0).size())) {
      throw new IOException("its rows are missing or incomplete");
    }
    CSVRecord header = records.get(0);
    List<CSVRecord> rows = records.subList(1, records.size());
    Series series =
        Series.of(name, column(rows, 1))
            .withLabels(rows.stream().map(row -> Cells.original(row.get(0))).toList());
    for (int k = 2; k < header.size(); k++) {
      series = series.withColumn(Cells.original(header.get(k)), column(rows, k));
    }
    return series;
  }

  /** Every modelled row: its date, and the probability of each regime given all the data. */
  static void writeRegimes(FitResult result, Writer out) throws IOException {
    double[][] probability = result.posterior().regimeProbability();
    List<String> dates = result.series().labels();
    List<String> names =
        IntStream.rangeClosed(1, probability[0].length).mapToObj(j -> "regime_" + j).toList();
    int first = dates.size() - probability.length;
    write(names, dates.subList(first, dates.size()), t -> probability[t], out);
  }

  private static void write(
      List<String> names, List<String> dates, IntFunction<double[]> row, Writer out)
      throws IOException {
    List<String> header = Stream.concat(Stream.of(DATE), names.stream()).toList();
    IntFunction<Stream<String>> cells =
        t -> Stream.concat(Stream.of(Cells.text(dates.get(t))), Cells.numbers(row.apply(t)));
    Cells.write(out, header, dates.size(), cells);
  }

  private static double[] column(List<CSVRecord> rows, int k) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(k))).toArray();
  }
}
