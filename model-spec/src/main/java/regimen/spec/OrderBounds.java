package regimen.spec;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import com.google.common.graph.Traverser;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The bounds of one element for {@link Unconstrained}: its support, and its place in any order. */
final class OrderBounds {
  final int coordinate;
  final int place;
  private final double least;
  private double most;
  private int[] below = {};
  // Only coordinates that the map leaves alone.
  private int[] above = {};

  OrderBounds(int coordinate, int place, Interval support) {
    this.coordinate = coordinate;
    this.place = place;
    least = support.lower();
    most = support.upper();
  }

  /**
   * Bounds the mapped elements by the model's orders, and sorts them with predecessors first. An
   * element inherits the upper bounds of all that must exceed it, so that each has room left.
   */
  static List<OrderBounds> link(Model model, Map<Integer, OrderBounds> mapped) {
    MutableGraph<Integer> less = GraphBuilder.directed().allowsSelfLoops(true).build();
    mapped.keySet().forEach(less::addNode);
    List<List<Block>> orders = new ArrayList<>();
    model.blocks().stream()
        .filter(block -> block.kind() == Block.Kind.ORDERED)
        .forEach(block -> orders.add(List.of(block)));
    model.constraints().stream()
        .filter(Constraint::isIncreasing)
        .filter(c -> c.blocks().stream().noneMatch(b -> b.kind() == Block.Kind.SIMPLEX))
        .forEach(c -> orders.add(c.blocks()));
    for (List<Block> order : orders) {
      int[] rising = Block.coordinates(order);
      for (int i = 1; i < rising.length; i++) {
        less.putEdge(rising[i - 1], rising[i]);
      }
    }
    List<OrderBounds> sorted = new ArrayList<>();
    for (int coordinate :
        Traverser.forGraph(Graphs.transpose(less)).depthFirstPostOrder(mapped.keySet())) {
      OrderBounds element = mapped.get(coordinate);
      if (element != null) {
        element.below = less.predecessors(coordinate).stream().mapToInt(c -> c).toArray();
        List<Integer> held = new ArrayList<>();
        for (int later : Graphs.reachableNodes(less, coordinate)) {
          OrderBounds other = mapped.get(later);
          if (other == null) {
            held.add(later);
          } else {
            element.most = Math.min(element.most, other.most);
          }
        }
        element.above = held.stream().mapToInt(c -> c).toArray();
        sorted.add(element);
      }
    }
    return sorted;
  }

  /** The coordinate whose value is the lower bound, or −1 if that is the support's. */
  int binding(State state) {
    int binding = -1;
    for (int other : below) {
      binding = state.get(other) > (binding < 0 ? least : state.get(binding)) ? other : binding;
    }
    return binding;
  }

  double lower(State state) {
    int binding = binding(state);
    return binding < 0 ? least : state.get(binding);
  }

  double upper(State state) {
    double upper = most;
    for (int other : above) {
      upper = Math.min(upper, state.get(other));
    }
    return upper;
  }
}
