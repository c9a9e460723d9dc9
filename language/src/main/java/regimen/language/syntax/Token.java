package regimen.language.syntax;

/** A word, a number or a symbol, or the end of a statement. */
record Token(Kind kind, String text, Span at) {
  enum Kind {
    NAME,
    NUMBER,
    /** An operator, a bracket or a keyword, in its usual spelling. */
    SYMBOL,
    END
  }

  boolean is(String symbol) {
    return kind == Kind.SYMBOL && text.equals(symbol);
  }

  @Override
  public String toString() {
    return kind == Kind.END ? "the end of the line" : "'" + text + "'";
  }
}
