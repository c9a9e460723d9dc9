package regimen.report.fit;

import com.google.common.collect.Maps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import regimen.data.Series;
import regimen.forecast.Forecasting;
import regimen.report.page.Figure;
import regimen.report.page.Panel;
import regimen.report.page.TimeAxis;
import regimen.runs.RunFolder;
import regimen.runs.StateSummary;
import regimen.spec.Block;
import regimen.zoo.SeriesModel;

/**
 * What a report draws on one calendar: a run's series, or one unit of its panel.
 *
 * @param unit empty unless the run is of a panel
 * @param number the unit's place, from 1
 * @param first the place of its first modelled row among the run's
 */
record ShownSeries(
    RunFolder run,
    String unit,
    int number,
    SeriesModel model,
    Series series,
    TimeAxis time,
    int first) {
  /** The most units of a panel that get figures. */
  static final int MOST_UNITS = 12;

  static List<ShownSeries> of(RunFolder run) {
    var panel = run.model().panel().orElse(null);
    if (panel == null) {
      TimeAxis time = TimeAxis.of(run.series().labels());
      return List.of(new ShownSeries(run, "", 1, run.model(), run.series(), time, 0));
    }
    List<ShownSeries> units = new ArrayList<>();
    int first = 0;
    for (String name : panel.names().stream().limit(MOST_UNITS).toList()) {
      Series own = run.series().unit(panel.by(), name);
      SeriesModel model = panel.model(name);
      units.add(
          new ShownSeries(
              run, name, units.size() + 1, model, own, TimeAxis.of(own.labels()), first));
      first += model.rows();
    }
    return units;
  }

  /** The run's block that one of this model's stands for. */
  Block inRun(Block block) {
    return run.model().panel().map(panel -> panel.blockOf(unit, block)).orElse(block);
  }

  /** Its part of a quantity that has a value for each of the run's modelled rows. */
  double[] ownRows(double[] all) {
    return Arrays.copyOfRange(all, first, first + model.rows());
  }

  /** Its part of each of the run's states that its own model has. */
  Map<String, StateSummary> ownStates(Map<String, StateSummary> all) {
    UnaryOperator<List<Double>> own = values -> values.subList(first, first + model.rows());
    return Maps.toMap(
        all.keySet().stream().filter(model.outline().states()::contains).toList(),
        name -> {
          StateSummary state = Objects.requireNonNull(all.get(name));
          return new StateSummary(
              own.apply(state.mean()),
              own.apply(state.sd()),
              own.apply(state.q5()),
              own.apply(state.median()),
              own.apply(state.q95()));
        });
  }

  Forecasting forecasting() {
    return unit.isEmpty() ? Forecasting.of(run) : Forecasting.of(run, unit);
  }

  /** A figure of one column. A unit's name is the user's text, so its number goes in the id. */
  Figure figure(String id, String title, List<Panel> panels, String caption) {
    return unit.isEmpty()
        ? Figure.of(id, 1, panels, caption).titled(title)
        : Figure.of(id + "-" + number, 1, panels, caption).titled(title + ": " + unit);
  }
}
