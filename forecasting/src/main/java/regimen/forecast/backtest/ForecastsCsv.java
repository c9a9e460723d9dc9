package regimen.forecast.backtest;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.forecast.BacktestResult;
import regimen.forecast.Scored;
import regimen.forecast.score.PosteriorErrors;
import regimen.runs.io.Cells;

/** Every forecast of a backtest, one to a line. What is not defined is an empty cell. */
final class ForecastsCsv {
  private static final List<String> HEADER =
      List.of(
          "model",
          "origin",
          "date",
          "horizon",
          "quantity",
          "actual",
          "mean",
          "sd",
          "q5",
          "median",
          "q95",
          "log_score",
          "crps",
          "mse_mode",
          "mse_median",
          "me_mode",
          "me_median",
          "weight",
          "regimes",
          "update");

  private ForecastsCsv() {}

  private record Line(String model, Scored row) {}

  static void write(BacktestResult result, Writer out) throws IOException {
    List<Line> lines = new ArrayList<>();
    result
        .forecasts()
        .forEach((model, rows) -> rows.forEach(row -> lines.add(new Line(model, row))));
    Cells.write(
        out,
        HEADER,
        lines.size(),
        i -> cells(result.series(), lines.get(i).model(), lines.get(i).row()));
  }

  private static Stream<String> cells(Series series, String model, Scored row) {
    PosteriorErrors errors = row.errors();
    boolean estimated = row.regimes() > 0;
    return Streams.concat(
        Stream.of(
                model,
                series.label(row.origin() - 1),
                series.label(row.origin() + row.horizon() - 1))
            .map(Cells::text),
        Stream.of(Integer.toString(row.horizon()), row.quantity().word()),
        DoubleStream.of(
                row.actual(),
                row.mean(),
                row.sd(),
                row.q5(),
                row.median(),
                row.q95(),
                row.logScore(),
                row.crps(),
                errors.mseMode(),
                errors.mseMedian(),
                errors.meMode(),
                errors.meMedian(),
                row.weight())
            .mapToObj(x -> Double.isFinite(x) ? Cells.number(x) : ""),
        Stream.of(
            estimated ? Integer.toString(row.regimes()) : "",
            estimated ? row.update().name().toLowerCase(Locale.ROOT) : ""));
  }
}
