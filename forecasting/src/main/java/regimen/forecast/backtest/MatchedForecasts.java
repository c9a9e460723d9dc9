package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.StatUtils;
import regimen.data.Series;
import regimen.data.cell.Spacing;
import regimen.forecast.BacktestResult;
import regimen.forecast.Quantity;
import regimen.forecast.Scored;
import regimen.spec.ModelException;

/**
 * A backtest's forecasts and some that were made elsewhere, matched by the date of the outcome.
 *
 * @param dates those that both forecast, as the backtest has them
 */
public record MatchedForecasts(
    Map<String, List<Scored>> forecasts, List<String> dates, List<String> warnings) {
  // Outcomes that were rounded on their way to a file may be off by this share of their sd.
  private static final double ROUNDING = 0.01;

  /** A forecast of the backtest, and the row of the table that has its date. */
  private record Match(Scored own, int row) {}

  /** One model's forecasts of one quantity, and the one whose outcome is least like the table's. */
  private record Candidate(List<Match> matches, Match worst, double distance) {}

  /** The table holds the outcomes, and the forecasts as further columns. */
  public static MatchedForecasts of(BacktestResult backtest, Series table, int horizon) {
    List<String> labels = backtest.series().labels();
    List<Match> matches = matches(backtest, table, horizon);
    Quantity quantity = matches.get(0).own.quantity();
    Map<Integer, Double> outcomes = new HashMap<>();
    matches.forEach(match -> outcomes.put(match.own.origin(), match.own.actual()));
    Map<String, List<Scored>> forecasts = new LinkedHashMap<>();
    backtest
        .forecasts()
        .forEach(
            (name, rows) -> {
              List<Scored> alike =
                  rows.stream()
                      .filter(row -> row.horizon() == horizon && row.quantity() == quantity)
                      .filter(row -> outcomes.containsKey(row.origin()))
                      .toList();
              // A model of another series has other outcomes.
              if (!alike.isEmpty()
                  && alike.stream()
                      .allMatch(r -> Objects.equals(outcomes.get(r.origin()), r.actual()))) {
                forecasts.put(name, alike);
              }
            });
    for (String name : table.columnNames()) {
      if (backtest.forecasts().containsKey(name)) {
        throw new ModelException(
            "Both the backtest and the file have a forecast called '"
                + name
                + "'. Rename the column.");
      }
      double[] values = table.column(name);
      forecasts.put(
          name,
          matches.stream()
              .map(
                  m ->
                      Scored.point(
                          m.own.origin(), horizon, quantity, m.own.actual(), values[m.row]))
              .toList());
    }
    long all =
        backtest.forecasts().getOrDefault(forecasts.keySet().iterator().next(), List.of()).stream()
            .filter(row -> row.horizon() == horizon && row.quantity() == quantity)
            .count();
    List<String> warnings = new ArrayList<>();
    if (matches.size() < Math.max(all, table.size())) {
      warnings.add(
          "Only the %d dates that both forecast are scored: the backtest has %d, and the file %d."
              .formatted(matches.size(), all, table.size()));
    }
    List<String> dates = matches.stream().map(m -> labels.get(target(m.own))).toList();
    return new MatchedForecasts(forecasts, dates, List.copyOf(warnings));
  }

  /** Those of the model and quantity whose outcomes are the table's. */
  private static List<Match> matches(BacktestResult backtest, Series table, int horizon) {
    List<String> labels = backtest.series().labels();
    Map<Integer, Integer> rows = rowsByDate(labels, table.labels());
    double[] actual = table.values();
    List<Candidate> candidates = new ArrayList<>();
    for (List<Scored> model : backtest.forecasts().values()) {
      Map<Quantity, List<Match>> byQuantity = new TreeMap<>();
      for (Scored own : model) {
        Integer row = rows.get(target(own));
        if (own.horizon() == horizon && row != null) {
          byQuantity
              .computeIfAbsent(own.quantity(), any -> new ArrayList<>())
              .add(new Match(own, row));
        }
      }
      byQuantity.values().forEach(matches -> candidates.add(candidate(matches, actual)));
    }
    double tolerance = ROUNDING * Math.sqrt(StatUtils.variance(actual));
    // Every model forecasts a proxy, but only some the same column in its original units.
    Candidate best =
        candidates.stream()
            .filter(each -> each.worst.own.quantity().isProxy() && each.distance <= tolerance)
            .findFirst()
            .or(() -> candidates.stream().min(Comparator.comparingDouble(Candidate::distance)))
            .orElseThrow(() -> unmatched(backtest, table, horizon));
    if (best.distance > tolerance) {
      Scored own = best.worst.own;
      throw new ModelException(
          "The outcomes are not the backtest's: at %s, %s is %s, and the backtest has %s."
                  .formatted(
                      labels.get(target(own)), table.name(), actual[best.worst.row], own.actual())
              + " Date each row by its outcome, not by its origin, and use the backtest's units.");
    }
    return best.matches;
  }

  private static Candidate candidate(List<Match> matches, double[] actual) {
    Match worst =
        matches.stream()
            .max(Comparator.comparingDouble(m -> Math.abs(m.own.actual() - actual[m.row])))
            .orElseThrow();
    return new Candidate(matches, worst, Math.abs(worst.own.actual() - actual[worst.row]));
  }

  private static ModelException unmatched(BacktestResult backtest, Series table, int horizon) {
    List<Scored> all = backtest.forecasts().values().iterator().next();
    List<Scored> own = all.stream().filter(row -> row.horizon() == horizon).toList();
    if (own.isEmpty()) {
      String horizons =
          all.stream().map(row -> "" + row.horizon()).distinct().collect(Collectors.joining(", "));
      return new ModelException(
          "The backtest has no forecast at horizon %d. Give --horizon one of its own: %s."
              .formatted(horizon, horizons));
    }
    return new ModelException(
        "No date is in both: the file runs from %s to %s, and the backtest from %s to %s."
            .formatted(
                table.label(0),
                table.label(table.size() - 1),
                backtest.series().label(target(own.get(0))),
                backtest.series().label(target(own.get(own.size() - 1)))));
  }

  private static int target(Scored row) {
    return row.origin() + row.horizon() - 1;
  }

  /**
   * For each of the first labels that the second have too, its place among them. Two files may
   * stamp a month on different days, or a day at different hours.
   */
  private static Map<Integer, Integer> rowsByDate(List<String> own, List<String> other) {
    Optional<Spacing> spacing = Spacing.of(own);
    List<String> ownKeys = periods(own, spacing);
    List<String> otherKeys = periods(other, spacing);
    boolean byPeriod = isDistinct(ownKeys) && isDistinct(otherKeys);
    Map<String, Integer> places = new HashMap<>();
    (byPeriod ? otherKeys : other).forEach(key -> places.put(key, places.size()));
    Map<Integer, Integer> rows = new HashMap<>();
    for (int t = 0; t < own.size(); t++) {
      Integer place = places.get((byPeriod ? ownKeys : own).get(t));
      if (place != null) {
        rows.put(t, place);
      }
    }
    return rows;
  }

  private static List<String> periods(List<String> labels, Optional<Spacing> spacing) {
    return labels.stream()
        .map(label -> spacing.flatMap(s -> s.time(label).map(t -> "#" + s.period(t))).orElse(label))
        .toList();
  }

  private static boolean isDistinct(List<String> keys) {
    return keys.stream().distinct().count() == keys.size();
  }
}
