package regimen.runs.compare;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import regimen.data.Series;
import regimen.runs.panel.PanelSeries;
import regimen.spec.ModelException;

/**
 * Which rows a comparison fits, and which it predicts: the last rows of a series, or those of the
 * last dates of a panel. It serves any series with the same rows.
 */
final class HeldOutRows {
  private static final int FEWEST_FITTED = 2;

  // The fitted rows of each of a panel's units that has enough; empty for one series.
  private final Map<String, Integer> units = new LinkedHashMap<>();
  private final IntStream.Builder earlier = IntStream.builder();
  private final IntStream.Builder later = IntStream.builder();
  private final int[] order;
  private int size;

  private HeldOutRows(Series series, int count, int presample, Consumer<String> warn) {
    size = count == 0 ? 0 : Holdout.rows(series, Integer.toString(count));
    PanelSeries.of(series)
        .filter(any -> count != 0)
        .ifPresent(all -> cut(all, count, presample, warn));
    order = IntStream.concat(earlier.build(), later.build()).toArray();
  }

  static HeldOutRows of(Series series, int count, int presample, Consumer<String> warn) {
    return new HeldOutRows(series, count, presample, warn);
  }

  private void cut(PanelSeries panel, int dates, int presample, Consumer<String> warn) {
    List<String> late = new ArrayList<>();
    size = 0;
    int first = 0;
    for (String name : panel.units().keySet()) {
      int fitted = panel.rowsBefore(name, panel.dates().size() - dates);
      int rows = panel.unit(name).size();
      if (fitted >= presample + FEWEST_FITTED) {
        units.put(name, fitted);
        IntStream.range(first, first + fitted).forEach(earlier);
        IntStream.range(first + fitted, first + rows).forEach(later);
        size += rows - fitted;
      } else {
        late.add(name);
      }
      first += rows;
    }
    if (size == 0) {
      throw new ModelException(
          "--holdout leaves no unit with rows both to fit and to predict. Hold out fewer dates.");
    }
    if (!late.isEmpty()) {
      warn.accept(
          "These units have too few rows before the held-out dates, and are left out: "
              + String.join(", ", late)
              + ".");
    }
  }

  /** The number of rows that are predicted. */
  int size() {
    return size;
  }

  Series fitted(Series series) {
    if (units.isEmpty()) {
      return series.slice(0, series.size() - size);
    }
    PanelSeries panel = PanelSeries.of(series).orElseThrow();
    Map<String, Series> fitted = new LinkedHashMap<>();
    units.forEach((name, rows) -> fitted.put(name, panel.unit(name).slice(0, rows)));
    return Series.stacked(panel.by(), fitted);
  }

  /** The fitted rows, and then the predicted ones. */
  Series fittedFirst(Series series) {
    return units.isEmpty() ? series : series.select(order);
  }
}
