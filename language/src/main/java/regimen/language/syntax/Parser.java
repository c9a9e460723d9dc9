package regimen.language.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import regimen.spec.ModelException;

/** Reads statements by precedence climbing. Every error shows its line, with a caret. */
public final class Parser {
  private static final int MAX_NESTING = 50;
  private static final int MAX_OPERATORS = 300;
  private static final int MAX_STATEMENTS = 2_000;

  private final List<Token> tokens;
  private int position;
  private int nesting;
  // Of each compound expression. Later passes recurse that deep.
  private final IdentityHashMap<Expression, Integer> heights = new IdentityHashMap<>();

  private Parser(String text, IntFunction<String> places) {
    tokens = Lexer.read(text, places);
  }

  /**
   * The statements of a text.
   *
   * @param places what messages call each line, counted from 1
   */
  public static List<Statement> statements(String text, IntFunction<String> places) {
    Parser parser = new Parser(text, places);
    List<Statement> statements = new ArrayList<>();
    for (; parser.position < parser.tokens.size(); parser.position++) {
      if (parser.peek().kind() != Token.Kind.END) {
        if (statements.size() == MAX_STATEMENTS) {
          throw parser
              .peek()
              .at()
              .error("A model has at most 2,000 statements. Use arrays and 'for'.");
        }
        statements.add(parser.statement());
        parser.requireEnd();
      }
    }
    if (statements.isEmpty()) {
      throw new ModelException(places.apply(1) + ": There are no equations.");
    }
    return List.copyOf(statements);
  }

  /** A text that is one expression. */
  public static Expression expression(String text, String place) {
    Parser parser = new Parser(text.replace('\n', ' '), line -> place);
    Expression expression = parser.operand(0);
    parser.requireEnd();
    return expression;
  }

  /** An expression as a law: a call, or a bare name such as {@code flat}. */
  public static Expression.Call law(Expression law) {
    if (law instanceof Expression.Call call) {
      return call;
    }
    if (law instanceof Expression.Name name && name.indices().isEmpty()) {
      return new Expression.Call(name.at(), name.name(), List.of(), Map.of());
    }
    throw law.at()
        .error("A law is needed here, such as normal(mean, sd). Put any arithmetic inside it.");
  }

  private Statement statement() {
    Span at = peek().at();
    if (accept("require")) {
      return new Statement.Require(at, operand(0), ranges());
    }
    if (peek().kind() == Token.Kind.SYMBOL && !peek().is("[") && !peek().is("(")) {
      throw at.error(
          ("A statement cannot start with %s. To continue a line, end it with an"
                  + " operator or with 'for'.")
              .formatted(peek()));
    }
    Expression left = primary();
    if (accept("~")) {
      List<Expression> targets = left instanceof Expression.Vector ? left.parts() : List.of(left);
      return new Statement.Draw(
          at, targets.stream().map(Parser::target).toList(), law(operand(0)), ranges());
    }
    boolean arrow = peek().is("<") && tokens.get(position + 1).is("-");
    if (arrow || peek().is("=")) {
      position += arrow ? 2 : 1;
      return new Statement.Define(at, target(left), operand(0), ranges());
    }
    Operator operator = Operator.binary(peek().text());
    throw peek()
        .at()
        .error(
            "Expected ~ or = here, not %s. %s"
                .formatted(
                    peek(),
                    operator != null && operator.isComparison()
                        ? "A condition starts with 'require'."
                        : "The left side is one name: name ~ law, or name = expression."));
  }

  private static Expression.Name target(Expression left) {
    if (left instanceof Expression.Name name) {
      return name;
    }
    throw left.at()
        .error(
            "The left side must be a name, with its indices in [ ]. For log(h[t]) = ..., define"
                + " g[t] = ... and h[t] = exp(g[t]); transform data with --transform or"
                + " 'columns'.");
  }

  private List<Range> ranges() {
    List<Range> ranges = new ArrayList<>();
    while (accept("for") || (!ranges.isEmpty() && accept(","))) {
      Token counter = peek();
      if (counter.kind() != Token.Kind.NAME || !tokens.get(position + 1).is("in")) {
        throw counter.at().error("A range reads: for i in 1:N.");
      }
      if (ranges.size() == 6) {
        throw counter.at().error("A 'for' has at most 6 ranges.");
      }
      position += 2;
      Expression from = operand(Operator.PLUS.precedence());
      if (!accept(":")) {
        throw peek().at().error("A range needs both ends: for i in 1:N.");
      }
      ranges.add(
          new Range(counter.at(), counter.text(), from, operand(Operator.PLUS.precedence())));
    }
    return List.copyOf(ranges);
  }

  /** An expression whose operators have at least this precedence. */
  private Expression operand(int least) {
    if (++nesting > 2 * MAX_NESTING) {
      throw peek().at().error("This is nested too deeply: the limit is 50 levels. Name its parts.");
    }
    Expression left = prefixed();
    Expression compared = null;
    for (Operator next = operator();
        next != null && next.precedence() >= least;
        next = operator()) {
      Span at = tokens.get(position++).at();
      Expression right =
          operand(next == Operator.POWER ? Operator.NEGATE.precedence() : next.precedence() + 1);
      if (next.isComparison() && compared != null) {
        // The middle of a chain appears twice, so chains inside it would double at each level.
        compared.forEach(Parser::refuseComparison);
        Expression link = measured(new Expression.Binary(at, next, compared, right));
        left = measured(new Expression.Binary(at, Operator.AND, left, link));
      } else {
        left = measured(new Expression.Binary(at, next, left, right));
      }
      compared = next.isComparison() ? right : null;
    }
    nesting--;
    return left;
  }

  private static void refuseComparison(Expression part) {
    if (part instanceof Expression.Binary binary && binary.operator().isComparison()) {
      throw part.at().error("A chain of comparisons cannot hold another. Join them with 'and'.");
    }
  }

  private @Nullable Operator operator() {
    return peek().kind() == Token.Kind.SYMBOL ? Operator.binary(peek().text()) : null;
  }

  private Expression prefixed() {
    Span at = peek().at();
    if (accept("+")) {
      return operand(Operator.NEGATE.precedence());
    }
    Operator operator = accept("-") ? Operator.NEGATE : accept("not") ? Operator.NOT : null;
    return operator == null
        ? primary()
        : measured(new Expression.Unary(at, operator, operand(operator.precedence())));
  }

  private Expression primary() {
    Token token = peek();
    if (accept("(")) {
      Expression inner = operand(0);
      close(")");
      return inner;
    }
    if (accept("[")) {
      return measured(new Expression.Vector(token.at(), list()));
    }
    if (token.kind() == Token.Kind.NUMBER) {
      position++;
      return new Expression.Literal(token.at(), Double.parseDouble(token.text()), token.text());
    }
    if (token.kind() != Token.Kind.NAME) {
      throw token.at().error("Expected a number, a name or a bracket here, not " + token + ".");
    }
    position++;
    if (accept("(")) {
      return measured(call(token));
    }
    List<Expression> indices = new ArrayList<>();
    while (accept("[")) {
      indices.addAll(list());
    }
    return measured(new Expression.Name(token.at(), token.text(), List.copyOf(indices)));
  }

  private List<Expression> list() {
    List<Expression> elements = new ArrayList<>();
    do {
      elements.add(operand(0));
    } while (accept(","));
    close("]");
    return List.copyOf(elements);
  }

  private Expression call(Token name) {
    List<Expression> arguments = new ArrayList<>();
    Map<String, Expression> options = new LinkedHashMap<>();
    for (boolean more = !peek().is(")"); more; more = accept(",")) {
      Token first = peek();
      if (first.kind() == Token.Kind.NAME
          && (tokens.get(position + 1).is(":") || tokens.get(position + 1).is("="))) {
        position += 2;
        if (options.put(first.text(), operand(0)) != null) {
          throw first.at().error(first + " is given twice.");
        }
      } else {
        arguments.add(operand(0));
      }
      if (peek().is("for") && arguments.size() == 1 && options.isEmpty()) {
        List<Range> ranges = ranges();
        close(")");
        return new Expression.Reduction(name.at(), name.text(), arguments.get(0), ranges);
      }
    }
    close(")");
    return new Expression.Call(
        name.at(), name.text(), List.copyOf(arguments), Collections.unmodifiableMap(options));
  }

  private Expression measured(Expression expression) {
    int height = 0;
    for (Expression part : expression.parts()) {
      height = Math.max(height, heights.getOrDefault(part, 0) + 1);
    }
    if (height > MAX_OPERATORS) {
      throw expression
          .at()
          .error("This is more than 300 operations in a row. Use sum(... for ...).");
    }
    heights.put(expression, height);
    return expression;
  }

  private void close(String bracket) {
    if (!accept(bracket)) {
      throw leftover();
    }
  }

  private void requireEnd() {
    if (peek().kind() != Token.Kind.END) {
      throw leftover();
    }
  }

  private ModelException leftover() {
    Token next = tokens.get(Math.min(position + 1, tokens.size() - 1));
    return peek().at().error("Did not expect " + peek() + ". " + Habits.ofLeftover(peek(), next));
  }

  private Token peek() {
    return tokens.get(position);
  }

  private boolean accept(String symbol) {
    boolean found = peek().is(symbol);
    position += found ? 1 : 0;
    return found;
  }
}
