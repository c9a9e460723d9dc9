package regimen.cli.forecast;

import com.google.common.collect.ImmutableMap;
import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.List;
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
import regimen.forecast.risk.Tail;
import regimen.report.Rounding;
import regimen.report.page.Table;
import regimen.report.page.Vectors;
import regimen.runs.RunFolder;
import regimen.runs.io.JsonObject;

/** A forecast as tables or as JSON, with its tails at some levels. */
record ForecastOutput(RunFolder run, Forecast forecast, List<Double> levels) {
  private static final ImmutableMap<String, ToDoubleFunction<Predictive>> STATISTICS =
      ImmutableMap.of(
          "mean", Predictive::mean,
          "sd", Predictive::sd,
          "q5", law -> law.quantile(0.05),
          "q25", law -> law.quantile(0.25),
          "median", law -> law.quantile(0.5),
          "q75", law -> law.quantile(0.75),
          "q95", law -> law.quantile(0.95));

  static final String SUMMED = ", summed over the steps";

  List<String> warnings() {
    List<String> warnings = new ArrayList<>(forecast.warnings());
    if (forecast.horizon() > 1) {
      Tail.tooFewPaths(levels, forecast.paths()).ifPresent(warnings::add);
    }
    return warnings;
  }

  private List<JsonObject> steps(Forecast series) {
    List<JsonObject> steps = new ArrayList<>();
    for (int step = 1; step <= series.horizon(); step++) {
      JsonObject row = new JsonObject().with("step", step);
      for (Quantity quantity : series.quantities()) {
        JsonObject own = quantity == Quantity.VALUE ? row : new JsonObject();
        Predictive law = series.at(step, quantity);
        STATISTICS.forEach((name, of) -> own.with(name, of.applyAsDouble(law)));
        if (!levels.isEmpty()) {
          own.with("quantiles", levels, Tail::word, law::quantile)
              .with("shortfall", levels, Tail::word, law::shortfall);
        }
        if (quantity != Quantity.VALUE) {
          row.with(quantity.word(), own);
        }
      }
      steps.add(row.with("regime_probability", forecast.regimeProbability(step)));
    }
    return steps;
  }

  JsonObject json(int newerRows) {
    return new JsonObject()
        .with("model", run.model().recipe().name())
        .with("column", run.series().name())
        .with("origin", forecast.origin())
        .with("newer_rows", newerRows)
        .with("paths", forecast.paths())
        .with("forecast", steps(forecast))
        .with("forecasts", Maps.transformValues(forecast.others(), this::steps))
        .with("warnings", warnings());
  }

  Printout tables() {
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
        table.column(
            j < run.model().outline().regimes().count() ? "" + (j + 1) : "new",
            h -> Rounding.percent(forecast.regimeProbability(h).get(j)));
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

  private Table<?> tails(int horizon, IntFunction<Predictive> law) {
    record Line(int step, Tail tail, double spread) {}
    List<Line> lines = new ArrayList<>();
    for (int step = 1; step <= horizon; step++) {
      Predictive own = law.apply(step);
      for (double level : levels) {
        lines.add(new Line(step, own.tail(level), own.quantile(0.75) - own.quantile(0.25)));
      }
    }
    return Table.of(lines)
        .column("step", Line::step)
        .column("level", line -> Tail.word(line.tail.level()))
        .column("quantile", line -> line.tail.quantile(), Line::spread)
        .column("shortfall", line -> line.tail.shortfall(), Line::spread);
  }

  private void quantities(Forecast series, Function<Quantity, String> title, Printout out) {
    for (Quantity quantity : series.quantities()) {
      if (series.horizon() > 1 || !quantity.isSum()) {
        out.section().line(title.apply(quantity));
        out.numbers(table(series.horizon(), step -> series.at(step, quantity)));
        if (!levels.isEmpty()) {
          out.section().line("Tails of " + title.apply(quantity));
          out.numbers(tails(series.horizon(), step -> series.at(step, quantity)));
        }
      }
    }
  }
}
