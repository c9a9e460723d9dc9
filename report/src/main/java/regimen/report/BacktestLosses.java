package regimen.report;

import com.google.common.collect.Maps;
import com.google.common.primitives.Doubles;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import regimen.forecast.Quantity;
import regimen.forecast.risk.Tail;
import regimen.forecast.score.Loss;
import regimen.runs.RunException;
import regimen.runs.io.Cells;

/** The forecasts in a backtest's {@code forecasts.csv}, by their scores and their tails. */
final class BacktestLosses {
  /** How one forecast did. For every measure, more is better. */
  record Outcome(double logScore, double negativeSquaredError, double negativeQlike) {
    Outcome plus(Outcome other) {
      return new Outcome(
          logScore + other.logScore,
          negativeSquaredError + other.negativeSquaredError,
          negativeQlike + other.negativeQlike);
    }
  }

  /** A running sum over the dates that two models both forecast. */
  @SuppressWarnings("ArrayRecordComponent") // It is drawn, and never compared.
  record Lead(List<String> dates, double[] sums) {}

  /** An outcome beside one tail of its forecast. */
  record Bound(String date, double actual, Tail tail) {}

  private record Key(String model, int horizon) {}

  private record TailKey(Key key, String quantity, double level) {}

  private static final String QUANTILE = "quantile_";

  private final Map<TailKey, List<Bound>> bounds = new HashMap<>();

  private final Map<Key, Map<String, Outcome>> outcomes = new HashMap<>();

  /**
   * Reads the outcomes of one quantity, and the tails of all; of a panel, those of its first unit.
   */
  BacktestLosses(Path file, Quantity scored) {
    try (Reader in = Files.newBufferedReader(file)) {
      CSVParser rows = CSVFormat.RFC4180.builder().setHeader().get().parse(in);
      List<String> levels =
          rows.getHeaderNames().stream()
              .filter(name -> name.startsWith(QUANTILE))
              .map(name -> name.substring(QUANTILE.length()))
              .toList();
      String firstUnit = null;
      for (CSVRecord row : rows) {
        Key key = new Key(row.get("model"), Integer.parseInt(row.get("horizon")));
        String unit = row.isMapped("unit") ? row.get("unit") : "";
        firstUnit = firstUnit == null ? unit : firstUnit;
        for (String level : unit.equals(firstUnit) ? levels : List.<String>of()) {
          Tail tail =
              new Tail(
                  number(level),
                  number(row.get(QUANTILE + level)),
                  number(row.get("shortfall_" + level)));
          bounds
              .computeIfAbsent(
                  new TailKey(key, row.get("quantity"), tail.level()), any -> new ArrayList<>())
              .add(new Bound(row.get("date"), number(row.get("actual")), tail));
        }
        if (row.get("quantity").equals(scored.word())) {
          double error = number(row.get("mean")) - number(row.get("actual"));
          Outcome outcome =
              new Outcome(
                  number(row.get("log_score")),
                  -error * error,
                  -Loss.QLIKE.of(number(row.get("actual")), number(row.get("mean"))));
          // A panel's units come one after another, and a date has the sum of their outcomes.
          outcomes
              .computeIfAbsent(
                  key,
                  any ->
                      unit.isEmpty()
                          ? new LinkedHashMap<>()
                          : new TreeMap<>(BacktestLosses::inTime))
              .merge(row.get("date"), outcome, Outcome::plus);
        }
      }
    } catch (IOException e) {
      throw ResultsJson.damaged(file, RunException.reason(e), e);
    } catch (IllegalArgumentException | UncheckedIOException e) {
      throw ResultsJson.damaged(file, "it is not a table of forecasts", e);
    }
  }

  /** The dates that a model forecast, in order. */
  List<String> dates(String model, int horizon) {
    return List.copyOf(of(model, horizon).keySet());
  }

  /** A model's tails at one level, in order. */
  List<Bound> bounds(String model, int horizon, String quantity, double level) {
    return bounds.getOrDefault(
        new TailKey(new Key(Cells.text(model), horizon), quantity, level), List.of());
  }

  /** How far a model is ahead of another by each date. A date without both measures is skipped. */
  Lead lead(String model, String against, int horizon, ToDoubleFunction<Outcome> measure) {
    Map<String, Double> own = Maps.transformValues(of(model, horizon), measure::applyAsDouble);
    Map<String, Double> gains = new LinkedHashMap<>();
    for (Map.Entry<String, Outcome> theirs : of(against, horizon).entrySet()) {
      double ours = own.getOrDefault(theirs.getKey(), Double.NaN);
      gains.put(theirs.getKey(), ours - measure.applyAsDouble(theirs.getValue()));
    }
    gains.values().removeIf(gain -> !Double.isFinite(gain));
    double[] sums = Doubles.toArray(gains.values());
    Arrays.parallelPrefix(sums, Double::sum);
    return new Lead(List.copyOf(gains.keySet()), sums);
  }

  private Map<String, Outcome> of(String model, int horizon) {
    return outcomes.getOrDefault(new Key(Cells.text(model), horizon), Map.of());
  }

  /** Dates in ISO form sort as text. */
  private static int inTime(String date, String other) {
    Double x = Doubles.tryParse(date);
    Double y = Doubles.tryParse(other);
    return x == null || y == null ? date.compareTo(other) : Double.compare(x, y);
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
