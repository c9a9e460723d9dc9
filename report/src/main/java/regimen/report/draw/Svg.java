package regimen.report.draw;

import com.google.common.xml.XmlEscapers;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import regimen.report.page.Figure;
import regimen.report.page.Palette;
import regimen.report.page.Panel;
import regimen.runs.io.Cells;

/** A sketch as an SVG file, in which text stays text. */
final class Svg {
  private final StringBuilder text = new StringBuilder();
  private final List<Sketch.Box> clips = new ArrayList<>();

  private Svg() {}

  static String of(Figure figure, Sketch sketch, double width, double height) {
    Svg svg = new Svg();
    svg.add(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"http://www.w3.org/2000/svg\"");
    svg.set("width", width).set("height", height);
    svg.add(" viewBox=\"0 0 " + number(width) + " " + number(height) + "\"");
    svg.add(" font-family=\"Helvetica, Arial, 'Liberation Sans', sans-serif\"");
    svg.add(" stroke-linejoin=\"round\" fill=\"" + hex(Palette.rgb(Panel.INK)) + "\">\n");
    svg.add(
        "<title>"
            + escaped(figure.title())
            + "</title>\n<desc>"
            + escaped(figure.caption())
            + "</desc>\n");
    svg.add("<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n");
    for (Sketch.Mark mark : sketch.marks()) {
      if (mark instanceof Sketch.Shape shape) {
        svg.shape(shape);
      } else {
        svg.write((Sketch.Text) mark);
      }
    }
    return svg.text + "</svg>\n";
  }

  private void shape(Sketch.Shape shape) {
    Sketch.Box box = shape.clip();
    if (box != null && !clips.contains(box)) {
      add("<clipPath id=\"area" + clips.size() + "\"><rect");
      set("x", box.left())
          .set("y", box.top())
          .set("width", box.width())
          .set("height", box.height());
      add("/></clipPath>\n");
      clips.add(box);
    }
    add("<path d=\"");
    shape.trace((x, y, starts) -> add((starts ? "M" : "L") + number(x) + " " + number(y)));
    add(shape.stroke() > 0 ? "\" fill=\"none\" stroke=\"" : "\" fill=\"");
    add(hex(shape.rgb()) + "\"" + (shape.dashed() ? " stroke-dasharray=\"4 3\"" : ""));
    if (shape.stroke() > 0) {
      set("stroke-width", shape.stroke());
    }
    if (shape.opacity() < 1) {
      set("opacity", shape.opacity());
    }
    add(box == null ? "/>\n" : " clip-path=\"url(#area" + clips.indexOf(box) + ")\"/>\n");
  }

  private void write(Sketch.Text label) {
    add("<text");
    set("x", label.x()).set("y", label.y()).set("font-size", label.size());
    if (label.anchor() > 0) {
      add(label.anchor() < 1 ? " text-anchor=\"middle\"" : " text-anchor=\"end\"");
    }
    if (label.upward()) {
      add(" transform=\"rotate(-90 " + number(label.x()) + " " + number(label.y()) + ")\"");
    }
    add(">" + escaped(label.text()) + "</text>\n");
  }

  @CanIgnoreReturnValue
  private Svg set(String attribute, double value) {
    add(" " + attribute + "=\"" + number(value) + "\"");
    return this;
  }

  private void add(String markup) {
    text.append(markup);
  }

  private static String number(double value) {
    return Cells.number(Math.rint(100 * value) / 100);
  }

  private static String hex(int rgb) {
    return "#%06x".formatted(rgb);
  }

  private static String escaped(String words) {
    return XmlEscapers.xmlContentEscaper().escape(words);
  }
}
