package regimen.report.page;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;

/**
 * One thing that a panel draws, with its data in full.
 *
 * @param name empty to stay out of the legend
 * @param top the upper edge of a band or a shade, whose lower edge is {@code y}
 * @param mostPoints beyond which a line is drawn by its local extremes
 */
@SuppressWarnings("ArrayRecordComponent") // It is drawn, and never compared.
public record Layer(
    Kind kind,
    String name,
    int colour,
    double opacity,
    double[] x,
    double[] y,
    double[] top,
    int mostPoints) {
  // In a page, values keep this many digits of their range.
  private static final int X_DIGITS = 8;
  private static final int Y_DIGITS = 4;

  /** The methods of {@link Panel} say what each is. */
  public enum Kind {
    LINE,
    POINTS,
    BARS,
    BAND,
    SHADE,
    LEVEL,
    UPRIGHT,
    ESTIMATE
  }

  /** The layer with no more points than are drawn. */
  public Layer thinned() {
    if (kind != Kind.LINE) {
      return this;
    }
    int[] kept = Vectors.extremes(y, mostPoints);
    return new Layer(
        kind, name, colour, opacity, Vectors.at(x, kept), Vectors.at(y, kept), top, mostPoints);
  }

  /** The width of a line, in pixels. */
  public double lineWidth() {
    return name.startsWith("chain") ? 0.8 : x.length > 400 && colour < 0 ? 0.6 : 1.4;
  }

  ObjectNode json() {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("kind", kind.name().toLowerCase(Locale.ROOT)).put("name", name);
    json.put("colour", Palette.hex(colour)).put("opacity", opacity).put("width", lineWidth());
    Layer drawn = thinned();
    json.set("x", numbers(drawn.x, X_DIGITS));
    json.set("y", numbers(drawn.y, Y_DIGITS));
    json.set("top", numbers(top, Y_DIGITS));
    return json;
  }

  private static ArrayNode numbers(double[] values, int digits) {
    DoubleSummaryStatistics finite =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double range = finite.getMax() - finite.getMin();
    ArrayNode array = JsonNodeFactory.instance.arrayNode();
    for (double value : values) {
      if (!Double.isFinite(value)) {
        array.addNull();
      } else if (range > 0 && Double.isFinite(range) && value != Math.rint(value)) {
        int decimals = digits - (int) Math.floor(Math.log10(range));
        array.add(
            BigDecimal.valueOf(value)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros());
      } else {
        array.add(BigDecimal.valueOf(value).stripTrailingZeros());
      }
    }
    return array;
  }
}
