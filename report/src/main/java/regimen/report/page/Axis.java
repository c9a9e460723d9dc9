package regimen.report.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * One axis of a panel.
 *
 * @param low NaN to follow the data, as for {@code high}
 * @param time what the positions stand for, if they are those of rows
 * @param rows the names of the positions 0, 1 and so on, if the axis lists things
 * @param hidden whether it has no scale
 */
public record Axis(
    String name,
    double low,
    double high,
    @Nullable TimeAxis time,
    List<String> rows,
    boolean hidden) {
  static final Axis FREE = new Axis("", Double.NaN, Double.NaN, null, List.of(), false);

  Axis named(String text) {
    return new Axis(text, low, high, time, rows, hidden);
  }

  Axis spanning(double from, double to) {
    return new Axis(name, from, to, time, rows, hidden);
  }

  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("name", name).put("hidden", hidden);
    if (Double.isFinite(low)) {
      json.put("min", low);
    }
    if (Double.isFinite(high)) {
      json.put("max", high);
    }
    if (time != null) {
      json.put("type", time.kind().name().toLowerCase(Locale.ROOT));
      if (time.kind() == TimeAxis.Kind.LABELS) {
        time.labels().forEach(json.putArray("labels")::add);
      }
    }
    if (!rows.isEmpty()) {
      rows.forEach(json.putArray("rows")::add);
    }
    return json;
  }
}
