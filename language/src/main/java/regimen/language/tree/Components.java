package regimen.language.tree;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** Strongly connected components (Tarjan 1972), without recursion, since chains may be long. */
public final class Components<T> {
  private final Function<T, Collection<T>> needs;
  private final Map<T, Integer> order = new HashMap<>();
  private final Map<T, Integer> visited = new HashMap<>();
  // Of the nodes that are not yet in a component: the earliest such node that each can reach.
  private final Map<T, Integer> lowest = new HashMap<>();
  private final List<T> open = new ArrayList<>();
  private final List<List<T>> components = new ArrayList<>();

  private record Visit<T>(T node, Iterator<T> rest, int depth) {}

  private Components(Function<T, Collection<T>> needs) {
    this.needs = needs;
  }

  /**
   * The components, each after those that it needs, with its nodes in their given order. Needs
   * outside the list are ignored.
   */
  public static <T> List<List<T>> of(List<T> nodes, Function<T, Collection<T>> needs) {
    Components<T> search = new Components<>(needs);
    nodes.forEach(node -> search.order.put(node, search.order.size()));
    for (T node : nodes) {
      if (!search.visited.containsKey(node)) {
        search.from(node);
      }
    }
    return search.components;
  }

  private void from(T root) {
    Deque<Visit<T>> path = new ArrayDeque<>();
    path.push(enter(root));
    while (!path.isEmpty()) {
      Visit<T> visit = path.element();
      if (visit.rest().hasNext()) {
        T next = visit.rest().next();
        if (order.containsKey(next) && !visited.containsKey(next)) {
          path.push(enter(next));
        } else {
          lower(visit.node(), next);
        }
        continue;
      }
      path.pop();
      if (Objects.equals(lowest.get(visit.node()), visited.get(visit.node()))) {
        List<T> members = open.subList(visit.depth(), open.size());
        members.forEach(lowest::remove);
        components.add(members.stream().sorted(Comparator.comparing(order::get)).toList());
        members.clear();
      } else {
        lower(path.element().node(), visit.node());
      }
    }
  }

  private Visit<T> enter(T node) {
    lowest.put(node, visited.size());
    visited.put(node, visited.size());
    open.add(node);
    return new Visit<>(node, needs.apply(node).iterator(), open.size() - 1);
  }

  private void lower(T node, T reached) {
    Integer low = lowest.get(reached);
    if (low != null) {
      lowest.merge(node, low, Math::min);
    }
  }
}
