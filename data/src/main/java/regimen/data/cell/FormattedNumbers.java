package regimen.data.cell;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.data.Decimal;

/** Numbers with grouped thousands, a decimal comma, a currency, a percent sign and the like. */
public final class FormattedNumbers {
  private static final String CURRENCY =
      "(?:[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|JPY|CHF|CNY|CAD|AUD|RUB|INR|SEK|NOK|DKK|PLN|kr\\.?|zł)";
  private static final Pattern FORMATTED =
      Pattern.compile(
          "(?<open>\\()?(?<sign>[+-])?(?:"
              + CURRENCY
              + " ?(?<inner>[(+-])?)?(?<digits>[.,]?\\d(?:[\\d.,' ]*\\d)?\\.?)"
              + "(?:[eEdD](?<exponent>[+-]?\\d{1,4})|(?<bare>[+-]\\d{3})|(?<size>[KMB]))?"
              + "(?<minus>-)?(?: ?(?:%|"
              + CURRENCY
              + "))?(?<close>\\))?%?");
  private static final Pattern WITH_POINT = digits(",", "\\.");
  private static final Pattern WITH_COMMA = digits("\\.", ",");
  private static final int FULL_WIDTH_OFFSET = 0xfee0;

  private FormattedNumbers() {}

  /** Groups have three digits, or in India two before the last, and all the same separator. */
  private static Pattern digits(String group, String mark) {
    return Pattern.compile(
        "(?<whole>\\d*+|[1-9]\\d{0,2}(?<group>["
            + group
            + "' ])(?:\\d{3}\\k<group>)*\\d{3}|[1-9]\\d?(?:"
            + (group.equals(",") ? ",\\d\\d" : "(?!)")
            + ")+,\\d{3})(?:"
            + mark
            + "(?<fraction>\\d*+))?");
  }

  /** NaN unless the cell is a number with this decimal mark. A percentage is read as written. */
  public static double parse(String cell, Decimal mark) {
    Matcher number = FORMATTED.matcher(ascii(cell));
    if (!number.matches()) {
      return Double.NaN;
    }
    Matcher digits =
        (mark == Decimal.POINT ? WITH_POINT : WITH_COMMA).matcher(number.group("digits"));
    String signs = part(number, "open") + part(number, "sign") + part(number, "inner");
    signs += part(number, "minus");
    if (!digits.matches()
        || signs.length() > 1
        || signs.equals("(") == part(number, "close").isEmpty()) {
      return Double.NaN;
    }
    String fraction = part(digits, "fraction");
    // Without a fraction, 3M is a maturity and 1-100 a range.
    String exponent = part(number, "bare");
    if (number.group("size") != null) {
      exponent = Integer.toString(3 + 3 * "KMB".indexOf(number.group("size")));
    }
    if (!exponent.isEmpty() && fraction.isEmpty()) {
      return Double.NaN;
    }
    exponent += part(number, "exponent");
    StringBuilder plain = new StringBuilder(signs.isEmpty() || signs.equals("+") ? "0" : "-0");
    digits.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
    plain.append('.').append(fraction).append(exponent.isEmpty() ? "" : "e" + exponent);
    return Double.parseDouble(plain.toString());
  }

  private static String part(Matcher matcher, String group) {
    return Objects.requireNonNullElse(matcher.group(group), "");
  }

  /** Replaces typographic and full-width characters. Unicode's own folding would make 10² 102. */
  static String ascii(String cell) {
    char[] chars = cell.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c >= '！' && c <= '～') {
        chars[i] = (char) (c - FULL_WIDTH_OFFSET);
      } else if (c == '−' || c == '–' || c == '‑') {
        chars[i] = '-';
      } else if (c == '’') {
        chars[i] = '\'';
      } else if (c > '~' && Character.isSpaceChar(c)) {
        chars[i] = ' ';
      }
    }
    return new String(chars);
  }
}
