package regimen.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** A pair of axes and what is drawn between them, as data for the page's script. */
public final class Panel {
  /** The colour of data. Colours from zero up are those of regimes, chains or models. */
  public static final int INK = -1;

  /** The colour of what is there for comparison. */
  public static final int GREY = -2;

  private static final int MOST_POINTS = 6000;
  // Values keep this many digits of their range: far more than a page can show.
  private static final int X_DIGITS = 6;
  private static final int Y_DIGITS = 4;

  private final ObjectNode json = JsonNodeFactory.instance.objectNode();
  private final ObjectNode across = json.putObject("x");
  private final ObjectNode up = json.putObject("y");
  private final ArrayNode layers = json.putArray("layers");

  public Panel(String title) {
    json.put("title", title);
  }

  ObjectNode json() {
    return json;
  }

  @CanIgnoreReturnValue
  public Panel axes(String x, String y) {
    across.put("name", x);
    up.put("name", y);
    return this;
  }

  @CanIgnoreReturnValue
  public Panel over(TimeAxis time) {
    across.put("type", time.kind().name().toLowerCase(Locale.ROOT));
    if (time.kind() == TimeAxis.Kind.LABELS) {
      time.labels().forEach(across.putArray("labels")::add);
    }
    return fromTo(time.at(0), time.at(time.size() - 1));
  }

  /** Fixes the ends of the horizontal axis. */
  @CanIgnoreReturnValue
  public Panel fromTo(double low, double high) {
    across.put("min", low).put("max", high);
    return this;
  }

  /** Fixes the ends of the vertical axis. */
  @CanIgnoreReturnValue
  public Panel between(double low, double high) {
    up.put("min", low).put("max", high);
    return this;
  }

  /** Leaves out the vertical scale, as for a density. */
  @CanIgnoreReturnValue
  public Panel unscaled() {
    up.put("hidden", true).put("min", 0);
    return this;
  }

  /** The height of the plotting area, in pixels. */
  @CanIgnoreReturnValue
  public Panel height(int pixels) {
    json.put("height", pixels);
    return this;
  }

  /** Adds a line. Here and below, a layer with a name is in the figure's legend. */
  @CanIgnoreReturnValue
  public Panel line(String name, int colour, double[] x, double[] y) {
    return line(name, colour, x, y, MOST_POINTS);
  }

  @CanIgnoreReturnValue
  public Panel line(String name, int colour, double[] x, double[] y, int mostPoints) {
    int[] kept = Vectors.extremes(y, mostPoints);
    return layer("line", name, colour, Vectors.at(x, kept), Vectors.at(y, kept));
  }

  @CanIgnoreReturnValue
  public Panel points(String name, int colour, double[] x, double[] y) {
    return layer("points", name, colour, x, y);
  }

  /** Adds a bar between each pair of neighbouring edges. */
  @CanIgnoreReturnValue
  public Panel bars(String name, int colour, double[] edges, double[] heights) {
    return layer("bars", name, colour, edges, heights);
  }

  @CanIgnoreReturnValue
  public Panel band(
      String name, int colour, double opacity, double[] x, double[] low, double[] high) {
    layer("band", name, colour, x, low);
    last().put("opacity", opacity).set("top", numbers(high, Y_DIGITS));
    return this;
  }

  /** Adds a band behind the rest, whose edges are shares of the panel's height. */
  @CanIgnoreReturnValue
  public Panel shade(String name, int colour, double[] x, double[] low, double[] high) {
    layer("shade", name, colour, x, low);
    last().set("top", numbers(high, Y_DIGITS));
    return this;
  }

  /** Adds a dashed horizontal line. */
  @CanIgnoreReturnValue
  public Panel level(double y) {
    return layer("level", "", GREY, new double[0], new double[] {y});
  }

  /** Adds a dashed vertical line. */
  @CanIgnoreReturnValue
  public Panel upright(double x) {
    return layer("upright", "", GREY, new double[] {x}, new double[0]);
  }

  /** Gives the panel a row for each name, from the top down. */
  @CanIgnoreReturnValue
  public Panel rows(List<String> names) {
    names.forEach(up.putArray("rows")::add);
    return height(26 * names.size() + 8);
  }

  /** Adds a point with a horizontal error bar to one of the {@link #rows}. */
  @CanIgnoreReturnValue
  public Panel estimate(String name, int colour, int row, double value, double error) {
    double half = Double.isFinite(error) ? error : 0;
    double[] x = {value - half, value, value + half};
    return Double.isFinite(value) ? layer("estimate", name, colour, x, new double[] {row}) : this;
  }

  private Panel layer(String kind, String name, int colour, double[] x, double[] y) {
    ObjectNode layer = layers.addObject().put("kind", kind).put("name", name).put("colour", colour);
    layer.set("x", numbers(x, X_DIGITS));
    layer.set("y", numbers(y, Y_DIGITS));
    return this;
  }

  private ObjectNode last() {
    return (ObjectNode) layers.get(layers.size() - 1);
  }

  private static ArrayNode numbers(double[] values, int digits) {
    DoubleSummaryStatistics finite =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double range = finite.getMax() - finite.getMin();
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (double value : values) {
      if (!Double.isFinite(value)) {
        array.addNull();
      } else if (range > 0 && Double.isFinite(range)) {
        int decimals = digits - (int) Math.floor(Math.log10(range));
        array.add(
            BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros());
      } else {
        array.add(value);
      }
    }
    return array;
  }
}
