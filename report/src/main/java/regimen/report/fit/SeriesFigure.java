package regimen.report.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.diagnostics.ParameterSummary;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.Vectors;
import regimen.runs.SavedSummary;
import regimen.spec.Block;
import regimen.spec.Model;
import regimen.spec.series.Outline;

/** The series on its dates, with what the posterior says about its regimes. */
record SeriesFigure(ShownSeries shown, SavedSummary saved) {
  // Up to here each row has its own shade, which a reader can zoom in on.
  private static final int MOST_INTERVALS = 6000;
  // A rule can change the regime at every row, so its shades are averaged more coarsely.
  private static final int MOST_BARS = 400;

  Figure figure() {
    Outline outline = shown.model().outline();
    Map<String, Panel> panels = new LinkedHashMap<>();
    for (int k = 0; k < outline.observed().size(); k++) {
      String name = outline.observed().get(k);
      int height = k == outline.primary() ? 230 : 150;
      panels.put(name, column(FitPage.seriesName(shown.run(), k), name).height(height));
    }
    String caption = "";
    Outline.Regimes regimes = outline.regimes();
    if (regimes.count() > 1) {
      int rows = shown.model().rows();
      boolean ruled =
          regimes.process() == Outline.Mechanism.THRESHOLD
              || regimes.process() == Outline.Mechanism.RULE;
      int intervals = Math.min(rows, ruled ? MOST_BARS : MOST_INTERVALS);
      int[] edges = Vectors.spaced(rows + 1, intervals + 1);
      shade(List.copyOf(panels.values()).get(outline.primary()), regimes.count(), edges);
      String averaged = ", averaged over about " + rows / intervals + " rows at a time";
      caption +=
          " The height of each shade is that regime's probability given all the data"
              + (rows < 2 * intervals ? "" : averaged)
              + ". Regime 1 is left white.";
    }
    if (regimes.variable().isPresent()) {
      Panel panel = panels.computeIfAbsent(regimes.variable().get(), x -> column(x, x).height(150));
      outline.blocks(Outline.Kind.THRESHOLD).forEach(cut -> threshold(panel, cut));
      caption += " A threshold is drawn at its median, in its 95% interval.";
    } else if (!dates().isEmpty()) {
      panels.put("", breaks());
      caption += " Below is the posterior of the date on which each new regime starts.";
    }
    String title = regimes.count() > 1 ? "The series and its regimes" : "The series";
    return shown.figure("series", title, List.copyOf(panels.values()), caption.strip());
  }

  private Panel column(String title, String name) {
    double[] values = FitPage.column(shown.model(), name);
    return new Panel(title).over(shown.time()).line("", Panel.INK, shown.time().from(0), values);
  }

  private void shade(Panel panel, int regimes, int[] edges) {
    int presample = shown.model().outline().presample();
    double[] x = Vectors.of(2 * (edges.length - 1), i -> edge(presample + edges[(i + 1) / 2]));
    double[] low = new double[x.length];
    for (int j = 1; j < regimes; j++) {
      double[] share = Vectors.means(shown.ownRows(saved.probabilityOf(j)), edges);
      double[] base = low;
      double[] high = Vectors.of(x.length, i -> base[i] + share[i / 2]);
      panel.shade("regime " + (j + 1), j, x, low, high);
      low = high;
    }
  }

  private void threshold(Panel panel, Block cut) {
    double[] x = {shown.time().at(0), shown.time().at(shown.time().size() - 1)};
    double[] value = new double[2];
    Model graph = shown.model().graph();
    if (graph.isFixed(cut)) {
      Arrays.fill(value, graph.newState().get(cut));
    } else {
      ParameterSummary r = saved.summary().parameter(shown.inRun(cut).name());
      panel.band("", 0, 0.3, x, Vectors.of(2, i -> r.hpdLow()), Vectors.of(2, i -> r.hpdHigh()));
      Arrays.fill(value, r.median());
    }
    panel.line("threshold", 0, x, value);
  }

  private List<Block> dates() {
    return shown.model().outline().blocks(Outline.Kind.DATE).stream()
        .filter(date -> !shown.model().graph().isFixed(date))
        .toList();
  }

  private Panel breaks() {
    int[] edges = Vectors.spaced(shown.time().size() + 1, MOST_BARS + 1);
    Panel panel = new Panel("probability that a new regime starts").over(shown.time()).height(110);
    for (Block date : dates()) {
      double[] rows = Vectors.pooled(shown.run().column(shown.inRun(date).name()));
      double[] shares = new double[edges.length - 1];
      // Where the count is sampled, a break that does not occur lies beyond the series.
      for (double row : Arrays.stream(rows).filter(each -> each <= shown.time().size()).toArray()) {
        int found = Arrays.binarySearch(edges, (int) row - 1);
        shares[found >= 0 ? found : -found - 2] += 1.0 / rows.length;
      }
      if (Arrays.stream(shares).anyMatch(share -> share > 0.8)) {
        panel.between(0, 1);
      }
      int regime = shown.model().outline().role(date).regime() + 1;
      panel.bars("", regime, Vectors.of(edges.length, k -> edge(edges[k])), shares);
    }
    return panel;
  }

  /** Where a row's part of the axis begins: halfway from the row before. */
  private double edge(int row) {
    return (shown.time().at(Math.max(0, row - 1))
            + shown.time().at(Math.min(row, shown.time().size() - 1)))
        / 2;
  }
}
