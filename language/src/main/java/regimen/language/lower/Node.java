package regimen.language.lower;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import regimen.language.tree.NumericFunction;
import regimen.language.tree.Op;

/** A number that steps compute. Nodes form a graph: one that is used twice is computed once. */
public abstract sealed class Node {
  private final List<Node> inputs;
  private final boolean active;

  private Node(List<Node> inputs, boolean active) {
    this.inputs = inputs;
    this.active = active;
  }

  public List<Node> inputs() {
    return inputs;
  }

  /** Whether its derivative in some parameter may be other than zero. */
  public boolean isActive() {
    return active;
  }

  public static Node of(Op op, Node... inputs) {
    return new Operation(op, List.of(inputs));
  }

  /** The nodes that some roots need, each once and after its inputs. */
  public static List<Node> inOrder(List<Node> roots) {
    Set<Node> order = new LinkedHashSet<>();
    roots.forEach(root -> root.collect(order));
    return List.copyOf(order);
  }

  private void collect(Set<Node> order) {
    if (!order.contains(this)) {
      inputs.forEach(input -> input.collect(order));
      order.add(this);
    }
  }

  /** A number. */
  public static final class Constant extends Node {
    private final double value;

    public Constant(double value) {
      super(List.of(), false);
      this.value = value;
    }

    public double value() {
      return value;
    }
  }

  /** The counter of a loop. */
  public static final class Counter extends Node {
    Counter() {
      super(List.of(), false);
    }
  }

  /** The content of a cell. */
  public static final class Load extends Node {
    private final Cell cell;

    public Load(Cell cell) {
      super(Stream.ofNullable(cell.computed()).toList(), cell.slot().isActive());
      this.cell = cell;
    }

    public Cell cell() {
      return cell;
    }
  }

  /** An operation on other nodes. */
  public static final class Operation extends Node {
    private final Op op;

    Operation(Op op, List<Node> inputs) {
      super(inputs, !op.isStep() && inputs.stream().anyMatch(Node::isActive));
      this.op = op;
    }

    public Op op() {
      return op;
    }
  }

  /** A call of a function in Java. */
  public static final class Call extends Node {
    private final NumericFunction function;

    public Call(NumericFunction function, List<Node> inputs) {
      super(inputs, inputs.stream().anyMatch(Node::isActive));
      this.function = function;
    }

    public NumericFunction function() {
      return function;
    }
  }
}
