package regimen.report;

import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import regimen.forecast.Quantity;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.io.Cells;

/** A backtest's forecasts of one quantity against their outcomes, and the laws of their errors. */
final class RollingFigures {
  private static final int MOST_MODELS = 8;
  private static final int POINTS_OF_A_LINE = 3000;
  private static final int POINTS_OF_A_CDF = 300;

  private final List<CSVRecord> rows;
  private final List<String> models;
  private final String series;

  /** Of a panel, only the first unit is drawn. */
  RollingFigures(Path file, Quantity quantity, List<String> models, String series) {
    try (Reader in = Files.newBufferedReader(file)) {
      List<CSVRecord> all =
          CSVFormat.RFC4180.builder().setHeader().get().parse(in).stream()
              .filter(row -> row.get("quantity").equals(quantity.word()))
              .toList();
      String unit = all.isEmpty() ? "" : unitOf(all.get(0));
      rows = all.stream().filter(row -> unitOf(row).equals(unit)).toList();
      this.series = series + (unit.isEmpty() ? "" : " of " + unit);
    } catch (IOException | IllegalArgumentException | UncheckedIOException e) {
      throw ResultsJson.damaged(file, "it is not a table of forecasts", e);
    }
    this.models = models.subList(0, Math.min(MOST_MODELS, models.size()));
  }

  /** A panel for each model, at one horizon. */
  Optional<Figure> forecasts(int horizon) {
    List<Panel> panels = new ArrayList<>();
    for (String model : models) {
      List<CSVRecord> own = of(model, horizon);
      if (own.size() > 1) {
        TimeAxis time =
            TimeAxis.of(own.stream().map(row -> Cells.original(row.get("date"))).toList());
        double[] x = time.from(0);
        int[] kept = Vectors.spaced(x.length, POINTS_OF_A_LINE);
        panels.add(
            new Panel(model)
                .over(time)
                .height(140)
                .band(
                    "90%",
                    0,
                    0.18,
                    Vectors.at(x, kept),
                    Vectors.at(column(own, "q5"), kept),
                    Vectors.at(column(own, "q95"), kept))
                .line("outcome", Panel.INK, x, column(own, "actual"), POINTS_OF_A_LINE)
                .line("predictive mean", 0, x, column(own, "mean"), POINTS_OF_A_LINE));
      }
    }
    String caption =
        "Each forecast stands at the date that it is for, with its central 90% interval.";
    return figure(
        "forecasts", 1, panels, caption, "Forecasts of " + series + " at horizon " + horizon);
  }

  /** Goldman and others (2013) compare models by these distribution functions. */
  Optional<Figure> errors(List<Integer> horizons) {
    List<Panel> panels = new ArrayList<>();
    for (int horizon : horizons) {
      Panel panel =
          new Panel("horizon " + horizon).axes("MSE", "share of origins").between(0, 1).height(160);
      double end = 0;
      for (String model : models) {
        double[] sorted =
            Arrays.stream(column(of(model, horizon), "mse_median"))
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        int[] kept = Vectors.spaced(sorted.length, POINTS_OF_A_CDF);
        if (sorted.length > 1) {
          panel.line(
              model,
              models.indexOf(model),
              Vectors.at(sorted, kept),
              Vectors.of(kept.length, i -> (kept[i] + 1.0) / sorted.length));
          end = Math.max(end, Vectors.quantile(sorted, 0.95));
        }
      }
      if (end > 0) {
        panels.add(panel.fromTo(0, end));
      }
    }
    String caption =
        "Over the origins, the distribution of the posterior median of the mean squared error up to"
            + " the horizon, to its 95% point. A higher curve is better.";
    return figure("mse-distributions", 2, panels, caption, "Distribution functions of the MSE");
  }

  private static Optional<Figure> figure(
      String id, int columns, List<Panel> panels, String caption, String title) {
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(Figure.of(id, columns, panels, caption).titled(title));
  }

  private List<CSVRecord> of(String model, int horizon) {
    return rows.stream()
        .filter(
            row ->
                row.get("model").equals(Cells.text(model))
                    && row.get("horizon").equals(Integer.toString(horizon)))
        .toList();
  }

  private static double[] column(List<CSVRecord> some, String name) {
    return some.stream()
        .mapToDouble(row -> Optional.ofNullable(Doubles.tryParse(row.get(name))).orElse(Double.NaN))
        .toArray();
  }

  private static String unitOf(CSVRecord row) {
    return row.isMapped("unit") ? Cells.original(row.get("unit")) : "";
  }
}
