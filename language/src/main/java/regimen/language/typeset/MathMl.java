package regimen.language.typeset;

import com.google.common.xml.XmlEscapers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import regimen.language.syntax.Expression;
import regimen.language.syntax.Operator;
import regimen.language.syntax.Range;
import regimen.language.syntax.Statement;

/**
 * Typesets statements in MathML Core, which browsers draw without a script. Indices become
 * subscripts, and the names of Greek letters become the letters. All text is escaped.
 */
public final class MathMl {
  // In the order of Unicode's block, from α; the final sigma has no name.
  private static final List<String> GREEK =
      List.of(
          ("alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho"
                  + " - sigma tau upsilon phi chi psi omega")
              .split(" "));
  // Capitals that look like Latin letters would pass for those.
  private static final String DISTINCT_CAPITALS = "ΓΔΘΛΞΠΣΦΨΩ";
  private static final String COMMA = "<mo>,</mo>";
  private static final String SPACE = "<mspace width=\"1em\"/>";
  private static final Pattern TALL = Pattern.compile("<(mfrac|munderover|mtable)>");
  private static final int ATOM = Operator.POWER.precedence() + 1;

  private MathMl() {}

  /** One {@code math} element. */
  public static String of(Statement statement) {
    String line;
    if (statement instanceof Statement.Require) {
      line = tag("mtext", "require") + SPACE + condition(statement.body());
    } else {
      String targets = list(statement.targets());
      line =
          (statement.targets().size() > 1 ? fenced("[", targets, "]") : targets)
              + token("mo", statement instanceof Statement.Draw ? "∼" : "=")
              + of(statement.body(), 0);
    }
    for (Range range : statement.ranges()) {
      line += COMMA + SPACE + start(range) + COMMA + token("mi", "…") + COMMA + of(range.to(), 0);
    }
    return "<math displaystyle=\"true\">" + line + "</math>";
  }

  /** An expression, in brackets if it binds less tightly than {@code least}. */
  private static String of(Expression expression, int least) {
    if (expression instanceof Expression.Literal literal) {
      return token("mn", literal.text());
    }
    if (expression instanceof Expression.Name name) {
      return name.indices().isEmpty()
          ? symbol(name.name())
          : tag("msub", symbol(name.name()) + tag("mrow", list(name.indices())));
    }
    if (expression instanceof Expression.Unary unary) {
      int own = unary.operator().precedence();
      // A minus sign needs brackets after any operator, not only after one that binds tighter.
      boolean bracket = Math.min(own, Operator.PLUS.precedence()) < least;
      return grouped(
          tag("mrow", operator(unary.operator()) + of(unary.operand(), own + 1)), bracket);
    }
    if (expression instanceof Expression.Binary binary) {
      return binary(binary, least);
    }
    if (expression instanceof Expression.Call call) {
      return call(call, least);
    }
    if (expression instanceof Expression.Reduction reduction) {
      return reduction(reduction, least);
    }
    return vector(expression.parts());
  }

  private static String binary(Expression.Binary binary, int least) {
    Operator operator = binary.operator();
    int own = operator.precedence();
    String text =
        switch (operator) {
          case DIVIDE -> tag("mfrac", row(binary.left()) + row(binary.right()));
          case POWER -> power(binary.left(), row(binary.right()));
          default ->
              of(binary.left(), operator.isComparison() ? own + 1 : own)
                  + operator(operator)
                  + right(binary.right(), own + 1);
        };
    if (own < least && own <= Operator.LESS.precedence() && least > Operator.LESS.precedence()) {
      return fenced("[", text, "]"); // Iverson's bracket: 1 if the condition holds, else 0.
    }
    // A fraction's bar groups it, unless it is raised to a power.
    return grouped(text, operator == Operator.DIVIDE ? least == ATOM : own < least);
  }

  /** After a plus or a minus sign, a sum needs no brackets. */
  private static String right(Expression operand, int least) {
    boolean term = operand instanceof Expression.Reduction && least == Operator.TIMES.precedence();
    return of(operand, term ? 0 : least);
  }

  /** A chain such as {@code 0 < d < 1} was read as two comparisons that share one operand. */
  private static String condition(Expression expression) {
    if (expression instanceof Expression.Binary both
        && both.operator() == Operator.AND
        && both.left() instanceof Expression.Binary first
        && first.operator().isComparison()
        && both.right() instanceof Expression.Binary second
        && second.operator().isComparison()
        && first.right().equals(second.left())) {
      return of(first, 0)
          + operator(second.operator())
          + of(second.right(), Operator.PLUS.precedence());
    }
    return of(expression, 0);
  }

  private static String power(Expression base, String exponent) {
    return base instanceof Expression.Name name && !name.indices().isEmpty()
        ? tag("msubsup", symbol(name.name()) + tag("mrow", list(name.indices())) + exponent)
        : tag("msup", tag("mrow", of(base, ATOM)) + exponent);
  }

  private static String call(Expression.Call call, int least) {
    if (call.arguments().size() == 1 && call.options().isEmpty()) {
      String argument = of(call.arguments().get(0), 0);
      if (call.name().equals("sqrt")) {
        return grouped(tag("msqrt", argument), least == ATOM);
      }
      if (call.name().equals("abs")) {
        return fenced("|", argument, "|");
      }
    }
    List<String> parts = new ArrayList<>(call.arguments().stream().map(MathMl::row).toList());
    call.options().forEach((key, value) -> parts.add(word(key) + token("mo", "=") + row(value)));
    return word(call.name()) + (parts.isEmpty() ? "" : fenced("(", String.join(COMMA, parts), ")"));
  }

  private static String reduction(Expression.Reduction reduction, int least) {
    String sign =
        switch (reduction.name()) {
          case "sum" -> token("mo", "∑");
          case "prod" -> token("mo", "∏");
          default -> word(reduction.name());
        };
    StringBuilder signs = new StringBuilder();
    for (Range range : reduction.ranges()) {
      signs.append(tag("munderover", sign + tag("mrow", start(range)) + row(range.to())));
    }
    // Without brackets, a factor that follows would seem to be under the sign.
    return grouped(
        signs + of(reduction.body(), Operator.TIMES.precedence()),
        least >= Operator.TIMES.precedence());
  }

  private static String vector(List<Expression> elements) {
    if (!elements.stream().allMatch(Expression.Vector.class::isInstance)) {
      return fenced("[", list(elements), "]");
    }
    StringBuilder rows = new StringBuilder();
    for (Expression each : elements) {
      rows.append(
          tag(
              "mtr",
              each.parts().stream()
                  .map(cell -> tag("mtd", row(cell)))
                  .collect(Collectors.joining())));
    }
    return fenced("[", tag("mtable", rows.toString()), "]");
  }

  private static String operator(Operator operator) {
    return token(
        "mo",
        switch (operator) {
          case AT_MOST -> "≤";
          case AT_LEAST -> "≥";
          case EQUAL -> "=";
          case UNEQUAL -> "≠";
          case MINUS, NEGATE -> "−";
          case TIMES -> "⋅";
          default -> operator.symbol();
        });
  }

  private static String symbol(String name) {
    int place = GREEK.indexOf(name.substring(0, 1).toLowerCase(Locale.ROOT) + name.substring(1));
    String letter =
        place < 0
            ? name
            : Character.toString((Character.isUpperCase(name.charAt(0)) ? 'Α' : 'α') + place);
    boolean greek = Character.isLowerCase(name.charAt(0)) || DISTINCT_CAPITALS.contains(letter);
    return token("mi", name.equalsIgnoreCase("inf") ? "∞" : greek ? letter : name);
  }

  /** The name of a law or a function stays a word: {@code gamma(2, 1)} is no γ. */
  private static String word(String name) {
    return token("mi", name);
  }

  private static String start(Range range) {
    return symbol(range.counter()) + token("mo", "=") + of(range.from(), 0);
  }

  private static String list(List<? extends Expression> expressions) {
    return expressions.stream().map(MathMl::row).collect(Collectors.joining(COMMA));
  }

  private static String row(Expression expression) {
    return tag("mrow", of(expression, 0));
  }

  private static String grouped(String markup, boolean needed) {
    return needed ? fenced("(", markup, ")") : markup;
  }

  private static String fenced(String open, String markup, String close) {
    // A bracket that may stretch is set wide, so only those round something tall may.
    String start = TALL.matcher(markup).find() ? "<mo>" : "<mo stretchy=\"false\">";
    return tag("mrow", start + open + "</mo>" + markup + start + close + "</mo>");
  }

  private static String token(String tag, String text) {
    return tag(tag, XmlEscapers.xmlContentEscaper().escape(text));
  }

  private static String tag(String tag, String markup) {
    return "<" + tag + ">" + markup + "</" + tag + ">";
  }
}
