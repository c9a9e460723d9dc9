package regimen.report.draw;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import regimen.report.draw.Sketch.Box;
import regimen.report.page.Axis;
import regimen.report.page.Layer;
import regimen.report.page.Palette;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.report.page.Vectors;

/** Draws one panel: its title, its layers and its axes. */
final class PanelSketch {
  static final double LABEL = 11;
  private static final int GREY = Palette.rgb(Panel.GREY);
  private static final int RULE = 0xe8ebef;

  private final Sketch sketch;
  private final Typeface typeface;
  private final Panel panel;
  private final Span across;
  private final Span up;
  private final List<Ticks.Tick> levels;
  private final Box cell;
  private final Box area;

  private record Span(double low, double high) {
    /** Holds the values, with a margin at each end that the axis leaves free. */
    static Span of(Axis axis, DoubleStream values) {
      DoubleSummaryStatistics all = values.filter(Double::isFinite).summaryStatistics();
      double least = all.getCount() == 0 ? 0 : all.getMin();
      double most = all.getCount() == 0 ? 1 : all.getMax();
      double margin = most > least ? (most - least) / 25 : Math.max(Math.abs(most) / 10, 0.5);
      double low = Double.isFinite(axis.low()) ? axis.low() : least - margin;
      double high = Double.isFinite(axis.high()) ? axis.high() : most + margin;
      return high > low ? new Span(low, high) : new Span(low - 1, low + 1 + Math.abs(low) * 1e-9);
    }

    double share(double value) {
      return (value - low) / (high - low);
    }
  }

  /** Lays a panel out in a cell, which is {@link #height} high. */
  PanelSketch(Sketch sketch, Typeface typeface, Panel panel, Box cell) {
    this.sketch = sketch;
    this.typeface = typeface;
    this.panel = panel;
    this.cell = cell;
    List<String> rows = panel.up().rows();
    across = Span.of(panel.across(), values(layer -> Arrays.stream(layer.x())));
    up =
        rows.isEmpty()
            ? Span.of(panel.up(), values(PanelSketch::heights))
            : new Span(rows.size() - 0.5, -0.5);
    levels =
        !rows.isEmpty()
            ? IntStream.range(0, rows.size())
                .mapToObj(
                    k ->
                        new Ticks.Tick(k, typeface.fitted(rows.get(k), LABEL, cell.width() * 0.42)))
                .toList()
            : panel.up().hidden()
                ? List.of()
                : Ticks.along(panel.up(), up.low(), up.high(), Math.max(4, panel.height() / 30));
    double labels =
        levels.stream().mapToDouble(tick -> typeface.width(tick.label(), LABEL)).max().orElse(0);
    // Panels above one another get the same margin, unless their labels are long.
    double left =
        Math.max(levels.isEmpty() ? 14 : 44, labels + 10) + (panel.up().name().isEmpty() ? 0 : 16);
    area =
        new Box(
            cell.left() + left, cell.top() + head(panel), cell.width() - left - 14, panel.height());
  }

  static double height(Panel panel) {
    return head(panel) + panel.height() + (nameOf(panel.across()).isEmpty() ? 28 : 42);
  }

  void draw() {
    double room = cell.right() - area.left();
    sketch.text(typeface.fitted(panel.title(), 12, room), area.left(), area.top() - 7, 12, 0);
    for (Ticks.Tick row : panel.up().rows().isEmpty() ? List.<Ticks.Tick>of() : levels) {
      sketch.segment(area.left(), y(row.at()), area.right(), y(row.at()), RULE, 1);
    }
    sketch.clip(new Box(area.left() - 4, area.top() - 1, area.width() + 8, area.height() + 2));
    panel.layers().stream()
        .sorted(Comparator.comparingInt(PanelSketch::depth))
        .map(Layer::thinned)
        .forEach(this::layer);
    sketch.clip(null);
    horizontalAxis();
    verticalAxis();
  }

  private static double head(Panel panel) {
    return panel.title().isEmpty() ? 6 : 24;
  }

  /** An axis over rows says what its places are, unless it has a name. */
  static String nameOf(Axis axis) {
    TimeAxis time = axis.time();
    return time == null || !axis.name().isEmpty()
        ? axis.name()
        : time.kind() == TimeAxis.Kind.DATES ? "date" : "time";
  }

  private DoubleStream values(Function<Layer, DoubleStream> of) {
    return panel.layers().stream().flatMapToDouble(of);
  }

  private static DoubleStream heights(Layer layer) {
    return switch (layer.kind()) {
      case SHADE -> DoubleStream.empty();
      case BARS -> DoubleStream.concat(DoubleStream.of(0), Arrays.stream(layer.y()));
      default -> Arrays.stream(Doubles.concat(layer.y(), layer.top()));
    };
  }

  private static int depth(Layer layer) {
    return switch (layer.kind()) {
      case SHADE -> 0;
      case LINE -> 2;
      case LEVEL -> 3;
      default -> 1;
    };
  }

  private void layer(Layer layer) {
    int rgb = Palette.rgb(layer.colour());
    double[] x = Arrays.stream(layer.x()).map(this::x).toArray();
    double[] y = Arrays.stream(layer.y()).map(this::y).toArray();
    switch (layer.kind()) {
      case LINE -> sketch.stroke(x, y, rgb, layer.opacity(), layer.lineWidth());
      case POINTS -> {
        double radius = layer.opacity() < 1 ? 1.6 : 3;
        IntStream.range(0, x.length)
            .forEach(i -> sketch.polygon(x[i], y[i], radius, 8, rgb, layer.opacity()));
      }
      case BARS -> {
        double[] steps = Vectors.of(2 * y.length, i -> Double.isNaN(y[i / 2]) ? y(0) : y[i / 2]);
        between(
            layer,
            Vectors.of(steps.length, i -> x[(i + 1) / 2]),
            Vectors.of(steps.length, i -> y(0)),
            steps);
      }
      case BAND -> between(layer, x, y, Arrays.stream(layer.top()).map(this::y).toArray());
      case SHADE -> between(layer, x, shares(layer.y()), shares(layer.top()));
      case LEVEL -> sketch.dashed(area.left(), y[0], area.right(), y[0], rgb);
      case UPRIGHT -> sketch.dashed(x[0], area.top(), x[0], area.bottom(), rgb);
      case ESTIMATE -> {
        sketch.segment(x[0], y[0], x[2], y[0], rgb, 1.4);
        for (double end : x[0] < x[2] ? new double[] {x[0], x[2]} : new double[0]) {
          sketch.segment(end, y[0] - 6, end, y[0] + 6, rgb, 1.4);
        }
        sketch.polygon(x[1], y[0], 3.5, 24, rgb, 1);
      }
      default -> throw new AssertionError(layer.kind());
    }
  }

  private void between(Layer layer, double[] x, double[] low, double[] high) {
    int[] known =
        IntStream.range(0, x.length)
            .filter(i -> Double.isFinite(x[i] + low[i] + high[i]))
            .toArray();
    int[] back = IntStream.range(0, known.length).map(i -> known[known.length - 1 - i]).toArray();
    sketch.fill(
        Doubles.concat(Vectors.at(x, known), Vectors.at(x, back)),
        Doubles.concat(Vectors.at(low, known), Vectors.at(high, back)),
        Palette.rgb(layer.colour()),
        layer.opacity());
  }

  private double[] shares(double[] values) {
    return Arrays.stream(values).map(share -> area.bottom() - share * area.height()).toArray();
  }

  private void horizontalAxis() {
    sketch.segment(area.left(), area.bottom(), area.right(), area.bottom(), GREY, 1);
    double free = cell.left();
    int most = (int) Math.max(6, Math.min(10, area.width() / 50));
    for (Ticks.Tick tick : Ticks.along(panel.across(), across.low(), across.high(), most)) {
      double x = x(tick.at());
      double half = typeface.width(tick.label(), LABEL) / 2;
      sketch.segment(x, area.bottom(), x, area.bottom() + 3, GREY, 1);
      if (x - half >= free && x + half <= cell.right()) {
        sketch.text(tick.label(), x, area.bottom() + 15, LABEL, 0.5);
        free = x + half + 5;
      }
    }
    String name = typeface.fitted(nameOf(panel.across()), LABEL, area.width() + 28);
    sketch.text(name, area.left() + area.width() / 2, area.bottom() + 30, LABEL, 0.5);
  }

  private void verticalAxis() {
    if (!levels.isEmpty()) {
      sketch.segment(area.left(), area.top(), area.left(), area.bottom(), GREY, 1);
    }
    for (Ticks.Tick tick : levels) {
      sketch.segment(area.left() - 3, y(tick.at()), area.left(), y(tick.at()), GREY, 1);
      sketch.text(tick.label(), area.left() - 6, y(tick.at()) + 4, LABEL, 1);
    }
    String name = typeface.fitted(panel.up().name(), LABEL, area.height() + 30);
    sketch.write(
        new Sketch.Text(name, cell.left() + 14, area.top() + area.height() / 2, LABEL, 0.5, true));
  }

  private double x(double value) {
    return area.left() + across.share(value) * area.width();
  }

  private double y(double value) {
    return area.bottom() - up.share(value) * area.height();
  }
}
