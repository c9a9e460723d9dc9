package regimen.study.task;

import java.util.Objects;
import java.util.stream.Stream;

/**
 * One number or remark of a cell: a row of {@code results.csv} without the cell's identity.
 *
 * @param quantity a parameter, or what is forecast; empty for the model as a whole
 * @param horizon zero unless it scores forecasts
 * @param value NaN if undefined, or if there is only text
 */
public record Statistic(
    String quantity, int horizon, String period, String statistic, double value, String text) {
  public Statistic {
    Stream.of(quantity, period, statistic, text).forEach(Objects::requireNonNull);
  }

  public static Statistic of(String quantity, String statistic, double value) {
    return new Statistic(quantity, 0, "", statistic, value, "");
  }

  public static Statistic of(String statistic, double value) {
    return of("", statistic, value);
  }

  public static Statistic flag(String statistic, boolean holds) {
    return of(statistic, holds ? 1 : 0);
  }

  static Statistic warning(String text) {
    return of("warning", Double.NaN).saying(text);
  }

  Statistic saying(String remark) {
    return new Statistic(quantity, horizon, period, statistic, value, remark);
  }
}
