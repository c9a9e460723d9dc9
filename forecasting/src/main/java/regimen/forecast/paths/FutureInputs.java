package regimen.forecast.paths;

import com.google.common.primitives.Doubles;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import regimen.data.CalendarSeries;
import regimen.data.Series;
import regimen.forecast.Future;
import regimen.spec.ModelException;
import regimen.spec.Spelling;
import regimen.spec.series.Outline;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** The future of each column that a model needs for a horizon, checked before any work is done. */
public final class FutureInputs {
  private final Map<String, Future> needed = new LinkedHashMap<>();
  private final int horizon;

  /** Refuses a horizon that reads a column without a future. The calendar's is known. */
  public FutureInputs(SeriesModel model, Series known, Map<String, Future> futures, int horizon) {
    this.horizon = horizon;
    List<String> columns = model.outline().columns();
    for (String column : columns.subList(model.outline().observed().size(), columns.size())) {
      int lag = shortestLag(model, column);
      Future future = futures.get(column);
      if (future == null && model.recipe().isWritten() && CalendarSeries.isOf(known, column)) {
        needed.put(column, new Future.Actual());
      } else if (horizon > lag) {
        needed.put(column, checked(model.recipe().name(), column, lag, future));
      }
    }
  }

  /** Refuses a model that has no rows to go on from. */
  public static void requireRows(Recipe model) {
    if (model.panelColumn().isPresent()) {
      throw new ModelException(
          model.name()
              + " is a panel. Name the unit to forecast, or give a backtest all their rows.");
    }
    if (!model.hasRows()) {
      throw new ModelException(
          model.name() + " has no t, so it is no time series and has nothing to forecast.");
    }
  }

  /** Refuses a future for a column that no model reads. */
  public static void requireUsed(Map<String, Future> futures, List<String> columns) {
    for (String column : futures.keySet()) {
      if (!columns.contains(column)) {
        String hint =
            columns.isEmpty() ? "Leave the option out." : Spelling.suggest(column, columns);
        String unread = "No model reads a column '" + column + "' that it does not forecast itself";
        throw new ModelException(unread + ", so it needs no future. " + hint);
      }
    }
  }

  /**
   * Each needed column along the paths.
   *
   * @param known the rows up to the origin
   * @param companions the origin of a column under its companion model
   * @param actual a column's values after the origin
   */
  public Map<String, ColumnPaths> paths(
      Series known,
      BiFunction<String, Recipe, FilteredDraws> companions,
      Function<String, double[]> actual,
      int pairs,
      UniformRandomProvider random) {
    Map<String, ColumnPaths> paths = new LinkedHashMap<>();
    needed.forEach(
        (column, future) -> {
          if (future instanceof Future.Companion companion) {
            FilteredDraws origin = companions.apply(column, companion.recipe());
            double[][] values = origin.simulate(horizon, pairs, Map.of(), random).values()[0];
            paths.put(column, (path, step, y) -> values[step][path]);
          } else if (future instanceof Future.Returns law) {
            paths.put(column, new ReturnsGivenVolatility(law, known, column, random));
          } else if (future instanceof Future.Supplied supplied) {
            paths.put(column, given(Doubles.toArray(supplied.values())));
          } else if (future instanceof Future.Actual) {
            paths.put(column, given(actual.apply(column)));
          } else {
            paths.put(column, given(known.column(column)[known.size() - 1]));
          }
        });
    return paths;
  }

  private static ColumnPaths given(double... values) {
    return (path, step, y) -> values[Math.min(step, values.length - 1)];
  }

  private Future checked(String model, String column, int lag, @Nullable Future future) {
    int steps = horizon - lag;
    String need =
        "At horizon %d, %s needs the next %s of %s"
            .formatted(horizon, model, steps == 1 ? "value" : steps + " values", column);
    if (future == null) {
      String remedy =
          ". Give them with --future, keep the last one with --hold %s, or model them with"
              + " --companion %<s=MODEL.";
      String exempt = lag > 0 ? " Horizons up to " + lag + " need none." : "";
      throw new ModelException(need + remedy.formatted(column) + exempt);
    }
    if (future instanceof Future.Supplied supplied && supplied.values().size() < steps) {
      throw new ModelException(
          "%s, but has %d. Add rows to the future values, or lower the horizon."
              .formatted(need, supplied.values().size()));
    }
    if (future instanceof Future.Returns law && lag == 0) {
      throw new ModelException(
          "%s draws %s after y, but %s reads it in the same row."
                  .formatted(law.word(), column, model)
              + " Use a lag of it, or another companion.");
    }
    return future;
  }

  static int shortestLag(SeriesModel model, String column) {
    return model.outline().inputs().stream()
        .filter(input -> input.column().equals(column))
        .mapToInt(Outline.Input::firstLag)
        .min()
        .orElse(Integer.MAX_VALUE);
  }
}
