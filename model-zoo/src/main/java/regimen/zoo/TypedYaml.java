package regimen.zoo;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/** Undoes what editors, word processors and web pages do to YAML and JSON. No line moves. */
final class TypedYaml {
  private static final Pattern INVISIBLE = Pattern.compile("[\\uFEFF\\u200B\\u2060]|\\x1a+\\z");
  private static final Pattern WIDE_SPACE =
      Pattern.compile("[\\u00A0\\u202F\\u2007]|(?m)(?<=^|:)\\u3000+");
  private static final Pattern FENCE = Pattern.compile("(?m)^```\\w*\\h*$");
  private static final Pattern BLANK = Pattern.compile("(?m)^\\h+$");
  private static final Pattern CURLY =
      Pattern.compile(
          "(?m)(^\\h*+|[:\\[{,-]\\h*+)[“„‘]([^\"“”‘’\\r\\n]*+)[”“’](?=\\h*+(?:[,:\\]}#]|$))");
  private static final Pattern SLASH_COMMENT = Pattern.compile("(?m)^\\h*//.*");
  private static final Pattern ESCAPE = Pattern.compile("\\\\.");

  private TypedYaml() {}

  /** UTF-32 or UTF-16 by its byte-order mark or its zero bytes; else UTF-8; else Windows-1252. */
  static String decode(byte[] bytes) {
    if (bytes.length > 3
        && ((bytes[0] == 0 && bytes[1] == 0) || (bytes[2] == 0 && bytes[3] == 0))) {
      return new String(bytes, Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE"));
    }
    if (bytes.length > 1 && (bytes[0] == 0 || bytes[0] == (byte) 0xFE || bytes[0] == (byte) 0xFF)) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    if (bytes.length > 1 && bytes[1] == 0) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  /** The text without invisible characters, curly quotes around a value, or a Markdown fence. */
  static String cleaned(String typed) {
    String text = WIDE_SPACE.matcher(INVISIBLE.matcher(typed).replaceAll("")).replaceAll(" ");
    text = BLANK.matcher(FENCE.matcher(text).replaceAll("")).replaceAll("");
    text = CURLY.matcher(text).replaceAll("$1\"$2\"");
    String bare = SLASH_COMMENT.matcher(text).replaceAll("");
    return bare.stripLeading().startsWith("{") ? bare : text;
  }

  /**
   * For a text that the parser refuses: the same without JSON's escape of a slash, and with spaces
   * for its tabs, unless some lines are indented by each and the nesting is in doubt.
   */
  static String relaxed(String text) {
    String plain =
        ESCAPE.matcher(text).replaceAll(escape -> escape.group().equals("\\/") ? "/" : "$0");
    boolean mixed =
        !text.stripLeading().startsWith("{")
            && text.lines().anyMatch(line -> line.startsWith(" "))
            && text.lines().anyMatch(line -> line.matches(" *\t.*"));
    return mixed ? plain : plain.replace("\t", "  ");
  }
}
