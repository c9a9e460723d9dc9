package regimen.report.draw;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import regimen.report.page.Figure;
import regimen.report.page.Layer;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.runs.io.Cells;

/** A figure's data in long form, with every digit, and with its title and axes on each row. */
final class FigureCsv {
  private static final List<String> HEADER =
      List.of(
          "title", "panel", "x_axis", "y_axis", "series", "kind", "x", "x_end", "y", "low", "high");

  private FigureCsv() {}

  static String of(Figure figure) throws IOException {
    StringBuilder out = new StringBuilder();
    Cells.writeRow(
        out,
        figure.panels().isEmpty() ? Stream.of("title", "from", "kind", "to") : HEADER.stream());
    for (Figure.Node node : figure.nodes()) {
      for (int child : node.children()) {
        Cells.writeRow(
            out,
            Stream.of(figure.title(), node.name(), node.kind(), figure.nodes().get(child).name())
                .map(Cells::text));
      }
    }
    for (Panel panel : figure.panels()) {
      for (Layer layer : panel.layers()) {
        List<String> names =
            List.of(
                figure.title(),
                panel.title(),
                PanelSketch.nameOf(panel.across()),
                panel.up().name().isEmpty() ? panel.title() : panel.up().name(),
                layer.name(),
                layer.kind().name().toLowerCase(Locale.ROOT));
        for (int i = 0;
            i < Math.max(1, layer.y().length) && layer.x().length + layer.y().length > 0;
            i++) {
          Cells.writeRow(
              out, Stream.concat(names.stream().map(Cells::text), values(panel, layer, i)));
        }
      }
    }
    return out.toString();
  }

  private static Stream<String> values(Panel panel, Layer layer, int i) {
    double[] x = layer.x();
    double[] y = layer.y();
    return switch (layer.kind()) {
      case LINE, POINTS -> Stream.of(place(panel, x[i]), "", number(y[i]), "", "");
      case BARS -> Stream.of(place(panel, x[i]), place(panel, x[i + 1]), number(y[i]), "", "");
      case BAND -> Stream.of(place(panel, x[i]), "", "", number(y[i]), number(layer.top()[i]));
      case SHADE ->
          Stream.of(
              place(panel, x[i]),
              "",
              number(layer.top()[i] - y[i]),
              number(y[i]),
              number(layer.top()[i]));
      case LEVEL -> Stream.of("", "", number(y[i]), "", "");
      case UPRIGHT -> Stream.of(place(panel, x[i]), "", "", "", "");
      case ESTIMATE ->
          Stream.of(
              number(x[1]),
              "",
              Cells.text(panel.up().rows().get((int) y[i])),
              number(x[0]),
              number(x[2]));
    };
  }

  private static String place(Panel panel, double x) {
    TimeAxis time = panel.across().time();
    return time == null || Double.isNaN(x) ? number(x) : Cells.text(time.labelAt(x));
  }

  private static String number(double value) {
    return Double.isNaN(value) ? "" : Cells.number(value);
  }
}
