package regimen.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;

/**
 * A picture with its title and caption. It has either panels or the nodes of a graph.
 *
 * @param id names the figure in the page, and its files
 * @param columns the most panels side by side. A narrow screen gets fewer.
 */
public record Figure(
    String id, String title, String caption, int columns, List<Panel> panels, List<Node> nodes) {

  /**
   * A node of a graph, with arrows to others.
   *
   * @param kind {@code free}, {@code fixed} or {@code data}
   * @param depth its place from the left, from 0
   * @param line its place from the top, from 0
   */
  public record Node(String name, String kind, int depth, double line, List<Integer> children) {}

  /** Panels, under a title that repeats the id. */
  public static Figure of(String id, int columns, List<Panel> panels, String caption) {
    String title = id.substring(0, 1).toUpperCase(Locale.ROOT) + id.substring(1).replace('-', ' ');
    return new Figure(id, title, caption, columns, panels, List.of());
  }

  public Figure titled(String text) {
    return new Figure(id, text, caption, columns, panels, nodes);
  }

  /** What the page's script draws. */
  ObjectNode drawing() {
    ObjectNode drawing = JsonNodeFactory.instance.objectNode().put("columns", columns);
    drawing.putArray("panels").addAll(panels.stream().map(Panel::json).toList());
    ArrayNode all = drawing.putArray("nodes");
    for (Node node : nodes) {
      ObjectNode entry = all.addObject().put("name", node.name).put("kind", node.kind);
      entry.put("depth", node.depth).put("line", node.line);
      node.children.forEach(entry.putArray("children")::add);
    }
    return drawing;
  }
}
