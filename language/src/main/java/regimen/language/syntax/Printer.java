package regimen.language.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Writes a syntax tree as text that reads back as the same tree. */
public final class Printer {
  private Printer() {}

  public static String text(Statement statement) {
    String body = text(statement.body()) + ranges(statement.ranges());
    if (statement instanceof Statement.Require) {
      return "require " + body;
    }
    String targets = list(statement.targets(), ", ");
    return (statement.targets().size() > 1 ? "[" + targets + "]" : targets)
        + (statement instanceof Statement.Draw ? " ~ " : " = ")
        + body;
  }

  public static String text(double number) {
    if (Double.isInfinite(number)) {
      return number > 0 ? "inf" : "-inf";
    }
    return number == (int) number ? Integer.toString((int) number) : Double.toString(number);
  }

  public static String text(Expression expression) {
    return text(expression, 0);
  }

  private static String text(Expression expression, int least) {
    if (expression instanceof Expression.Literal literal) {
      return literal.text();
    }
    if (expression instanceof Expression.Name name) {
      String indices = list(name.indices(), ",").replace(" - ", "-").replace(" + ", "+");
      return name.name() + (indices.isEmpty() ? "" : "[" + indices + "]");
    }
    if (expression instanceof Expression.Unary unary) {
      Operator operator = unary.operator();
      String operand = text(unary.operand(), operator.precedence());
      return grouped((operator == Operator.NOT ? "not " : "-") + operand, operator, least);
    }
    if (expression instanceof Expression.Binary binary) {
      Operator operator = binary.operator();
      boolean power = operator == Operator.POWER;
      int own = operator.precedence();
      return grouped(
          text(binary.left(), power || operator.isComparison() ? own + 1 : own)
              + (power ? "^" : " " + operator.symbol() + " ")
              + text(binary.right(), power ? own - 1 : own + 1),
          operator,
          least);
    }
    if (expression instanceof Expression.Call call) {
      List<String> parts = new ArrayList<>(call.arguments().stream().map(Printer::text).toList());
      call.options().forEach((key, value) -> parts.add(key + ": " + text(value)));
      return call.name() + (parts.isEmpty() ? "" : "(" + String.join(", ", parts) + ")");
    }
    if (expression instanceof Expression.Reduction sum) {
      return sum.name() + "(" + text(sum.body()) + ranges(sum.ranges()) + ")";
    }
    return "[" + list(expression.parts(), ", ") + "]";
  }

  private static String grouped(String text, Operator operator, int least) {
    return operator.precedence() < least ? "(" + text + ")" : text;
  }

  private static String list(List<? extends Expression> expressions, String separator) {
    return expressions.stream().map(Printer::text).collect(Collectors.joining(separator));
  }

  private static String ranges(List<Range> ranges) {
    int least = Operator.PLUS.precedence();
    return ranges.isEmpty()
        ? ""
        : ranges.stream()
            .map(r -> r.counter() + " in " + text(r.from(), least) + ":" + text(r.to(), least))
            .collect(Collectors.joining(", ", " for ", ""));
  }
}
