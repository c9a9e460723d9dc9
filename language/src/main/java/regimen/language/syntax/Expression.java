package regimen.language.syntax;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** An expression as it was written. Brackets that only group leave no trace. */
public sealed interface Expression {
  Span at();

  /** The expressions directly inside this one. */
  default List<Expression> parts() {
    return List.of();
  }

  /** Visits this expression and all inside it. */
  default void forEach(Consumer<Expression> visitor) {
    visitor.accept(this);
    parts().forEach(part -> part.forEach(visitor));
  }

  /** A number, and how it was spelt. */
  record Literal(Span at, double value, String text) implements Expression {}

  /** A name, with its indices if it has any: {@code mu}, {@code e[t-1, j]}. */
  record Name(Span at, String name, List<Expression> indices) implements Expression {
    @Override
    public List<Expression> parts() {
      return indices;
    }

    /** Whether an expression is this name, without indices. */
    public static boolean is(Expression expression, String name) {
      return expression instanceof Name bare && bare.indices.isEmpty() && bare.name.equals(name);
    }
  }

  /** {@code -x} or {@code not x}. */
  record Unary(Span at, Operator operator, Expression operand) implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(operand);
    }
  }

  /** Two operands. A chain {@code a < b < c} is read as {@code a < b and b < c}. */
  record Binary(Span at, Operator operator, Expression left, Expression right)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return List.of(left, right);
    }
  }

  /** A function or a law, with options such as {@code lags: 100} after its arguments. */
  record Call(Span at, String name, List<Expression> arguments, Map<String, Expression> options)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return Stream.concat(arguments.stream(), options.values().stream()).toList();
    }
  }

  /** {@code sum(body for i in 1:p)}, and likewise {@code mean} and {@code prod}. */
  record Reduction(Span at, String name, Expression body, List<Range> ranges)
      implements Expression {
    @Override
    public List<Expression> parts() {
      return Stream.concat(Stream.of(body), Range.ends(ranges)).toList();
    }
  }

  /** {@code [a, b]}; a matrix is a vector of rows. */
  record Vector(Span at, List<Expression> elements) implements Expression {
    @Override
    public List<Expression> parts() {
      return elements;
    }
  }
}
