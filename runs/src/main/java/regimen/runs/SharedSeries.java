package regimen.runs;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import regimen.data.DataException;
import regimen.data.Reading;
import regimen.data.Series;
import regimen.data.Transform;
import regimen.spec.ModelException;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesKey;

/**
 * Reads the series that models name for themselves. All are read together, so a row that one of
 * them lacks, or loses to a difference, is dropped for all.
 */
final class SharedSeries {
  private SharedSeries() {}

  /** The series of one model alone. */
  static Series readOwn(Reading reading, Recipe recipe) {
    SeriesKey key = recipe.series().orElse(null);
    if (key == null) {
      return ModelData.withColumns(reading, List.of(recipe), Set.of());
    }
    Reading own = key.column().map(reading::column).orElse(reading);
    own = key.scale().map(own::scale).orElse(own);
    own = key.transform().map(Transform::named).map(own::transform).orElse(own);
    try {
      Series series = ModelData.withColumns(own, List.of(recipe), Set.of());
      // A column that the key gives by its number keeps that as its name.
      String name =
          key.column()
              .filter(given -> !ModelledColumn.of(series).isFrom(given))
              .orElse(series.name());
      return series.withValues(name, series.values()).withUnits(series.units());
    } catch (DataException e) {
      throw key.column().isPresent() && lacks(reading, key.column().get())
          ? new ModelException(
              key.place()
                  + ": "
                  + e.getMessage()
                  + " To model another column, pass --set series=none.",
              e)
          : e;
    }
  }

  private static boolean lacks(Reading reading, String column) {
    return reading.header().stream().noneMatch(ModelledColumn.asRead(column)::isFrom);
  }

  /** The command's series, which holds those of the models and the proxies beside its own. */
  static Series read(Reading reading, List<Recipe> recipes, List<String> proxies) {
    // Each column to hold, and who asks for it.
    Map<ModelledColumn, String> wanted = new LinkedHashMap<>();
    int named = 0;
    for (SeriesKey key : recipes.stream().flatMap(each -> each.series().stream()).toList()) {
      if (key.column().isPresent()) {
        wanted.putIfAbsent(ModelledColumn.asRead(key.column().get()).under(key), key.place());
        named++;
      }
    }
    Reading all = reading;
    if (named > 0 && named == recipes.size()) {
      ModelledColumn first = wanted.keySet().iterator().next();
      all = all.columnByDefault(first.name(), first.scale(), first.transform());
    }
    proxies.forEach(name -> wanted.put(ModelledColumn.asRead(name), "the proxy " + name));
    Series series = holding(all, recipes, wanted);

    // The other keys depend on the command's column, whose name only the file may have told.
    int before = wanted.size();
    for (Recipe recipe : recipes) {
      ModelledColumn own = ModelledColumn.of(series, recipe);
      if (!own.matches(ModelledColumn.of(series))) {
        if (own.transform().differences() && recipe.panelColumn().isPresent()) {
          throw new ModelException(
              "%s models %s, but a panel's models must all take differences alike."
                  .formatted(recipe.name(), own));
        }
        wanted.putIfAbsent(own, recipe.series().orElseThrow().place());
      }
    }
    return wanted.size() == before ? series : holding(all, recipes, wanted);
  }

  private static Series holding(
      Reading reading, List<Recipe> recipes, Map<ModelledColumn, String> wanted) {
    Reading all = reading;
    Set<String> names = new LinkedHashSet<>();
    for (ModelledColumn column : wanted.keySet()) {
      all = column.definedIn(all);
      names.addAll(column.heldIn());
    }
    try {
      return ModelData.withColumns(all, recipes, names);
    } catch (DataException e) {
      for (Map.Entry<ModelledColumn, String> each : wanted.entrySet()) {
        if (e.unknownRegressor().filter(each.getKey().heldIn()::contains).isPresent()) {
          throw new ModelException(each.getValue() + ": " + e.getMessage(), e);
        }
      }
      throw e;
    }
  }
}
