package regimen.forecast.backtest;

import com.google.common.collect.Streams;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import regimen.data.Series;
import regimen.forecast.BacktestResult;
import regimen.forecast.Scored;
import regimen.forecast.risk.Tail;
import regimen.forecast.score.PosteriorErrors;
import regimen.runs.io.Cells;

/** Every forecast of a backtest, one to a line. What is not defined is an empty cell. */
final class ForecastsCsv {
  private static final String HEADER =
      "model,origin,date,horizon,quantity,actual,mean,sd,q5,median,q95,log_score,crps,"
          + "mse_mode,mse_median,me_mode,me_median,weight,regimes,update";

  private ForecastsCsv() {}

  static void write(BacktestResult result, Writer out) throws IOException {
    out.write(HEADER);
    for (double level : result.levels()) {
      out.write(",quantile_%s,shortfall_%<s".formatted(Tail.word(level)));
    }
    out.write(result.units().isEmpty() ? "\n" : ",unit\n");
    int levels = result.levels().size();
    if (result.units().isEmpty()) {
      write(result, levels, List.of(), out);
    }
    for (Map.Entry<String, BacktestResult> unit : result.units().entrySet()) {
      write(unit.getValue(), levels, List.of(Cells.text(unit.getKey())), out);
    }
  }

  private static void write(BacktestResult result, int levels, List<String> last, Writer out)
      throws IOException {
    for (Map.Entry<String, List<Scored>> model : result.forecasts().entrySet()) {
      for (Scored row : model.getValue()) {
        Stream<String> tails = IntStream.range(0, levels).boxed().flatMap(k -> tail(row, k));
        Cells.writeRow(
            out, Streams.concat(cells(result.series(), model.getKey(), row), tails, last.stream()));
      }
    }
  }

  private static Stream<String> cells(Series series, String model, Scored row) {
    PosteriorErrors errors = row.errors();
    String origin = series.label(row.origin() - 1);
    String date = series.label(row.origin() + row.horizon() - 1);
    String update = row.update().name().toLowerCase(Locale.ROOT);
    return Streams.concat(
        Stream.of(model, origin, date).map(Cells::text),
        Stream.of(Integer.toString(row.horizon()), row.quantity().word()),
        numbers(row.actual(), row.mean(), row.sd(), row.q5(), row.median(), row.q95()),
        numbers(row.logScore(), row.crps()),
        numbers(errors.mseMode(), errors.mseMedian(), errors.meMode(), errors.meMedian()),
        numbers(row.weight()),
        row.regimes() > 0 ? Stream.of(Integer.toString(row.regimes()), update) : Stream.of("", ""));
  }

  private static Stream<String> tail(Scored row, int k) {
    return row.tails().isEmpty()
        ? Stream.of("", "")
        : numbers(row.tails().get(k).quantile(), row.tails().get(k).shortfall());
  }

  private static Stream<String> numbers(double... values) {
    return DoubleStream.of(values).mapToObj(x -> Double.isFinite(x) ? Cells.number(x) : "");
  }
}
