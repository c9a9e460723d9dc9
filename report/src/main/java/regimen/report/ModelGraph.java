package regimen.report;

import com.google.common.graph.ElementOrder;
import com.google.common.graph.EndpointPair;
import com.google.common.graph.GraphBuilder;
import com.google.common.graph.Graphs;
import com.google.common.graph.MutableGraph;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import regimen.likelihood.Observations;
import regimen.report.fit.FitTables;
import regimen.report.page.Figure;
import regimen.spec.Block;
import regimen.spec.Internal;
import regimen.spec.Model;
import regimen.spec.Prior;
import regimen.zoo.SeriesModel;

/**
 * What depends on what in a model. An arrow runs from each quantity to those whose law reads it. A
 * parameter's copies in the regimes share one node.
 */
public final class ModelGraph {
  private enum Kind {
    FREE("shape=ellipse"),
    FIXED("shape=box"),
    DATA("shape=box, style=filled");

    final String dot;

    Kind(String dot) {
      this.dot = dot;
    }
  }

  private record Node(String name, Kind kind) {}

  private final MutableGraph<Node> arrows =
      GraphBuilder.directed().incidentEdgeOrder(ElementOrder.stable()).build();
  private final Model model;

  private ModelGraph(SeriesModel series) {
    model = series.graph();
    Node y = new Node(FitTables.observed(series, Observations.Y), Kind.DATA);
    arrows.addNode(y);
    model.blocks().forEach(block -> arrows.addNode(node(block)));
    for (int f = 0; f < model.factors().size(); f++) {
      if (model.isLikelihood(f)) {
        model.factors().get(f).blocks().forEach(block -> arrows.putEdge(node(block), y));
      }
    }
    for (Prior prior : model.priors()) {
      for (Block parent : prior.blocks()) {
        prior.targets().stream()
            .filter(
                target -> !prior.targets().contains(parent) && !leadsTo(node(target), node(parent)))
            .forEach(target -> arrows.putEdge(node(parent), node(target)));
      }
    }
    series.recipe().inputs().forEach(column -> arrows.putEdge(new Node(column, Kind.DATA), y));
  }

  public static ModelGraph of(SeriesModel model) {
    return new ModelGraph(model);
  }

  /** The graph in Graphviz's language, with the model's constraints as its caption. */
  public String dot() {
    List<Node> nodes = List.copyOf(arrows.nodes());
    StringBuilder text = new StringBuilder("digraph model {\n  rankdir=LR;\n");
    if (!model.constraints().isEmpty()) {
      String limits =
          model.constraints().stream().map(each -> each.name()).collect(Collectors.joining("; "));
      text.append("  label=" + quoted("subject to " + limits) + ";\n");
    }
    for (Node node : nodes) {
      text.append("  n" + nodes.indexOf(node) + " [label=" + quoted(node.name()) + ", ");
      text.append(node.kind().dot + "];\n");
    }
    for (EndpointPair<Node> arrow : arrows.edges()) {
      text.append(
          "  n" + nodes.indexOf(arrow.source()) + " -> n" + nodes.indexOf(arrow.target()) + ";\n");
    }
    return text.append("}\n").toString();
  }

  /** The graph as a report draws it. */
  @Internal
  public Figure figure() {
    List<Node> order = List.copyOf(arrows.nodes());
    // Each node without parents has a line of its own, those that act through others first.
    List<Node> roots =
        order.stream()
            .filter(node -> arrows.inDegree(node) == 0)
            .sorted(
                Comparator.comparing(
                    node ->
                        arrows.successors(node).stream()
                            .allMatch(child -> arrows.outDegree(child) == 0)))
            .toList();
    List<Figure.Node> nodes = new ArrayList<>();
    for (Node node : order) {
      nodes.add(
          new Figure.Node(
              node.name(),
              node.kind().name().toLowerCase(Locale.ROOT),
              depth(node),
              line(node, roots),
              arrows.successors(node).stream().map(order::indexOf).toList()));
    }
    return new Figure(
        "graph",
        "The model's graph",
        "An arrow runs from each quantity to those whose law reads it. Circles"
            + " are sampled, open squares are fixed, and filled squares are data.",
        1,
        List.of(),
        nodes);
  }

  /** Parents lie left of their children. */
  private int depth(Node node) {
    return arrows.predecessors(node).stream().mapToInt(parent -> depth(parent) + 1).max().orElse(0);
  }

  private double line(Node node, List<Node> roots) {
    return arrows.predecessors(node).stream()
        .mapToDouble(parent -> line(parent, roots))
        .average()
        .orElse(roots.indexOf(node));
  }

  /** The elements of two arrays may read each other in turn, but their nodes must form no cycle. */
  private boolean leadsTo(Node from, Node to) {
    return Graphs.reachableNodes(arrows, from).contains(to);
  }

  private Node node(Block block) {
    List<Block> family =
        model.blocks().stream().filter(other -> other.family().equals(block.family())).toList();
    boolean together =
        family.size() > 1
            && family.stream().allMatch(other -> model.isFixed(other) == model.isFixed(block));
    return new Node(
        together ? block.family() + "[1.." + family.size() + "]" : block.name(),
        model.isFixed(block) ? Kind.FIXED : Kind.FREE);
  }

  private static String quoted(String text) {
    String plain = text.replaceAll("\\p{Cc}", " ").replace("&", "&amp;");
    return '"' + plain.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }
}
