package regimen.report.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/**
 * A picture with its caption.
 *
 * @param id names the figure in the page, and its SVG file
 * @param drawing what the page's script draws
 */
public record Figure(String id, String caption, ObjectNode drawing) {
  /** Panels in at most so many columns. A narrow screen gets fewer. */
  public static Figure of(String id, int columns, List<Panel> panels, String caption) {
    ObjectNode drawing = JsonNodeFactory.instance.objectNode().put("columns", columns);
    drawing.putArray("panels").addAll(panels.stream().map(Panel::json).toList());
    return new Figure(id, caption, drawing);
  }
}
