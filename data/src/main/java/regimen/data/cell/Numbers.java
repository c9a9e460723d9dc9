package regimen.data.cell;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import regimen.data.Decimal;

/** Reads the numbers in cells, as programs, spreadsheets and accountants write them. */
public final class Numbers {
  private static final Set<String> MISSING =
      Set.of(
          "", ".", "..", "...", ":", "-", "--", "–", "—", "?", "na", "n/a", "n.a.", "<na>", "nan",
          "nat", "nd", "none", "null", "missing", "#na", "#n/a", "#nv");

  /** Asterisks, a spreadsheet's errors, a terminal's reasons after #N/A, and Stata's .a to .z. */
  private static final Pattern MISSING_FORMS =
      Pattern.compile("\\*+|#[a-z/_0]+[!?]|#n/a [a-z /]+|\\.[a-z]");

  private static final int LONGEST_MISSING = 40;
  private static final int LONGEST_NUMBER = 400;

  private Numbers() {}

  public static boolean isMissing(String cell) {
    if (cell.length() > LONGEST_MISSING
        || afterDigits(cell, afterSign(cell, 0)) > afterSign(cell, 0)) {
      return false;
    }
    String word = cell.toLowerCase(Locale.ROOT);
    return MISSING.contains(word) || MISSING_FORMS.matcher(word).matches();
  }

  /** Whether the cell is a number with either decimal mark. */
  public static boolean isNumber(String cell) {
    return isPlain(cell)
        || !Double.isNaN(parse(cell, Decimal.POINT))
        || (cell.length() > 1 && !Double.isNaN(parse(cell, Decimal.COMMA)));
  }

  /** The number with a decimal point, else with a comma, else NaN. */
  public static double parseEither(String cell) {
    double value = parse(cell, Decimal.POINT);
    return Double.isNaN(value) ? parse(cell, Decimal.COMMA) : value;
  }

  /** NaN unless the cell is a number, and infinite if that number overflows. */
  public static double parse(String cell, Decimal mark) {
    if (mark == Decimal.POINT && isPlain(cell)) {
      return Double.parseDouble(cell);
    }
    return cell.length() > LONGEST_NUMBER || Dates.isIsoDay(cell)
        ? Double.NaN
        : FormattedNumbers.parse(cell, mark);
  }

  /**
   * Digits with a sign, a point and an exponent. Double.parseDouble also takes "5d" and "0x1p3".
   */
  public static boolean isPlain(String cell) {
    int start = afterSign(cell, 0);
    int end = afterDigits(cell, start);
    int digits = end - start;
    if (end < cell.length() && cell.charAt(end) == '.') {
      int point = end;
      end = afterDigits(cell, point + 1);
      digits += end - point - 1;
    }
    if (end < cell.length() && Character.toLowerCase(cell.charAt(end)) == 'e') {
      int exponent = afterSign(cell, end + 1);
      end = afterDigits(cell, exponent);
      digits = end == exponent || end > exponent + 4 ? 0 : digits;
    }
    return digits > 0 && end == cell.length() && end <= LONGEST_NUMBER;
  }

  private static int afterSign(String cell, int i) {
    return i < cell.length() && (cell.charAt(i) == '-' || cell.charAt(i) == '+') ? i + 1 : i;
  }

  public static int afterDigits(String cell, int start) {
    int i = start;
    while (i < cell.length() && cell.charAt(i) >= '0' && cell.charAt(i) <= '9') {
      i++;
    }
    return i;
  }
}
