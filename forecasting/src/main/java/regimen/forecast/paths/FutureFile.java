package regimen.forecast.paths;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import regimen.data.Reading;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.forecast.Future;
import regimen.spec.ModelException;
import regimen.zoo.DefinedColumn;
import regimen.zoo.Recipe;
import regimen.zoo.SeriesModel;

/** Reads the future values of a model's other columns. */
public final class FutureFile {
  private FutureFile() {}

  public static Map<String, Future> read(
      Reading reading,
      SeriesModel model,
      List<String> labels,
      int horizon,
      Consumer<String> warnings) {
    String file = reading.name();
    Recipe recipe = model.recipe();
    Map<String, Integer> needed = new LinkedHashMap<>();
    recipe
        .inputs()
        .forEach(column -> needed.put(column, horizon - FutureInputs.shortestLag(model, column)));
    recipe
        .definedColumns()
        .forEach(
            column ->
                needed.merge(column.from(), needed.getOrDefault(column.name(), 0), Math::max));
    Map<String, List<Double>> values = reading.following(labels, needed, warnings);
    Map<String, Future> futures = new LinkedHashMap<>();
    for (String column : recipe.inputs()) {
      Optional<List<Double>> given = Optional.ofNullable(values.get(column));
      for (DefinedColumn defined : recipe.definedColumns()) {
        List<Double> source = values.get(defined.from());
        if (defined.name().equals(column)
            && source != null
            && (given.isEmpty() || defined.from().equals(column))) {
          given = Optional.of(computed(file, defined, source));
        }
      }
      given.ifPresent(list -> futures.put(column, new Future.Supplied(list)));
    }
    if (futures.isEmpty()) {
      String read = needed.isEmpty() ? "none beside y" : String.join(", ", recipe.inputs());
      throw new ModelException(
          file + " has no column that the model reads. It reads " + read + ".");
    }
    return futures;
  }

  private static List<Double> computed(String file, DefinedColumn column, List<Double> source) {
    Units units = new Units(column.scale(), Transform.named(column.transform()), 0);
    List<Double> values = source.stream().map(units::modelled).toList();
    if (!values.stream().allMatch(Double::isFinite)) {
      throw new ModelException(
          "%s: %s cannot be computed from the future values of %s alone. Give its own values."
              .formatted(file, column.name(), column.from()));
    }
    return values;
  }
}
