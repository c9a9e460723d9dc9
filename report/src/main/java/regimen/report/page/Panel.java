package regimen.report.page;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.errorprone.annotations.CanIgnoreReturnValue;
import java.util.ArrayList;
import java.util.List;
import regimen.report.page.Layer.Kind;

/** A pair of axes and what is drawn between them, as data. */
public final class Panel {
  /** The colour of data. Colours from zero up are those of regimes, chains or models. */
  public static final int INK = -1;

  /** The colour of what is there for comparison. */
  public static final int GREY = -2;

  private static final int MOST_POINTS = 6000;
  private static final int SMALL = 88;
  private static final double[] NONE = {};

  private final String title;
  private final List<Layer> layers = new ArrayList<>();
  private Axis across = Axis.FREE;
  private Axis up = Axis.FREE;
  private int height = SMALL;

  public Panel(String title) {
    this.title = title;
  }

  public String title() {
    return title;
  }

  public Axis across() {
    return across;
  }

  public Axis up() {
    return up;
  }

  public List<Layer> layers() {
    return List.copyOf(layers);
  }

  ObjectNode json() {
    ObjectNode json =
        JsonNodeFactory.instance.objectNode().put("title", title).put("height", height);
    json.set("x", across.json());
    json.set("y", up.json());
    json.putArray("layers").addAll(layers.stream().map(Layer::json).toList());
    return json;
  }

  @CanIgnoreReturnValue
  public Panel axes(String x, String y) {
    across = across.named(x);
    up = up.named(y);
    return this;
  }

  @CanIgnoreReturnValue
  public Panel over(TimeAxis time) {
    across = new Axis(across.name(), 0, 0, time, List.of(), false);
    return fromTo(time.at(0), time.at(time.size() - 1));
  }

  /** Fixes the ends of the horizontal axis. */
  @CanIgnoreReturnValue
  public Panel fromTo(double low, double high) {
    across = across.spanning(low, high);
    return this;
  }

  /** Fixes the ends of the vertical axis. */
  @CanIgnoreReturnValue
  public Panel between(double low, double high) {
    up = up.spanning(low, high);
    return this;
  }

  /** Leaves out the vertical scale, as for a density. */
  @CanIgnoreReturnValue
  public Panel unscaled() {
    up = new Axis(up.name(), 0, up.high(), null, List.of(), true);
    return this;
  }

  /** The height of the plotting area, in pixels. */
  @CanIgnoreReturnValue
  public Panel height(int pixels) {
    height = pixels;
    return this;
  }

  public int height() {
    return height;
  }

  /** Adds a line. Here and below, a layer with a name is in the figure's legend. */
  @CanIgnoreReturnValue
  public Panel line(String name, int colour, double[] x, double[] y) {
    return line(name, colour, x, y, MOST_POINTS);
  }

  @CanIgnoreReturnValue
  public Panel line(String name, int colour, double[] x, double[] y, int mostPoints) {
    double opacity = name.startsWith("chain") ? 0.8 : 1;
    layers.add(new Layer(Kind.LINE, name, colour, opacity, x.clone(), y.clone(), NONE, mostPoints));
    return this;
  }

  @CanIgnoreReturnValue
  public Panel points(String name, int colour, double[] x, double[] y) {
    return layer(Kind.POINTS, name, colour, 0.5, x, y, NONE);
  }

  /** Adds a few points that are to stand out: opaque, and so drawn larger and above the lines. */
  @CanIgnoreReturnValue
  public Panel marks(String name, int colour, double[] x, double[] y) {
    return layer(Kind.POINTS, name, colour, 1, x, y, NONE);
  }

  /** Adds a bar between each pair of neighbouring edges. */
  @CanIgnoreReturnValue
  public Panel bars(String name, int colour, double[] edges, double[] heights) {
    return layer(Kind.BARS, name, colour, heights.length > 100 ? 1 : 0.6, edges, heights, NONE);
  }

  @CanIgnoreReturnValue
  public Panel band(
      String name, int colour, double opacity, double[] x, double[] low, double[] high) {
    return layer(Kind.BAND, name, colour, opacity, x, low, high);
  }

  /** Adds a band behind the rest, whose edges are shares of the panel's height. */
  @CanIgnoreReturnValue
  public Panel shade(String name, int colour, double[] x, double[] low, double[] high) {
    return layer(Kind.SHADE, name, colour, 0.35, x, low, high);
  }

  /** Adds a dashed horizontal line. */
  @CanIgnoreReturnValue
  public Panel level(double y) {
    return layer(Kind.LEVEL, "", GREY, 1, NONE, new double[] {y}, NONE);
  }

  /** Adds a dashed vertical line. */
  @CanIgnoreReturnValue
  public Panel upright(double x) {
    return layer(Kind.UPRIGHT, "", GREY, 1, new double[] {x}, NONE, NONE);
  }

  /** Gives the panel a row for each name, from the top down. */
  @CanIgnoreReturnValue
  public Panel rows(List<String> names) {
    up = new Axis("", Double.NaN, Double.NaN, null, List.copyOf(names), false);
    return height(26 * names.size() + 8);
  }

  /** Adds a point with a horizontal error bar to one of the {@link #rows}. */
  @CanIgnoreReturnValue
  public Panel estimate(String name, int colour, int row, double value, double error) {
    double half = Double.isFinite(error) ? error : 0;
    double[] x = {value - half, value, value + half};
    return Double.isFinite(value)
        ? layer(Kind.ESTIMATE, name, colour, 1, x, new double[] {row}, NONE)
        : this;
  }

  private Panel layer(
      Kind kind, String name, int colour, double opacity, double[] x, double[] y, double[] top) {
    layers.add(
        new Layer(kind, name, colour, opacity, x.clone(), y.clone(), top.clone(), MOST_POINTS));
    return this;
  }
}
