package regimen.cli.forecast;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import regimen.cli.shell.Printout;
import regimen.data.Series;
import regimen.data.Units;
import regimen.forecast.Forecast;
import regimen.forecast.Predictive;
import regimen.forecast.Quantity;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.report.page.Vectors;
import regimen.runs.RunFolder;
import regimen.runs.io.JsonObject;

/** A forecast as tables or as JSON. */
final class ForecastOutput {
  private static final ImmutableMap<String, ToDoubleFunction<Predictive>> STATISTICS =
      ImmutableMap.of(
          "mean", Predictive::mean,
          "sd", Predictive::sd,
          "q5", law -> law.quantile(0.05),
          "q25", law -> law.quantile(0.25),
          "median", law -> law.quantile(0.5),
          "q75", law -> law.quantile(0.75),
          "q95", law -> law.quantile(0.95));

  private static final String SUMMED = ", summed over the steps";

  private ForecastOutput() {}

  private static List<JsonObject> steps(Forecast forecast) {
    List<JsonObject> steps = new ArrayList<>();
    for (int step = 1; step <= forecast.horizon(); step++) {
      JsonObject row = new JsonObject().with("step", step);
      for (Quantity quantity : forecast.quantities()) {
        Predictive law = forecast.at(step, quantity);
        Map<String, Double> values = Maps.transformValues(STATISTICS, of -> of.applyAsDouble(law));
        if (quantity == Quantity.VALUE) {
          values.forEach(row::with);
        } else {
          row.with(quantity.word(), values);
        }
      }
      steps.add(row.with("regime_probability", forecast.regimeProbability(step)));
    }
    return steps;
  }

  static JsonObject json(RunFolder run, Forecast forecast, int newerRows) {
    return new JsonObject()
        .with("model", run.model().recipe().name())
        .with("column", run.series().name())
        .with("origin", forecast.origin())
        .with("newer_rows", newerRows)
        .with("paths", forecast.paths())
        .with("forecast", steps(forecast))
        .with("forecasts", Maps.transformValues(forecast.others(), ForecastOutput::steps))
        .with("warnings", forecast.warnings());
  }

  static Printout tables(RunFolder run, Forecast forecast) {
    String model = run.model().recipe().name();
    Printout out = new Printout();
    out.line(
        "Forecast by %s from %s, over %d paths"
            .formatted(model, forecast.origin(), forecast.paths()));
    quantities(forecast, quantity -> title(quantity, run.series()), out);
    forecast
        .others()
        .forEach(
            (name, other) ->
                quantities(other, quantity -> name + (quantity.isSum() ? SUMMED : ""), out));
    int regimes = forecast.regimeProbability(1).size();
    if (regimes > 1) {
      Table<Integer> table = Table.numbered("step", forecast.horizon());
      for (int j : IntStream.range(0, regimes).toArray()) {
        table.column("" + (j + 1), h -> Rounding.percent(forecast.regimeProbability(h).get(j)));
      }
      out.section().line("Probability of each regime").numbers(table);
    }
    return out;
  }

  static String title(Quantity quantity, Series series) {
    String units =
        quantity.isOriginal()
            ? " in its original units"
            : series.units().equals(Units.AS_READ) ? "" : " as modelled";
    return series.name() + units + (quantity.isSum() ? SUMMED : "");
  }

  private static Table<?> table(int horizon, IntFunction<Predictive> law) {
    Table<Integer> table = Table.numbered("step", horizon);
    double[] spread =
        Vectors.of(horizon, k -> law.apply(k + 1).quantile(0.75) - law.apply(k + 1).quantile(0.25));
    STATISTICS.forEach(
        (name, of) -> table.column(name, h -> of.applyAsDouble(law.apply(h)), h -> spread[h - 1]));
    return table;
  }

  private static void quantities(
      Forecast forecast, Function<Quantity, String> title, Printout out) {
    for (Quantity quantity : forecast.quantities()) {
      if (forecast.horizon() > 1 || !quantity.isSum()) {
        out.section().line(title.apply(quantity));
        out.numbers(table(forecast.horizon(), step -> forecast.at(step, quantity)));
      }
    }
  }
}
