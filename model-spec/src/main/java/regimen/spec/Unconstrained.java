package regimen.spec;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Maps continuous blocks to the whole of real space: a log for one bound, a logit for two, and log
 * ratios to the last element for a simplex. Constraints stay in the density, except that the {@link
 * #ordered} map takes an element's predecessors in an order as its lower bound.
 */
@Internal
public final class Unconstrained {
  private final Block[] simplexes;
  // Where each simplex's log ratios start in a point.
  private final int[] ratios;
  // All other elements, each after those that bound it from below.
  private final OrderBounds[] elements;
  private final int dimension;

  public Unconstrained(Model model, List<Block> blocks) {
    this(model, blocks, false);
  }

  private Unconstrained(Model model, List<Block> blocks, boolean ordered) {
    simplexes = blocks.stream().filter(b -> b.kind() == Block.Kind.SIMPLEX).toArray(Block[]::new);
    ratios = new int[simplexes.length];
    Map<Integer, OrderBounds> byCoordinate = new LinkedHashMap<>();
    int place = 0;
    int simplex = 0;
    for (Block block : blocks) {
      if (block.kind() == Block.Kind.SIMPLEX) {
        ratios[simplex++] = place;
        place += block.size() - 1;
        continue;
      }
      Interval support = model.support(block);
      for (int i = 0; i < block.size(); i++) {
        byCoordinate.put(
            block.coordinate(i), new OrderBounds(block.coordinate(i), place++, support));
      }
    }
    dimension = place;
    elements =
        (ordered ? OrderBounds.link(model, byCoordinate) : byCoordinate.values())
            .toArray(OrderBounds[]::new);
  }

  /**
   * The map under which ordered blocks and {@link Constraint#increasing} always hold, also against
   * blocks that are not among these.
   */
  public static Unconstrained ordered(Model model, List<Block> blocks) {
    return new Unconstrained(model, blocks, true);
  }

  public int dimension() {
    return dimension;
  }

  /** Puts the state's position in {@code point}, and returns the log Jacobian there. */
  public double read(State state, double[] point) {
    double logJacobian = 0;
    for (OrderBounds element : elements) {
      double below = state.get(element.coordinate) - element.lower(state);
      double above = element.upper(state) - state.get(element.coordinate);
      if (Double.isInfinite(below)) {
        point[element.place] =
            Double.isInfinite(above) ? state.get(element.coordinate) : -Math.log(above);
      } else {
        point[element.place] = Math.log(Double.isInfinite(above) ? below : below / above);
      }
      logJacobian += logSlope(below, above);
    }
    for (int s = 0; s < simplexes.length; s++) {
      int last = simplexes[s].size() - 1;
      for (int i = 0; i <= last; i++) {
        double p = state.get(simplexes[s], i);
        if (i < last) {
          point[ratios[s] + i] = Math.log(p / state.get(simplexes[s], last));
        }
        logJacobian += Math.log(p);
      }
    }
    return logJacobian;
  }

  /** Moves the state to {@code point}, and returns the log Jacobian there. */
  public double write(double[] point, State state) {
    double logJacobian = 0;
    for (OrderBounds element : elements) {
      double lower = element.lower(state);
      double upper = element.upper(state);
      double x = bounded(point[element.place], lower, upper);
      state.set(element.coordinate, x);
      logJacobian += logSlope(x - lower, upper - x);
    }
    for (int s = 0; s < simplexes.length; s++) {
      logJacobian += writeSimplex(point, ratios[s], simplexes[s], state);
    }
    return logJacobian;
  }

  /**
   * Turns the gradient of a log density at the state into that on this scale, Jacobian included.
   *
   * @param gradient by the state's coordinates. It is overwritten.
   */
  public void pullBack(State state, double[] gradient, double[] out) {
    for (int e = elements.length - 1; e >= 0; e--) {
      OrderBounds element = elements[e];
      double below = state.get(element.coordinate) - element.lower(state);
      double above = element.upper(state) - state.get(element.coordinate);
      double own = gradient[element.coordinate];
      double ofLower = own;
      if (Double.isInfinite(below)) {
        out[element.place] = Double.isInfinite(above) ? own : own * above - 1;
      } else if (Double.isInfinite(above)) {
        out[element.place] = own * below + 1;
      } else {
        out[element.place] = (own * below * above + above - below) / (below + above);
        ofLower = (own * above - 1) / (below + above);
      }
      int predecessor = element.binding(state);
      if (predecessor >= 0) {
        gradient[predecessor] += ofLower;
      }
    }
    for (int s = 0; s < simplexes.length; s++) {
      Block block = simplexes[s];
      double total = block.size();
      for (int i = 0; i < block.size(); i++) {
        total += state.get(block, i) * gradient[block.coordinate(i)];
      }
      for (int i = 0; i < block.size() - 1; i++) {
        out[ratios[s] + i] = 1 + state.get(block, i) * (gradient[block.coordinate(i)] - total);
      }
    }
  }

  /**
   * How far each coordinate moves for small steps on this scale: less than to its bounds for steps
   * below 1. Each element of a simplex takes the step of its first.
   */
  public void stepsAt(State state, double[] steps, double[] byCoordinate) {
    for (OrderBounds element : elements) {
      double x = state.get(element.coordinate);
      byCoordinate[element.coordinate] =
          steps[element.place] * slope(x - element.lower(state), element.upper(state) - x);
    }
    for (int s = 0; s < simplexes.length; s++) {
      for (int i = 0; simplexes[s].size() > 1 && i < simplexes[s].size(); i++) {
        byCoordinate[simplexes[s].coordinate(i)] = steps[ratios[s]] * state.get(simplexes[s], i);
      }
    }
  }

  private static double writeSimplex(double[] point, int from, Block block, State state) {
    int last = block.size() - 1;
    double total = 1;
    for (int i = 0; i < last; i++) {
      total += Math.exp(point[from + i]);
    }
    double logJacobian = 0;
    for (int i = 0; i <= last; i++) {
      double p = (i < last ? Math.exp(point[from + i]) : 1) / total;
      state.set(block.coordinate(i), p);
      logJacobian += Math.log(p);
    }
    return logJacobian;
  }

  private static double bounded(double u, double lower, double upper) {
    if (Double.isInfinite(lower)) {
      return Double.isInfinite(upper) ? u : upper - Math.exp(-u);
    }
    return lower + (Double.isInfinite(upper) ? Math.exp(u) : (upper - lower) / (1 + Math.exp(-u)));
  }

  private static double slope(double below, double above) {
    if (Double.isInfinite(below)) {
      return Double.isInfinite(above) ? 1 : above;
    }
    return Double.isInfinite(above) ? below : below * above / (below + above);
  }

  private static double logSlope(double below, double above) {
    return Double.isInfinite(below) && Double.isInfinite(above) ? 0 : Math.log(slope(below, above));
  }
}
