package regimen.language.differentiate;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import regimen.language.lower.Node;
import regimen.language.lower.Step;
import regimen.language.tree.Op;

/**
 * Reverses steps (Griewank and Walther 2008). Run after the forward steps, with the result's
 * adjoint set, the reversed ones add each parameter's derivative to its adjoint. There is no tape:
 * variables keep their values, temporaries are computed again, and a step that set a cell clears
 * that cell's adjoint, so that the next pass starts from zeros.
 */
public final class Adjoints {
  private static final Node ZERO = new Node.Constant(0);
  private static final Node ONE = new Node.Constant(1);

  private final Map<Node, Node> adjoints = new HashMap<>();
  private final Map<Node, Node> stored = new HashMap<>();
  private final Map<Node, Node> reciprocals = new HashMap<>();

  private Adjoints() {}

  public static List<Step> of(List<Step> steps) {
    List<Step> reversed = new ArrayList<>();
    for (Step step : Lists.reverse(steps)) {
      reversed.addAll(of(step));
    }
    return reversed;
  }

  private static List<Step> of(Step step) {
    if (step instanceof Step.Update update) {
      List<Step.Write> writes = new Adjoints().reverse(update);
      return writes.isEmpty() ? List.of() : List.of(new Step.Update(writes));
    }
    if (step instanceof Step.Run run) {
      return List.of(new Step.Run(run.primitive(), run.row(), true));
    }
    List<Step> body = of(step.body());
    if (body.isEmpty()) {
      return body;
    }
    if (step instanceof Step.Loop loop) {
      return List.of(
          ofDotProduct(loop)
              .orElseGet(
                  () ->
                      new Step.Loop(
                          loop.counter(), loop.from(), loop.to(), !loop.backwards(), body)));
    }
    if (step instanceof Step.Scoped scoped) {
      return List.of(
          new Step.Scoped(
              scoped.temporaries().stream().filter(each -> !(each instanceof Step.Kept)).toList(),
              body));
    }
    return step instanceof Step.When when ? List.of(new Step.When(when.condition(), body)) : body;
  }

  /** A sum of products tests its adjoint for zero once, and not in each turn, where it is dear. */
  private static Optional<Step> ofDotProduct(Step.Loop loop) {
    List<Step> body = loop.body();
    while (body.size() == 1 && body.get(0) instanceof Step.Scoped) {
      body = body.get(0).body();
    }
    if (body.size() != 1
        || !(body.get(0) instanceof Step.Update update)
        || update.writes().size() != 1) {
      return Optional.empty();
    }
    Step.Write sum = update.writes().get(0);
    List<Node> factors = sum.value().inputs();
    if (sum.mode() != Step.Mode.ADD
        || !sum.cell().isFixed()
        || !(sum.value() instanceof Node.Operation product && product.op() == Op.MULTIPLY)
        || !factors.stream().allMatch(Node.Load.class::isInstance)) {
      return Optional.empty();
    }
    Node adjoint = new Node.Load(sum.cell().adjoint());
    List<Step.Write> writes =
        IntStream.range(0, 2)
            .filter(i -> factors.get(i).isActive())
            .mapToObj(
                i ->
                    new Step.Write(
                        ((Node.Load) factors.get(i)).cell().adjoint(),
                        Step.Mode.ADD,
                        times(adjoint, factors.get(1 - i))))
            .toList();
    Step forwards =
        new Step.Loop(
            loop.counter(), loop.from(), loop.to(), false, List.of(new Step.Update(writes)));
    return Optional.of(new Step.When(adjoint, List.of(forwards)));
  }

  private List<Step.Write> reverse(Step.Update update) {
    List<Step.Write> writes = new ArrayList<>();
    for (Step.Write write : update.writes()) {
      Node adjoint = new Node.Load(write.cell().adjoint());
      if (write.mode() == Step.Mode.SET) {
        writes.add(new Step.Write(write.cell().adjoint(), Step.Mode.SET, ZERO));
        stored.put(write.value(), new Node.Load(write.cell()));
      }
      add(
          write.value(),
          write.mode() == Step.Mode.ADD_LOG ? chain(adjoint, reciprocal(write.value())) : adjoint);
    }
    for (Node node : Lists.reverse(update.nodes())) {
      Node adjoint = adjoints.get(node);
      if (adjoint != null && node instanceof Node.Load load) {
        writes.add(new Step.Write(load.cell().adjoint(), Step.Mode.ADD, adjoint));
      }
      for (int i = 0;
          adjoint != null && !(node instanceof Node.Load) && i < node.inputs().size();
          i++) {
        boolean condition =
            i == 0 && node instanceof Node.Operation select && select.op() == Op.SELECT;
        if (node.inputs().get(i).isActive() && !condition) {
          add(node.inputs().get(i), share(node, i, adjoint));
        }
      }
    }
    return writes;
  }

  private void add(Node node, Node share) {
    if (node.isActive()) {
      adjoints.merge(node, share, (a, b) -> Node.of(Op.ADD, a, b));
    }
  }

  /** The part of a node's adjoint that goes to one of its inputs. */
  private Node share(Node node, int input, Node adjoint) {
    if (node instanceof Node.Call call) {
      return chain(
          adjoint, new Node.Call(x -> call.function().derivative(input, x), call.inputs()));
    }
    Op op = ((Node.Operation) node).op();
    Node a = node.inputs().get(0);
    return switch (op) {
      case ADD -> adjoint;
      case NEGATE -> negate(adjoint);
      case SUBTRACT -> input == 0 ? adjoint : negate(adjoint);
      case SELECT -> input == 1 ? Node.of(op, a, adjoint, ZERO) : Node.of(op, a, ZERO, adjoint);
      default ->
          chain(
              adjoint,
              partial(
                  op,
                  input,
                  a,
                  node.inputs().get(node.inputs().size() - 1),
                  stored.getOrDefault(node, node)));
    };
  }

  /** The derivative of {@code value = op(a, b)} in one of its inputs. */
  private Node partial(Op op, int input, Node a, Node b, Node value) {
    boolean first = input == 0;
    return switch (op) {
      case MULTIPLY -> first ? b : a;
      case DIVIDE -> first ? reciprocal(b) : negate(times(times(a, reciprocal(b)), reciprocal(b)));
      case POWER -> first ? chain(b, Node.of(op, a, minus(b, ONE))) : Node.of(Op.XLOGY, value, a);
      case SQUARE -> Node.of(Op.ADD, a, a);
      case SQRT -> Node.of(Op.DIVIDE, new Node.Constant(0.5), value);
      case EXP -> value;
      case EXPM1 -> Node.of(Op.ADD, value, ONE);
      case LOG -> reciprocal(a);
      case LOG1P -> reciprocal(Node.of(Op.ADD, a, ONE));
      case XLOGY -> first ? Node.of(Op.LOG, b) : chain(a, reciprocal(b));
      case ABS -> Node.of(Op.SIGN, a);
      case TANH -> minus(ONE, times(value, value));
      case SIN -> Node.of(Op.COS, a);
      case COS -> negate(Node.of(Op.SIN, a));
      case LOGISTIC -> times(value, minus(ONE, value));
      case SOFTPLUS -> Node.of(Op.LOGISTIC, a);
      case LGAMMA -> Node.of(Op.DIGAMMA, a);
      case PHI -> normalDensity(a, ZERO);
      case MASS -> first ? negate(normalDensity(a, value)) : normalDensity(b, value);
      case BESSEL -> times(value, minus(minus(ONE, Node.of(Op.RATIO, a)), reciprocal(a)));
      case MIN -> first ? Node.of(Op.AT_MOST, a, b) : Node.of(Op.LESS, b, a);
      case MAX -> first ? Node.of(Op.AT_MOST, b, a) : Node.of(Op.LESS, a, b);
      default -> throw new IllegalArgumentException(op + " is never differentiated.");
    };
  }

  /** The standard normal density, over the exponential of a log mass. */
  private static Node normalDensity(Node x, Node logMass) {
    Node exponent = minus(times(new Node.Constant(-0.5), times(x, x)), logMass);
    return times(new Node.Constant(1 / Math.sqrt(2 * Math.PI)), Node.of(Op.EXP, exponent));
  }

  private Node reciprocal(Node node) {
    return reciprocals.computeIfAbsent(node, x -> Node.of(Op.DIVIDE, ONE, x));
  }

  private static Node chain(Node adjoint, Node partial) {
    boolean plain =
        partial instanceof Node.Constant c && Double.isFinite(c.value()) && c.value() != 0;
    return Node.of(plain ? Op.MULTIPLY : Op.CHAIN, adjoint, partial);
  }

  private static Node times(Node a, Node b) {
    return Node.of(Op.MULTIPLY, a, b);
  }

  private static Node minus(Node a, Node b) {
    return Node.of(Op.SUBTRACT, a, b);
  }

  private static Node negate(Node a) {
    return Node.of(Op.NEGATE, a);
  }
}
