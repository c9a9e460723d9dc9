package regimen.spec;

import com.google.common.graph.GraphBuilder;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Sorts priors so that each comes after the priors of the blocks that it depends on. */
final class PriorOrder {
  private PriorOrder() {}

  static List<Prior> parentsFirst(List<Block> blocks, List<Prior> priors, Set<Block> fixed) {
    Map<Block, Integer> owners = owners(blocks, priors, fixed);
    MutableGraph<Integer> graph = GraphBuilder.directed().build();
    for (int i = 0; i < priors.size(); i++) {
      graph.addNode(i);
      for (Block block : priors.get(i).blocks()) {
        Integer parent = owners.get(block);
        if (parent != null && parent != i) {
          graph.putEdge(parent, i);
        }
      }
    }
    List<Prior> sorted = new ArrayList<>();
    while (!graph.nodes().isEmpty()) {
      Stream<Integer> ready = graph.nodes().stream().filter(node -> graph.inDegree(node) == 0);
      int next = ready.findFirst().orElseThrow(() -> cycle(graph, priors));
      sorted.add(priors.get(next));
      graph.removeNode(next);
    }
    return sorted;
  }

  private static Map<Block, Integer> owners(
      List<Block> blocks, List<Prior> priors, Set<Block> fixed) {
    Map<Block, Integer> owners = new HashMap<>();
    for (int i = 0; i < priors.size(); i++) {
      for (Block target : priors.get(i).targets()) {
        if (owners.put(target, i) != null || fixed.contains(target)) {
          throw new ModelException(target + " has two priors. Give it one.");
        }
      }
    }
    for (Block block : blocks) {
      if (!owners.containsKey(block) && !fixed.contains(block)) {
        throw new ModelException(block + " has no prior. Give it one, or fix it.");
      }
    }
    return owners;
  }

  private static ModelException cycle(MutableGraph<Integer> graph, List<Prior> priors) {
    List<Integer> walk = new ArrayList<>();
    Integer node = graph.nodes().iterator().next();
    while (!walk.contains(node)) {
      walk.add(node);
      node = Collections.min(graph.predecessors(node));
    }
    walk.add(node);
    return new ModelException(
        walk.subList(walk.indexOf(node), walk.size()).stream()
            .map(i -> Block.names(priors.get(i).targets()))
            .collect(Collectors.joining(" depends on ", "The priors form a cycle: ", ".")));
  }
}
