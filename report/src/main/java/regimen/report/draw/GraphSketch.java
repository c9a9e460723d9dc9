package regimen.report.draw;

import java.util.List;
import regimen.report.page.Figure.Node;
import regimen.report.page.Palette;
import regimen.report.page.Panel;

/** Draws a model's graph, with its arrows from left to right. */
final class GraphSketch {
  private static final double LINE = 27;
  private static final double RADIUS = 8;
  private static final double SPAN = 340;
  private static final double LEFT = 230;
  private static final double SIZE = 12;

  private GraphSketch() {}

  /** Draws below {@code top}, and returns the bottom. */
  static double draw(Sketch sketch, Typeface typeface, List<Node> nodes, double top) {
    int deepest = Math.max(1, nodes.stream().mapToInt(Node::depth).max().orElse(0));
    double[] x = nodes.stream().mapToDouble(node -> LEFT + SPAN * node.depth() / deepest).toArray();
    double[] y = nodes.stream().mapToDouble(node -> top + LINE * (1 + node.line())).toArray();
    double bottom = top;
    for (int i = 0; i < nodes.size(); i++) {
      for (int child : nodes.get(i).children()) {
        arrow(sketch, x[i], y[i], x[child], y[child]);
      }
    }
    for (int i = 0; i < nodes.size(); i++) {
      Node node = nodes.get(i);
      int sides = node.kind().equals("free") ? 32 : 4;
      double radius = RADIUS / Math.cos(Math.PI / sides);
      int inside = node.kind().equals("data") ? Palette.rgb(Panel.GREY) : 0xffffff;
      sketch.polygon(x[i], y[i], radius, sides, Palette.rgb(Panel.INK), 1);
      sketch.polygon(x[i], y[i], radius * (1 - 1.2 / RADIUS), sides, inside, 1);
      if (node.depth() == 0) {
        sketch.text(typeface.fitted(node.name(), SIZE, LEFT - 20), x[i] - 14, y[i] + 4, SIZE, 1);
      } else if (node.children().isEmpty()) {
        sketch.text(typeface.fitted(node.name(), SIZE, 130), x[i] + 14, y[i] + 4, SIZE, 0);
      } else {
        sketch.text(node.name(), x[i], y[i] - 13, SIZE, 0.5);
      }
      bottom = Math.max(bottom, y[i] + LINE);
    }
    return bottom;
  }

  private static void arrow(Sketch sketch, double fromX, double fromY, double toX, double toY) {
    double length = Math.hypot(toX - fromX, toY - fromY);
    double dx = (toX - fromX) / length;
    double dy = (toY - fromY) / length;
    double x = toX - (RADIUS + 2) * dx;
    double y = toY - (RADIUS + 2) * dy;
    int grey = Palette.rgb(Panel.GREY);
    sketch.segment(fromX, fromY, x, y, grey, 1);
    sketch.fill(
        new double[] {x, x - 7 * dx - 3 * dy, x - 7 * dx + 3 * dy},
        new double[] {y, y - 7 * dy + 3 * dx, y - 7 * dy - 3 * dx},
        grey,
        1);
  }
}
