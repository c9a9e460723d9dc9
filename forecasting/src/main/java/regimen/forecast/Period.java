package regimen.forecast;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import regimen.forecast.paths.LabelOrder;
import regimen.spec.Internal;
import regimen.spec.ModelException;

/**
 * A named span of time that is scored apart. It holds the forecasts whose target lies in it.
 *
 * @param from the first date, month, year or row number; empty for no limit
 * @param to the last, inclusive; empty for no limit
 */
public record Period(String name, String from, String to) {
  /** Every forecast. */
  public static final Period ALL = new Period("all", "", "");

  private static final String TIME =
      "(-?\\d+(?:\\.\\d+)?|\\d{4}-(?:Q[1-4]|\\d\\d(?:-\\d\\d(?:[T ][\\d:]+)?)?))?";
  private static final Pattern TEXT = Pattern.compile("([^=]+)=" + TIME + "\\.\\." + TIME);

  /** Reads {@code NAME=FROM..TO}. */
  public static Period parse(String text) {
    Matcher parts = TEXT.matcher(text);
    if (!parts.matches()) {
      throw new ModelException(
          "--period " + text + ": expected NAME=FROM..TO, as in crisis=2008-01..2009-01.");
    }
    return new Period(
        parts.group(1), Objects.toString(parts.group(2), ""), Objects.toString(parts.group(3), ""));
  }

  @Internal
  public boolean holds(String label) {
    return (from.isEmpty() || LabelOrder.compare(label, from) >= 0)
        && (to.isEmpty() || LabelOrder.compare(label, to) <= 0);
  }
}
