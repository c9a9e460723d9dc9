package regimen.language.syntax;

import org.jspecify.annotations.Nullable;

/** The operators, from the loosest to the tightest. Only {@code ^} binds to the right. */
public enum Operator {
  OR("or", 1),
  AND("and", 2),
  NOT("not", 3),
  LESS("<", 4),
  AT_MOST("<=", 4),
  GREATER(">", 4),
  AT_LEAST(">=", 4),
  EQUAL("==", 4),
  UNEQUAL("!=", 4),
  PLUS("+", 5),
  MINUS("-", 5),
  TIMES("*", 6),
  DIVIDE("/", 6),
  NEGATE("-", 7),
  POWER("^", 8);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  public int precedence() {
    return precedence;
  }

  public boolean isComparison() {
    return precedence == LESS.precedence;
  }

  /** The operator of two operands that has this symbol. */
  static @Nullable Operator binary(String symbol) {
    for (Operator operator : values()) {
      if (operator != NOT && operator != NEGATE && operator.symbol.equals(symbol)) {
        return operator;
      }
    }
    return null;
  }
}
