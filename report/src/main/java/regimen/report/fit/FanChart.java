package regimen.report.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import regimen.data.CalendarSeries;
import regimen.forecast.Forecast;
import regimen.forecast.Forecasting;
import regimen.forecast.Future;
import regimen.forecast.Predictive;
import regimen.report.page.Figure;
import regimen.report.page.Page;
import regimen.report.page.Panel;
import regimen.report.page.Vectors;
import regimen.runs.RunFolder;
import regimen.spec.ModelException;
import regimen.zoo.SeriesModel;

/** The predictive distribution of the next rows, after the last of the data. */
final class FanChart {
  private static final int HORIZON = 22;
  private static final int HISTORY = 66;
  private static final int GRID = 120;
  private static final int PATHS = 10_000;

  private FanChart() {}

  static void addTo(Page page, ShownSeries shown) {
    RunFolder run = shown.run();
    SeriesModel model = shown.model();
    List<String> observed = model.outline().observed();
    List<String> held =
        model.outline().columns().stream()
            .skip(observed.size())
            .filter(
                name -> !(model.recipe().isWritten() && CalendarSeries.isOf(shown.series(), name)))
            .toList();
    Forecasting request = shown.forecasting().paths(PATHS).seed(run.settings().seed());
    for (String column : held) {
      request = request.future(column, new Future.Held());
    }
    Forecast forecast;
    try {
      forecast = request.run(HORIZON);
    } catch (ModelException e) {
      page.finding("There is no forecast.", String.valueOf(e.getMessage()));
      return;
    }
    List<Panel> panels = new ArrayList<>();
    for (int k = 0; k < observed.size(); k++) {
      String name = observed.get(k);
      panels.add(
          panel(
              FitPage.seriesName(run, k),
              FitPage.column(model, name),
              forecast.others().getOrDefault(name, forecast)));
    }
    page.warnings(forecast.warnings());
    String caption = "The bands hold the uncertainty of parameters, regimes and shocks.";
    if (!held.isEmpty()) {
      caption +=
          " It assumes that these columns stay at their last values, so the bands leave their"
              + " uncertainty out: %s.".formatted(String.join(", ", held));
    }
    page.figure(shown.figure("forecast", "Forecast", panels, caption));
    if (shown.unit().isEmpty()) {
      densities(FitPage.seriesName(run, model.outline().primary()), forecast)
          .ifPresent(page::figure);
    }
  }

  /** Empty for counts, which have no density between the whole numbers. */
  private static Optional<Figure> densities(String name, Forecast forecast) {
    Predictive last = forecast.at(HORIZON);
    double low = Math.min(last.quantile(0.002), forecast.at(1).quantile(0.002));
    double high = Math.max(last.quantile(0.998), forecast.at(1).quantile(0.998));
    if (!Double.isFinite(high - low) || (low == Math.rint(low) && high == Math.rint(high))) {
      return Optional.empty();
    }
    double[] x = Vectors.of(GRID + 1, k -> low + (high - low) * k / GRID);
    Panel panel =
        new Panel("").axes(name, "density").height(200).fromTo(low, high).between(0, Double.NaN);
    for (int step : List.of(1, 5, HORIZON)) {
      panel.line(
          "step " + step,
          panel.layers().size(),
          x,
          Vectors.of(x.length, k -> Math.exp(forecast.logDensity(step, x[k]))));
    }
    String caption =
        "The average over the paths of each one's density at that step after "
            + forecast.origin()
            + ".";
    return Optional.of(Figure.of("predictive-densities", 1, List.of(panel), caption));
  }

  private static Panel panel(String name, double[] y, Forecast forecast) {
    int shown = Math.min(HISTORY, y.length - 1);
    double[] steps = Vectors.of(HORIZON, k -> k + 1);
    List<Predictive> laws = IntStream.rangeClosed(1, HORIZON).mapToObj(forecast::at).toList();
    DoubleFunction<double[]> quantile = p -> Vectors.of(HORIZON, k -> laws.get(k).quantile(p));
    double[] history = Arrays.copyOfRange(y, y.length - 1 - shown, y.length);
    return new Panel(name)
        .axes("rows after " + forecast.origin(), "")
        .height(220)
        .fromTo(-shown, HORIZON)
        .upright(0)
        .line("data", Panel.INK, Vectors.of(shown + 1, k -> k - shown), history)
        .line("median", 0, steps, quantile.apply(0.5))
        .band("95%", 0, 0.14, steps, quantile.apply(0.025), quantile.apply(0.975))
        .band("80%", 0, 0.22, steps, quantile.apply(0.1), quantile.apply(0.9))
        .band("50%", 0, 0.32, steps, quantile.apply(0.25), quantile.apply(0.75));
  }
}
