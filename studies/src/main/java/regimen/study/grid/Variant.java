package regimen.study.grid;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import regimen.study.task.Keys;
import regimen.zoo.Recipe;
import regimen.zoo.YamlValue;

/**
 * A model of a study, with one value for each of its varied keys.
 *
 * @param family the name in the study file; the recipe's name adds the values
 */
record Variant(String family, Map<String, String> values, Recipe recipe) {

  /** Every combination of the values under {@code vary}, the last key changing fastest. */
  static List<Variant> all(String family, YamlValue model) {
    List<Variant> variants =
        List.of(new Variant(family, Map.of(), model.model(family, List.of("vary"))));
    YamlValue vary = model.isMapping() ? model.entries().get("vary") : null;
    if (vary == null) {
      return variants;
    }
    for (Map.Entry<String, YamlValue> key : vary.entries().entrySet()) {
      List<YamlValue> choices = Keys.choices(key.getValue());
      Keys.requireFew((long) variants.size() * choices.size(), key.getValue());
      variants =
          variants.stream()
              .flatMap(base -> choices.stream().map(value -> base.with(key.getKey(), value)))
              .toList();
    }
    return variants;
  }

  String name() {
    return recipe.name();
  }

  /** The same model of a simulated y, which comes from no column of a file. */
  Variant ofSimulated() {
    return recipe.series().isEmpty()
        ? this
        : new Variant(family, values, recipe.set("series=none"));
  }

  /** Whether another variant has the same value for every key that this one varies. */
  boolean agreesWith(Variant other) {
    return other.values.entrySet().containsAll(values.entrySet());
  }

  private Variant with(String key, YamlValue value) {
    Map<String, String> more = new LinkedHashMap<>(values);
    more.put(key, value.toString());
    return new Variant(family, more, value.assignTo(recipe, key, name() + " " + key + "=" + value));
  }
}
