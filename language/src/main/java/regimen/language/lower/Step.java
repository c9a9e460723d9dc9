package regimen.language.lower;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** A statement of the code. A cell is set at most once in a pass, but for temporaries. */
public sealed interface Step {
  /** The steps directly inside this one, in order. */
  default List<Step> body() {
    return List.of();
  }

  /** How a value goes into a cell. */
  enum Mode {
    SET,
    ADD,
    /** Adds the value's log. In a loop the values are multiplied, and few logs are taken. */
    ADD_LOG
  }

  /** One value for one cell. */
  record Write(Cell cell, Mode mode, Node value) {}

  /** Computes all its values, and then writes them in order. */
  record Update(List<Write> writes) implements Step {
    public static Update of(Cell cell, Mode mode, Node value) {
      return new Update(List.of(new Write(cell, mode, value)));
    }

    /** All the nodes that it computes. */
    public List<Node> nodes() {
      return Node.inOrder(
          writes.stream()
              .flatMap(write -> Stream.of(write.value(), write.cell().computed()))
              .filter(Objects::nonNull)
              .toList());
    }
  }

  /** A loop from one end to the other, both included, or back again. */
  record Loop(Node.Counter counter, Node from, Node to, boolean backwards, List<Step> body)
      implements Step {}

  /** Steps that run only where a condition is not zero. */
  record When(Node condition, List<Step> body) implements Step {}

  /** Steps, after others that set their temporaries. A later turn of a loop overwrites those. */
  record Scoped(List<Step> temporaries, List<Step> main) implements Step {
    @Override
    public List<Step> body() {
      return Stream.concat(temporaries.stream(), main.stream()).toList();
    }
  }

  /** Steps among temporaries whose result has a cell for each turn, and so need not run again. */
  record Kept(List<Step> body) implements Step {}

  /** A primitive, or its adjoint, at a row. */
  record Run(Primitive primitive, Node row, boolean reverse) implements Step {}
}
