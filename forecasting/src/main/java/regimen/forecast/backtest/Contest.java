package regimen.forecast.backtest;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import regimen.forecast.Omission;
import regimen.forecast.Period;
import regimen.forecast.Quantity;
import regimen.forecast.Scored;
import regimen.forecast.ScoringRule;

/**
 * Some models' forecasts of the same outcomes, for one horizon, quantity and period.
 *
 * @param rows as [model][origin]
 * @param labels those of the rows of the series
 */
record Contest(
    List<String> names,
    List<List<Scored>> rows,
    List<String> labels,
    int horizon,
    Quantity quantity,
    String period) {

  /** Why a pooled contest lacks a test. */
  static final String DEPENDENT_UNITS =
      "the units depend on one another, so each has its own test under 'units'";

  /** The models that forecast this, at the origins that they all have; empty if there are none. */
  static Optional<Contest> of(
      Map<String, List<Scored>> forecasts,
      List<String> labels,
      int horizon,
      Quantity quantity,
      Period period) {
    Map<String, List<Scored>> own = new LinkedHashMap<>();
    Set<Integer> shared = new HashSet<>();
    for (Map.Entry<String, List<Scored>> model : forecasts.entrySet()) {
      List<Scored> wanted =
          model.getValue().stream()
              .filter(row -> row.horizon() == horizon && row.quantity() == quantity)
              .filter(row -> period.holds(labels.get(row.origin() + horizon - 1)))
              .toList();
      Set<Integer> origins = wanted.stream().map(Scored::origin).collect(Collectors.toSet());
      if (own.isEmpty()) {
        shared.addAll(origins);
      }
      if (!wanted.isEmpty()) {
        own.put(model.getKey(), wanted);
        shared.retainAll(origins);
      }
    }
    List<List<Scored>> rows = new ArrayList<>();
    for (List<Scored> all : own.values()) {
      rows.add(all.stream().filter(row -> shared.contains(row.origin())).toList());
    }
    List<String> names = List.copyOf(own.keySet());
    return shared.isEmpty()
        ? Optional.empty()
        : Optional.of(new Contest(names, rows, labels, horizon, quantity, period.name()));
  }

  /** The number of forecasts of each model. */
  int size() {
    return rows.get(0).size();
  }

  double[] column(int model, ToDoubleFunction<Scored> value) {
    return rows.get(model).stream().mapToDouble(value).toArray();
  }

  /** Whether several forecasts have their origins on one date, as those of a panel's units do. */
  boolean isPooled() {
    return dateStarts().length <= size();
  }

  /**
   * A column with the mean of each date's values, since the units' errors on one date are
   * dependent.
   */
  double[] byDate(double[] column) {
    int[] starts = dateStarts();
    return starts.length > size()
        ? column
        : IntStream.range(1, starts.length)
            .mapToDouble(d -> StatUtils.mean(column, starts[d - 1], starts[d] - starts[d - 1]))
            .toArray();
  }

  /** The first forecast of each origin's date, and then their number. */
  private int[] dateStarts() {
    // Forecasts that were made elsewhere have their first origins before the rows.
    IntFunction<String> date =
        k -> {
          int origin = rows.get(0).get(k).origin();
          return origin > 0 ? labels.get(origin - 1) : "before " + origin;
        };
    return IntStream.rangeClosed(0, size())
        .filter(k -> k == 0 || k == size() || !date.apply(k).equals(date.apply(k - 1)))
        .toArray();
  }

  double mean(int model, ToDoubleFunction<Scored> value) {
    return rows.get(model).stream().mapToDouble(value).average().orElse(Double.NaN);
  }

  Omission omission(String test, String loss, String model, String reason) {
    return new Omission(test, loss, model, horizon, quantity, period, reason);
  }

  /** Why a model lacks a finite loss at some origin, if it does. */
  Optional<String> obstacle(int model, ScoringRule rule) {
    return rows.get(model).stream()
        .filter(row -> !Double.isFinite(rule.of(row)))
        .findFirst()
        .map(row -> obstacle(names.get(model), row, rule));
  }

  private String obstacle(String model, Scored row, ScoringRule rule) {
    String date = date(row);
    if (rule == ScoringRule.QLIKE && !(row.actual() > 0 && row.mean() > 0)) {
      String culprit = row.actual() > 0 ? "the forecast of " + model : "the outcome";
      return "QLIKE needs positive values, and %s at %s is not one".formatted(culprit, date);
    }
    if (!rule.scoresPoints() && Double.isNaN(row.crps())) {
      return model + " gives a point forecast, which has no " + rule.title();
    }
    if (rule == ScoringRule.LOG_SCORE) {
      return Double.isNaN(row.logScore())
          ? "a value that adds up several steps has no log score"
          : "%s gives the outcome at %s no finite log density".formatted(model, date);
    }
    return rule == ScoringRule.FZ
        ? shortfallObstacle(model, row)
        : "the %s of %s at %s is not finite".formatted(rule.title(), model, date);
  }

  String shortfallObstacle(String model, Scored row) {
    return ("the Fissler-Ziegel loss needs a finite shortfall, below 0 in a lower tail and above 0"
            + " in an upper one, and that of %s at %s is not")
        .formatted(model, date(row));
  }

  private String date(Scored row) {
    return labels.get(row.origin() + horizon - 1);
  }
}
