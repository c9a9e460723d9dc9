package regimen.spec;

/**
 * The exponential of a whole array, by a short series and repeated squaring. Unlike {@link
 * Math#exp}, these loops are vectorised by the JIT. The relative error is below 1e-12 down to −200.
 */
@Internal
public final class Exponentials {
  /** Arguments below this are raised to it. */
  static final double LEAST = -600;

  private static final double SHRINK = 1.0 / 2048;

  private Exponentials() {}

  /** Sets {@code out} to exp(scale·(x − shift)), where that exponent is not positive. */
  public static void of(double[] x, double[] shift, double scale, double[] out) {
    for (int t = 0; t < out.length; t++) {
      out[t] = Math.max(LEAST, scale * (x[t] - shift[t])) * SHRINK;
    }
    series(out);
    squareElevenTimes(out);
  }

  private static void series(double[] x) {
    for (int t = 0; t < x.length; t++) {
      double r = x[t];
      double high =
          1.0 / 120 + r * (1.0 / 720 + r * (1.0 / 5040 + r * (1.0 / 40320 + r * (1.0 / 362880))));
      x[t] = 1 + r * (1 + r * (0.5 + r * (1.0 / 6 + r * (1.0 / 24 + r * high))));
    }
  }

  private static void squareElevenTimes(double[] x) {
    for (int t = 0; t < x.length; t++) {
      double y = x[t] * x[t];
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      y *= y;
      x[t] = y * y;
    }
  }
}
