package regimen.language.syntax;

import regimen.spec.ModelException;

/**
 * A place in the text, for messages.
 *
 * @param place what to call the line, such as {@code model.yaml, line 7}
 * @param text the whole line
 * @param column the offset in it, from zero
 */
public record Span(String place, String text, int column) {
  private static final int SHOWN = 120;

  /** The message after its place, then the line with a caret under the column. */
  public String show(String message) {
    int indent = Math.min(column, text.length() - text.stripLeading().length());
    int from = Math.max(indent, column - SHOWN * 2 / 3);
    int to = Math.min(text.length(), from + SHOWN);
    String before = (from > indent ? "..." : "") + text.substring(from, column);
    String line = before + text.substring(column, to) + (to < text.length() ? "..." : "");
    return "%s: %s\n  %s\n  %s^"
        .formatted(
            place,
            message,
            line.replaceAll("\\p{Cc}", " ").stripTrailing(),
            " ".repeat(before.codePointCount(0, before.length())));
  }

  public ModelException error(String message) {
    return new ModelException(show(message));
  }

  /** The place and its line, to be quoted inside a sentence. */
  public String quote() {
    String line = text.strip();
    return "%s (%s)"
        .formatted(place, line.length() > SHOWN ? line.substring(0, SHOWN) + "..." : line);
  }
}
