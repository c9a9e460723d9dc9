package regimen.likelihood.memory;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;

/**
 * Tables for interpolating a smooth function of d. The range is split into panels of width 1/4, and
 * a panel's table is made from its Chebyshev nodes when it is first needed. Thread-safe.
 *
 * @param <T> the table of one panel
 */
public final class ChebyshevPanels<T> {
  private static final double LOWEST = -1;
  private static final double WIDTH = 0.25;
  private static final int PANELS = 10;

  private final double[] nodes;
  private final double[] barycentric;
  private final Function<double[], T> function;
  private final AtomicReferenceArray<T> panels = new AtomicReferenceArray<>(PANELS);

  /** Panels of so many nodes, and the function that makes a table from their falling orders. */
  public ChebyshevPanels(int nodeCount, Function<double[], T> function) {
    this.function = function;
    nodes = new double[nodeCount];
    barycentric = new double[nodeCount];
    for (int c = 0; c < nodeCount; c++) {
      double angle = angle(c, nodeCount);
      nodes[c] = Math.cos(angle);
      barycentric[c] = (c % 2 == 0 ? 1 : -1) * Math.sin(angle);
    }
  }

  /** The angle whose cosine is a node's {@link #position}. */
  static double angle(int node, int nodeCount) {
    return Math.PI * (node + 0.5) / nodeCount;
  }

  public static boolean covers(double d) {
    return d >= LOWEST && (d - LOWEST) / WIDTH < PANELS;
  }

  /** Where a covered d lies in its panel, from −1 to 1. */
  static double position(double d) {
    double place = (d - LOWEST) / WIDTH;
    return 2 * (place - (int) place) - 1;
  }

  /** The table of the panel in which a covered d lies. */
  public T table(double d) {
    int panel = (int) ((d - LOWEST) / WIDTH);
    T table = panels.get(panel);
    return table != null ? table : compute(panel);
  }

  /** Fills in the weights that the values at the nodes have at a covered d. */
  public void weigh(double d, double[] weights) {
    double position = position(d);
    double total = 0;
    for (int c = 0; c < nodes.length; c++) {
      double distance = position - nodes[c];
      weights[c] = barycentric[c] / (distance == 0 ? 1e-100 : distance);
      total += weights[c];
    }
    double scale = 1 / total;
    for (int c = 0; c < nodes.length; c++) {
      weights[c] *= scale;
    }
  }

  private synchronized T compute(int panel) {
    T table = panels.get(panel);
    if (table == null) {
      table =
          function.apply(
              Arrays.stream(nodes).map(x -> LOWEST + WIDTH * (panel + (1 + x) / 2)).toArray());
      panels.set(panel, table);
    }
    return table;
  }
}
