package regimen.forecast.paths;

import com.google.common.primitives.Doubles;

/** The order in time of rows' labels: numbers, or dates that start with the year. */
public final class LabelOrder {
  private LabelOrder() {}

  /** Compares a label with a time. A day is equal to the month and the year that it lies in. */
  public static int compare(String label, String time) {
    Double number = Doubles.tryParse(label);
    Double other = Doubles.tryParse(time);
    return number != null && other != null
        ? Double.compare(number, other)
        : label.substring(0, Math.min(label.length(), time.length())).compareTo(time);
  }
}
