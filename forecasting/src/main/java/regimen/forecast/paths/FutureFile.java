package regimen.forecast.paths;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import regimen.data.PlainColumns;
import regimen.data.Transform;
import regimen.data.Units;
import regimen.forecast.Future;
import regimen.spec.ModelException;
import regimen.zoo.DefinedColumn;
import regimen.zoo.Recipe;

/** Reads the future values of a model's other columns. */
public final class FutureFile {
  private FutureFile() {}

  public static Map<String, Future> read(Path file, Recipe recipe, String origin) {
    List<String> names = new ArrayList<>(recipe.inputs());
    recipe.definedColumns().forEach(column -> names.add(column.from()));
    Map<String, List<Double>> values =
        PlainColumns.read(file, names, label -> LabelOrder.compare(label, origin) > 0);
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
      String read = names.isEmpty() ? "none beside y" : String.join(", ", recipe.inputs());
      throw new ModelException(
          file + " has no column that the model reads. It reads " + read + ".");
    }
    return futures;
  }

  private static List<Double> computed(Path file, DefinedColumn column, List<Double> source) {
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
