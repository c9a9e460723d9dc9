package regimen.runs.panel;

import com.google.common.primitives.Doubles;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import regimen.data.Series;
import regimen.spec.Block;
import regimen.spec.ModelException;
import regimen.spec.series.Outline;
import regimen.zoo.Panel;
import regimen.zoo.SeriesModel;

/** A {@linkplain Series#stacked stacked} series, unit by unit, and all the dates that they have. */
public final class PanelSeries {
  private final String by;
  private final Map<String, Series> units = new LinkedHashMap<>();
  private final Comparator<String> inTime;
  private final List<String> dates;

  private PanelSeries(Series stacked, String by) {
    this.by = by;
    stacked.arrays().keySet().stream()
        .filter(key -> key.startsWith(by + "="))
        .map(key -> key.substring(by.length() + 1))
        .forEach(name -> units.put(name, stacked.unit(by, name)));
    List<String> all =
        units.values().stream().flatMap(unit -> unit.labels().stream()).distinct().toList();
    // Dates in ISO form sort as text.
    inTime =
        all.stream().allMatch(label -> Doubles.tryParse(label) != null)
            ? Comparator.comparingDouble(Double::parseDouble)
            : Comparator.naturalOrder();
    dates = all.stream().sorted(inTime).toList();
  }

  /** The units of a series, if it has any. */
  public static Optional<PanelSeries> of(Series series) {
    return series.columnNames().stream()
        .filter(by -> series.arrays().keySet().stream().anyMatch(key -> key.startsWith(by + "=")))
        .findFirst()
        .map(by -> new PanelSeries(series, by));
  }

  /** The rows that a block such as a break date counts: those of its unit, if it has one. */
  public static Series rowsOf(Series series, SeriesModel model, Block block) {
    return model
        .panel()
        .map(
            panel ->
                series.unit(
                    panel.by(), block.unit().isEmpty() ? panel.names().get(0) : block.unit()))
        .orElse(series);
  }

  /** Refuses a shared break date unless a row's number means the same date in every unit. */
  public static void requireSameDates(Series series, SeriesModel model) {
    if (model.panel().isEmpty()
        || model.outline().blocks(Outline.Kind.DATE).stream().noneMatch(b -> b.unit().isEmpty())) {
      return;
    }
    PanelSeries panel = of(series).orElseThrow();
    panel.units.forEach(
        (name, unit) -> {
          if (!unit.labels().equals(panel.dates)) {
            throw new ModelException(Panel.UNEQUAL_DATES.formatted(panel.by + "=" + name));
          }
        });
  }

  /** The column that names the units. */
  public String by() {
    return by;
  }

  public Map<String, Series> units() {
    return Collections.unmodifiableMap(units);
  }

  public Series unit(String name) {
    return Objects.requireNonNull(units.get(name), name);
  }

  /** Every date that any unit has, in order. */
  public List<String> dates() {
    return dates;
  }

  /** The place of a date among the {@link #dates}. */
  public int place(String date) {
    return Collections.binarySearch(dates, date, inTime);
  }

  /** The number of a unit's rows that lie before one of the dates, which is given by its place. */
  public int rowsBefore(String unit, int place) {
    List<String> own = unit(unit).labels();
    int found =
        place < dates.size() ? Collections.binarySearch(own, dates.get(place), inTime) : own.size();
    return found >= 0 ? found : -found - 1;
  }
}
