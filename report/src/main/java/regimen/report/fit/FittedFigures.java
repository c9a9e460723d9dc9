package regimen.report.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import regimen.forecast.FittedValues;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.runs.RunFolder;

/** The one-step predictives of the modelled rows, beside what came. */
final class FittedFigures {
  private static final int DRAWS = 16;
  private static final double TAIL = 0.001;

  private final String name;
  private final List<FittedValues.Row> rows;

  FittedFigures(RunFolder run) {
    name = FitPage.seriesName(run, run.model().outline().primary());
    rows = FittedValues.of(run).draws(DRAWS).rows();
  }

  Figure inSample(TimeAxis time) {
    double[] x = time.from(time.size() - rows.size());
    Panel mean =
        new Panel(name)
            .over(time)
            .height(200)
            .line("data", Panel.GREY, x, column(FittedValues.Row::y))
            .line("predictive mean", 0, x, column(FittedValues.Row::mean));
    Panel sd =
        new Panel("predictive standard deviation")
            .over(time)
            .height(110)
            .line("", Panel.INK, x, column(FittedValues.Row::sd));
    String caption =
        "Each row's predictive given the rows before it, over "
            + DRAWS
            + " draws from the posterior of all the data.";
    return Figure.of("fitted", 1, List.of(mean, sd), caption).titled("The fit in sample");
  }

  /** Empty if nothing varies. */
  Optional<Figure> densities() {
    List<Panel> panels = new ArrayList<>();
    Stream.of(
            density(name, column(FittedValues.Row::y)),
            density("standardised residual", column(row -> row.residual() / row.sd())))
        .forEach(panel -> panel.ifPresent(panels::add));
    String caption =
        "Gaussian kernels with Silverman's bandwidth, beside the normal law of the same mean and"
            + " variance.";
    return panels.isEmpty()
        ? Optional.empty()
        : Optional.of(Figure.of("densities", 2, panels, caption).titled("Kernel densities"));
  }

  private static Optional<Panel> density(String of, double[] values) {
    return Optional.of(new KernelDensity(values))
        .filter(KernelDensity::exists)
        .map(
            density -> {
              double[] x = density.grid(TAIL);
              return new Panel("")
                  .axes(of, "density")
                  .height(160)
                  .fromTo(x[0], x[x.length - 1])
                  .between(0, Double.NaN)
                  .line("kernel density", 0, x, density.at(x))
                  .line("normal", Panel.GREY, x, density.normalAt(x));
            });
  }

  private double[] column(ToDoubleFunction<FittedValues.Row> value) {
    return rows.stream().mapToDouble(value).toArray();
  }
}
