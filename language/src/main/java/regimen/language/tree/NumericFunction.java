package regimen.language.tree;

/** A function that is computed in Java, such as a plug-in's or the mass of a truncated law. */
public interface NumericFunction {
  double value(double[] arguments);

  /** By central differences, or by one-sided ones at the edge of the domain. */
  default double derivative(int argument, double[] arguments) {
    double x = arguments[argument];
    if (Double.isInfinite(x)) {
      return 0;
    }
    double step = 1e-5 * Math.max(Math.abs(x), 1e-3);
    double[] moved = arguments.clone();
    moved[argument] = x + step;
    double above = value(moved);
    moved[argument] = x - step;
    double below = value(moved);
    if (Double.isFinite(above - below)) {
      return (above - below) / (2 * step);
    }
    return (Double.isFinite(above) ? above - value(arguments) : value(arguments) - below) / step;
  }
}
