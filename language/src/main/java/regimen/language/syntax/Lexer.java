package regimen.language.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.spec.ModelException;

/** Cuts the text into tokens. A line goes on while a bracket is open, or after an operator. */
final class Lexer {
  static final int MAX_CHARACTERS = 100_000;
  private static final Pattern NUMBER =
      Pattern.compile("(\\d++\\.?\\d*+|\\.\\d++)([eE][-+]?\\d++)?");
  private static final Set<String> KEYWORDS = Set.of("for", "in", "and", "or", "not", "require");
  private static final Set<String> PAIRS = Set.of("<=", ">=", "==", "!=", "+=");
  private static final String SINGLES = "+-*/^<>=~()[],:";
  private static final Map<String, String> SPELLINGS =
      Map.ofEntries(
          Map.entry("**", "^"),
          Map.entry("&&", "and"),
          Map.entry("||", "or"),
          Map.entry(".*", "*"),
          Map.entry("./", "/"),
          Map.entry("&", "and"),
          Map.entry("!", "not"),
          Map.entry("−", "-"),
          Map.entry("–", "-"),
          Map.entry("·", "*"),
          Map.entry("×", "*"),
          Map.entry("≤", "<="),
          Map.entry("≥", ">="),
          Map.entry("≠", "!="),
          Map.entry("∼", "~"));

  private final List<Token> tokens = new ArrayList<>();
  private final Deque<Token> open = new ArrayDeque<>();
  private String place = "";
  private String line = "";

  private Lexer() {}

  /** The tokens, of which the last is an end. */
  static List<Token> read(String text, IntFunction<String> places) {
    if (text.length() > MAX_CHARACTERS) {
      throw new ModelException(
          String.format(
              Locale.ROOT,
              "%s: The equations have %,d characters, and the limit is %,d. Use arrays and 'for'.",
              places.apply(1),
              text.length(),
              MAX_CHARACTERS));
    }
    Lexer lexer = new Lexer();
    List<String> lines = text.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      lexer.place = places.apply(i + 1);
      lexer.line = lines.get(i);
      lexer.readLine();
    }
    if (!lexer.open.isEmpty()) {
      throw unclosed(lexer.open.peek());
    }
    lexer.add(Token.Kind.END, "", lexer.line.length());
    return lexer.tokens;
  }

  private void readLine() {
    if (open.isEmpty()) {
      Habits.refuseLine(new Span(place, line, line.length() - line.stripLeading().length()));
    }
    int i = 0;
    while (i < line.length() && line.charAt(i) != '#' && !line.startsWith("//", i)) {
      i = readToken(i);
    }
    if (open.isEmpty() && !tokens.isEmpty()) {
      Token last = tokens.get(tokens.size() - 1);
      if (last.kind() != Token.Kind.SYMBOL || last.is(")") || last.is("]")) {
        add(Token.Kind.END, "", line.substring(0, i).stripTrailing().length());
      }
    }
  }

  private int readToken(int from) {
    int c = line.codePointAt(from);
    if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
      return from + 1;
    }
    if (c == ';' && open.isEmpty()) {
      add(Token.Kind.END, "", from);
      return from + 1;
    }
    if (Character.isLetter(c) || c == '_') {
      int to = from;
      while (to < line.length() && continuesName(line.codePointAt(to))) {
        to = line.offsetByCodePoints(to, 1);
      }
      String word = line.substring(from, to);
      add(KEYWORDS.contains(word) ? Token.Kind.SYMBOL : Token.Kind.NAME, word, from);
      return to;
    }
    Matcher number = NUMBER.matcher(line).region(from, line.length());
    if (number.lookingAt()) {
      add(Token.Kind.NUMBER, number.group(), from);
      return number.end();
    }
    return readSymbol(from);
  }

  private static boolean continuesName(int c) {
    return Character.isLetterOrDigit(c)
        || c == '_'
        || (c >= '₀' && c <= '₉')
        || Character.getType(c) == Character.NON_SPACING_MARK;
  }

  private int readSymbol(int from) {
    String pair = line.substring(from, Math.min(from + 2, line.length()));
    String written =
        PAIRS.contains(pair) || SPELLINGS.containsKey(pair)
            ? pair
            : Character.toString(line.codePointAt(from));
    String symbol = SPELLINGS.getOrDefault(written, written);
    if (!SPELLINGS.containsKey(written) && !PAIRS.contains(written) && !SINGLES.contains(written)) {
      if (written.equals(";")) {
        throw unclosed(open.element());
      }
      throw new Span(place, line, from).error(Habits.ofCharacter(written));
    }
    Token token = add(Token.Kind.SYMBOL, symbol, from);
    if (token.is("(") || token.is("[")) {
      open.push(token);
    } else if (token.is(")") || token.is("]")) {
      Token opening = open.poll();
      if (opening == null) {
        throw token.at().error("This " + token + " closes nothing. Remove it, or open it.");
      }
      if (opening.is("(") != token.is(")")) {
        throw token.at().error("This " + token + " cannot close the " + opening + " before it.");
      }
    }
    return from + written.length();
  }

  private static ModelException unclosed(Token bracket) {
    return bracket.at().error("This " + bracket + " is never closed.");
  }

  private Token add(Token.Kind kind, String text, int column) {
    Token token = new Token(kind, text, new Span(place, line, column));
    tokens.add(token);
    return token;
  }
}
