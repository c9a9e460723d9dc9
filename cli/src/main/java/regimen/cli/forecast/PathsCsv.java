package regimen.cli.forecast;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.forecast.Forecast;
import regimen.forecast.Quantity;
import regimen.runs.io.Cells;

/** A forecast's simulated paths, with a line for each path and step. */
final class PathsCsv {
  private PathsCsv() {}

  static void write(Forecast forecast, Writer out) throws IOException {
    List<String> header = new ArrayList<>(List.of("path", "step", "y"));
    List<double[][]> columns = new ArrayList<>();
    columns.add(steps(forecast, Quantity.VALUE));
    if (forecast.quantities().contains(Quantity.ORIGINAL)) {
      header.add(Quantity.ORIGINAL.word());
      columns.add(steps(forecast, Quantity.ORIGINAL));
    }
    header.addAll(forecast.others().keySet());
    forecast.others().values().forEach(other -> columns.add(steps(other, Quantity.VALUE)));
    Cells.writeRow(out, header.stream().map(Cells::text));
    for (int path = 0; path < forecast.paths(); path++) {
      for (int step = 0; step < forecast.horizon(); step++) {
        Stream.Builder<String> cells = Stream.builder();
        Cells.numbers(path + 1, step + 1).forEach(cells);
        for (double[][] column : columns) {
          cells.add(Cells.number(column[step][path]));
        }
        Cells.writeRow(out, cells.build());
      }
    }
  }

  private static double[][] steps(Forecast forecast, Quantity quantity) {
    return IntStream.rangeClosed(1, forecast.horizon())
        .mapToObj(step -> forecast.simulated(step, quantity))
        .toArray(double[][]::new);
  }
}
