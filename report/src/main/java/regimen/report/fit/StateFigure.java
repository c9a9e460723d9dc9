package regimen.report.fit;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;
import regimen.runs.StateSummary;

/** The posterior of each latent or kept series, row by row. */
final class StateFigure {
  private static final int MOST_STATES = 12;
  // All the panels together have about so many intervals, and each at most a page's width in
  // pixels.
  private static final int MOST_INTERVALS = 6000;
  private static final int PIXELS = 1500;

  private StateFigure() {}

  static Figure of(Map<String, StateSummary> states, ShownSeries series) {
    TimeAxis time = series.time();
    int shown = Math.min(MOST_STATES, states.size());
    int intervals = Math.min(PIXELS, MOST_INTERVALS / shown);
    List<Panel> panels =
        states.entrySet().stream()
            .limit(shown)
            .map(each -> panel(each.getKey(), each.getValue(), time, intervals))
            .toList();
    String caption =
        "The posterior median of each latent or kept series, in its central 90% interval. The band"
            + " may be narrower than the line.";
    return series.figure(
        "states",
        "Latent and kept series",
        panels,
        caption + (shown < states.size() ? " The first " + shown + " are shown." : ""));
  }

  /**
   * On a long series the band is the envelope of its neighbouring rows, so it is never too narrow.
   */
  private static Panel panel(String name, StateSummary state, TimeAxis time, int most) {
    int rows = state.median().size();
    double[] x = time.from(time.size() - rows);
    int[] edges = Vectors.spaced(rows + 1, most + 1);
    int points = 2 * (edges.length - 1);
    double[] ends = Vectors.of(points, i -> x[edges[(i + 1) / 2] - i % 2]);
    double[] low =
        Vectors.of(
            points, i -> Collections.min(state.q5().subList(edges[i / 2], edges[i / 2 + 1])));
    double[] high =
        Vectors.of(
            points, i -> Collections.max(state.q95().subList(edges[i / 2], edges[i / 2 + 1])));
    return new Panel(name)
        .over(time)
        .height(150)
        .band("90%", 0, 0.35, ends, low, high)
        .line("median", Panel.INK, x, Doubles.toArray(state.median()), 2 * most);
  }
}
