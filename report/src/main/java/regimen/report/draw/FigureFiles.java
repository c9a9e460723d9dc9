package regimen.report.draw;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.report.page.Figure;
import regimen.report.page.Layer;
import regimen.report.page.Palette;
import regimen.report.page.Panel;

/** Lays a figure out 720 pixels wide, under its title and legend, and makes its three files. */
public final class FigureFiles {
  private static final double WIDTH = 720;
  private static final double MARGIN = 6;
  private static final double LINE = 20;

  private final Sketch sketch = new Sketch();
  private final Typeface typeface;

  private FigureFiles(Typeface typeface) {
    this.typeface = typeface;
  }

  /**
   * The content of each file, by its name.
   *
   * @param withTitle false to leave the title to a paper's own caption
   */
  public static Map<String, byte[]> of(List<Figure> figures, boolean withTitle) throws IOException {
    Map<String, byte[]> files = new LinkedHashMap<>();
    try (Typeface typeface = new Typeface()) {
      for (Figure figure : figures) {
        FigureFiles layout = new FigureFiles(typeface);
        double height = Math.ceil(layout.draw(figure, withTitle));
        files.put(
            figure.id() + ".svg",
            Svg.of(figure, layout.sketch, WIDTH, height).getBytes(StandardCharsets.UTF_8));
        files.put(figure.id() + ".pdf", Pdf.of(figure, layout.sketch, typeface, WIDTH, height));
        files.put(figure.id() + ".csv", FigureCsv.of(figure).getBytes(StandardCharsets.UTF_8));
      }
    }
    return files;
  }

  /** Returns the height. */
  private double draw(Figure figure, boolean withTitle) {
    if (withTitle) {
      sketch.text(typeface.fitted(figure.title(), 14, WIDTH - 2 * MARGIN), MARGIN, 18, 14, 0);
    }
    double top = legend(figure.panels(), withTitle ? 26 : 0);
    if (figure.panels().isEmpty()) {
      return GraphSketch.draw(sketch, typeface, figure.nodes(), top);
    }
    int columns =
        Math.min(figure.columns(), Math.max(figure.columns() / 2, figure.panels().size()));
    double bottom = top;
    for (int k = 0; k < figure.panels().size(); k++) {
      Panel panel = figure.panels().get(k);
      top = k % columns == 0 ? bottom : top;
      Sketch.Box cell =
          new Sketch.Box(
              k % columns * WIDTH / columns, top, WIDTH / columns, PanelSketch.height(panel));
      new PanelSketch(sketch, typeface, panel, cell).draw();
      bottom = Math.max(bottom, cell.bottom());
    }
    return bottom;
  }

  /** Returns its bottom. */
  private double legend(List<Panel> panels, double top) {
    Map<String, Layer> named = new LinkedHashMap<>();
    panels.forEach(
        panel -> panel.layers().forEach(layer -> named.putIfAbsent(layer.name(), layer)));
    named.remove("");
    double x = MARGIN;
    double y = top + LINE / 2;
    for (Layer layer : named.values()) {
      String name = typeface.fitted(layer.name(), PanelSketch.LABEL, WIDTH - 40);
      double length = typeface.width(name, PanelSketch.LABEL) + 32;
      if (x > MARGIN && x + length > WIDTH) {
        x = MARGIN;
        y += LINE;
      }
      int rgb = Palette.rgb(layer.colour());
      if (layer.kind() == Layer.Kind.ESTIMATE || layer.kind() == Layer.Kind.POINTS) {
        sketch.polygon(x + 8, y, 3.5, 24, rgb, layer.opacity());
      } else {
        double opacity = layer.opacity() * (layer.kind() == Layer.Kind.BAND ? 1.5 : 1);
        sketch.stroke(
            new double[] {x, x + 16},
            new double[] {y, y},
            rgb,
            opacity,
            layer.kind() == Layer.Kind.LINE ? 2 : 9);
      }
      sketch.text(name, x + 20, y + 4, PanelSketch.LABEL, 0);
      x += length;
    }
    return named.isEmpty() ? top : y + LINE / 2;
  }
}
