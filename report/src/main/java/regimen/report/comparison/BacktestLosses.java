package regimen.report.comparison;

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
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import regimen.forecast.Quantity;
import regimen.runs.RunException;
import regimen.runs.io.Cells;

/** The forecasts of the modelled value in a backtest's {@code forecasts.csv}, by their scores. */
final class BacktestLosses {
  /** How one forecast did. For both measures, more is better. */
  record Outcome(double logScore, double negativeSquaredError) {}

  /** A running sum over the dates that two models both forecast. */
  @SuppressWarnings("ArrayRecordComponent") // It is drawn, and never compared.
  record Lead(List<String> dates, double[] sums) {}

  private record Key(String model, int horizon) {}

  private final Map<Key, Map<String, Outcome>> outcomes = new HashMap<>();

  BacktestLosses(Path file) {
    try (Reader in = Files.newBufferedReader(file)) {
      for (CSVRecord row : CSVFormat.RFC4180.builder().setHeader().get().parse(in)) {
        if (row.get("quantity").equals(Quantity.VALUE.word())) {
          double error = number(row.get("mean")) - number(row.get("actual"));
          outcomes
              .computeIfAbsent(
                  new Key(row.get("model"), Integer.parseInt(row.get("horizon"))),
                  key -> new LinkedHashMap<>())
              .put(row.get("date"), new Outcome(number(row.get("log_score")), -error * error));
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

  /** How far a model is ahead of another by each date. A date without both measures is skipped. */
  Lead lead(String model, String against, int horizon, ToDoubleFunction<Outcome> measure) {
    Map<String, Outcome> own = of(model, horizon);
    List<String> dates = new ArrayList<>();
    DoubleStream.Builder gains = DoubleStream.builder();
    of(against, horizon)
        .forEach(
            (date, theirs) -> {
              Outcome ours = own.get(date);
              double gain =
                  ours == null
                      ? Double.NaN
                      : measure.applyAsDouble(ours) - measure.applyAsDouble(theirs);
              if (Double.isFinite(gain)) {
                dates.add(date);
                gains.add(gain);
              }
            });
    double[] sums = gains.build().toArray();
    Arrays.parallelPrefix(sums, Double::sum);
    return new Lead(dates, sums);
  }

  private Map<String, Outcome> of(String model, int horizon) {
    return outcomes.getOrDefault(new Key(Cells.text(model), horizon), Map.of());
  }

  private static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }
}
