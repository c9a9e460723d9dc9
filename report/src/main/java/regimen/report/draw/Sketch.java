package regimen.report.draw;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Shapes and text in the order of their drawing, in pixels from the top left corner. */
final class Sketch {
  private final List<Mark> marks = new ArrayList<>();
  private @Nullable Box clip;

  record Box(double left, double top, double width, double height) {
    double right() {
      return left + width;
    }

    double bottom() {
      return top + height;
    }
  }

  /** Something drawn. */
  sealed interface Mark {}

  /**
   * Points joined by straight lines. One that is not finite starts a new piece.
   *
   * @param stroke the line's width; zero to fill the shape instead
   * @param clip outside of which nothing shows
   */
  @SuppressWarnings("ArrayRecordComponent") // It is drawn, and never compared.
  record Shape(
      double[] x,
      double[] y,
      int rgb,
      double opacity,
      double stroke,
      boolean dashed,
      @Nullable Box clip)
      implements Mark {

    /** Takes a shape's points in turn. */
    interface Pen<E extends Exception> {
      void to(double x, double y, boolean starts) throws E;
    }

    <E extends Exception> void trace(Pen<E> pen) throws E {
      boolean starts = true;
      for (int i = 0; i < x.length; i++) {
        boolean known = Double.isFinite(x[i] + y[i]);
        if (known) {
          pen.to(x[i], y[i], starts);
        }
        starts = !known;
      }
    }
  }

  /**
   * One line of text.
   *
   * @param y its baseline
   * @param anchor the share of its length that comes before the point
   * @param upward whether it runs from bottom to top
   */
  record Text(String text, double x, double y, double size, double anchor, boolean upward)
      implements Mark {}

  List<Mark> marks() {
    return marks;
  }

  /** Confines the shapes that follow to a box, or frees them. */
  void clip(@Nullable Box box) {
    clip = box;
  }

  void stroke(double[] x, double[] y, int rgb, double opacity, double width) {
    marks.add(new Shape(x, y, rgb, opacity, width, false, clip));
  }

  void segment(double x1, double y1, double x2, double y2, int rgb, double width) {
    stroke(new double[] {x1, x2}, new double[] {y1, y2}, rgb, 1, width);
  }

  void dashed(double x1, double y1, double x2, double y2, int rgb) {
    marks.add(new Shape(new double[] {x1, x2}, new double[] {y1, y2}, rgb, 1, 1, true, clip));
  }

  void fill(double[] x, double[] y, int rgb, double opacity) {
    marks.add(new Shape(x, y, rgb, opacity, 0, false, clip));
  }

  /** A regular polygon with a flat top: a square, or with many sides a disc. */
  void polygon(double x, double y, double radius, int sides, int rgb, double opacity) {
    double[] xs = new double[sides];
    double[] ys = new double[sides];
    for (int k = 0; k < sides; k++) {
      xs[k] = x + radius * Math.sin((2 * k + 1) * Math.PI / sides);
      ys[k] = y + radius * Math.cos((2 * k + 1) * Math.PI / sides);
    }
    fill(xs, ys, rgb, opacity);
  }

  void text(String text, double x, double y, double size, double anchor) {
    write(new Text(text, x, y, size, anchor, false));
  }

  void write(Text text) {
    if (!text.text().isEmpty()) {
      marks.add(text);
    }
  }
}
