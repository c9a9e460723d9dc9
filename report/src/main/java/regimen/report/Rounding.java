package regimen.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import regimen.diagnostics.ParameterSummary;

/** Numbers for people: as many digits as mean something, whatever the units or the locale. */
public final class Rounding {
  private static final String UNDEFINED = "-";
  private static final int MOST_DECIMALS = 6;
  private static final int LONGEST = 15;
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+\\.\\d+([eE][+-]?\\d+)?");
  private static final MathContext SHOWN = new MathContext(6);

  private Rounding() {}

  /** A value down to the third significant digit of its spread, such as its standard deviation. */
  public static String beside(double value, double spread) {
    if (!Double.isFinite(value) || (value == 0 && !(spread > 0))) {
      return fixed(value, 0);
    }
    int last = spread > 0 && Double.isFinite(spread) ? exponent(spread) - 2 : exponent(value) - 3;
    if (last >= -MOST_DECIMALS && last <= 3) {
      String plain = fixed(value, Math.max(0, -last));
      if (plain.length() <= LONGEST) {
        return plain;
      }
    }
    if (value == 0) {
      return "0";
    }
    int decimals = Math.max(0, Math.min(7, exponent(value) - last));
    return String.format(Locale.ROOT, "%." + decimals + "e", value);
  }

  /** A value with its spread in brackets, as papers print them. */
  public static String withSpread(double value, double spread) {
    return beside(value, spread)
        + (Double.isNaN(spread) ? "" : " (" + beside(spread, spread) + ")");
  }

  public static String fixed(double value, int decimals) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? UNDEFINED : value > 0 ? "inf" : "-inf";
    }
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString();
  }

  /** A share, in percent to one decimal. */
  public static String percent(double share) {
    return Double.isNaN(share) ? UNDEFINED : fixed(100 * share, 1) + "%";
  }

  /** Every digit, in a form that a model file takes. */
  public static String exact(double value) {
    return Double.toString(value).replaceFirst("\\.0$", "").replace('E', 'e');
  }

  /** A default prior is computed from data, so most digits, and all below the noise, are idle. */
  public static String law(String law, double noise) {
    return DECIMAL.matcher(law).replaceAll(number -> shortened(number.group(), noise));
  }

  /** A parameter's name, mean, sd, 95% interval, R-hat, and bulk and tail ESS. */
  public static List<String> row(ParameterSummary each) {
    return List.of(
        each.name(),
        beside(each.mean(), each.sd()),
        beside(each.sd(), each.sd()),
        beside(each.hpdLow(), each.sd()),
        beside(each.hpdHigh(), each.sd()),
        fixed(each.rhat(), 3),
        fixed(each.essBulk(), 0),
        fixed(each.essTail(), 0));
  }

  private static String shortened(String number, double noise) {
    double value = new BigDecimal(number).round(SHOWN).doubleValue();
    return exact(Math.abs(value) < noise ? 0 : value);
  }

  private static int exponent(double value) {
    return (int) Math.floor(Math.log10(Math.abs(value)));
  }
}
