package regimen.runs.folder;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVRecord;
import regimen.data.Series;
import regimen.likelihood.Observations;
import regimen.runs.Fit;
import regimen.runs.FitResult;
import regimen.runs.io.Cells;
import regimen.spec.Internal;

/** The files of a run that have a line for each row of the series. */
@Internal
public final class SeriesCsv {
  private static final String DATE = "date";

  private SeriesCsv() {}

  /** Every row read: its date, the modelled value after its transform, and the other columns. */
  static void writeData(Series series, Writer out) throws IOException {
    Observations data = Fit.observations(series);
    List<String> names = data.names();
    Cells.write(
        out,
        Stream.concat(Stream.of(DATE), names.stream()).toList(),
        series.size(),
        t ->
            Stream.concat(
                Stream.of(Cells.text(series.label(t))),
                names.stream().map(name -> Cells.number(data.get(name, t)))));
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
    int presample = result.series().size() - probability.length;
    List<String> header = new ArrayList<>(List.of(DATE));
    for (int j = 1; j <= probability[0].length; j++) {
      header.add("regime_" + j);
    }
    Cells.write(
        out,
        header,
        probability.length,
        t ->
            Stream.concat(
                Stream.of(Cells.text(result.series().label(presample + t))),
                Arrays.stream(probability[t]).mapToObj(Cells::number)));
  }

  private static double[] column(List<CSVRecord> rows, int k) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row.get(k))).toArray();
  }
}
